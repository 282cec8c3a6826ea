package org.petrifmu.engine.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The present time, and when each transition is due, in a tournament heap: a change costs the logarithm of the net's
 * size, and the heap's shape depends on the due times alone. Mirrored by {@code net_agenda.h}.
 */
final class Agenda {
    static final int NONE = -1;

    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    double now;

    /** What rounding has cut off {@link #now}. Carrying it keeps a long chain of fixed delays from drifting. */
    double nowError;

    /** For each transition and then each reward, what scales its rate over time. Empty unless rows of a trace are skipped. */
    @Nullable
    Workload[] workloads = new Workload[0];

    private final int leaves;

    /** The earliest time below each node. Times are not negative, so their bits order them, and without a branch. */
    private final long[] times;

    private final int[] winners;

    Agenda(int transitions) {
        leaves = Math.max(1, Integer.highestOneBit(Math.max(1, 2 * transitions - 1)));
        times = new long[2 * leaves];
        winners = new int[2 * leaves];
    }

    void clear() {
        now = 0;
        nowError = 0;
        Arrays.fill(times, NEVER);
        Arrays.fill(workloads, null);
        for (int node = 2 * leaves - 1; node > 0; node--) {
            winners[node] = node >= leaves ? node - leaves : winners[2 * node];
        }
    }

    @Nullable
    Workload workload(int dependent) {
        return dependent < workloads.length ? workloads[dependent] : null;
    }

    /** The work that a rate of 1 has done since then. */
    double elapsed(int dependent, double since) {
        Workload workload = workload(dependent);
        return workload == null ? now - since : workload.between(since, now);
    }

    /** When a rate of 1 will have done this work. */
    double timeAfter(int dependent, double work) {
        Workload workload = workload(dependent);
        return workload == null ? now + work : workload.timeAfter(now, work);
    }

    void schedule(int transition, double due) {
        int node = leaves + transition;
        long time = Double.doubleToRawLongBits(due);
        int winner = transition;
        times[node] = time;
        while (node > 1) {
            long rivalTime = times[node ^ 1];
            int rival = winners[node ^ 1];
            long rivalWins = (rivalTime - time - (node & 1)) >> 63;
            time ^= (time ^ rivalTime) & rivalWins;
            winner ^= (winner ^ rival) & (int) rivalWins;
            node >>= 1;
            times[node] = time;
            winners[node] = winner;
        }
    }

    double due(int transition) {
        return Double.longBitsToDouble(times[leaves + transition]);
    }

    int first() {
        return winners[1];
    }

    double firstDue() {
        return Double.longBitsToDouble(times[1]);
    }

    /** The first transition after {@code previous} that is due by {@code limit}, or {@link #NONE}. */
    int nextDueBy(int previous, double limit) {
        if (previous + 1 >= leaves) {
            return NONE;
        }
        long bound = Double.doubleToRawLongBits(limit);
        int node = leaves + previous + 1;
        while (times[node] > bound) {
            while ((node & 1) == 1) {
                node >>= 1;
            }
            if (node == 0) {
                return NONE;
            }
            node++;
        }
        while (node < leaves) {
            node = times[2 * node] <= bound ? 2 * node : 2 * node + 1;
        }
        return node - leaves;
    }

    void copyFrom(Agenda other) {
        now = other.now;
        nowError = other.nowError;
        System.arraycopy(other.workloads, 0, workloads, 0, workloads.length);
        System.arraycopy(other.times, 0, times, 0, times.length);
        System.arraycopy(other.winners, 0, winners, 0, winners.length);
    }
}
