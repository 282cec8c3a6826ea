package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.numerical.SolutionAssert.study;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.spec.NetBuilder;

/** One general delay at a time, against closed forms. */
class RegenerativeTest {
    private static NetBuilder queue(double arrivals, String service, int room) {
        return net().boundedPlace("Q", 0, room)
                .transition("arrive", rate(arrivals).out("Q"))
                .transition("serve", delay(service).in("Q"));
    }

    private static NetBuilder duplex(double rate, String repair) {
        return net().places("Up", 2, "Down", 0)
                .transition("fail", rate(rate).servers("infinite").in("Up").out("Down"))
                .transition("repair", delay(repair).in("Down").out("Up"));
    }

    /** Pollaczek and Khinchine's mean needs two moments. The load is 0.05, so the room changes less than 1e-12. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "deterministic(1); 1; 1",
                "uniform(0.5, 1.5); 1; 1.0833333333333333",
                "triangular(0, 1, 2); 1; 1.1666666666666667",
                "gamma(0.5, 2); 1; 3",
                "weibull(1, 2, 0.5); 1.386226925452758; 2.136226925452758",
                "normal(0, 1); 0.7978845608028654; 1",
                "lognormal(0, 0.4); 1.0832870676749586; 1.3771277643359572",
                "mixture(0.25, deterministic(2), 0.75, exponential(1)); 1.25; 2.5"
            })
    void theMeanOfAnMG1QueueWithEveryFamily(String service, double mean, double square) {
        double rate = 0.05 / mean;
        solve(queue(rate, service, 16).measures("q", "steady(Q)", "out", "throughput(serve)"))
                .isSolvedBy("regenerative")
                .isAbout("q", 0.05 + rate * rate * square / (2 * 0.95))
                .isAbout("out", rate);
    }

    /** M/D/1/K by Brun and Garcia's b(n) = sum over k of (-1)^k (n - k)^k rho^k exp((n - k) rho) / k!. */
    @Test
    void theLossOfAnMD1KQueue() {
        double b = 0;
        for (int k = 0; k <= 4; k++) {
            b += Math.pow(-(4 - k) * 0.9, k) * Math.exp((4 - k) * 0.9) / Gamma.gamma(k + 1.0);
        }
        solve(queue(0.9, "deterministic(1)", 5).measures("full", "steady(Q == 5)", "late", "at(5000, Q == 5)"))
                .isAbout("full", 1 - b / (1 + 0.9 * b))
                .isAbout("late", 1 - b / (1 + 0.9 * b));
    }

    /** Until 1 nobody leaves, and until 2 only the first who came; the kinks lie at those times. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1, 1.0001, 1.4142, 2})
    void aHorizonOfAFewDelays(double time) {
        double served = time > 1 ? -Math.expm1(-0.8 * (time - 1)) : 0;
        solve(queue(0.8, "deterministic(1)", 1)
                        .impulseReward("out", "serve", 1)
                        .measures("out", "total(" + time + ", out)", "idle", "at(" + time + ", Q == 0)"))
                .is("out", served)
                .is("idle", Math.exp(-0.8 * time) + (time > 1 ? 0.8 * (time - 1) * Math.exp(-0.8 * (time - 1)) : 0));
    }

    /** With uniform intervals the renewal function is exp(t / 4) - 1 at first, and t / 2 - 1 / 3 in the end. */
    @Test
    void aRenewalFunction() {
        solve(net().transition("renew", delay("uniform(0, 4)"))
                        .impulseReward("n", "renew", 1)
                        .measures("first", "total(4, n)", "late", "total(1e6, n)", "start", "total(0, n)"))
                .is("first", Math.E - 1)
                .is("late", 5e5 - 1 / 3.0)
                .is("start", 0);
    }

    /**
     * A repair of length d fails with 1 - exp(-l d). The mean time is the renewal argument's; the probability is
     * 2 l^2 (d t - d^2 / 2) to first order, and the next order is below 1e-10 of it.
     */
    @ParameterizedTest
    @CsvSource({"1e-15, 24, 8760", "1e-15, 24, 100", "1e-15, 24, 24", "1e-14, 0.00000277, 8000"})
    void aRareDoubleFault(double l, double d, double time) {
        solve(duplex(l, "deterministic(" + d + ")")
                        .measures("p", "1e10 * reach(" + time + ", Up == 0)", "mean", "mean_time_to(Up == 0)"))
                .isAbout("p", 2e10 * l * l * (d * time - d * d / 2))
                .is("mean", -1 / (2 * l * Math.expm1(-l * d)) + 1 / l);
    }

