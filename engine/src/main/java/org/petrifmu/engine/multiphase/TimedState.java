package org.petrifmu.engine.multiphase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.petrifmu.engine.statespace.ClockGraph;

/**
 * A state of the {@link ClockGraph}, with a label for each of its clocks. A scheduled clock has the index of its timer
 * in the {@link Phase}; any other has the complement of its stage in the {@link CoxianStages}.
 */
record TimedState(int state, List<Integer> labels) {
    static final int FIRST_STAGE = ~0;

    /** Where a move leads; {@code started} labels each new clock, given its index there. */
    TimedState after(ClockGraph.Move move, IntUnaryOperator started) {
        Integer[] next = new Integer[move.origins().length];
        Arrays.setAll(
                next,
                clock -> move.origins()[clock] == ClockGraph.NEW
                        ? started.applyAsInt(clock)
                        : labels.get(move.origins()[clock]));
        return new TimedState(move.target(), List.of(next));
    }

    TimedState with(int clock, int label) {
        List<Integer> next = new ArrayList<>(labels);
        next.set(clock, label);
        return new TimedState(state, List.copyOf(next));
    }
}
