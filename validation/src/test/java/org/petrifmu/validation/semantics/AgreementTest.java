package org.petrifmu.validation.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.EnginePlayer;
import org.petrifmu.engine.simulation.Player;
import org.petrifmu.engine.simulation.RandomExperiment;
import org.petrifmu.engine.simulation.RandomExperiment.Outcome;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.RandomNet;
import org.petrifmu.export.CModel;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.FmuPlayer;
import org.petrifmu.export.description.FmiVariable;
import org.petrifmu.export.description.ModelInterface;
import org.petrifmu.export.expectation.Expectation;

/**
 * The semantics exist twice, in Java and in C. On random nets with changing inputs, injections and streams, both have
 * to fire the same transitions in the same order, at times equal to 1e-9 relative, and to fail at the same point.
 * Every output is compared after every step, in FMI 2 and in each mode of FMI 3.
 */
class AgreementTest {
    private static final double TOLERANCE = 1e-9;

    /** A step that returns early counts its firings anew, so such a run may go on where a whole step fails. */
    private static final String PER_STEP_LIMIT = "firings in one step";

    @Test
    void engineAndFmuAgreeOnRandomNets() {
        agree(RandomNet::of, 0, 4);
        agree(RandomNet::ageing, 4, 8);
    }

    @Test
    @Tag("long")
    void engineAndFmuAgreeOnHundredsOfRandomNets() {
        agree(RandomNet::of, 8, 108);
        agree(RandomNet::ageing, 108, 208);
        agree(RandomNet::plain, 6, 106);
    }

    @Test
    @Tag("slow")
    void engineAndFmuAgreeOnPlainNets() {
        agree(RandomNet::plain, 0, 6);
    }

    @Tag("slow")
    @Test
    void engineAndFmuAgreeOnEveryDistribution() {
        Net net = RandomNet.withEveryDelay();
        assertThat(net.transitions().stream()
                        .flatMap(each -> ((Timing.Delay) each.timing()).distribution().components().stream())
                        .map(Distribution.Component::family))
                .contains(Family.values());
        assertThat(agree(net, 0)).isGreaterThan(1000);
    }

    /** A root might be NaN for all that the compilers know, so each condition is compiled in both of its forms. */
    @Tag("slow")
    @Test
    void engineAndFmuAgreeOnEveryOperator() {
        NetBuilder builder = net().parameters("k", 1)
                .boundedInput("load", 0.5, 0, 2)
                .table("curve", List.of(0, 1, 3), List.of(2, 5, -1), null)
                .places("P", 0)
                .transition("arrive", rate(1).out("P"))
                .transition("leave", rate("P").in("P"));
        String[] formulas =
                ("curve(x); -x; not x; abs(x - 1); exp(x); log(1 + x); floor(x - load); ceil(x - load); x * load;"
                                + " x / (1 + load); x ^ load; min(x, load); max(x, load); x < 1; x <= 1; x > 1; x >= 1; x == 1; x != 1;"
                                + " x and load; x or load; if(x, load, 3)")
                        .split("; ", -1);
        for (int i = 0; i < formulas.length; i++) {
            builder = builder.outputs("a" + i, formulas[i].replaceAll("\\bx\\b", "P"))
                    .outputs("b" + i, formulas[i].replaceAll("\\bx\\b", "sqrt(P)"));
        }
        Net net = builder.build();
        List<Output> outputs = net.outputs();
        assertThat(Operator.values())
                .filteredOn(operator -> operator.arity() > 0)
                .allMatch(operator ->
                        outputs.stream().anyMatch(output -> output.value().uses(operator)));
        assertThat(agree(net, 0)).isGreaterThan(100);
    }

    /** Rewards move between firings, so these outputs change in steps in which nothing fires. */
    @Test
    @Tag("slow")
    void everyFmi3ModeAgreesOnOutputsThatReadRewards() {
        Net net = net().parameters("k", 1)
                .inputs("level", 0)
                .places("Worn", 0)
                .transition("wear", rate("0.3 * level").out("Worn"))
                .reward("strain", "0.5 + level", "wear", 1)
                .outputs("aged", "sqrt(Worn + reward.strain)", "spent", "reward.strain > 7.389")
                .build();
        assertThat(ModelInterface.of(net).variables())
                .filteredOn(each -> each.variable().role() == Variable.Role.OUTPUT)
                .extracting(FmiVariable::continuous)
                .containsExactly(true, false);
        assertThat(agreeInFmi3(net, 0)).isGreaterThan(20);
    }

