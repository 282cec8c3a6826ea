package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.Schedule;
import org.petrifmu.engine.markov.Stage;
import org.petrifmu.engine.net.InputTrace;

/**
 * The state space of a net whose inputs follow a trace. All rows share one numbering of the states, and equal rows
 * share their matrices. A state is expanded only under the rows in which the net can be in it, so any expression may
 * read an input.
 */
public final class TraceStateSpace extends StateSpaceSearch {
    /** One set of input values. */
    private static final class Regime {
        final double[] inputs;
        final double firstTime;

        /** The states in which the net can be when these inputs come, and while they hold. */
        final BitSet entered = new BitSet();

        final BitSet members = new BitSet();
        final BitSet unexpanded = new BitSet();
        boolean movesOnEntry;

        Regime(double[] inputs, double firstTime) {
            this.inputs = inputs;
            this.firstTime = firstTime;
        }
    }

    private final InputTrace trace;
    private final SpaceLimit limit;
    private final Map<List<Double>, Regime> regimes = new LinkedHashMap<>();
    private final List<Regime> sequence = new ArrayList<>();
    private final List<Double> starts = new ArrayList<>();
    private final int[] state;
    private long entries;

    /** Throws a {@link TooLargeException} past the limit. */
    public TraceStateSpace(Successors successors, InputTrace trace, SpaceLimit limit) {
        super(successors);
        this.trace = trace;
        this.limit = limit;
        state = new int[successors.slots()];
        for (int row = 0; row < trace.rows().length; row++) {
            Regime fresh = new Regime(trace.rows()[row], trace.times()[row]);
            Regime regime =
                    regimes.computeIfAbsent(Arrays.stream(fresh.inputs).boxed().toList(), key -> fresh);
            if (row == 0 || !regime.equals(sequence.get(sequence.size() - 1))) {
                sequence.add(regime);
                starts.add(trace.times()[row]);
            }
        }
        Regime first = sequence.get(0);
        successors.setInputs(first.inputs);
        start();
        first.members.set(0, size());
        first.unexpanded.set(0, size());
        follow(first, new BitSet());
        do {
            for (int stage = 1; stage < sequence.size(); stage++) {
                follow(sequence.get(stage), sequence.get(stage - 1).members);
            }
        } while (trace.repeats() && (follow(first, sequence.get(sequence.size() - 1).members) || isOpen()));
    }

    /** Whether a regime that stands in several places has gained states which a successor has not seen. */
    private boolean isOpen() {
        for (int stage = 1; stage < sequence.size(); stage++) {
            if (!newStates(sequence.get(stage), sequence.get(stage - 1).members).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private static BitSet newStates(Regime regime, BitSet before) {
        BitSet newStates = (BitSet) before.clone();
        newStates.andNot(regime.entered);
        return newStates;
    }

    /** Lets a regime begin in some states, and says whether any of them was new to it. */
    private boolean follow(Regime regime, BitSet before) {
        BitSet newStates = newStates(regime, before);
        regime.entered.or(newStates);
        successors.setInputs(regime.inputs);
        try {
            for (int from = newStates.nextSetBit(0); from >= 0; from = newStates.nextSetBit(from + 1)) {
                store.get(from, state);
                successors.takeFired();
                successors.settle(state);
                regime.movesOnEntry |= !successors.takeFired().isEmpty() || !Arrays.equals(state, successors.state(0));
                admit(regime);
            }
            for (int from = 0; !regime.unexpanded.isEmpty(); ) {
                from = regime.unexpanded.nextSetBit(from);
                from = from < 0 ? regime.unexpanded.nextSetBit(0) : from;
                regime.unexpanded.clear(from);
                store.get(from, state);
                successors.expand(state);
                admit(regime);
            }
        } catch (BadInputException e) {
            Diagnostic error = e.errors().get(0);
            String seconds = Numbers.format(
                    regime.firstTime * successors.net().timeUnit().seconds());
            throw new BadInputException(error.between("with the trace's row at " + seconds + " s: ", ""));
        }
        return !newStates.isEmpty();
    }

    private void admit(Regime regime) {
        int[] numbers = numbers();
        for (int i = 0; i < successors.count(); i++) {
            int to = numbers[i];
            if (!regime.members.get(to)) {
                regime.members.set(to);
                regime.unexpanded.set(to);
            }
        }
        entries += successors.count();
        limit.check(successors.net(), store, regimes.size(), entries);
    }

    @Override
    public Schedule schedule(int rewards) {
        Map<Regime, Stage> stages = new LinkedHashMap<>();
        return new Schedule(
                sequence.stream()
                        .map(regime -> stages.computeIfAbsent(regime, key -> stage(key, rewards)))
                        .toList(),
                starts.stream().mapToDouble(Double::doubleValue).toArray(),
                trace.period());
    }

    private Stage stage(Regime regime, int rewards) {
        successors.setInputs(regime.inputs);
        RateMatrix.Builder rates = new RateMatrix.Builder();
        RateMatrix.Builder entry = new RateMatrix.Builder();
        RewardColumns earned = new RewardColumns(rewards, size());
        RewardColumns earnedOnEntry = new RewardColumns(rewards, size());
        double[] values = new double[rewards];
        for (int from = 0; from < size(); from++) {
            store.get(from, state);
            if (regime.members.get(from)) {
                successors.expand(state);
                addRow(rates, from);
                successors.earnings(state, 0, rewards, values);
                earned.set(from, values);
            } else {
                rates.endRow();
            }
            if (regime.movesOnEntry && regime.entered.get(from)) {
                successors.settle(state);
                addRow(entry, -1);
                Arrays.setAll(values, successors::impulse);
                earnedOnEntry.set(from, values);
            } else {
                entry.endRow();
            }
        }
        return new Stage(
                rates.build(), earned.columns(), regime.movesOnEntry ? entry.build() : null, earnedOnEntry.columns());
    }
}
