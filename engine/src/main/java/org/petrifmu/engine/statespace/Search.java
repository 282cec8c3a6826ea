package org.petrifmu.engine.statespace;

import java.util.Arrays;

/** What every search of a state space has: the states found, the target among them, and the start. */
abstract class Search implements Reachable {
    final Successors successors;
    final StateStore store;
    private double[] initialChances = new double[0];
    private double[] initialImpulses = new double[0];
    private int target = -1;

    Search(Successors successors) {
        this.successors = successors;
        store = new StateStore(successors.slots());
    }

    /** Stores the initial states, as the first. */
    final void start() {
        successors.start();
        initialChances = new double[successors.count()];
        for (int i = 0; i < successors.count(); i++) {
            initialChances[number(i)] += successors.rate(i);
        }
        initialImpulses = new double[successors.net().rewards().size()];
        Arrays.setAll(initialImpulses, successors::impulse);
    }

    /** The number of a state in the present list of successors. */
    final int number(int successor) {
        int[] state = successors.state(successor);
        int index = store.add(state);
        if (successors.isTarget(state)) {
            target = index;
        }
        return index;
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
        return Arrays.copyOf(initialChances, size());
    }

    @Override
    public final double initialImpulse(int reward) {
        return initialImpulses[reward];
    }
}