    /** Copies share their C code and the dependents of the place that all of them read. */
    @Test
    @Tag("slow")
    void engineAndFmuAgreeOnANetOfManyCopies() {
        NetBuilder unit = net().inputs("load", 0)
                .places("Ok", 1, "Down", 0, "Shop", 0, "Crew", 0)
                .transition("fail", rate("0.001 * (load + Crew)").in("Ok").out("Down"))
                .transition("begin", weight("1 + load").in("Down").in("Crew").out("Shop"))
                .transition(
                        "end", delay("deterministic(0.25)").in("Shop").out("Ok").out("Crew"));
        Net net = net().parameters("k", 1)
                .inputs("load", 1)
                .places("Crew", "k")
                .subnets("unit", 70, unit, "load", "load * index", "Crew", "Crew")
                .outputs("lost", "sum(unit, load * (Down + Shop))")
                .build();
        assertThat(agree(net, 0)).isGreaterThan(100);
    }

    /** Inputs fire immediates and move clocks here, and no output reads an input, so only firings make one change. */
    @Test
    void everyFmi3ModeAgreesWhereContinuousInputsCauseFirings() {
        Net net = net().parameters("k", 1)
                .inputs("level", 0)
                .places("Ok", 1, "Tripped", 0, "Worn", 0)
                .transition("trip", weight(1).in("Ok").out("Tripped").guard("level >= 1.5"))
                .transition("release", weight(1).in("Tripped").out("Ok").guard("level <= 0.5"))
                .transition("wear", rate("0.3 * level").out("Worn"))
                .transition("mend", delay("deterministic(0.75)").in("Worn"))
                .outputs("tripped", "Tripped > 0", "health", "Ok / (1 + Worn)")
                .build();
        assertThat(agreeInFmi3(net, 0)).isGreaterThan(100);
    }

    @Test
    @Tag("slow")
    void everyFmi3ModeAgreesOnRandomNets() {
        assertThat(LongStream.range(0, 6)
                        .map(seed -> agreeInFmi3(seed % 2 == 0 ? RandomNet.of(seed) : RandomNet.ageing(seed), seed))
                        .sum())
                .isGreaterThan(1000);
    }

    @Test
    @Tag("long")
    void everyFmi3ModeAgreesOnFortyRandomNets() {
        assertThat(LongStream.range(6, 46)
                        .map(seed -> agreeInFmi3(seed % 2 == 0 ? RandomNet.of(seed) : RandomNet.ageing(seed), seed))
                        .sum())
                .isGreaterThan(10_000);
    }

    /** With a failure rate that is held through each step, the survival is exp(-sum of rate times step). */
    @Test
    @Tag("slow")
    void anExpectationFollowsAContinuousInputInEveryFmi3Mode() {
        Net net = net().inputs("level", 0)
                .places("Ok", 1, "Tripped", 0)
                .transition("fail", rate("level").in("Ok"))
                .transition("trip", weight(1).in("Ok").out("Tripped").guard("level >= 2"))
                .outputs("tripped", "Tripped > 0", "hazard", "level * Ok")
                .build();
        double unit = net.timeUnit().seconds();
        try (FmuPlayer fmu = new FmuPlayer(Expectation.of(net).model(), FmiVersion.FMI3)) {
            for (FmuPlayer.Mode mode : FmuPlayer.Mode.ALL) {
                fmu.in(mode).reset().start(0);
                double survival = 1;
                for (int step = 1; step <= 10; step++) {
                    double level = step / 4.0;
                    fmu.set("level", level).runTo(step * unit / 8);
                    survival *= level < 2 ? Math.exp(-level / 8) : 1;
                    assertClose(fmu.get("tripped"), level < 2 ? 0 : survival, 1, mode.toString());
                    assertClose(fmu.get("hazard"), level < 2 ? level * survival : 0, 1, mode.toString());
                    assertClose(fmu.get("fired.fail"), 1 - survival, 1, mode.toString());
                }
            }
        }
    }

    /** With a failure rate of 1, the mean up time by t is 1 - exp(-t), and so is the mean number of failures. */
    @Test
    @Tag("slow")
    void anExpectationGivesTheMeanOfAnOutputThatIsLinearInRewards() {
        Net net = net().parameters("k", 2)
                .inputs("gain", 1)
                .places("Ok", 1)
                .transition("fail", rate(1).in("Ok"))
                .reward("up", "Ok")
                .impulseReward("cost", "fail", 10)
                .outputs("sum", "5 * Ok + gain * (reward.up - reward.cost / k)")
                .build();
        try (FmuPlayer fmu = new FmuPlayer(Expectation.of(net).model(), FmiVersion.FMI2)) {
            fmu.reset().set("k", 5).start(0);
            for (int step = 1; step <= 4; step++) {
                fmu.set("gain", step).runTo(step * net.timeUnit().seconds());
                assertClose(fmu.get("sum"), 5 * Math.exp(-step) + step * Math.expm1(-step), 1, "step " + step);
            }
        }
    }