    /** A request times out with exp(-42). The transients last for milliseconds of the 8000 h. */
    @Test
    void aTimeOutOfMillisecondsInYears() {
        double perCycle = Math.exp(-42);
        double cycle = 1 / 3600.0 + (1 - perCycle) / (4200 * 3600.0);
        solve(net().places("Idle", 1, "Busy", 0, "Late", 0)
                        .transition("ask", rate(3600).in("Idle").out("Busy"))
                        .transition("answer", rate(4200 * 3600).in("Busy").out("Idle"))
                        .transition(
                                "expire",
                                delay("deterministic(0.01 / 3600)").in("Busy").out("Late"))
                        .transition("reset", weight(1).in("Late").out("Idle"))
                        .measures("rate", "throughput(expire)", "p", "reach(8000, Late > 0)", "busy", "at(8000, Busy)"))
                .is("rate", perCycle / cycle)
                .isAbout("p", -Math.expm1(-(8000 - 0.01 / 3600) * perCycle / cycle))
                .is("busy", 1 / 4201.0);
    }

    @Test
    void bothTailsOfAWeibullLife() {
        solve(net().places("Up", 1)
                        .transition("wear", delay("weibull(1000, 2.5)").in("Up"))
                        .measures(
                                "early",
                                "reach(0.0001, Up == 0)",
                                "late",
                                "1 - reach(4400, Up == 0)",
                                "mean",
                                "mean_time_to(Up == 0)"))
                .is("early", Math.pow(1e-7, 2.5))
                .is("late", Math.exp(-Math.pow(4.4, 2.5)))
                .is("mean", 1000 * Gamma.gamma(1.4));
    }

    /** A reaction races a deadline. The fault comes at once, and all is over by 1 h. */
    @Test
    void delaysThatStartTogetherRace() {
        double late = Erf.erfc(Math.log(5) / 0.2 / Math.sqrt(2)) / 2;
        solve(net().places("Ok", 1, "Fault", 0, "Hazard", 0)
                        .transition("fault", rate(100).in("Ok").out("Fault"))
                        .transition("react", delay("lognormal(log(0.002), 0.2)").in("Fault"))
                        .transition(
                                "deadline",
                                delay("deterministic(0.01)").in("Fault").out("Hazard"))
                        .measures("p", "reach(1, Hazard > 0)", "ever", "steady(Hazard)"))
                .is("p", late)
                .is("ever", late);
    }

    /** The delay is drawn with the 2 tokens that start it, and worked off at speed 4. */
    @Test
    void aDelayIsReadWhenItIsDrawn() {
        solve(net().places("Idle", 1, "Load", 0, "Busy", 0)
                        .transition(
                                "start",
                                rate(1).in("Idle")
                                        .in("Load", "Load")
                                        .out("Busy")
                                        .out("Load", 2))
                        .transition("leak", rate(5).in("Load"))
                        .transition(
                                "end",
                                delay("uniform(0, 6 * Load)")
                                        .speed(4)
                                        .in("Busy")
                                        .out("Idle"))
                        .measures("busy", "steady(Busy)"))
                .is("busy", 1.5 / 2.5);
    }

    /** The cycle of 3 h keeps its phase until a failure, which no blur of the time may hide. */
    @Test
    void aLastingRhythmIsFollowedOrAdmitted() {
        SolutionAssert solution = solve(net().places("Up", 1, "A", 1, "B", 0)
                .transition("fail", rate(1e-6).in("Up"))
                .transition(
                        "a", delay("deterministic(1)").guard("Up > 0").in("A").out("B"))
                .transition(
                        "b", delay("deterministic(2)").guard("Up > 0").in("B").out("A"))
                .transition("mend", rate(1e-30).inhibit("Up").out("Up"))
                .measures("soon", "at(301.5, Up * B)", "late", "at(300001.5, Up * B)"));
        solution.is("soon", Math.exp(-301.5e-6)).covers("late", Math.exp(-0.3000015));
        assertThat(solution.estimate("late").converged()).isFalse();
    }

    @Test
    void delaysThatOverlapAreRefusedWithTheirMarking() {
        assertThatThrownBy(() -> solve(net().places("Up", 2, "Down", 0)
                        .transition("fail", rate(1).in("Up").out("Down"))
                        .transition(
                                "repair",
                                delay("lognormal(0, 1)").servers(2).in("Down").out("Up"))
                        .measures("u", "steady(Down)")))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'repair' runs two general delays", "{Down: 2}", "'simulation'");
    }

