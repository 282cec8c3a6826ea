package org.petrifmu.validation.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.splitting.RestartMethod;
import org.petrifmu.validation.semantics.Nets;

/**
 * Nets in which an easy way to the event hides the one that matters. An estimate has to lie within 4.5 standard
 * errors: correct code fails each such check about once in 100,000 seeds.
 */
class HiddenWaysTest {
    private static final Method RESTART = new RestartMethod(null, 3_000_000);

    private static Estimate answer(Method method, String net) {
        return method.run(Study.of(Nets.parse(net), Settings.defaults().withError(0.1)), Monitor.NONE)
                .measures()
                .get("m");
    }

    private static void assertMeets(String net, double exact) {
        Estimate estimate = answer(RESTART, net);
        assertThat(estimate.converged()).as(estimate.toString()).isTrue();
        assertThat(estimate.value()).isCloseTo(exact, within(2.3 * (estimate.high() - estimate.low()) / 2));
    }

    private static void assertMeetsTheSolution(String net) {
        assertMeets(net, answer(new NumericalMethod(), net).value());
    }

    @Test
    void fourBarriersFailOnOneDemand() {
        assertMeetsTheSolution("""
                places: {Idle: 1, First: 0, Second: 0, Third: 0, Fourth: 0, Down: 0}
                transitions:
                  call: {in: Idle, out: First, rate: 0.1}
                  holds1: {in: First, out: Idle, weight: 1}
                  fails1: {in: First, out: Second, weight: 1e-2}
                  holds2: {in: Second, out: Idle, weight: 1}
                  fails2: {in: Second, out: Third, weight: 1e-3}
                  holds3: {in: Third, out: Idle, weight: 1}
                  fails3: {in: Third, out: Fourth, weight: 1e-3}
                  holds4: {in: Fourth, out: Idle, weight: 1}
                  fails4: {in: Fourth, out: Down, weight: 1e-3}
                  other: {in: Idle, out: Down, rate: 1e-13}
                measures: {m: "reach(100, Down > 0)"}
                """);
    }

    /** Ten landings of 1e-5 each bring a hazard of 1e-8, and the cruise one of 1e-9. */
    @Test
    void briefPhaseBringsMostOfTheRisk() {
        assertMeets("""
                places: {Cruise: 1, Landing: 0, Up: 1, Down: 0}
                transitions:
                  descend: {in: Cruise, out: Landing, rate: 0.1}
                  climb: {in: Landing, out: Cruise, delay: deterministic(1e-5)}
                  fail: {in: Up, out: Down, rate: "if(Landing > 0, 1e-4, 1e-11)"}
                measures: {m: "reach(100, Down > 0)"}
                """, 1.1e-8);
    }

    /** Each of ten switch-overs slips with probability 1e-7. */
    @Test
    void fastTransitionLosesToAFasterOne() {
        assertMeetsTheSolution("""
                places: {Up: 1, Switching: 0, Down: 0}
                transitions:
                  begin: {in: Up, out: Switching, rate: 0.1}
                  end: {in: Switching, out: Up, rate: 1e6}
                  slip: {in: Switching, out: Down, rate: 0.1}
                  fail: {in: Up, out: Down, rate: 1e-11}
                measures: {m: "reach(100, Down > 0)"}
                """);
    }

    /** Each unit works for 50 of the 100 time units, and the two need not fail in the same shift. */
    @Tag("long")
    @Test
    void firstFailureOutlastsAPause() {
        assertMeets("""
                places: {On: 1, Off: 0, Up: 2, Down: 0}
                transitions:
                  stop: {in: On, out: Off, delay: deterministic(5)}
                  start: {in: Off, out: On, delay: deterministic(5)}
                  fail: {in: Up, out: Down, delay: "erlang(3, 3000)", guard: On > 0, memory: age, servers: infinite}
                measures: {m: "reach(100, Down == 2)"}
                """, Math.pow(Gamma.regularizedGammaP(3, 0.05), 2));
    }

    /** The truth is near 3e-8, from outages that last about 19; trials see none longer than about 12. */
    @Test
    void narrowDelayThatNeverWinsItsRaceIsNamed() {
        Estimate estimate = answer(new RestartMethod(null, 300_000), """
                places: {Up: 1, Down: 0, Lost: 0}
                transitions:
                  fail: {in: Up, out: Down, rate: 0.01}
                  repair: {in: Down, out: Up, rate: 1}
                  reserveEnds: {in: Down, out: Lost, delay: "normal(20, 1)"}
                  lightning: {out: Lost, rate: 1e-14}
                measures: {m: "reach(1000, Lost > 0)"}
                """);
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.high()).isGreaterThan(4e-8);
        assertThat(estimate.remark()).contains("transition 'reserveEnds'", "never ran out");
    }

    @Tag("long")
    @Test
    void latentFaultIsRareButLasts() {
        assertMeetsTheSolution("""
                places: {Idle: 1, Demand: 0, Up: 1, Down: 0, Sound: 1, Latent: 0}
                transitions:
                  call: {in: Idle, out: Demand, rate: 1e-2}
                  end: {in: Demand, out: Idle, rate: 1}
                  fail: {in: Up, out: Down, rate: 1e-7}
                  repair: {in: Down, out: Up, rate: 1}
                  hide: {in: Sound, out: Latent, rate: 1e-11}
                  find: {in: Latent, out: Sound, rate: 1e-5}
                measures: {m: "average(20000, Demand > 0 and (Down > 0 or Latent > 0))"}
                """);
    }

    /** Either way has a probability of 1e-9. */
    @Tag("long")
    @Test
    void flawFromTheStartShowsJustBeforeTheObservation() {
        assertMeets("""
                places: {Up: 1, Down: 0, New: 1, Flaw: 0, Lost: 0}
                transitions:
                  fail: {in: Up, out: Down, rate: 1e-9}
                  repair: {in: Down, out: Up, rate: 1}
                  good: {in: New, rate: 1}
                  bad: {in: New, out: Flaw, rate: 1e-9}
                  crack: {in: Flaw, out: Lost, delay: deterministic(980)}
                measures: {m: "at(1000, Down + Lost > 0)"}
                """, 2e-9);
    }
}
