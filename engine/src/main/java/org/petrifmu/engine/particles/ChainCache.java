package org.petrifmu.engine.particles;

import java.util.Arrays;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.statespace.StateStore;
import org.petrifmu.engine.statespace.Successors;

/**
 * A cache of the rows of a net's Markov chain, so that a state is expanded once and not at each visit. It is emptied
 * when it is full. An instance serves one thread.
 */
final class ChainCache {
    /** Stands for the regeneration state, or the target, as a successor: weight that gets there is absorbed. */
    static final int SINK = -1;

    static final int[] NO_REGENERATION = {};

    /**
     * The transitions out of a state.
     *
     * @param exit the sum of the rates
     * @param rewardRate of the query's reward per time unit, impulses included
     */
    record Row(int[] targets, double[] rates, double exit, double rewardRate) {}

    private final CompiledQuery compiledQuery;
    private final Successors successors;
    private final StateStore store;
    private final int[] regeneration;
    private final int[] scratch;
    private Row[] rows = new Row[64];
    private double[] distances = new double[64];
    private long used;
    private long capacity = ParticleConstants.CACHE_CAPACITY;

    ChainCache(CompiledQuery compiledQuery, int[] regeneration) {
        this.compiledQuery = compiledQuery;
        this.regeneration = regeneration;
        successors = new Successors(
                compiledQuery.compiled(),
                compiledQuery.hasTarget() ? 0 : Successors.NO_TARGET,
                SolverMonitor.UNLIMITED);
        store = new StateStore(successors.slots());
        scratch = new int[successors.slots()];
    }

    int slots() {
        return scratch.length;
    }

    int size() {
        return store.size();
    }

    /** The states in which time begins, with probabilities for rates and the impulses on the way as the reward. */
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
        double rewardRate = successors.impulse(0)
                + successors.load(scratch).value(compiledQuery.compiled().rewardRates()[0]);
        if (!Double.isFinite(rewardRate)) {
            throw new BadInputException(
                    Code.RUN,
                    compiledQuery.asker().location(),
                    "measure '" + compiledQuery.asker().name() + "'",
                    "in a marking that the net can reach, what it asks about " + Range.FINITE.refusal(rewardRate));
        }
        Row row = listed(number, rewardRate);
        rows[number] = row;
        used += 20 + 3L * row.targets().length;
        return row;
    }

    private Row listed(int from, double rewardRate) {
        int[] targets = new int[successors.count()];
        double[] rates = new double[targets.length];
        int count = 0;
        double exit = 0;
        for (int i = 0; i < targets.length; i++) {
            int[] next = successors.state(i);
            int to = successors.isTarget(next) ? SINK : number(next);
            if (to != from) {
                targets[count] = Arrays.equals(next, regeneration) ? SINK : to;
                rates[count++] = successors.rate(i);
                exit += successors.rate(i);
            }
        }
        return new Row(Arrays.copyOf(targets, count), Arrays.copyOf(rates, count), exit, rewardRate);
    }

    double distance(int number) {
        if (distances[number] < 0) {
            distances[number] = Math.max(0, compiledQuery.distance().from(successors.load(state(number))));
        }
        return distances[number];
    }

    /** If it is full, forgets all but these states, gives them new numbers in place, and returns true. */
    boolean evictIfFull(int[] numbers, int count) {
        if (used < capacity) {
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
        capacity = Math.max(ParticleConstants.CACHE_CAPACITY, ParticleConstants.CACHE_ROOM * used);
        return true;
    }
}
