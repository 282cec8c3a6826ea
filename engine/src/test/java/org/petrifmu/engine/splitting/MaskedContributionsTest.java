package org.petrifmu.engine.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.StringJoiner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.spec.NetBuilder;

/**
 * Nets in which a frequent small term hides a rare large one, against closed forms. At a confidence of 99.99 % correct code fails
 * each check once in 10,000 seeds.
 */
class MaskedContributionsTest {
    private static final Settings SURE =
            Settings.defaults().withConfidence(0.9999).withError(0.2);
    private static final double RESET = 0.01 / 3600;

    /** An upset every 1,000 hours, which a watchdog ends after 10 ms. */
    private static final NetBuilder RESETS = net().places("Run", 1, "Reset", 0)
            .transition("upset", rate(1e-3).in("Run").out("Reset"))
            .transition(
                    "watchdog",
                    delay("deterministic(" + RESET + ")").in("Reset").out("Run"));

    private static Estimate answer(Method method, NetBuilder net, String measure) {
        return method.run(Study.of(net.measures("m", measure).build(), SURE), Monitor.NONE)
                .measures()
                .get("m");
    }

    private static void assertMet(NetBuilder net, String measure, double exact) {
        Estimate estimate = answer(RestartMethod.whereNeeded(null), net, measure);
        assertThat(exact).as(estimate.toString()).isBetween(estimate.low(), estimate.high());
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
    }

    /** Plain simulation need not get there, but its interval has to hold the truth. */
    private static void assertNeverMissed(NetBuilder net, String measure, double exact) {
        assertMet(net, measure, exact);
        Estimate plain = answer(new SimulationMethod(100_000), net, measure);
        assertThat(exact).as(plain.toString()).isBetween(plain.low(), plain.high());
    }

    /** The mean of (1 - exp(-l t))^n up to T is (l T)^n / (n + 1), here to within 2 %. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2|1e-7|average(8000, Reset > 0 or Up == 0)",
                "3|1e-6|average(8000, max(Reset, 1 - min(Up, 1)))",
                "3|1e-6|1 - average(8000, Run > 0 and Up > 0)"
            })
    void resetsHideTheLossOfAllUnits(int units, double failure, String measure) {
        NetBuilder net = RESETS.places("Up", units)
                .transition("fail", rate(failure + " * Up").in("Up"));
        assertNeverMissed(net, measure, 1e-3 * RESET + Math.pow(failure * 8000, units) / (units + 1));
    }

    /** Independent units are down for the share of time that their mean repair gives. */
    @Test
    @Tag("slow")
    void resetsHideThreeFaultsInTheLongRun() {
        NetBuilder net = RESETS.places("Up", 3, "Down", 0)
                .transition("fail", rate("1e-4 * Up").in("Up").out("Down"))
                .transition(
                        "repair", delay("uniform(20, 80)").in("Down").out("Up").servers("infinite"));
        assertNeverMissed(net, "steady(Reset + (Up == 0))", 1e-3 * RESET + Math.pow(50 / 10_050.0, 3));
    }

    /** A second fault comes within a repair of 24 hours; terms of higher order are below 0.2 %. */
    @Test
    void aRoutineCostHidesADoubleFault() {
        NetBuilder net = net().places("Up", 2, "Down", 0)
                .transition("fail", rate("1e-6 * Up").in("Up").out("Down"))
                .transition("repair", delay("deterministic(24)").in("Down").out("Up"))
                .transition("service", delay("deterministic(2000)"))
                .impulseReward("cost", "service", 100, "fail", "if(Up == 1, 1e9, 0)");
        assertNeverMissed(net, "total(8760, cost)", 400 + 1e9 * 2e-6 * 8748 * 24e-6);
    }

    @Tag("slow")
    @Test
    void aBriefStateAtOneInstantCountsBesideALastingOne() {
        NetBuilder net = RESETS.places("Up", 1).transition("fail", rate(3e-13).in("Up"));
        assertMet(net, "at(8000, Reset > 0 or Up == 0)", 1e-3 * RESET + 3e-13 * 8000);
    }

    /** Wear gathers only in overloads of 4 hours, so it takes three of them, whose number is Poisson with a mean of 0.01. */
    @Test
    @Tag("slow")
    void wearFromSeveralRareSpellsIsNotForgotten() {
        NetBuilder net = RESETS.places("Calm", 1, "Overload", 0, "Sound", 1)
                .transition("surge", rate(1e-6).in("Calm").out("Overload"))
                .transition("ebb", delay("deterministic(4)").in("Overload").out("Calm"))
                .transition(
                        "wear",
                        delay("deterministic(10)")
                                .in("Sound")
                                .guard("Overload > 0")
                                .memory("age"));
        assertNeverMissed(net, "average(10000, Reset > 0 or Sound == 0)", 1e-3 * RESET + 1e-6 / 24);
    }

