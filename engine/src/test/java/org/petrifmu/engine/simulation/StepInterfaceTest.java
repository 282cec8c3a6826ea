package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.TransitionBuilder;

/** What a master sees of a net: inputs, outputs, injection, streams, copies and faults. */
class StepInterfaceTest {
    private static final NetBuilder PART = net().drawnParameter("usage", "lognormal(0, 0.3)")
            .parameters("life", 10)
            .inputs("service", false)
            .boundedInput("soc", 0.5, 0, 1)
            .places("Ok", 1, "Failed", 0, "Queue", 0)
            .transition("fail", rate(0).in("Ok").out("Failed").injectable())
            .transition("repair", weight(1).in("Failed").out("Ok").guard("service"))
            .transition("arrive", rate("usage").out("Queue"))
            .transition("leave", delay("weibull(life, 2)").in("Queue").servers(20))
            .reward("waiting", "Queue")
            .outputs("failed", "Failed > 0", "charge", "soc");

    @Test
    void inputsActAtTheStartOfAStepAndShowAtItsEnd() {
        Player net = EnginePlayer.of(PART).runTo(1).set("inject.fail", 1).set("soc", 0.25);
        assertThat(List.of(net.get("failed"), net.get("charge"))).containsExactly(0.0, 0.5);
        net.runTo(2);
        assertThat(List.of(net.get("failed"), net.get("charge"))).containsExactly(1.0, 0.25);
        assertThat(net.times("fail")).containsExactly(1);
    }

    @Test
    void onlyARisingEdgeInjectsAndOnlyWhatIsEnabled() {
        Player net = EnginePlayer.of(PART).set("inject.fail", 1).runTo(1);
        net.set("inject.fail", 0).runTo(2).set("inject.fail", 1).runTo(3);
        net.set("service", 1)
                .runTo(4)
                .set("inject.fail", 0)
                .runTo(5)
                .set("inject.fail", 1)
                .runTo(6);
        assertThat(net.times("fail")).containsExactly(0, 5);
        assertThat(net.times("repair")).containsExactly(3, 5);
    }

    @Test
    void readingBeforeTheStartChangesNothing() {
        Player net = EnginePlayer.of(PART);
        List<Player.Firing> plain = List.copyOf(net.set("seed", 5).runTo(50).firings);
        double otherSeed = net.reset().get("usage");
        double preview = net.set("seed", 5).get("usage");
        assertThat(net.runTo(50).firings).isEqualTo(plain);
        assertThat(net.get("usage")).isEqualTo(preview).isNotEqualTo(otherSeed);
    }

    @Test
    void copyHasTheSameFutureUntilItGetsANewStream() {
        EnginePlayer original = EnginePlayer.of(PART);
        EnginePlayer copy = EnginePlayer.of(PART);
        EnginePlayer branch = EnginePlayer.of(PART);
        for (EnginePlayer other : List.of(original, copy, branch)) {
            other.set("seed", other == original ? 1 : 2).runTo(30).firings.clear();
        }
        copy.instance.copyFrom(original.instance);
        branch.instance.copyFrom(original.instance);
        original.runTo(60);
        assertThat(copy.runTo(60).firings).isNotEmpty().isEqualTo(original.firings);
        assertThat(copy.get("reward.waiting")).isEqualTo(original.get("reward.waiting"));
        assertThat(branch.set("stream", 1).runTo(60).firings)
                .isNotEmpty()
                .doesNotContainAnyElementsOf(original.firings);
        assertThat(branch.get("usage")).isEqualTo(original.get("usage"));
    }

    @Test
    void inputJustOutsideItsBoundsIsClippedAndFurtherOutRefused() {
        Player net = EnginePlayer.of(PART).start(0);
        assertThat(net.set("soc", 1 + 1e-9).runTo(1).get("charge")).isEqualTo(1);
        assertThatThrownBy(() -> net.set("soc", 1.01))
                .hasMessageContaining("input 'soc': is 1.01, but must be at most 1");
        assertThatThrownBy(() -> net.set("soc", Double.NaN)).hasMessageContaining("input 'soc': is NaN");
        assertThatThrownBy(() -> net.set("life", 3)).hasMessageContaining("only be set before the start");
    }

    static Stream<Arguments> badTransitions() {
        return Stream.of(
                arguments(
                        rate("x"),
                        "transition 'bad': at time 2 min (120 s): its rate is -1, but must be finite and not negative"),
                arguments(rate("sqrt(x)"), "its rate is NaN"),
                arguments(rate(1).guard("sqrt(x) > 0"), "its guard or a capacity is NaN"),
                arguments(delay("deterministic(1)").speed("x"), "its speed is -1"),
                arguments(
                        delay("weibull(x, 2)").guard("x < 0"),
                        "weibull(scale=-1, shape=2, location=0) needs scale > 0"),
                arguments(
                        weight(1).guard("x < 0"),
                        "transition 'bad': at time 2 min (120 s): endless loop: more than 1000000 firings"),
                arguments(rate("(x < 0) * 1e300"), "endless loop"),
                arguments(rate("(x < 0) * 1e9"), "more than 2000000 firings in one step"),
                arguments(weight(1).guard("x < 0").out("P", 1e9), "token overflow: place 'P'"),
                arguments(rate(1).in("P", "x"), "the multiplicity of 'P' is -1"),
                arguments(delay("deterministic(1)").servers("1000 - 30 * x"), "needs 1030 clocks at once"));
    }

    @ParameterizedTest
    @MethodSource("badTransitions")
    void faultInARunNamesItsPlaceAndTime(TransitionBuilder transition, String message) {
        EnginePlayer net = EnginePlayer.of(net().timeUnit("min")
                .inputs("x", 0)
                .places("P", 0)
                .transition("bad", transition)
                .limits("firings_per_step", 2000000));
        net.instance.setListener((fired, seconds) -> {});
        net.runTo(120).set("x", -1);
        assertThatThrownBy(() -> net.runTo(240)).hasMessageContaining("net:4").hasMessageContaining(message);
    }

    @Test
    void firingAndCopyingAllocateNothing() {
        CompiledNet compiled = CompiledNet.of(PART.inputs("service", true)
                .transition("fail", rate(1).in("Ok").out("Failed").injectable())
                .build());
        Stepper run = new Stepper(compiled);
        Stepper copy = new Stepper(compiled);
        run.start(1, 0);
        run.advanceTo(1e4);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100_000; i++) {
            run.fireNext(Double.POSITIVE_INFINITY);
            copy.copyFrom(run);
        }
        // The smallest object has 16 bytes, so one for every hundredth firing would show.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16_000);
    }
}
