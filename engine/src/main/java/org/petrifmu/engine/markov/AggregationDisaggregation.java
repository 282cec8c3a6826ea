package org.petrifmu.engine.markov;

import java.util.Arrays;

/**
 * Iterative aggregation-disaggregation (Koury, McAllister and Stewart) for a nearly completely decomposable chain. An
 * aggregate is a set of states that the chain leaves by weak rates only, together with the states that lead into it.
 * Gauss-Seidel sweeps move little probability between aggregates, so the chain of the aggregates, with the rates q(I,J)
 * = sum over i in I and j in J of p(i) q(i,j) / p(I), is solved by elimination, and each aggregate is scaled to its
 * result. It does nothing unless there are 2 to 1,000 aggregates.
 */
final class AggregationDisaggregation {
    private static final int MOST_AGGREGATES = 1000;

    /** Shares of a state's exit rate below which a rate is weak; the first that gives few enough aggregates is used. */
    private static final double[] WEAK = {1e-2, 1e-3, 1e-5, 1e-7};

    private final RateMatrix matrix;
    private int[] aggregateOf = new int[0];
    private int count;

    AggregationDisaggregation(RateMatrix matrix) {
        this.matrix = matrix;
        for (double share : WEAK) {
            count = hasWeakRates(share) ? partition(strongRates(share)) : 1;
            if (count <= MOST_AGGREGATES) {
                return;
            }
        }
        count = 1;
    }

    private boolean hasWeakRates(double share) {
        for (int state = 0; state < matrix.size(); state++) {
            double least = share * matrix.exitRate(state);
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                if (matrix.rate(e) < least) {
                    return true;
                }
            }
        }
        return false;
    }

    private RateMatrix strongRates(double share) {
        RateMatrix.Builder strong = new RateMatrix.Builder();
        for (int state = 0; state < matrix.size(); state++) {
            double least = share * matrix.exitRate(state);
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                strong.add(matrix.targets[e], matrix.rate(e) < least ? 0 : matrix.rate(e));
            }
            strong.endRow();
        }
        return strong.build();
    }

    private int partition(RateMatrix strong) {
        StronglyConnectedComponents components = new StronglyConnectedComponents(strong);
        aggregateOf = new int[matrix.size()];
        int found = 0;
        for (int c = 0; c < components.count(); c++) {
            int[] members = components.members(c);
            int aggregate = components.isClosed(c) ? found++ : 0;
            double strongest = 0;
            for (int state : members) {
                for (int e = strong.start[state]; e < strong.start[state + 1]; e++) {
                    if (components.of(strong.targets[e]) != c && strong.rate(e) > strongest) {
                        strongest = strong.rate(e);
                        aggregate = aggregateOf[strong.targets[e]];
                    }
                }
            }
            for (int state : members) {
                aggregateOf[state] = aggregate;
            }
        }
        return found;
    }

    /** Scales each aggregate so that the flows between them balance, and returns the largest relative change. */
    double aggregateAndScale(double[] weights) {
        if (count < 2) {
            return 0;
        }
        double[] masses = new double[count];
        double[][] flows = new double[count][count];
        for (int state = 0; state < weights.length; state++) {
            masses[aggregateOf[state]] += weights[state];
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                flows[aggregateOf[state]][aggregateOf[matrix.targets[e]]] += weights[state] * matrix.rate(e);
            }
        }
        RateMatrix.Builder builder = new RateMatrix.Builder();
        for (int from = 0; from < count; from++) {
            for (int to = 0; to < count; to++) {
                builder.add(to, from == to ? 0 : flows[from][to] / masses[from]);
            }
            builder.endRow();
        }
        RateMatrix coarse = builder.build();
        StationaryDistribution shares =
                new GthElimination(coarse, EliminationOrdering.natural(coarse), SolverMonitor.UNLIMITED).solve();
        if (shares.error() > 1) {
            return 0;
        }
        double total = Vectors.sum(masses, count);
        double[] factors = new double[count];
        Arrays.setAll(factors, w -> shares.probabilities()[w] * total / masses[w]);
        double shift = 0;
        for (int w = 0; w < count; w++) {
            shift = masses[w] > 1e-200 ? Math.max(shift, Math.abs(factors[w] - 1)) : shift;
        }
        for (int state = 0; state < weights.length; state++) {
            weights[state] *= factors[aggregateOf[state]];
        }
        return shift;
    }
}
