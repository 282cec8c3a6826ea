package org.petrifmu.engine.particles;

import java.util.Arrays;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.statespace.StateStore;
import org.petrifmu.engine.statespace.Successors;

/**
 * The part of a net's chain that particles have lately been in, so that a state is expanded once and not at each visit.
 * It forgets all when it is full. An instance serves one thread.
 */
final class Chain {
    /** Stands for the home state, or the target, as a successor: weight that gets there has arrived. */
    static final int SINK = -1;

    static final int[] NO_HOME = {};

    /** About 16 MB, in units of four bytes. */
    private static final int ROOM = 1 << 22;

    /**
     * The ways out of a state.
     *
     * @param exit the sum of the rates
     * @param earning of the question's reward per time unit, impulses included
     */
    record Row(int[] targets, double[] rates, double exit, double earning) {}

    private final Question question;
    private final Successors successors;
    private final StateStore store;
    private final int[] home;
    private final int[] scratch;
    private Row[] rows = new Row[64];
    private double[] distances = new double[64];
    private long used;
    private long room = ROOM;

    Chain(Question question, int[] home) {
        this.question = question;
        this.home = home;
        successors = new Successors(
                question.compiled(), question.hasTarget() ? 0 : Successors.NO_TARGET, SolverMonitor.UNLIMITED);
        store = new StateStore(successors.slots());
        scratch = new int[successors.slots()];
    }

    int slots() {
        return scratch.length;
    }

    int size() {
        return store.size();
    }

    /** The states in which time begins, with probabilities for rates and the impulses on the way for an earning. */
    Row start() {
        successors.start();
        return listed(Integer.MIN_VALUE, successors.impulse(0));
    }

    int number(int[] state) {
        int known = store.size();
        int number = store.add(state);
        if (number == known) {
            if (number == rows.length) {
                rows = Arrays.copyOf(rows, 2 * number);
                distances = Arrays.copyOf(distances, 2 * number);
            }
            distances[number] = -1;
            used += 12 + state.length / 4;
        }
        return number;
    }

    /** Valid until the next call to this chain. */
    int[] state(int number) {
        store.get(number, scratch);
        return scratch;
    }

    Row row(int number) {
        Row row = rows[number];
        return row != null ? row : expand(number);
    }

    private Row expand(int number) {
        successors.expand(state(number));
        double earning = successors.impulse(0)
                + successors.load(scratch).value(question.compiled().rewardRates()[0]);
        if (!Double.isFinite(earning)) {
            throw new BadInputException(
                    Code.RUN,
                    question.asker().location(),
                    "measure '" + question.asker().name() + "'",
                    "in a marking that the net can reach, what it asks about " + Range.FINITE.refusal(earning));
        }
        Row row = listed(number, earning);
        rows[number] = row;
        used += 20 + 3L * row.targets().length;
        return row;
    }

    private Row listed(int from, double earning) {
        int[] targets = new int[successors.count()];
        double[] rates = new double[targets.length];
        int count = 0;
        double exit = 0;
        for (int i = 0; i < targets.length; i++) {
            int[] next = successors.state(i);
            int to = successors.isTarget(next) ? SINK : number(next);
            if (to != from) {
                targets[count] = Arrays.equals(next, home) ? SINK : to;
                rates[count++] = successors.rate(i);
                exit += successors.rate(i);
            }
        }
        return new Row(Arrays.copyOf(targets, count), Arrays.copyOf(rates, count), exit, earning);
    }

    double distance(int number) {
        if (distances[number] < 0) {
            distances[number] = Math.max(0, question.distance().from(successors.load(state(number))));
        }
        return distances[number];
    }

    /** If it is full, forgets all but these states, gives them new numbers in place, and returns true. */
    boolean tidy(int[] numbers, int count) {
        if (used < room) {
            return false;
        }
        int[][] kept = new int[count][];
        Arrays.setAll(kept, i -> store.get(numbers[i]));
        Arrays.fill(rows, null);
        store.clear();
        used = 0;
        for (int i = 0; i < count; i++) {
            numbers[i] = number(kept[i]);
        }
        room = Math.max(ROOM, 32 * used);
        return true;
    }
}
