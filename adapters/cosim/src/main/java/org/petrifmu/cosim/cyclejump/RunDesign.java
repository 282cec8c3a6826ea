package org.petrifmu.cosim.cyclejump;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.regime.Measurement;
import org.petrifmu.cosim.regime.RealRun;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.cosim.regime.Scaling;
import org.petrifmu.cosim.regime.StepResponse;
import org.petrifmu.engine.distribution.RandomStream;

/** Chooses the states that real runs measure next, among those that lives have met. Far from the measured ones is likelier, as in k-means++. */
record RunDesign(AveragedSystem system, Visits visits, Map<Long, Regime> table, double error, RandomStream random) {
    /** The runs without which a regime's fit cannot be judged: some for a trend, and then one for a state far beyond those. */
    List<RealRun> leastRuns(long key) {
        Regime regime = regime(key);
        Visits.Stay stay = visits.stays.get(key);
        if (missingRuns(key) > 0) {
            return more(key, missingRuns(key), false);
        }
        if (stay == null || regime.measurements().size() >= CycleJumpConstants.MOST_RUNS) {

            return List.of();
        }
        List<double[]> measured =
                regime.measurements().stream().map(Measurement::features).toList();
        double far = visits.timeShare(key) < CycleJumpConstants.MAIN_SHARE
                ? CycleJumpConstants.FAR_OUTLYING
                : CycleJumpConstants.OUTLYING;
        return stay.extremes.values().stream()
                .map(Visits.Extreme::state)
                .filter(state -> regime.scaling().liesBeyond(state.features(system), measured, far))
                .limit(1)
                .map(RealRun::of)
                .toList();
    }

    /** The runs that a regime still needs to fit a trend and to leave one out. Those that lie close together count as one, for a while. */
    private int missingRuns(long key) {
        Regime regime = regime(key);
        int dimensions = regime.scaling().dimensions();
        int runs = regime.measurements().size();
        if (dimensions == 0) {
            return (regime.first().settled().irregular() ? 2 : 1) - runs;
        }
        int least = visits.timeShare(key) >= CycleJumpConstants.MAIN_SHARE ? 2 * dimensions + 3 : dimensions + 2;
        return Math.min(
                least
                        - regime.scaling()
                                .countApart(regime.measurements().stream()
                                        .map(Measurement::features)
                                        .toList()),
                2 * least - runs);
    }

    private Regime regime(long key) {
        return Objects.requireNonNull(table.get(key));
    }

    /** A run for each way into a regime that matters and has not been followed. Where a condition on the plant decides, every way may matter. */
    List<RealRun> firstEntries(long key) {
        Visits.Stay stay = visits.stays.get(key);
        if (stay == null) {
            return List.of();
        }
        double least = system.has(Quantity.Kind.MARGIN) || system.has(Quantity.Kind.ENABLING)
                ? 0
                : CycleJumpConstants.SETTLING_SHARE
                        * error
                        * stay.entries.values().stream()
                                .mapToDouble(way -> way.weight)
                                .sum();
        return stay.entries.entrySet().stream()
                .filter(way -> way.getValue().weight >= least
                        && regime(key).entriesFrom(way.getKey()).isEmpty())
                .map(way -> spread(key, way.getValue().runs(), List.of(), false))
                .toList();
    }

    /** So many more runs. With {@code entries}, every other one follows a way in, the one with the fewest runs for its weight. */
    List<RealRun> more(long key, int count, boolean entries) {
        Visits.Stay stay = visits.stays.get(key);
        Regime regime = regime(key);
        List<RealRun> chosen = new ArrayList<>();
        double stretch = entries && regime.sharedError() > CycleJumpConstants.NOISE_SHARE * error
                ? regime.measurements().size() / 2.0
                : 1;
        List<double[]> taken = new ArrayList<>(
                regime.measurements().stream().map(Measurement::features).toList());
        Map<Long, Integer> added = new HashMap<>();
        for (int i = 0; i < count && stay != null; i++) {
            Optional<Long> way = stay.entries.keySet().stream()
                    .filter(origin -> entries && origin != StepResponse.START)
                    .max(Comparator.comparingDouble(origin -> Objects.requireNonNull(stay.entries.get(origin)).weight
                            / (1.0 + regime.entriesFrom(origin).size() + added.getOrDefault(origin, 0))));
            boolean follows = way.isPresent() && (i % 2 == 0 || regime.scaling().dimensions() == 0);
            Visits.Pool pool = follows ? Objects.requireNonNull(stay.entries.get(way.get())) : stay.states;
            if (follows) {
                added.merge(way.get(), 1, Integer::sum);
            }
            // The first runs go to the edges, where extrapolation would be worst.
            chosen.add(spread(key, pool.runs(), taken, !entries).stretched(stretch));
            taken.add(chosen.get(i).state().features(system));
        }
        return chosen;
    }

    private RealRun spread(long key, List<RealRun> runs, List<double[]> taken, boolean farthest) {
        Scaling scaling = regime(key).scaling();
        double[] weights = runs.stream()
                .map(run -> run.state().features(system))
                .mapToDouble(features -> Double.MIN_NORMAL
                        + taken.stream()
                                .mapToDouble(other -> scaling.distance(features, other))
                                .min()
                                .orElse(1))
                .toArray();
        double rest = random.uniform() * StatUtils.sum(weights);
        double most = StatUtils.max(weights);
        int pick = 0;
        while (pick < weights.length - 1 && (farthest ? weights[pick] < most : (rest -= weights[pick]) > 0)) {
            pick++;
        }
        return runs.get(pick);
    }
}
