package org.petrifmu.engine.statespace;

import java.util.Arrays;
import org.petrifmu.engine.markov.RateMatrix;

/** What every search of a state space has: the states found, the target among them, and the start. */
abstract class StateSpaceSearch implements ReachabilityGraph {
    final Successors successors;
    final StateStore store;
    private double[] initialProbabilities = new double[0];
    private double[] initialImpulses = new double[0];
    private int target = -1;

    StateSpaceSearch(Successors successors) {
        this.successors = successors;
        store = new StateStore(successors.slots());
    }

    /** Stores the initial states, as the first. */
    final void start() {
        successors.start();
        int[] numbers = numbers();
        initialProbabilities = new double[successors.count()];
        for (int i = 0; i < successors.count(); i++) {
            initialProbabilities[numbers[i]] += successors.rate(i);
        }
        initialImpulses = new double[successors.net().rewards().size()];
        Arrays.setAll(initialImpulses, successors::impulse);
    }

    /** The numbers of the states in the present list of successors. */
    final int[] numbers() {
        int[] numbers = successors.storeIn(store);
        for (int i = 0; i < successors.count(); i++) {
            target = successors.leadsToTarget(i) ? numbers[i] : target;
        }
        return numbers;
    }

    /** Stores the present successors and ends their row, which leaves out any way back to {@code from}. */
    final void addRow(RateMatrix.Builder matrix, int from) {
        int[] numbers = numbers();
        // Often most ways lead to the target; one entry for them all saves the solvers much.
        double intoTarget = 0;
        for (int i = 0; i < successors.count(); i++) {
            if (numbers[i] != from && numbers[i] == target) {
                intoTarget += successors.rate(i);
            } else if (numbers[i] != from) {
                matrix.add(numbers[i], successors.rate(i));
            }
        }
        matrix.add(target, intoTarget);
        matrix.endRow();
    }

    @Override
    public final int size() {
        return store.size();
    }

    @Override
    public final int target() {
        return target;
    }

    @Override
    public final double[] initial() {
        return Arrays.copyOf(initialProbabilities, size());
    }

    @Override
    public final double initialImpulse(int reward) {
        return initialImpulses[reward];
    }
}
