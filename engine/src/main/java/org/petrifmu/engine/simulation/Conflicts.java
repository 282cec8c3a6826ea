package org.petrifmu.engine.simulation;

import org.petrifmu.engine.distribution.RandomStream;

/** Chooses among transitions that could fire at the same instant. Mirrored by {@code net_conflicts.h}. */
final class Conflicts {
    /** Due times that differ by rounding alone, as 0.1 + 0.2 and 0.3 do, are the same instant. */
    private static final double SAME_INSTANT = 1 + 0x1p-49;

    private final TokenGame game;
    private final RandomStream random;
    private final int[] conflictSet;
    private final double[] cumulativeWeights;
    private int count;
    private double topPriority;

    Conflicts(int transitions, TokenGame game, RandomStream random) {
        this.game = game;
        this.random = random;
        conflictSet = new int[transitions];
        cumulativeWeights = new double[transitions];
    }

    int amongImmediates(IndexSet enabled) {
        if (enabled.size() == 1) {
            return enabled.get(0);
        }
        enterAll(enabled);
        return pick();
    }

    /** That {@link #amongImmediates} chooses this one, which is enabled. */
    double probability(int transition, IndexSet enabled) {
        enterAll(enabled);
        return game.priority(transition) == topPriority ? game.weight(transition) / cumulativeWeights[count - 1] : 0;
    }

    private void enterAll(IndexSet enabled) {
        count = 0;
        for (int i = 0; i < enabled.size(); i++) {
            enter(enabled.get(i), game.weight(enabled.get(i)));
        }
    }

    int amongDue(FutureEventList events) {
        double limit = Math.min(events.now * SAME_INSTANT, Double.MAX_VALUE);
        int first = events.nextDueBy(FutureEventList.NONE, limit);
        if (events.nextDueBy(first, limit) == FutureEventList.NONE) {
            return first;
        }
        count = 0;
        for (int transition = first;
                transition != FutureEventList.NONE;
                transition = events.nextDueBy(transition, limit)) {
            enter(transition, 1);
        }
        return pick();
    }

    private void enter(int transition, double weight) {
        double priority = game.priority(transition);
        if (count == 0 || priority > topPriority) {
            topPriority = priority;
            count = 0;
        }
        if (priority == topPriority) {
            conflictSet[count] = transition;
            cumulativeWeights[count] = count == 0 ? weight : cumulativeWeights[count - 1] + weight;
            count++;
        }
    }

    private int pick() {
        if (cumulativeWeights[count - 1] == Double.POSITIVE_INFINITY) {
            throw game.error(conflictSet[0], "its weight and its rivals' add up to infinity; scale them down");
        }
        double mark = count == 1 ? 0 : random.uniform() * cumulativeWeights[count - 1];
        int i = 0;
        while (i < count - 1 && cumulativeWeights[i] <= mark) {
            i++;
        }
        return conflictSet[i];
    }
}