    /** Each unit is dead within an hour with probability 0.001, and else lasts far beyond the mission. */
    @Test
    @Tag("slow")
    void twoUnitsDrawTheRarePartOfAMixture() {
        NetBuilder net = RESETS.places("Up", 2)
                .transition(
                        "fail",
                        delay("mixture(0.001, deterministic(1), 0.999, weibull(1e7, 3))")
                                .in("Up")
                                .servers("infinite"));
        assertNeverMissed(net, "average(8000, Reset > 0 or Up == 0)", 1e-3 * RESET + 1e-6 * 7999 / 8000);
    }

    @Test
    @Tag("slow")
    void oneRecoveryInAMillionIsLong() {
        NetBuilder net = RESETS.transition(
                "watchdog",
                delay("mixture(0.999999, deterministic(" + RESET + "), 1e-6, deterministic(48))")
                        .in("Reset")
                        .out("Run"));
        assertNeverMissed(net, "steady(Reset)", 1e-3 * (RESET + 48e-6));
    }

    /** The mean of a lognormal rate's square is exp(2 mu + 2 sigma^2), and comes from draws that are three sigma up. */
    @Test
    @Tag("slow")
    void theTailOfADrawnRateCarriesTheMean() {
        NetBuilder net = RESETS.drawnParameter("wear", "lognormal(mu=log(1e-8), sigma=1.5)")
                .places("Up", 2)
                .transition("fail", rate("wear * Up").in("Up"));
        assertNeverMissed(
                net, "average(8000, Reset > 0 or Up == 0)", 1e-3 * RESET + 1e-16 * Math.exp(4.5) * 8000 * 8000 / 3);
    }

    /** Ten demands, each of which costs 1, and 1e8 if twelve tries in a row fail. */
    @Test
    @Tag("slow")
    void noneOfManyChoicesInARowIsUnlikely() {
        NetBuilder net = net().places("Trying", 0, "Failures", 0)
                .transition("demand", rate(1).out("Trying"))
                .transition(
                        "works",
                        weight(0.7).in("Trying").in("Failures", "Failures").guard("Failures < 12"))
                .transition(
                        "fails",
                        weight(0.3).in("Trying").out("Trying").out("Failures").guard("Failures < 12"))
                .transition("givesUp", weight(1).in("Trying").in("Failures", 12))
                .impulseReward("cost", "demand", 1, "givesUp", 1e8);
        assertNeverMissed(net, "total(10, cost)", 10 * (1 + 1e8 * Math.pow(0.3, 12)));
    }

    /** One set of three among 9,880 is the cut set, and the search need not find it. */
    @Tag("long")
    @Test
    void aNetTooLargeToSearchIsNotTakenForSafe() {
        NetBuilder net = RESETS;
        StringJoiner all = new StringJoiner(" + ");
        for (int part = 0; part < 40; part++) {
            net = net.places("Up" + part, 1)
                    .transition("fail" + part, rate(1.5e-6).in("Up" + part));
            all.add("Up" + part);
        }
        Estimate estimate = answer(
                new RestartMethod(null, 10_000_000),
                net,
                "average(4000, Reset > 0 or Up7 + Up19 + Up33 == 0 or " + all + " < 25)");
        assertThat(1e-3 * RESET + Math.pow(6e-3, 3) / 4)
                .as(estimate.toString())
                .isBetween(estimate.low(), estimate.high());
    }

    /** Outages of half an hour give a mean of 1.25e-4, and the loss of three particular parts of 40 nearly half as much again. */
    @Tag("long")
    @Test
    void frequentOutagesOfALargeNetDoNotHideALastingOne() {
        NetBuilder net = net().places("Run", 1, "Out", 0)
                .transition("trips", rate(2.5e-4).in("Run").out("Out"))
                .transition("restarts", delay("deterministic(0.5)").in("Out").out("Run"));
        StringJoiner all = new StringJoiner(" + ");
        for (int part = 0; part < 40; part++) {
            net = net.places("Up" + part, 1)
                    .transition("fail" + part, rate(1.5e-5).in("Up" + part));
            all.add("Up" + part);
        }
        Estimate estimate = answer(
                new SimulationMethod(10_000_000),
                net,
                "average(4000, Out > 0 or Up7 + Up19 + Up33 == 0 or " + all + " < 15)");
        double lasting = 1 + (3 * Math.expm1(-0.06) - 1.5 * Math.expm1(-0.12) + Math.expm1(-0.18) / 3) / 0.06;
        assertThat(1.25e-4 + lasting).as(estimate.toString()).isBetween(estimate.low(), estimate.high());
    }

