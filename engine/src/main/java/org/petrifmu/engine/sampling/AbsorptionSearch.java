package org.petrifmu.engine.sampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Streams;

/**
 * Looks for a way from the paths' usual markings to one in which nothing can act on a query any more. Such an end is
 * the long run, however rare the way there: a redundant system that is not repaired once it has failed as a whole.
 * The search fires what can fire with no regard to its probability.
 */
final class AbsorptionSearch {

    private final NetPlan plan;
    private final FiringRule[] rules;
    private final Stepper stepper;
    private final RandomStream choices = new RandomStream(0, 0);

    /** For each column, the transitions that can act on it. */
    private final int[][] upstream;

    private final BitSet found = new BitSet();
    private double searchedFrom = Double.NaN;

    AbsorptionSearch(NetPlan plan, InstrumentedNet instrumented, int columns) {
        this.plan = plan;
        rules = instrumented.compiled().rules();
        stepper = instrumented.newStepper();
        InfluenceGraph influence = new InfluenceGraph(plan.net());
        Map<BitSet, int[]> known = new HashMap<>();
        upstream = new int[columns][];
        for (int column = 0; column < columns; column++) {
            BitSet nodes = influence.nodesOf(instrumented.observed(column));
            upstream[column] = known.computeIfAbsent(nodes, influence::transitionsUpstreamOf);
        }
    }

    /** Whether a column that is still on the move at this time can yet come to rest. */
    boolean isAhead(int column, double time) {
        // The next row of a trace may wake up what stands still.
        if (time != searchedFrom && plan.study().trace() == null) {
            searchedFrom = time;
            found.clear();
            Streams streams = new Streams(Streams.Use.ABSORPTION_SEARCH);
            for (int walk = 0; walk < SamplingConstants.WALKS; walk++) {
                try {
                    walk(streams, time);
                } catch (BadInputException e) {
                    // A walk goes to markings so unlikely that the net's formulas need not be meant for them.
                }
            }
        }
        return found.get(column);
    }

    private void walk(Streams streams, double time) {
        stepper.start(plan.settings().seed(), streams.next());
        choices.seed(plan.settings().seed(), streams.next());
        int steps = 0;
        while (steps < SamplingConstants.MOST_WARM_UP_STEPS && stepper.fireNext(time) != Stepper.NONE) {
            steps++;
        }
        BitSet before = standing();
        for (int step = 0; step < SamplingConstants.WALK_STEPS; step++) {
            int chosen = choices.uniform() < SamplingConstants.FORCED_SHARE ? anyThatCanFire() : Stepper.NONE;
            if (chosen != Stepper.NONE) {
                stepper.force(chosen, streams.next());
            } else if (stepper.fireNext(Double.POSITIVE_INFINITY) == Stepper.NONE) {
                break;
            }
        }
        BitSet after = standing();
        after.andNot(before);
        found.or(after);
    }

    private int anyThatCanFire() {
        int chosen = Stepper.NONE;
        for (int t = 0, count = 0; t < rules.length; t++) {
            double hazard = stepper.hazard(t);
            if (hazard > 0 && Double.isFinite(hazard) && choices.uniform() * ++count < 1) {
                chosen = t;
            }
        }
        return chosen;
    }

    private BitSet standing() {
        while (stepper.isVanishing()) {
            stepper.fireNext(stepper.time());
        }
        BitSet still = new BitSet();
        for (int column = 0; column < upstream.length; column++) {
            still.set(column, Arrays.stream(upstream[column]).noneMatch(t -> LongPath.isPending(stepper, rules[t], t)));
        }
        return still;
    }
}
