package org.petrifmu.engine.simulation;

import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.net.Net;

/** Detects a timeless trap: stops a run in which time stands still, and names the transitions that keep firing. */
final class LoopGuard {
    private static final int REMEMBERED = 64;

    private final Net net;
    private final int limit;
    private final int[] recent = new int[REMEMBERED];
    private int firings;

    LoopGuard(Net net) {
        this.net = net;
        limit = net.limits().firingsPerInstant();
    }

    void timeMoves() {
        firings = 0;
    }

    void count(int transition) {
        if (firings == limit) {
            throw endlessLoop();
        }
        recent[firings++ & (REMEMBERED - 1)] = transition;
    }

    private BadInputException endlessLoop() {
        SortedSet<Integer> loop = new TreeSet<>();
        for (int i = 0; i < Math.min(firings, REMEMBERED); i++) {
            loop.add(recent[i]);
        }
        String names = loop.stream()
                .map(t -> "'" + net.transitions().get(t).name() + "'")
                .collect(Collectors.joining(", "));
        return new BadInputException(
                Code.RUN,
                net.transitions().get(loop.first()).location(),
                (loop.size() > 1 ? "transitions " : "transition ") + names,
                "endless loop: more than " + limit
                        + " firings with no time between them; give the loop an exit or a delay,"
                        + " or raise limits: firings_per_instant");
    }

    void copyFrom(LoopGuard other) {
        firings = other.firings;
        System.arraycopy(other.recent, 0, recent, 0, Math.min(firings, REMEMBERED));
    }
}