    private static long agreeInFmi3(Net net, long seed) {
        long firings = 0;
        try (Player engine = new EnginePlayer(net);
                FmuPlayer fmu = new FmuPlayer(CModel.sample(net), FmiVersion.FMI3)) {
            Outcome expected = RandomExperiment.play(net, engine, seed, 1);
            for (FmuPlayer.Mode mode : FmuPlayer.Mode.ALL) {
                String where = "net " + seed + ", " + mode;
                fmu.in(mode);
                if (!expected.error().contains(PER_STEP_LIMIT)) {
                    assertAgree(RandomExperiment.play(net, fmu, seed, 1), expected, where);
                }
                firings += follow(net, fmu, engine, where);
            }
        }
        return firings;
    }

    /**
     * The FMU chooses the communication points, and the engine follows. Each real input is a sine wave, sampled anew
     * at every point, as an importer does with a continuous signal.
     */
    private static int follow(Net net, FmuPlayer fmu, Player engine, String where) {
        List<Player> both = List.of(fmu, engine);
        List<Variable> inputs = net.variables().stream()
                .filter(each -> each.role().isInput() && each.type() == ValueType.REAL)
                .toList();
        double unit = net.timeUnit().seconds();
        double time = 0;
        if (bothRefuse(() -> fmu.reset().start(0), () -> engine.reset().start(0), where)) {
            return 0;
        }
        engine.reset().start(0);
        for (int point = 0; point < 100; point++) {
            for (int i = 0; i < inputs.size(); i++) {
                String name = inputs.get(i).name();
                double value = 1 + Math.sin(time / unit * (1 + i));
                both.forEach(player -> player.set(name, value));
            }
            double from = time;
            double[] reached = new double[1];
            if (bothRefuse(
                    () -> reached[0] = fmu.advance(from, 0.375 * unit),
                    () -> engine.runTo(from + 0.375 * unit),
                    where)) {
                break;
            }
            time = reached[0];
            engine.runTo(time);
            assertAgree(outcome(net, fmu), outcome(net, engine), where + ", at " + time + " s");
        }
        return engine.firings.size();
    }

    /** Makes the FMU's call. If that fails, the engine's has to fail too. */
    private static boolean bothRefuse(Runnable fmu, Runnable engine, String where) {
        try {
            fmu.run();
            return false;
        } catch (Player.Refusal refusal) {
            assertThatThrownBy(engine::run, where).isInstanceOf(Player.Refusal.class);
            return true;
        }
    }

    private static Outcome outcome(Net net, Player player) {
        List<Double> outputs = net.variables().stream()
                .filter(each -> each.role().isOutput())
                .map(each -> player.get(each.name()))
                .toList();
        return new Outcome(List.of(), outputs, "");
    }

    private static void agree(LongFunction<Net> nets, int firstSeed, int endSeed) {
        LongSummaryStatistics firings = LongStream.range(firstSeed, endSeed)
                .parallel()
                .map(seed -> agree(nets.apply(seed), seed))
                .summaryStatistics();
        assertThat(firings.getAverage()).as("firings compared on each net").isGreaterThan(100);
    }

    private static long agree(Net net, long seed) {
        long firings = 0;
        try (Player engine = new EnginePlayer(net);
                Player fmu = new FmuPlayer(net)) {
            for (long script = 10 * seed; script < 10 * seed + 4; script++) {
                Outcome expected = RandomExperiment.play(net, engine, script, 1);
                assertAgree(RandomExperiment.play(net, fmu, script, 1), expected, "net " + seed + ", script " + script);
                firings += expected.firings().size();
            }
            RandomExperiment.compareCuts(net, fmu, seed);
        }
        return firings;
    }

    private static void assertAgree(Outcome actual, Outcome expected, String where) {
        assertThat(actual.firings().stream().map(Player.Firing::transition).toList())
                .as(where)
                .isEqualTo(expected.firings().stream()
                        .map(Player.Firing::transition)
                        .toList());
        for (int i = 0; i < expected.firings().size(); i++) {
            assertClose(
                    actual.firings().get(i).seconds(), expected.firings().get(i).seconds(), 0, where);
        }
        assertThat(actual.error()).as(where).isEqualTo(expected.error());
        assertThat(actual.readings()).as(where).hasSameSizeAs(expected.readings());
        for (int i = 0; i < expected.readings().size(); i++) {
            assertClose(actual.readings().get(i), expected.readings().get(i), 1, where);
        }
    }

    /** A reward is a sum of terms of both signs, so its error is relative to theirs, at least {@code scale}. */
    private static void assertClose(double actual, double expected, double scale, String where) {
        if (actual != expected) {
            assertThat(actual).as(where).isCloseTo(expected, within(TOLERANCE * Math.max(scale, Math.abs(expected))));
        }
    }
}
