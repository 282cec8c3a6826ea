package org.petrifmu.engine.importance;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.TokenGame;

/**
 * A guess, from the net's structure, at how far a marking is from an event: about minus the logarithm of the
 * probability of the likeliest way there. It is 0 in the event. A poor guess costs time, never correctness of the mean.
 */
public final class DistanceHeuristic {

    private final Cost cost;
    private final Formulas formulas;

    private final BitSet relevant;

    DistanceHeuristic(Cost cost, Formulas formulas, BitSet relevant) {
        this.cost = cost;
        this.formulas = formulas;

        this.relevant = relevant;
    }

    /**
     * The distance until {@code value} is not 0 or one of the transitions fires. It looks as far upstream as it can
     * while staying cheap to evaluate.
     *
     * @param horizon the time that there is for it; infinity in the long run
     */
    public static DistanceHeuristic of(
            Net net, @Nullable InputTrace trace, Expression value, int[] transitions, double horizon) {
        TypicalRates typicalRates = new TypicalRates(net, trace, horizon);
        BackwardChaining best = new BackwardChaining(net, typicalRates, 1, Integer.MAX_VALUE);
        Cost cost = best.toEvent(value, transitions);
        int budget = ImportanceConstants.LEAST_SIZE + ImportanceConstants.SIZE_FACTOR * best.size();
        for (int depth = 2; depth <= ImportanceConstants.MOST_DEPTH; depth++) {
            BackwardChaining deeper = new BackwardChaining(net, typicalRates, depth, budget);
            Cost deeperCost = deeper.toEvent(value, transitions);
            if (deeper.size() > budget) {
                break;
            }
            best = deeper;
            cost = deeperCost;
        }
        return best.finish(cost);
    }

    /** Values that differ by rounding alone come out equal, so that no threshold falls between them. */
    public double from(TokenGame game) {
        return Math.rint(cost.of(game, formulas) * ImportanceConstants.RESOLUTION) / ImportanceConstants.RESOLUTION;
    }

    /** Whether the transition is on one of the ways to the event. */
    public boolean isRelevant(int transition) {
        return relevant.get(transition);
    }
}
