package org.petrifmu.engine.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The future event list: the present time, and when each transition is due. It is a tournament tree whose leaves are
 * blocks of 16 transitions. A firing mostly changes neighbours, so a changed block is searched only once, when the next
 * event is asked for. Of equal times the lowest index wins. Mirrored by {@code net_event_list.h}.
 */
final class FutureEventList {
    static final int NONE = -1;

    private static final int BLOCK_BITS = 4;
    private static final int BLOCK = 1 << BLOCK_BITS;
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    // Keys hold the times from 2^-60 to 2^68 exactly. Those outside are all alike, early or late.
    private static final long EARLY = Double.doubleToRawLongBits(0x1p-60);
    private static final long SPAN = (Long.MAX_VALUE >> BLOCK_BITS) - 1;
    private static final long NO_KEY = Long.MAX_VALUE;

    double now;

    /** What rounding has cut off {@link #now}. Carrying it keeps a long chain of fixed delays from drifting. */
    double nowError;

    /** For each transition and then each reward, what scales its rate over time. Empty unless rows of a trace are skipped. */
    @Nullable
    IntegratedRate[] integratedRates = new IntegratedRate[0];

    private final int transitions;

    /** Times are not negative, so their bits order them, and without a branch. */
    private final long[] dues;

    /**
     * The time with the position in its block below it, so that the least key tells both. {@link #NO_KEY} overrides
     * the entry of {@link #dues}.
     */
    private final long[] keys;

    /** The earliest time below each node of the tournament. Node 1 is the root, and the leaves are the blocks. */
    private final long[] times;

    private final int[] winners;
    private final int leaves;

    /** The blocks that have to be searched again: the first, or {@link #NONE}, and any others. */
    private int changed = NONE;

    private final IndexSet alsoChanged;

    FutureEventList(int transitions) {
        this.transitions = transitions;
        int blocks = Math.max(1, (transitions + BLOCK - 1) / BLOCK);
        leaves = Integer.highestOneBit(2 * blocks - 1);
        dues = new long[BLOCK * blocks];
        keys = new long[dues.length];
        times = new long[2 * leaves];
        winners = new int[2 * leaves];
        alsoChanged = new IndexSet(blocks);
    }

    void clear() {
        now = 0;
        nowError = 0;
        Arrays.fill(keys, NO_KEY);
        Arrays.fill(times, NEVER);
        Arrays.fill(integratedRates, null);
        for (int node = 2 * leaves - 1; node > 0; node--) {
            winners[node] = node >= leaves ? BLOCK * (node - leaves) : winners[2 * node];
        }
        changed = NONE;
        alsoChanged.clear();
    }

    @Nullable
    IntegratedRate integratedRate(int dependent) {
        return dependent < integratedRates.length ? integratedRates[dependent] : null;
    }

    /** The work that a rate of 1 has done since then. */
    double elapsed(int dependent, double since) {
        IntegratedRate integratedRate = integratedRate(dependent);
        return integratedRate == null ? now - since : integratedRate.between(since, now);
    }

    /** When a rate of 1 will have done this work. */
    double timeAfter(int dependent, double work) {
        IntegratedRate integratedRate = integratedRate(dependent);
        return integratedRate == null ? now + work : integratedRate.timeAfter(now, work);
    }

    void schedule(int transition, double due) {
        long time = Double.doubleToRawLongBits(due);
        dues[transition] = time;
        keys[transition] = Math.min(Math.max(time - EARLY, 0), SPAN) << BLOCK_BITS | (transition & (BLOCK - 1));
        mark(transition, time);
    }

    void cancel(int transition) {
        keys[transition] = NO_KEY;
        mark(transition, NEVER);
    }

    private void mark(int transition, long time) {
        int block = transition >> BLOCK_BITS;
        if (block == changed) {
            return;
        }
        if (changed == NONE) {
            changed = block;
        } else if (time <= times[leaves + block] || winners[leaves + block] == transition) {
            alsoChanged.add(block);
        }
    }

