package org.petrifmu.engine.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.spec.NetBuilder;

/**
 * Nets in which an easy way to the event hides the one that matters. An estimate has to lie within 4.5 standard
 * errors: correct code fails each such check about once in 100,000 seeds.
 */
class HiddenWaysTest {
    private static final Method RESTART = new RestartMethod(null, 3_000_000);

    private static Estimate answer(Method method, NetBuilder net) {
        return method.run(Study.of(net.build(), Settings.defaults().withError(0.1)), Monitor.NONE)
                .measures()
                .get("m");
    }

    private static void assertMeets(NetBuilder net, double exact) {
        Estimate estimate = answer(RESTART, net);
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(estimate.value()).isCloseTo(exact, within(2.3 * (estimate.high() - estimate.low()) / 2));
    }

    private static void assertMeetsTheSolution(NetBuilder net) {
        assertMeets(net, answer(new NumericalMethod(), net).value());
    }

    @Test
    void fourBarriersFailOnOneDemand() {
        assertMeetsTheSolution(net().places("Idle", 1, "First", 0, "Second", 0, "Third", 0, "Fourth", 0, "Down", 0)
                .transition("call", rate(0.1).in("Idle").out("First"))
                .transition("holds1", weight(1).in("First").out("Idle"))
                .transition("fails1", weight(1e-2).in("First").out("Second"))
                .transition("holds2", weight(1).in("Second").out("Idle"))
                .transition("fails2", weight(1e-3).in("Second").out("Third"))
                .transition("holds3", weight(1).in("Third").out("Idle"))
                .transition("fails3", weight(1e-3).in("Third").out("Fourth"))
                .transition("holds4", weight(1).in("Fourth").out("Idle"))
                .transition("fails4", weight(1e-3).in("Fourth").out("Down"))
                .transition("other", rate(1e-13).in("Idle").out("Down"))
                .measures("m", "reach(100, Down > 0)"));
    }

    /** Ten landings of 1e-5 each bring a hazard of 1e-8, and the cruise one of 1e-9. */
    @Test
    @Tag("slow")
    void briefPhaseBringsMostOfTheRisk() {
        assertMeets(
                net().places("Cruise", 1, "Landing", 0, "Up", 1, "Down", 0)
                        .transition("descend", rate(0.1).in("Cruise").out("Landing"))
                        .transition(
                                "climb",
                                delay("deterministic(1e-5)").in("Landing").out("Cruise"))
                        .transition(
                                "fail",
                                rate("if(Landing > 0, 1e-4, 1e-11)").in("Up").out("Down"))
                        .measures("m", "reach(100, Down > 0)"),
                1.1e-8);
    }

    /** Each of ten switch-overs slips with probability 1e-7. */
    @Tag("slow")
    @Test
    void fastTransitionLosesToAFasterOne() {
        assertMeetsTheSolution(net().places("Up", 1, "Switching", 0, "Down", 0)
                .transition("begin", rate(0.1).in("Up").out("Switching"))
                .transition("end", rate(1e6).in("Switching").out("Up"))
                .transition("slip", rate(0.1).in("Switching").out("Down"))
                .transition("fail", rate(1e-11).in("Up").out("Down"))
                .measures("m", "reach(100, Down > 0)"));
    }

    /** Each unit works for 50 of the 100 time units, and the two need not fail in the same shift. */
    @Tag("long")
    @Test
    void firstFailureOutlastsAPause() {
        assertMeets(
                net().places("On", 1, "Off", 0, "Up", 2, "Down", 0)
                        .transition("stop", delay("deterministic(5)").in("On").out("Off"))
                        .transition("start", delay("deterministic(5)").in("Off").out("On"))
                        .transition(
                                "fail",
                                delay("erlang(3, 3000)")
                                        .in("Up")
                                        .out("Down")
                                        .guard("On > 0")
                                        .memory("age")
                                        .servers("infinite"))
                        .measures("m", "reach(100, Down == 2)"),
                Math.pow(Gamma.regularizedGammaP(3, 0.05), 2));
    }

    /** An outage outlasts the reserve with probability exp(-19.5), then lasts 19 on average, and one begins every 101. */
    @Test
    @Tag("slow")
    void narrowDelayHardlyEverWinsItsRace() {
        assertMeets(
                net().places("Up", 1, "Down", 0, "Lost", 0)
                        .transition("fail", rate(0.01).in("Up").out("Down"))
                        .transition("repair", rate(1).in("Down").out("Up"))
                        .transition(
                                "reserveEnds", delay("normal(20, 1)").in("Down").out("Lost"))
                        .transition("lightning", rate(1e-14).out("Lost"))
                        .measures("m", "reach(1000, Lost > 0)"),
                Math.exp(-19.5) * (1000 - 19) / 101 + 1e-11);
    }

    @Tag("long")
    @Test
    void latentFaultIsRareButLasts() {
        assertMeetsTheSolution(net().places("Idle", 1, "Demand", 0, "Up", 1, "Down", 0, "Sound", 1, "Latent", 0)
                .transition("call", rate(1e-2).in("Idle").out("Demand"))
                .transition("end", rate(1).in("Demand").out("Idle"))
                .transition("fail", rate(1e-7).in("Up").out("Down"))
                .transition("repair", rate(1).in("Down").out("Up"))
                .transition("hide", rate(1e-11).in("Sound").out("Latent"))
                .transition("find", rate(1e-5).in("Latent").out("Sound"))
                .measures("m", "average(20000, Demand > 0 and (Down > 0 or Latent > 0))"));
    }

    /** Either way has a probability of 1e-9. */
    @Tag("long")
    @Test
    void flawFromTheStartShowsJustBeforeTheObservation() {
        assertMeets(
                net().places("Up", 1, "Down", 0, "New", 1, "Flaw", 0, "Lost", 0)
                        .transition("fail", rate(1e-9).in("Up").out("Down"))
                        .transition("repair", rate(1).in("Down").out("Up"))
                        .transition("good", rate(1).in("New"))
                        .transition("bad", rate(1e-9).in("New").out("Flaw"))
                        .transition(
                                "crack", delay("deterministic(980)").in("Flaw").out("Lost"))
                        .measures("m", "at(1000, Down + Lost > 0)"),
                2e-9);
    }
}
