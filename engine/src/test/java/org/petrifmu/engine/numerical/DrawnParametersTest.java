package org.petrifmu.engine.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;
import static org.petrifmu.engine.numerical.SolutionAssert.study;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.spec.NetBuilder;

/** Means over drawn parameters, against moments and Laplace transforms in closed form. */
class DrawnParametersTest {
    private static final NetBuilder PART = net().places("Up", 1, "Down", 0)
            .transition("fail", rate("x").in("Up").out("Down"));

    /** A net whose measure is the mean of an expression of its draws. */
    private static NetBuilder meanOf(String expression, String... draws) {
        NetBuilder net = net().places("One", 1).measures("m", "at(0, One * (" + expression + "))");
        for (int i = 0; i < draws.length; i += 2) {
            net = net.drawnParameter(draws[i], draws[i + 1]);
        }
        return net;
    }

    private static double above(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    @Test
    void aGammaRateGivesTheLomaxLife() {
        solve(PART.drawnParameter("x", "gamma(2.5, 1e-6)")
                        .measures(
                                "p",
                                "reach(100, Down)",
                                "r",
                                "1 - reach(1e12, Down)",
                                "mttf",
                                "mean_time_to(Down)",
                                "rate",
                                "1 / mean_time_to(Down)"))
                .is("p", -Math.expm1(-2.5 * Math.log1p(1e-4)))
                .is("r", Math.pow(1 + 1e6, -2.5))
                .is("mttf", 1e6 / 1.5)
                .is("rate", 1.5e-6)
                .hasStates(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "deterministic(3); 9",
                "exponential(3); 18",
                "uniform(1, 4); 7",
                "triangular(0, 3, 6); 10.5",
                "triangular(0, 0, 6); 6",
                "triangular(0, 6, 6); 18",
                "erlang(4, 2); 5",
                "gamma(0.1, 10); 11",
                "gamma(10000, 0.01); 10001",
                "weibull(1, 0.5, 2); 36",
                "normal(-1, 2); 5",
                "mixture(0.75, deterministic(2), 0.25, uniform(0, 6)); 6",
                "bathtub(0.5, 1, 0.5, 2, 2); 14"
            })
    void everyFamilyHasItsSecondMoment(String draw, double expected) {
        solve(meanOf("x^2", "x", draw)).is("m", expected);
    }

    @Test
    void tailsThatCarryTheMeanAreFollowed() {
        solve(meanOf("x^4", "x", "lognormal(0, 3)")).is("m", Math.exp(72));
        solve(meanOf("1 + 1e-30 * x^4", "x", "lognormal(0, 3)")).is("m", 1 + 1e-30 * Math.exp(72));
        solve(meanOf("x", "x", "weibull(1, 0.05)")).isAbout("m", Gamma.gamma(21));
        solve(PART.drawnParameter("x", "gamma(1.1, 1)").measures("m", "mean_time_to(Down)"))
                .is("m", 10);
        solve(meanOf("x", "x", "mixture(1, uniform(0, 2), 1e-12, deterministic(1e12), 1, uniform(0, 2))"))
                .is("m", 3 / (2 + 1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "uniform(0, 1); x",
                "exponential(1); x",
                "gamma(0.5, 1); x",
                "uniform(1, 2); x - 1",
                "normal(1, 0.1); x",
                "uniform(-1, 2); abs(x)",
                "uniform(0, 2); (x - 0.7)^2",
                "uniform(0, 2); (x - 0.7) * (x - 0.7) * Up",
                "exponential(1); exp(-x)"
            })
    void anInfiniteMeanIsNoNumber(String draw, String rate) {
        SolutionAssert solved = solve(PART.drawnParameter("x", draw)
                .transition("fail", rate(rate).in("Up").out("Down"))
                .measures("m", "mean_time_to(Down)", "p", "reach(1, Down)"));
        assertThat(solved.estimate("m").converged()).isFalse();
        assertThat(solved.estimate("m").value()).isNaN();
        assertThat(solved.estimate("p").converged()).isTrue();
    }

    @Test
    void aMeanTimeIsInfiniteIfSomeDrawsNeverFail() {
        Estimate estimate = solve(PART.drawnParameter("x", "mixture(0.999, uniform(1, 2), 0.001, deterministic(0))")
                        .measures("m", "mean_time_to(Down)"))
                .estimate("m");
        assertThat(estimate.value()).isInfinite();
        assertThat(estimate.remark()).contains("x = 0");
    }

    @Test
    void jumpsAndKinksAreFoundHoweverNarrowOrRare() {
        solve(meanOf("abs(x - 0.3) < 1e-4", "x", "uniform(0, 1)")).isAbout("m", 2e-4);
        solve(meanOf("max(x, 0.3)", "x", "uniform(0, 1)")).is("m", 0.545);
        solve(meanOf("x > 9", "x", "normal(0, 1)")).isAbout("m", above(9));
        solve(meanOf("wear(x)", "x", "uniform(0, 4)").table("wear", List.of(1, 2, 3), List.of(0, 4, 2), null))
                .is("m", 7.0 / 4);
    }

    @Test
    void aJumpThatDependsOnTheMarkingIsFound() {
        NetBuilder load = net().places("Load", 2, "Broken", 0)
                .drawnParameter("strength", "normal(10, 1)")
                .measures("p", "reach(1, Broken)");
        for (String guard : List.of("Load + 1 > strength", "1.5 * Load > strength")) {
            solve(load.transition(
                            "break", rate(1).guard(guard).inhibit("Broken").out("Broken")))
                    .isAbout("p", above(7) * -Math.expm1(-1));
        }
    }

    @Test
    void drawsMayEnterTheMarking() {
        solve(PART.parameters("x", 1)
                        .drawnParameter("n", "exponential(2)")
                        .places("Up", "floor(n)")
                        .measures("m", "mean_time_to(Up == 0)"))
                .is("m", 1 / Math.expm1(0.5));
    }

    @Test
    @Tag("slow")
    void drawsMayDependOnDraws() {
        solve(meanOf("y^2", "x", "uniform(1, 4)", "y", "normal(x, x)")).is("m", 14);
        solve(meanOf("x > y", "x", "exponential(1)", "y", "exponential(3)")).is("m", 0.25);
    }

    @Test
    void anErlangDelayMayHaveADrawnMean() {
        solve(PART.drawnParameter("x", "lognormal(1, 1)")
                        .transition("fail", delay("erlang(3, x)").in("Up").out("Down"))
                        .measures("m", "mean_time_to(Down)"))
                .is("m", Math.exp(1.5));
    }

    /** The mean count of ticks by a time t is the sum of P(T <= t / k). The part fails in the last, broken period. */
    @Test
    void aFixedDelayMayBeDrawn() {
        NetBuilder tested = PART.parameters("x", 1)
                .drawnParameter("period", "uniform(1, 2)")
                .transition(
                        "test",
                        delay("deterministic(period)").in("Down", "Down").out("Up", "Down"))
                .impulseReward("tests", "test", 1);
        solve(tested.measures("count", "total(3, tests)", "up", "at(3, Up)"))
                .is("count", 1.5)
                .is("up", (1 - Math.exp(-1)) / 2 + Math.exp(-1) - Math.exp(-1.5));
        Study staggered =
                study(tested.transition("other", delay("deterministic(0.7)")).measures("up", "at(3, Up)"));
        assertThat(new NumericalMethod().obstacles(staggered))
                .singleElement()
                .asString()
                .contains("'up'", "'period'", "simulation");
    }

    @Test
    void drawsOutOfBoundsAreAnErrorUnlessTheyAreVeryRare() {
        assertThatThrownBy(() -> solve(PART.drawnParameter("x", "normal(2, 1)").measures("p", "reach(1, Down)")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'fail'")
                .hasMessageContaining("probability of about 0.023");
        SolutionAssert solved = solve(PART.drawnParameter("x", "normal(5, 1)").measures("r", "1 - reach(1, Down)"))
                .isAbout("r", Math.exp(-4.5) * above(-4) / above(-5));
        assertThat(solved.result().warnings()).singleElement().asString().contains("2.9e-7");
    }

    /** The corner holds 450 times what the rest does, and shows along no single draw. */
    @Test
    @Tag("slow")
    void samplingDoesNotVouchForACornerThatItHasNotSeen() {
        String normal = "normal(0, 1)";
        Estimate estimate = solve(meanOf(
                        "1e-9 + (a > 3) * (b > 3) * (c > 0) * (d > 0)",
                        "a",
                        normal,
                        "b",
                        normal,
                        "c",
                        normal,
                        "d",
                        normal))
                .estimate("m");
        assertThat(1e-9 + above(3) * above(3) / 4).isBetween(estimate.low(), estimate.high());
        assertThat(estimate.converged()).isFalse();
    }

    @Test
    void aStopBeforeTheFirstPassLeavesNoValue() {
        Study study = study(meanOf("x * y", "x", "uniform(0, 1)", "y", "uniform(0, 1)"));
        Result stopped = new NumericalMethod().run(study, new Monitor() {
            @Override
            public boolean stopRequested() {
                return true;
            }
        });
        assertThat(stopped.converged()).isFalse();
        assertThat(stopped.warnings()).anyMatch(warning -> warning.contains("stopped"));
    }

    @Test
    void theWorkLimitCountsAllDraws() {
        Study study = study(PART.drawnParameter("x", "lognormal(0, 1)").measures("p", "reach(1, Down)"));
        assertThatThrownBy(() -> NumericalMethod.within(100, 0.001).run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class);
    }

    /** A sum of products with an error factor of 10 each, in which the products carry half of the mean. */
    private static Study cutSets(long seed) {
        String draw = "lognormal(-0.98, 1.4)";
        Study study = study(meanOf(
                "a + b + c * d * e + f^2 / exp(1.96)",
                "a",
                draw,
                "b",
                draw,
                "c",
                draw,
                "d",
                draw,
                "e",
                draw,
                "f",
                draw));
        return study.with(study.settings().withSeed(seed).withError(0.03));
    }

    /** At this confidence, correct code fails for about one seed in a thousand. */
    @Test
    void manyDrawsAreSampled() {
        Study study = cutSets(1);
        SolutionAssert solved =
                solve(study.with(study.settings().withConfidence(0.999).withError(0.1)));
        Estimate estimate = solved.estimate("m");
        assertThat(estimate.converged()).isTrue();
        assertThat(4.0).isBetween(estimate.low(), estimate.high());
        assertThat(solved.result().notes()).anyMatch(note -> note.contains("confidence intervals"));
    }

    /** With a true coverage of 95 %, more than 12 of 100 miss with a probability of 0.15 %. */
    @Test
    @Tag("long")
    void sampledIntervalsCoverTheMean() {
        assertThat(LongStream.range(0, 100)
                        .mapToObj(seed -> solve(cutSets(seed)).estimate("m"))
                        .filter(each -> each.low() > 4 || each.high() < 4))
                .hasSizeLessThan(13);
    }
}
