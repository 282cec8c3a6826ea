package org.petrifmu.engine.markov;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Reducible chains. */
class LimitingDistributionTest {
    private static LimitingDistribution from(int start, RateMatrix matrix) {
        return LimitingDistribution.of(
                matrix,
                new StronglyConnectedComponents(matrix),
                Chains.startingIn(start, matrix.size()),
                SolverMonitor.UNLIMITED);
    }

    @Test
    void gamblersRuinKeepsATinyChanceOfWinning() {
        LimitingDistribution run = from(1, Chains.birthDeath(21, s -> s == 0 ? 0 : 1, s -> s == 20 ? 0 : 10));
        Chains.assertWithinBound(run.limit(20), 9 / (1e20 - 1), run.error(), 0);
        assertThat(run.limit(1)).isZero();
    }

    @Test
    void aRepairablePairLastsAsTheClosedFormSays() {
        double failure = 1e-9;
        double repair = 1e3;
        LimitingDistribution run = from(0, Chains.birthDeath(3, s -> (2 - s) * failure, s -> s == 1 ? repair : 0));
        Chains.assertWithinBound(
                run.sojourn(0) + run.sojourn(1), (3 * failure + repair) / (2 * failure * failure), run.error(), 0);
    }

    @Test
    void closedClassesShareTheProbabilityOfEnteringThem() {
        double[][] rates = {
            {0, 1, 3, 0, 0, 0},
            {0, 0, 0, 0, 0, 0},
            {0, 0, 0, 2, 0, 0},
            {0, 0, 4, 0, 0, 0},
            {1, 0, 0, 0, 0, 1},
            {0, 0, 0, 0, 0, 0}
        };
        LimitingDistribution run = from(0, Chains.of(6, (s, row) -> {
            for (int to = 0; to < 6; to++) {
                row.add(to, rates[s][to]);
            }
        }));
        double[] expected = {0, 0.25, 0.5, 0.25, 0, 0};
        for (int state = 0; state < 6; state++) {
            Chains.assertWithinBound(run.limit(state), expected[state], run.error(), 0);
            assertThat(run.recurs(state)).isEqualTo(expected[state] > 0);
        }
    }
}
