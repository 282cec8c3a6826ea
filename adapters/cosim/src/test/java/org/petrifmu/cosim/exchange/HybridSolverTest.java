package org.petrifmu.cosim.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.cosim.exchange.Equations.of;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.master.ComponentException;

class HybridSolverTest {
    private static final double TOLERANCE = HybridSolver.DEFAULT_TOLERANCE;

    private static Equations ball(double e) {
        return new Equations((t, x) -> of(x[1], -9.81), 1, 0).when((t, x) -> of(x[0]), model -> {
            if (model.x[0] <= 0 && model.x[1] < 0) {
                model.x[1] *= -e;
            }
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 1e-10})
    void theErrorFollowsTheTolerance(double tolerance) {
        assertThat(new Equations((t, x) -> of(x[1], -x[0]), 1, 0).solve(10, 1, tolerance))
                .isCloseTo(Math.cos(10), within(10 * tolerance));
    }

    @Test
    void aSmallStateIsHeldToItsNominalValue() {
        Equations model = new Equations((t, x) -> of(x[1], -x[0]), 1e-12, 0);
        model.nominal = 1e-12;
        assertThat(model.solve(10, 1, TOLERANCE)).isCloseTo(1e-12 * Math.cos(10), within(1e-17));
    }

    /** The equation of Prothero and Robinson, whose solution is the cosine at any stiffness. */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e12, 1e20})
    void aStiffEquationTakesFewEvaluations(double rate) {
        Equations model = new Equations((t, x) -> of(-rate * (x[0] - Math.cos(t)) - Math.sin(t)), 2);
        model.time = 1;
        assertThat(model.solve(10, 10, TOLERANCE)).isCloseTo(Math.cos(11), within(1e-5));
        assertThat(model.evaluations).isLessThan(3000);
    }

    /** The reference is SciPy's LSODA at a tolerance of 1e-12. */
    @Tag("slow")
    @Test
    void robertsonsReactions() {
        Equations model = new Equations(
                (t, x) -> of(
                        -0.04 * x[0] + 1e4 * x[1] * x[2],
                        0.04 * x[0] - 1e4 * x[1] * x[2] - 3e7 * x[1] * x[1],
                        3e7 * x[1] * x[1]),
                1,
                0,
                0);
        assertThat(model.solve(1e5, 1, TOLERANCE)).isCloseTo(0.0178659211, withinPercentage(1e-3));
        assertThat(model.evaluations).isLessThan(5000);
    }

    /** Stiff and not in turn. The reference is as above. */
    @Tag("slow")
    @Test
    void aRelaxationOscillator() {
        Equations model = new Equations((t, x) -> of(x[1], 1000 * (1 - x[0] * x[0]) * x[1] - x[0]), 2, 0);
        assertThat(model.solve(2000, 1, TOLERANCE)).isCloseTo(1.70616773, within(1e-4));
        assertThat(model.evaluations).isLessThan(30_000);
    }

    @Test
    void aStateMovesOnWhenItsStiffnessEndsWithoutAnEvent() {
        Equations model = new Equations((t, x) -> of(t < 1.5 ? -1e9 * (x[0] - 1) : 1, -x[1]), 0, 1);
        assertThat(model.solve(3, 3, TOLERANCE)).isCloseTo(2.5, within(1e-5));
    }

    @Test
    void anEventIsLocatedInAStiffModel() {
        Equations model = new Equations((t, x) -> of(-1e7 * (x[0] - x[1]), -x[1]), 0, 1)
                .when((t, x) -> of(x[1] - 0.25), each -> {});
        model.solve(2, 1, TOLERANCE);
        assertThat(model.events)
                .singleElement()
                .satisfies(time -> assertThat(time).isCloseTo(Math.log(4), within(1e-5)));
    }

    /** With no state to limit the steps, and with a step that is a whole number of periods. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.999, -0.999})
    void everyCrossingOfAFastIndicatorIsFound(double level) {
        Equations model =
                new Equations((t, x) -> x).when((t, x) -> of(Math.sin(100 * Math.PI * t) - level), each -> {});
        model.solve(2, 2, TOLERANCE);
        assertThat(model.events.stream()
                        .filter(time -> Math.abs(Math.sin(100 * Math.PI * time) - level) < 1e-9)
                        .map(time -> Math.round(time * 1e9))
                        .distinct())
                .hasSize(200);
    }

    @Tag("slow")
    @Test
    void anIndicatorThatCannotBeFollowedGivesAWarning() {
        Equations model = new Equations((t, x) -> x).when((t, x) -> of(2 + Math.sin(1e22 * t)), each -> {});
        model.solve(1, 1, TOLERANCE);
        assertThat(model.warnings).singleElement().asString().contains("may be missed");
    }

    @Test
    void aModelThatWaitsForLessThanZeroGetsItsEvent() {
        double[] rate = {0};
        Equations model =
                new Equations((t, x) -> rate, 0).when((t, x) -> of(1 - t), each -> rate[0] = each.time > 1 ? 1 : 0);
        assertThat(model.solve(3, 3, TOLERANCE)).isCloseTo(2, within(1e-12));
    }

    /** Sums of 0.1 drift off the communication points, to either side. */
    @Test
    void timeEventsComeAtTheirOwnTimes() {
        Equations model = new Equations((t, x) -> of(1), 0).when((t, x) -> of(), each -> {
            if (each.time == 0 || each.time == each.nextTime) {
                each.nextTime = each.time + 0.1;
                each.x[0] += 10;
            }
        });
        assertThat(model.solve(3, 10, TOLERANCE)).isCloseTo(313, within(1e-12));
    }

    @Test
    void anEventThatStaysAnnouncedComesOnce() {
        Equations model = new Equations((t, x) -> of(1), 0).when((t, x) -> of(), each -> each.nextTime = 0.5);
        assertThat(model.solve(1, 1, TOLERANCE)).isCloseTo(1, within(1e-12));
        assertThat(model.events).containsExactly(0.5);
    }

    @ParameterizedTest
    @CsvSource({"0.005, 1", "0.1, 1000", "0.7, 1", "0.7, 1000", "0.95, 7"})
    void aBallThatNeverRestsEndsTheRunAndDoesNotFallThroughTheFloor(double e, int steps) {
        Equations model = ball(e);
        assertThatThrownBy(() -> model.solve(20, steps, TOLERANCE))
                .isInstanceOf(ComponentException.class)
                .hasMessageContaining("Zeno");
        assertThat(model.time).isCloseTo(Math.sqrt(2 / 9.81) * (1 + e) / (1 - e), within(1e-8));
    }

    @Test
    void aRelayWithoutHysteresisChatters() {
        double[] rate = {-1};
        Equations model =
                new Equations((t, x) -> rate, 0.75).when((t, x) -> of(x[0]), each -> rate[0] = each.x[0] > 0 ? -1 : 1);
        assertThatThrownBy(() -> model.solve(2, 4, TOLERANCE))
                .hasMessageContainingAll("chatters", "0.75", "hysteresis");
    }

    @Test
    void aSolutionWithoutBoundIsNamed() {
        assertThatThrownBy(() -> new Equations((t, x) -> of(0, x[1] * x[1]), 0, 1).solve(2, 1, TOLERANCE))
                .hasMessageContainingAll("cannot get past", "'x1'");
    }

    @Test
    void aStepIntoTheUndefinedIsTriedAgainShorter() {
        Equations model = new Equations((t, x) -> of(-Math.sqrt(x[0])), 1);
        assertThat(model.solve(1.99, 1, TOLERANCE)).isCloseTo(0.005 * 0.005, within(1e-7));
        assertThatThrownBy(() -> new Equations((t, x) -> of(Math.sqrt(1 - t)), 0).solve(2, 1, TOLERANCE))
                .hasMessageContaining("cannot get past the model's time 1:");
    }

    @Tag("slow")
    @Test
    void aJumpWithoutAnEventIsNotSlowInSilence() {
        Equations model = new Equations((t, x) -> of(x[0] > 0 ? -1 : 1), 0.5);
        assertThat(model.solve(1, 1, TOLERANCE)).isCloseTo(0, within(1e-6));
        assertThat(model.warnings).singleElement().asString().contains("slow", "jumps without an event");
    }

    @Tag("slow")
    @Test
    void aStiffModelThatIsTooLargeIsRefused() {
        Equations model = new Equations(
                (t, x) -> Arrays.stream(x).map(value -> -1e9 * (value - t)).toArray(),
                new double[AdaptiveIntegrator.MOST_IMPLICIT_STATES + 1]);
        assertThatThrownBy(() -> model.solve(1, 1, TOLERANCE)).hasMessageContainingAll("is stiff", "for co-simulation");
    }
}
