package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.engine.statistics.Tally;

/**
 * Judges whether paths are long enough to show the long run. They are not if a query, or a place that can act on it,
 * differs between the middle of the warm-up and the end of the path, or if a transition that can act on it is due to fire
 * but has done so too seldom for such a difference to show.
 */
final class StationarityCheck {

    private final Net net;
    private final InstrumentedNet instrumented;
    private final LongPath.Columns columns;
    private final InfluenceGraph influence;

    /** For each immediate transition, the first with the same enabling, so that they are decided by weight. */
    private final int[] rivals;

    StationarityCheck(NetPlan plan, InstrumentedNet instrumented, LongPath.Columns columns) {
        net = plan.net();
        this.instrumented = instrumented;
        this.columns = columns;
        influence = new InfluenceGraph(net);
        rivals = new int[columns.transitions()];
        Map<List<Object>, Integer> first = new HashMap<>();
        for (int t = 0; t < rivals.length; t++) {
            Transition each = net.transitions().get(t);
            Integer earlier = each.timing() instanceof Timing.Immediate immediate
                            && plan.nominal(immediate.weight()).value() > 0
                    ? first.putIfAbsent(List.of(each.in(), each.inhibit(), each.guard(), each.priority()), t)
                    : null;
            rivals[t] = earlier == null ? t : earlier;
        }
    }

    /**
     * For each query, why its paths are too short, or "".
     *
     * @param risk of finding a drift where there is none
     * @param isHarmless whether a transition that fires too seldom leaves no lasting trace
     */
    List<String> objections(Tally paths, double risk, IntPredicate isHarmless) {
        double threshold = Quantiles.normal(1 - risk / (columns.queries() + columns.places()));
        BitSet troubled = new BitSet();
        IntStream.range(0, columns.places())
                .filter(p -> Math.abs(drift(paths, columns.placeDrift(p))) > threshold)
                .forEach(troubled::set);
        double[] choices = new double[rivals.length];
        for (int t = 0; t < rivals.length; t++) {
            choices[rivals[t]] += paths.sum(columns.fired(t));
        }
        int[] drifting = influence.downstreamOf(troubled);
        for (int t = 0; t < rivals.length; t++) {
            double fired = paths.sum(columns.fired(t));
            boolean due =
                    paths.max(columns.pending(t)) > 0 || choices[rivals[t]] >= fired + SamplingConstants.ENOUGH_FIRINGS;
            if (due
                    && fired < SamplingConstants.ENOUGH_FIRINGS
                    && drifting[influence.node(t)] == InfluenceGraph.NONE
                    && !isHarmless.test(t)) {
                troubled.set(influence.node(t));
            }
        }
        int[] causes = influence.downstreamOf(troubled);
        List<String> objections = new ArrayList<>();
        for (int column = 0; column < columns.queries(); column++) {
            int cause = influence.nodesOf(instrumented.observed(column)).stream()
                    .map(node -> causes[node])
                    .filter(node -> node != InfluenceGraph.NONE)
                    .min()
                    .orElse(InfluenceGraph.NONE);
            double drift = drift(paths, columns.queryDrift(column));
            objections.add(
                    cause != InfluenceGraph.NONE
                            ? describe(paths, cause)
                            : Math.abs(drift) > threshold ? "it is still " + (drift > 0 ? "rising" : "falling") : "");
        }
        return objections;
    }

    private String describe(Tally paths, int node) {
        if (node < columns.places()) {
            return "place '" + net.places().get(node).name() + "' is still "
                    + (paths.mean(columns.placeDrift(node)) > 0 ? "filling" : "emptying");
        }
        int t = node - columns.places();
        long fired = Math.round(paths.sum(columns.fired(t)));
        return "transition '" + net.transitions().get(t).name() + "' can fire, but "
                + (fired == 0 ? "never did" : "did so only " + fired + " times in all");
    }

    /** The sum over the root of the sum of squares: for symmetric differences, its tails are below the normal's. */
    private static double drift(Tally paths, int column) {
        double mean = paths.mean(column);
        return mean == 0 ? 0 : mean * Math.sqrt(paths.count() / (paths.moment(column, 2) + mean * mean));
    }
}