    @Test
    void anUnboundedQueueIsRefusedWithItsPlace() {
        Study study = study(net().places("Q", 0)
                .transition("arrive", rate(1).out("Q"))
                .transition("serve", delay("deterministic(0.5)").in("Q"))
                .measures("q", "steady(Q)"));
        assertThatThrownBy(() -> NumericalMethod.within(500, 10).run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("'Q'");
    }

    @Test
    void aDeadMarkingIsNamed() {
        assertThat(solve(net().places("Up", 1, "Down", 0)
                                .transition(
                                        "wear", delay("weibull(10, 2)").in("Up").out("Down"))
                                .measures("u", "steady(Down)"))
                        .is("u", 1)
                        .result()
                        .warnings())
                .anyMatch(warning -> warning.contains("Dead marking") && warning.contains("{Down: 1}"));
    }

    /** The tests pause during a repair, so the schedule slips. By 17,000 h only the first can have found a fault. */
    @Test
    void aTestThatRestartsAfterARepair() {
        double l = 1e-6;
        double q = -Math.expm1(-l * 8760);
        double rest = 17000 - 8760;
        double upAfterRepair = 0.125 / (0.125 - l) * Math.exp(-l * rest);
        solve(net().places("Ok", 1, "Hidden", 0, "Shop", 0)
                        .transition("fail", rate(l).in("Ok").out("Hidden"))
                        .transition(
                                "test",
                                delay("deterministic(8760)")
                                        .inhibit("Shop")
                                        .in("Hidden", "Hidden")
                                        .out("Shop", "Hidden"))
                        .transition("mend", rate(0.125).in("Shop").out("Ok"))
                        .measures("u", "at(17000, Ok == 0)", "long", "steady(Ok)"))
                .isAbout("u", 1 - (1 - q) * Math.exp(-l * rest) - q * upAfterRepair)
                .is("long", q / l / (8760 + 8 * q));
    }

    /** A gamma life of shape 1 / 2 has ended by t with erf(sqrt(t)). */
    @Test
    void thePointsOfACurve() {
        NetBuilder net =
                net().places("Up", 1).transition("wear", delay("gamma(0.5, 1)").in("Up"));
        for (int point = 1; point <= 8; point++) {
            net = net.measures("p" + point, "at(" + point + " / 4, Up)");
        }
        SolutionAssert solution = solve(net);
        for (int point = 1; point <= 8; point++) {
            solution.is("p" + point, Erf.erfc(Math.sqrt(point / 4.0)));
        }
    }

    /** At 8760 h the test has just begun. It is over within milliseconds, which no grid of the year can show. */
    @Test
    void aMomentThatTheGridCannotSeeIsAdmitted() {
        solve(net().places("Wait", 1, "Test", 0, "Up", 1)
                        .transition(
                                "tick", delay("deterministic(8760)").in("Wait").out("Test"))
                        .transition("done", delay("exponential(1e-9)").in("Test"))
                        .transition("late", delay("uniform(0, 1)").in("Test"))
                        .transition("fail", rate(1e-4).in("Up"))
                        .measures("idle", "at(8760, (1 - Test) * Up)"))
                .covers("idle", 0);
    }

    /** A job of 400 to 800 h is nearly always cancelled. It ends with p = (exp(-40) - exp(-80)) / 40. */
    @Test
    void aChainThatSeldomLastsUntilItsDelayCanEnd() {
        double ends = Math.exp(-40) / 40 / 1010;
        NetBuilder net = net().places("Idle", 1, "Busy", 0, "Done", 0)
                .transition("start", rate(1e-3).in("Idle").out("Busy"))
                .transition("cancel", rate(0.1).in("Busy").out("Idle"))
                .transition("end", delay("uniform(400, 800)").in("Busy").out("Done"));
        solve(net.measures("mean", "mean_time_to(Done > 0)", "p", "reach(1e12, Done > 0)"))
                .isAbout("mean", 1 / ends)
                .isAbout("p", (1e12 - 400) * ends);
    }

    /** Without a limit on the room, Crommelin's recursion is exact: N(t + 1) = max(N(t) - 1, 0) + the arrivals in between. */
    private static double meanOfMD1(double arrivals, double time) {
        double[] now = IntStream.range(0, 100)
                .mapToDouble(new PoissonDistribution(arrivals * (time % 1))::probability)
                .toArray();
        double[] batch = IntStream.range(0, 25)
                .mapToDouble(new PoissonDistribution(arrivals)::probability)
                .toArray();
        for (int step = 1; step <= time; step++) {
            double[] next = new double[now.length + batch.length];
            for (int n = 0; n < now.length; n++) {
                for (int k = 0; k < batch.length; k++) {
                    next[Math.max(n - 1, 0) + k] += now[n] * batch[k];
                }
            }
            now = next;
        }
        double mean = 0;
        for (int n = 0; n < now.length; n++) {
            mean += n * now[n];
        }
        return mean;
    }

    /** The first busy period may last, and all its departures keep the phase of its start. A smooth curve is off by 1e-3. */
    @Test
    @Tag("slow")
    void aLongBusyPeriodKeepsItsPhase() {
        solve(queue(0.9, "deterministic(1)", 70).measures("q", "at(70.1, Q)")).isAbout("q", meanOfMD1(0.9, 70.1));
    }

    /** The same without any cycle. The k-th job is over if the batch came k before the time. */
    @Test
    void aBacklogOfFixedDelaysKeepsItsPhase() {
        double done = IntStream.rangeClosed(1, 66)
                .mapToDouble(k -> -Math.expm1(k - 66.2))
                .sum();
        solve(net().places("Calm", 1, "Q", 0)
                        .transition("storm", rate(1).in("Calm").out("Q", 80))
                        .transition("serve", delay("deterministic(1)").in("Q"))
                        .measures("q", "at(66.2, Q)"))
                .is("q", 80 - done);
    }
}
