package org.petrifmu.engine.strata;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Markov chain whose states are the explored strata, with the rates that a pilot has measured between them. It tells what lies
 * beyond the end of the runs: how long the model takes to forget its start, and how long it stays where. For a Markovian net with a
 * stratum for each marking it is the net's own chain, up to sampling error; else it gives orders of magnitude.
 *
 * <p>Both answers come from the resolvent x = b (s I - Q)^-1, by Gaussian elimination without subtraction (Grassmann, Taksar and
 * Heyman), which stays accurate over any spread of rates.
 */
final class StrataChain {
    final List<StratumRecord> states;
    private final double[][] rates;
    private final double[] initial;
    private final double horizon;

    /** A move into a stratum that is not explored is taken to lead back to the start. */
    StrataChain(StrataStatistics statistics, double horizon) {
        this.horizon = horizon;
        Map<StratumRecord, Integer> positions = new HashMap<>();
        states = statistics.strata.stream()
                .filter(record -> record.isMeasured() && (record.trialTime > 0 || !record.trialMoves.isEmpty()))
                .toList();
        states.forEach(record -> positions.put(record, positions.size()));
        initial = new double[states.size()];
        statistics.start.trialMoves.forEach((to, sum) -> {
            Integer at = positions.get(to);
            if (at != null) {
                initial[at] = sum[0];
            }
        });
        double total = Arrays.stream(initial).sum();
        Arrays.setAll(initial, state -> total > 0 ? initial[state] / total : 0);
        rates = new double[states.size()][states.size()];
        for (int from = 0; from < rates.length; from++) {
            double[] row = rates[from];
            double time = time(from);
            states.get(from).trialMoves.forEach((to, sum) -> {
                Integer at = positions.get(to);
                if (at != null) {
                    row[at] += sum[0] / time;
                } else {
                    Arrays.setAll(row, state -> row[state] + initial[state] * sum[0] / time);
                }
            });
        }
    }

    /** Two delays that are due at once leave a stratum in which no time passes. */
    private double time(int state) {
        return Math.max(states.get(state).trialTime, horizon * 1e-15);
    }

    /** How the mean at about this time differs from the long-run mean. */
    Exploration.Drift drift(double time, Function<List<Integer>, String> describe) {
        double[] early = distribution(time);
        double[] late = distribution(StrataConstants.EVER * horizon);
        double usual = reward(largest(state -> late[state]));
        double size = 0;
        double mean = 0;
        double deviation = 0;
        for (int state = 0; state < late.length; state++) {
            // Differences from the usual reward keep a probability near 1 from cancelling.
            double excess = Math.abs(reward(state) - usual) > StrataConstants.SAME_REWARD * Math.abs(usual)
                    ? reward(state) - usual
                    : 0;
            size += (late[state] - early[state]) * excess;
            mean += late[state] * reward(state);
            deviation += late[state] * Math.abs(excess);
        }
        int slowest = largest(state -> late[state] > 2 * early[state] ? late[state] : late[state] - early[state]);
        return new Exploration.Drift(
                Math.abs(size), Math.abs(mean), deviation, describe.apply(states.get(slowest).way));
    }

    private double reward(int state) {
        return states.get(state).trialReward / time(state);
    }

    private int largest(IntToDoubleFunction value) {
        return IntStream.range(0, rates.length)
                .boxed()
                .max(Comparator.comparingDouble(value::applyAsDouble))
                .orElseThrow();
    }

    /** The mean time spent in each stratum before the event; infinite in one that is never left. */
    double[] timesBeforeEvent() {
        double[] exits = IntStream.range(0, rates.length)
                .mapToDouble(state -> 1 / (StrataConstants.EVER * horizon) + states.get(state).trialHits / time(state))
                .toArray();
        return Arrays.stream(solve(factor(exits), initial))
                .map(time -> time > Math.sqrt(StrataConstants.EVER) * horizon ? Double.POSITIVE_INFINITY : time)
                .toArray();
    }

    private double[] distribution(double time) {
        double[] exits = new double[rates.length];
        Arrays.fill(exits, StrataConstants.STAGES / time);
        double[][] factors = factor(exits.clone());
        double[] probabilities = initial;
        for (int stage = 0; stage < StrataConstants.STAGES; stage++) {
            probabilities = Arrays.stream(solve(factors, probabilities))
                    .map(x -> x * StrataConstants.STAGES / time)
                    .toArray();
        }
        return probabilities;
    }

    /** Eliminates the states from the last down. The diagonal then holds each one's rate of leaving. */
    private double[][] factor(double[] exits) {
        double[][] a = Arrays.stream(rates).map(double[]::clone).toArray(double[][]::new);
        for (int k = a.length - 1; k >= 0; k--) {
            a[k][k] = exits[k] + Arrays.stream(a[k], 0, k).sum();
            for (int i = 0; i < k; i++) {
                double share = a[i][k] / a[k][k];
                exits[i] += share * exits[k];
                for (int j = 0; j < k && share > 0; j++) {
                    a[i][j] += share * a[k][j];
                }
            }
        }
        return a;
    }

    private static double[] solve(double[][] a, double[] b) {
        double[] x = b.clone();
        for (int k = a.length - 1; k >= 0; k--) {
            for (int j = 0; j < k; j++) {
                x[j] += x[k] * a[k][j] / a[k][k];
            }
        }
        for (int k = 0; k < a.length; k++) {
            for (int i = 0; i < k; i++) {
                x[k] += x[i] * a[i][k];
            }
            x[k] /= a[k][k];
        }
        return x;
    }
}