    /**
     * Takes a transition off the event list if {@code stays} is 0 and not if it is 1, as a rule without a branch on
     * that.
     */
    void keepIf(int transition, int stays) {
        if (transition >> BLOCK_BITS == changed) {
            keys[transition] |= (stays - 1L) >>> 1;
        } else if (stays == 0) {
            cancel(transition);
        }
    }

    double due(int transition) {
        return Double.longBitsToDouble(time(transition));
    }

    private long time(int transition) {
        return keys[transition] == NO_KEY ? NEVER : dues[transition];
    }

    /** Of the time that {@link #firstDue} has just given. */
    int first() {
        return winners[1];
    }

    double firstDue() {
        if (changed != NONE) {
            updateTree();
        }
        return Double.longBitsToDouble(times[1]);
    }

    private void updateTree() {
        search(changed);
        changed = NONE;
        while (alsoChanged.size() > 0) {
            search(alsoChanged.pop());
        }
    }

    private void search(int block) {
        int at = block << BLOCK_BITS;
        long key = leastOfFour(at);
        if (transitions > 4) {
            key = min(min(key, leastOfFour(at + 4)), min(leastOfFour(at + 8), leastOfFour(at + 12)));
        }
        long sinceEarly = key >> BLOCK_BITS;
        if (sinceEarly > 0 && sinceEarly < SPAN) {
            replayToRoot(leaves + block, sinceEarly + EARLY, at + ((int) key & (BLOCK - 1)));
        } else {
            searchByTimes(block);
        }
    }

    private void searchByTimes(int block) {
        int best = BLOCK * block;
        for (int t = best + 1; t < Math.min(BLOCK * (block + 1), transitions); t++) {
            best = time(t) < time(best) ? t : best;
        }
        replayToRoot(leaves + block, time(best), best);
    }

    private long leastOfFour(int at) {
        return min(min(keys[at], keys[at + 1]), min(keys[at + 2], keys[at + 3]));
    }

    /** The JIT compiler would make a branch of {@code Math.min}, and it would be mispredicted half the time. */
    private static long min(long a, long b) {
        return a + ((b - a) & ((b - a) >> 63));
    }

    private void replayToRoot(int leaf, long leafTime, int leafWinner) {
        int node = leaf;
        long time = leafTime;
        int winner = leafWinner;
        times[node] = time;
        winners[node] = winner;
        while (node > 1) {
            long siblingTime = times[node ^ 1];
            int sibling = winners[node ^ 1];
            long siblingWins = (siblingTime - (node & 1) - time) >> 63;
            time ^= (time ^ siblingTime) & siblingWins;
            winner ^= (winner ^ sibling) & (int) siblingWins;
            node >>= 1;
            times[node] = time;
            winners[node] = winner;
        }
    }

    /** The first transition after {@code previous} that is due by {@code limit}, or {@link #NONE}. */
    int nextDueBy(int previous, double limit) {
        long bound = Double.doubleToRawLongBits(limit);
        int next = firstDue() <= limit ? previous + 1 : transitions;
        while (next < transitions && time(next) > bound) {
            if (++next % BLOCK == 0 && next < transitions) {
                next = BLOCK * firstBlockDueBy(next / BLOCK, bound);
            }
        }
        return next < transitions ? next : NONE;
    }

    /** From this block on; past the last if there is none. */
    private int firstBlockDueBy(int block, long bound) {
        int node = leaves + block;
        while (times[node] > bound) {
            while ((node & 1) == 1) {
                node >>= 1;
            }
            if (node == 0) {
                return leaves;
            }
            node++;
        }
        while (node < leaves) {
            node = times[2 * node] <= bound ? 2 * node : 2 * node + 1;
        }
        return node - leaves;
    }

    void copyFrom(FutureEventList other) {
        now = other.now;
        nowError = other.nowError;
        System.arraycopy(other.integratedRates, 0, integratedRates, 0, integratedRates.length);
        System.arraycopy(other.dues, 0, dues, 0, dues.length);
        System.arraycopy(other.keys, 0, keys, 0, keys.length);
        System.arraycopy(other.times, 0, times, 0, times.length);
        System.arraycopy(other.winners, 0, winners, 0, winners.length);
        changed = other.changed;
        alsoChanged.copyFrom(other.alsoChanged);
    }
}
