package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.numerical.SolutionAssert.study;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/** What the numerical method does when it cannot answer. */
class RefusalsTest {
    private static final NetBuilder LONG_QUEUE = net().boundedPlace("Q", 0, 5000)
            .places("Server", 1)
            .transition("arrive", rate(1).out("Q"))
            .transition("serve", rate(2).in("Q").in("Server").out("Server"))
            .measures("length", "steady(Q)");

    @Test
    void underATraceEveryGeneralDelayIsNamed() {
        Net net = study(net().inputs("load", 0)
                        .places("P", 1)
                        .transition("wear", delay("weibull(3, 2)").in("P"))
                        .transition("half", delay("gamma(1.5, 2)").in("P"))
                        .transition("read", delay("exponential(P)").in("P"))
                        .transition(
                                "mixed",
                                delay("mixture(0.5, exponential(1), 0.5, exponential(2))")
                                        .in("P"))
                        .transition("fine", delay("erlang(2, 2)").in("P"))
                        .measures("p", "steady(P)"))
                .net();
        Study study = new Study(
                net, new InputTrace(new double[] {0, 1}, new double[][] {{0}, {1}}, 2), 1, Settings.defaults());
        assertThat(new NumericalMethod().obstacles(study)).hasSize(4);
        assertThatThrownBy(() -> solve(study))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll(
                        "'wear' has a weibull",
                        "'half' has a gamma",
                        "'read' has a delay whose",
                        "'mixed' has a mixture");
    }

    static Stream<NetBuilder> unboundedQueues() {
        NetBuilder arrivals = net().places("Q", 0, "Idle", 1, "Busy", 0).transition("arrive", rate(1).out("Q"));
        return Stream.of(
                arrivals.transition("serve", rate("2 * Q").in("Q")),
                arrivals.transition("take", weight(1).in("Q").in("Idle").out("Busy"))
                        .transition("serve", rate(2).in("Busy").out("Idle")));
    }

    @ParameterizedTest
    @MethodSource("unboundedQueues")
    void anUnboundedPlaceIsNamedAtOnce(NetBuilder queue) {
        Study study = study(queue.measures("q", "steady(Q)"));
        assertThatThrownBy(() -> NumericalMethod.within(5000, 10).run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("the tokens in 'Q' can grow without bound");
    }

    static Stream<NetBuilder> queuesThatEndAt3000() {
        NetBuilder queue = net().places("Q", 0);
        return Stream.of(
                queue.transition("arrive", rate("3000 - Q").out("Q")),
                queue.transition("arrive", rate(1).out("Q").guard("Q < 3000")),
                queue.transition("arrive", rate(1).out("Q").inhibit("Q", 3000)),
                queue.transition("arrive", rate(1).out("Q"))
                        .transition("flush", weight(1).in("Q", 3001)));
    }

    @ParameterizedTest
    @MethodSource("queuesThatEndAt3000")
    void aBoundFarAwayIsNotTakenForNone(NetBuilder queue) {
        solve(queue.measures("q", "steady(Q)")).hasStates(3001);
    }

    @Test
    void theStateLimitNamesThePlacesThatGrow() {
        Study study = Study.of(study(LONG_QUEUE).net(), Settings.defaults().withMaxStates(100));
        assertThatThrownBy(() -> solve(study))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(
                        "more than 100 tangible states, the limit; the places that grow are 'Q' (up to 100 so far); the method 'simulation'");
    }

    @Test
    void aDistantCapacityIsRefusedWithoutGoingThere() {
        Study study = study(LONG_QUEUE.boundedPlace("Q", 0, 2_000_000_000));
        assertThatThrownBy(() -> NumericalMethod.within(Long.MAX_VALUE, 0.01).run(study, Monitor.NONE))
                .hasMessageContainingAll("all that fits in the memory", "the places that grow are 'Q'");
    }

    /** Building five million of its 4e9 states would take more than the work allowed. */
    @Test
    @Tag("slow")
    void aVastBoundedSpaceIsRefusedWithoutBuildingIt() {
        NetBuilder net = net().measures("q", "steady(Q0)");
        for (int i = 0; i < 6; i++) {
            net = net.boundedPlace("Q" + i, 0, 39)
                    .transition("a" + i, rate(1).out("Q" + i))
                    .transition("s" + i, rate(1).in("Q" + i));
        }
        Study study = study(net);
        assertThatThrownBy(() -> NumericalMethod.within(5_000_000, 2).run(study, Monitor.NONE))
                .hasMessageContainingAll("tangible states", "the places that grow are", "'Q3'");
    }

    @Test
    void aTrialEndsAtItsBudget() {
        Study study = study(LONG_QUEUE);
        assertThatThrownBy(() -> NumericalMethod.within(10_000, 1e-4).run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("s of work");
        new SolutionAssert(NumericalMethod.within(10_000, 1).run(study, Monitor.NONE)).is("length", 1);
    }

    @Test
    void aStopLeavesNoNumberThatLooksSolved() {
        Study study = study(LONG_QUEUE);
        Result stopped = new NumericalMethod().run(study, new Monitor() {
            @Override
            public boolean stopRequested() {
                return true;
            }
        });
        Result late = solve(Study.of(study.net(), Settings.defaults().withMaxSeconds(1e-9)))
                .result();
        for (Result result : new Result[] {stopped, late}) {
            assertThat(result.converged()).isFalse();
            assertThat(new SolutionAssert(result).estimate("length").value()).isNaN();
            assertThat(result.warnings()).containsExactly("The solution was stopped while building the state space.");
        }
    }

    @Test
    void anEndlessLoopIsAFaultWithTheWayThere() {
        assertThatThrownBy(() -> solve(net().places("N", 2, "A", 0, "B", 0)
                        .transition("tick", rate(1).in("N"))
                        .transition("trap", rate(1).out("A").inhibit("N"))
                        .transition("ping", weight(1).in("A").out("B"))
                        .transition("pong", weight(1).in("B").out("A"))
                        .measures("n", "steady(N)")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("transitions 'ping', 'pong': after firing tick (2 times), trap: endless loop");
    }

    @Test
    void endlesslyManyVanishingMarkingsAreRefused() {
        assertThatThrownBy(() -> solve(net().places("Go", 1, "Heap", 0)
                        .transition("more", weight(1).in("Go").out("Go").out("Heap"))
                        .transition("stop", weight(1).in("Go"))
                        .measures("n", "steady(Heap)")
                        .limits("firings_per_instant", 1000)))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("vanishing markings", "'Heap'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"steady(1 / P)", "at(1, 1 / P)", "reach(1, P / P > 2)"})
    void anUndefinedOperandNamesItsMeasure(String measure) {
        assertThatThrownBy(() -> solve(
                        net().places("P", 1).transition("t", rate(1).in("P")).measures("odd", measure)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("measure 'odd'");
    }
}
