package org.petrifmu.engine.statespace;

import java.util.BitSet;
import org.petrifmu.engine.distribution.RandomStream;

/**
 * Chao's lower bound on the number of species, used to show that a state space is too large without building it. If
 * independent random walks meet Q1 states in exactly one walk and Q2 in exactly two, there are at least about Q1^2 / (2
 * Q2) states, however unevenly the walks spread. The bound is statistical, so it has a margin. The walks' seed is
 * fixed, so the verdict is the same on every run.
 */
final class StateCountEstimate {
    private static final int WALKS = 384;
    private static final int STEPS = 1536;

    /** The share of the second half of a walk that is sampled. */
    private static final double SAMPLED = 0.25;

    /** Added to Q2, which may have come out small by chance. */
    private static final int Q2_MARGIN = 10;

    private static final double MARGIN = 2;

    private final Successors successors;
    private final StateStore sampled;
    private final BitSet once = new BitSet();
    private final BitSet twice = new BitSet();
    private final RandomStream random = new RandomStream(0, 0);

    StateCountEstimate(Successors successors) {
        this.successors = successors;
        sampled = new StateStore(successors.slots());
    }

    /** Whether there are clearly more states than this. The walks start from states that a search has found. */
    boolean exceeds(double states, StateStore found) {
        double mostNoted = WALKS * (STEPS * SAMPLED / 2);
        for (int walk = 0; walk < WALKS; walk++) {
            int known = sampled.size();
            BitSet seen = walk(found.get((int) (random.uniform() * found.size())));
            for (int state = seen.nextSetBit(0); state >= 0; state = seen.nextSetBit(state + 1)) {
                twice.set(state, once.get(state));
                once.set(state, state >= known);
            }
            if (bound(mostNoted) < MARGIN * states) {
                return false;
            }
        }
        return bound(once.cardinality()) >= MARGIN * states;
    }

    private double bound(double singles) {
        return singles * singles / (2.0 * (twice.cardinality() + Q2_MARGIN));
    }

    private BitSet walk(int[] state) {
        BitSet seen = new BitSet();
        for (int step = 0; step < STEPS; step++) {
            successors.expand(state);
            if (successors.count() == 0) {
                break;
            }
            int[] next = successors.state((int) (random.uniform() * successors.count()));
            if (!successors.isTarget(next)) {
                System.arraycopy(next, 0, state, 0, state.length);
            }
            if (step >= STEPS / 2 && random.uniform() < SAMPLED) {
                seen.set(sampled.add(state));
            }
        }
        return seen;
    }
}
