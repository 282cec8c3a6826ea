package org.petrifmu.engine.automatic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.numerical.SolutionAssert;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.spec.NetBuilder;

/** Nets of independent parts, against closed forms. The numerical method is given too few states for the whole. */
class ProductFormTest {
    private static final Method SAMPLING = new Scripted(
            SimulationMethod.NAME,
            (study, monitor) -> Scripted.result(SimulationMethod.NAME, study, new Estimate(1, 0.999, 1.001, true, "")));

    private static final NetBuilder UNIT = net().parameters("l", 0.01)
            .places("Up", 1, "Down", 0)
            .transition("fail", rate("l").in("Up").out("Down"));
    private static final NetBuilder REPAIRED =
            UNIT.transition("repair", rate(1).in("Down").out("Up"));

    private static Result run(NetBuilder net) {
        Method numerical = NumericalMethod.within(2, 10);
        return new AutomaticMethod(numerical, numerical, SAMPLING, SAMPLING, List.of())
                .run(Study.of(net.timeUnit("h").build(), Settings.defaults()), Monitor.NONE);
    }

    private static void assertSampled(NetBuilder net, String measure) {
        assertThat(run(net.measures("m", measure)).methodOf("m")).isEqualTo(SimulationMethod.NAME);
    }

    /** Only the mean of each repair matters. The unit is down for 8 of 108 h. */
    @Test
    void unitsWithRepairersOfTheirOwn() {
        NetBuilder unit =
                UNIT.transition("repair", delay("deterministic(8)").in("Down").out("Up"));
        double q = 8.0 / 108;
        new SolutionAssert(run(net().subnets("u", 5, unit)
                        .measures(
                                "four",
                                "steady(sum(u, Down) >= 4)",
                                "others",
                                "1 - four",
                                "signed",
                                "steady(u[1].Down * (u[2].Down - 3 * u[3].Up))")))
                .is("four", Math.pow(q, 4) * (5 - 4 * q))
                .is("others", 1 - Math.pow(q, 4) * (5 - 4 * q))
                .is("signed", q * (4 * q - 3));
    }

    /** Each unit stands twice in the fault tree. */
    @Test
    void twoOfThreeWeibullLivesWithoutRepair() {
        NetBuilder unit = net().parameters("scale", 1)
                .places("Up", 1)
                .transition("wear", delay("weibull(scale, 2)").in("Up"));
        double[] q = IntStream.rangeClosed(1, 3)
                .mapToDouble(i -> -Math.expm1(-1e-6 / (i * i)))
                .toArray();
        Result result = run(net().subnets("u", 3, unit, "scale", "1000 * index")
                .measures(
                        "p",
                        "reach(1, not (u[1].Up or u[2].Up) or not (u[1].Up or u[3].Up) or not (u[2].Up or u[3].Up))"));
        new SolutionAssert(result).is("p", q[0] * q[1] + q[0] * q[2] + q[1] * q[2] - 2 * q[0] * q[1] * q[2]);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aConditionThatCanEndIsNotReadAtOneTime() {
        assertSampled(net().subnets("u", 3, REPAIRED, "l", "0.01 * index"), "reach(10, sum(u, Down) == 3)");
        assertSampled(net().subnets("u", 3, UNIT, "l", "0.01 * index"), "reach(10, sum(u, Down) == 2)");
    }

    @Test
    void aConditionThatHoldsInAVanishingMarkingIsNotEither() {
        NetBuilder reset = UNIT.transition("reset", weight(1).in("Down").out("Up"));
        assertSampled(
                net().subnets("u", 2, UNIT, "l", "0.01 * index").subnets("v", 1, reset),
                "reach(10, sum(u, Down) + sum(v, Down) == 3)");
    }

    /** Two channels that are tested together are down together more often than their means say. */
    @Test
    void twoPeriodicComponentsAreIndependentOnlyAtOneTime() {
        NetBuilder tested = UNIT.transition(
                "test", delay("deterministic(10)").in("Down", "Down").out("Up", "Down"));
        NetBuilder pair = net().subnets("u", 2, tested, "l", "0.01 * index");
        assertSampled(pair, "steady(all(u, Down > 0))");
        new SolutionAssert(run(pair.measures("m", "at(25, all(u, Down > 0))")))
                .is("m", Math.expm1(-0.05) * Math.expm1(-0.1));
        new SolutionAssert(run(net().subnets("u", 1, tested)
                        .subnets("v", 1, REPAIRED)
                        .measures("m", "steady(sum(u, Down) * sum(v, Down))")))
                .is("m", (1 + Math.expm1(-0.1) / 0.1) / 101);
    }

    @Test
    void unitsThatShareACauseOrADrawAreNotIndependent() {
        NetBuilder stressed = net().inputs("hot", 0)
                .places("Up", 1)
                .transition("fail", rate("0.01 + hot").in("Up"));
        assertSampled(
                net().places("Hot", 0)
                        .transition("heat", rate(1).inhibit("Hot").out("Hot"))
                        .subnets("u", 2, stressed, "hot", "Hot"),
                "at(1, sum(u, Up) == 0)");
        assertSampled(
                net().drawnParameter("lam", "uniform(1, 2)").subnets("u", 2, UNIT, "l", "lam * index"),
                "at(1, sum(u, Up) == 0)");
    }
}
