package org.petrifmu.engine.multiphase;

import java.util.BitSet;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.StateVector;

/**
 * What happens at an instant when timers are due.
 *
 * @param probabilities from each state of the phase that ends to those in which the next one begins
 * @param impulses for each reward, what each state earns on that occasion
 * @param origins for each timer of the next phase, its index in the last, or {@link ClockGraph#NEW}
 * @param transitions those whose clocks are due in some state
 */
record Tick(Phase next, RateMatrix probabilities, double[][] impulses, int[] origins, BitSet transitions) {
    StateVector move(StateVector before) {
        return before.after(probabilities, next.entries(), impulses);
    }
}