    /** A cost of 1e7 falls due when three particular parts of 40 have failed, which adds a fifth to the routine cost. */
    @Tag("long")
    @Test
    void aCostThatNoTrialOfALargeNetHasMetIsAllowedFor() {
        NetBuilder net = net().places("Lost", 0).transition("service", rate(0.01));
        StringJoiner all = new StringJoiner(" + ");
        for (int part = 0; part < 40; part++) {
            net = net.places("Up" + part, 1)
                    .transition("fail" + part, rate(2.5e-6).in("Up" + part));
            all.add("Up" + part);
        }
        net = net.transition(
                        "loss",
                        weight(1).out("Lost").guard("Lost == 0 and (Up7 + Up19 + Up33 == 0 or " + all + " < 25)"))
                .impulseReward("cost", "service", 1, "loss", 1e7);
        Estimate estimate = answer(new SimulationMethod(10_000_000), net, "total(4000, cost)");
        assertThat(40 + 1e7 * Math.pow(-Math.expm1(-0.01), 3))
                .as(estimate.toString())
                .isBetween(estimate.low(), estimate.high());
    }

    /** One unit in a million is dead on arrival. By the end of the mission, wear has long made that negligible. */
    private static final NetBuilder DEAD_ON_ARRIVAL = RESETS.places("New", 1, "Up", 0)
            .transition("works", weight(1 - 1e-6).in("New").out("Up"))
            .transition("dead", weight(1e-6).in("New"))
            .transition("wears", delay("uniform(7000, 9e5)").in("Up"))
            .measures(
                    "late",
                    "average(8000, Reset > 0 or Up + New == 0)",
                    "early",
                    "average(4000, Reset > 0 or Up + New == 0)");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void aPointOfACurveIsNotConvergedWithoutItsRareContribution(boolean splitting) {
        Method method = splitting ? new RestartMethod(null, 1_000_000) : new SimulationMethod(1_000_000);
        Estimate early = method.run(new Study(DEAD_ON_ARRIVAL.build(), null, 1, SURE), Monitor.NONE)
                .measures()
                .get("early");
        assertThat(1e-3 * RESET + 1e-6).as(early.toString()).isBetween(early.low(), early.high());
    }

    @Test
    void eachMissionTimeGetsLevelsOfItsOwn() {
        Estimate early = new RestartMethod()
                .run(Study.of(DEAD_ON_ARRIVAL.build(), SURE), Monitor.NONE)
                .measures()
                .get("early");
        assertThat(1e-3 * RESET + 1e-6).as(early.toString()).isBetween(early.low(), early.high());
        assertThat(early.converged()).isTrue();
    }

    /** With g the probability that a repair ends in time, the mean is 1 / (2 l (1 - g)) + 1 / l. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"deterministic(1)", "uniform(0, 2)"})
    void meanTimeToADoubleFault(String repair) {
        NetBuilder net = net().places("Up", 2, "Down", 0)
                .transition("fail", rate("1e-7 * Up").in("Up").out("Down"))
                .transition("repair", delay(repair).in("Down").out("Up"));
        assertMet(net, "mean_time_to(Up == 0)", 1 / 2e-14 + 1e7);
    }

    /** Each period of 100 hours loses both units with probability (l T)^2, once the run-in has ended without doing so. */
    @Test
    void meanTimeWithARunInAndPeriodicTests() {
        NetBuilder net = net().places("New", 1, "Up", 0, "Down", 0, "Lost", 0)
                .transition("passes", rate(3).in("New").out("Up", 2))
                .transition("breaks", rate(1).in("New").out("Lost"))
                .transition("fail", rate("1e-8 * Up").in("Up").out("Down"))
                .transition(
                        "test",
                        delay("deterministic(100)")
                                .in("Down", "Down")
                                .out("Up", "Down")
                                .guard("New == 0"));
        assertMet(net, "mean_time_to(Down == 2 or Lost > 0)", 0.75 * 100 / 1e-12);
    }

    @Test
    void aRareDeadEndMakesTheMeanTimeInfinite() {
        NetBuilder net = net().places("Up", 2, "Down", 0, "Safe", 0)
                .transition("fail", rate("1e-7 * Up").in("Up").out("Down"))
                .transition("repair", delay("uniform(0, 2)").in("Down").out("Up"))
                .transition("shutDown", rate(1e-12).in("Down").in("Up").out("Safe"));
        Estimate time = answer(new RestartMethod(), net, "mean_time_to(Down == 2)");
        assertThat(time.low()).isInfinite();
        assertThat(time.remark()).contains("'shutDown'");
    }
}
