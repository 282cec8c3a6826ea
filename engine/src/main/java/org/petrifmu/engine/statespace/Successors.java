package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.TokenGame;

/**
 * Generates a Markovian net's chain on the fly: the tangible successors of a state, with their rates and the impulses on
 * the way. Vanishing states never show. An instance serves one thread.
 *
 * <p>A state is an array of {@link #slots} counts that begins with the marking and goes on with the phases of Erlang
 * clocks; {@link StateStore} packs it. {@link #start}, {@link #settle} and {@link #expand} each replace the list of
 * successors. One state may stand in it several times, and may be the state that it came from.
 *
 * <p>With a target, all markings in which that holds, vanishing ones too, become one state without successors.
 */
public final class Successors {
    public static final int NO_TARGET = -1;
    private static final int NONE = -1;

    private final MarkovTokenGame moves;
    private final VanishingGraph cascade;
    private final SolverMonitor effort;
    private final int[] initial;
    private final int[] earners;
    private final double[] impulses;
    private int[][] states = new int[0][];

    /** A successor with a shift is that of the origin, and is written to {@link #states} only on demand. */
    private @Nullable Shift[] shifts = new Shift[0];

    private final int[] origin;
    private double[] rates = new double[0];
    private int[] numbers = new int[0];
    private int count;

    /** While a firing sequence is sought: that to each successor. */
    private final List<List<Integer>> paths = new ArrayList<>();

    private boolean tracing;
    private int unfinished = NONE;

    /**
     * Starts with the inputs at their start values. The net must have no {@link ErlangDelay#obstacles}.
     *
     * @param target the index of an output that is a condition, or {@link #NO_TARGET}
     */
    public Successors(CompiledNet compiled, int target, SolverMonitor effort) {
        this.effort = effort;
        moves = new MarkovTokenGame(compiled, target);
        cascade = new VanishingGraph(moves, effort);
        initial = Arrays.copyOf(moves.game.marking(), moves.slots);
        origin = new int[moves.slots];
        impulses = new double[compiled.rewardRates().length];
        earners = Arrays.stream(moves.immediates).anyMatch(moves::earns)
                ? moves.timed
                : Arrays.stream(moves.timed).filter(moves::earns).toArray();
    }

    public Net net() {
        return moves.compiled.net();
    }

    public int slots() {
        return moves.slots;
    }

    /** After a change, {@link #settle} says what becomes of each state. */
    public void setInputs(double[] values) {
        for (int input = 0; input < values.length; input++) {
            moves.game.setInput(input, values[input]);
        }
    }

    /** The token game with a state's marking, for evaluating terms. */
    public TokenGame show(int[] state) {
        moves.show(state);
        return moves.game;
    }

    public boolean isTarget(int[] state) {
        return moves.isTarget(state);
    }

    boolean leadsToTarget(int successor) {
        return shifts[successor] == null && moves.isTarget(states[successor]);
    }

    /** Lists the states in which time begins, with probabilities for rates. */
    public void start() {
        settle(initial);
    }

    /** Lists where a state goes at once under the present inputs, with probabilities for rates. */
    public void settle(int[] state) {
        clear();
        int[] next = copy(state);
        if (!moves.isTarget(next)) {
            moves.show(next);
            moves.arrive(next);
        }
        finish(next, 1, NONE, moves.immediates);
    }

    /** Lists the successors of a state that is tangible under the present inputs. */
    public void expand(int[] state) {
        expand(state, moves.timed);
        effort.spend(10.0 * moves.timed.length + count * (40.0 + moves.slots));
    }

    public int count() {
        return count;
    }

    /** Valid until the list is replaced. It must be copied before it is passed back to this class. */
    public int[] state(int successor) {
        Shift shift = shifts[successor];
        if (shift != null) {
            shift.apply(origin, states[successor]);
            shifts[successor] = null;
        }
        return states[successor];
    }

    /** Adds all successors to a store, and returns their numbers in an array that the next call overwrites. */
    public int[] storeIn(StateStore store) {
        numbers = numbers.length < count ? new int[states.length] : numbers;
        store.addAll(origin, shifts, states, count, numbers);
        return numbers;
    }

    public double rate(int successor) {
        return rates[successor];
    }

    /** A reward's impulses on the way to the successors listed: per time unit after an expansion, else their mean. */
    public double impulse(int reward) {
        return impulses[reward];
    }

    /**
     * Writes what some rewards earn per time unit in a tangible state, impulses included; the target earns nothing. This
     * replaces the list of successors by a part of it.
     */
    public void earnings(int[] state, int fromReward, int toReward, double[] earnings) {
        expand(state, earners);
        moves.show(state);
        int[] terms = moves.compiled.rewardRates();
        for (int r = fromReward; r < toReward; r++) {
            earnings[r] = moves.isTarget(state) ? 0 : moves.game.value(terms[r]) + impulses[r];
        }
    }

    /** The transitions that fire between a state and a successor; from the start if {@code state} is empty. */
    List<Integer> firings(int[] state, int[] successor) {
        tracing = true;
        try {
            if (state.length == 0) {
                start();
            } else {
                expand(state);
            }
        } finally {
            tracing = false;
        }
        int found = 0;
        while (!Arrays.equals(state(found), successor)) {
            found++;
        }
        return paths.get(found);
    }

    /** After a fault in an expansion: the timed transition that had just fired, if any. */
    List<Integer> unfinished() {
        return unfinished == NONE ? List.of() : List.of(unfinished);
    }

    /** The transitions that have fired since this was last asked. */
    BitSet takeFired() {
        BitSet fired = new BitSet();
        for (int t = 0; t < moves.fired.length; t++) {
            fired.set(t, moves.fired[t]);
        }
        Arrays.fill(moves.fired, false);
        return fired;
    }

    private void expand(int[] state, int[] transitions) {
        clear();
        if (moves.isTarget(state)) {
            return;
        }
        moves.show(state);
        System.arraycopy(state, 0, origin, 0, origin.length);
        for (int transition : transitions) {
            int degree = moves.game.degree(transition);
            if (degree == 0) {
                continue;
            }
            ErlangPhases phases = moves.phases(transition);
            if (phases == null) {
                double rate = moves.rate(transition, degree);
                if (rate > 0) {
                    fire(transition, rate, state);
                }
            } else {
                endPhases(transition, degree, phases, state);
            }
        }
    }

    private void endPhases(int transition, int degree, ErlangPhases phases, int[] state) {
        for (int move = 0; move < phases.moves(degree); move++) {
            double rate = moves.rate(transition, phases.clocks(state, move, degree));
            if (rate > 0) {
                int[] next = copy(state);
                if (phases.advance(next, move)) {
                    fire(transition, rate, state, next);
                } else {
                    keep(rate, NONE, NONE);
                }
            }
        }
    }

    private void fire(int transition, double rate, int[] state) {
        Shift shift = moves.shift(transition);
        if (shift == null || shift.overflows(state)) {
            int[] next = copy(state);
            fire(transition, rate, state, next);
            moves.learnShift(transition, state, next);
            return;
        }
        moves.addImpulses(transition, rate, impulses);
        moves.fired[transition] = true;
        vacancy();
        keep(rate, transition, NONE);
        shifts[count - 1] = shift;
    }

    private void fire(int transition, double rate, int[] state, int[] next) {
        moves.addImpulses(transition, rate, impulses);
        moves.fire(transition, next);
        unfinished = transition;
        finish(next, rate, transition, moves.awakenedBy(transition));
        unfinished = NONE;
        moves.show(state);
    }

    /** Keeps the next state, whose marking is shown, or if it is vanishing those that follow it. */
    private void finish(int[] next, double rate, int transition, int[] immediates) {
        if (moves.isTarget(next) || !moves.anyCanFire(immediates)) {
            keep(rate, transition, NONE);
            return;
        }
        cascade.follow(next, rate, impulses);
        for (int node = 0; node < cascade.size(); node++) {
            if (cascade.isEnd(node) && rate * cascade.visits(node) > 0) {
                cascade.get(node, vacancy());
                keep(rate * cascade.visits(node), transition, node);
            }
        }
    }

    private void keep(double rate, int transition, int node) {
        shifts[count] = null;
        rates[count++] = rate;
        if (tracing) {
            List<Integer> path = new ArrayList<>(transition == NONE ? List.of() : List.of(transition));
            path.addAll(node == NONE ? List.of() : cascade.firingsTo(node));
            paths.add(path);
        }
    }

    private void clear() {
        unfinished = NONE;
        count = 0;
        paths.clear();
        Arrays.fill(impulses, 0);
    }

    private int[] copy(int[] state) {
        int[] next = vacancy();
        System.arraycopy(state, 0, next, 0, next.length);
        return next;
    }

    private int[] vacancy() {
        if (count == states.length) {
            states = Arrays.copyOf(states, 2 * count + 4);
            rates = Arrays.copyOf(rates, states.length);
            shifts = Arrays.copyOf(shifts, states.length);
            for (int i = count; i < states.length; i++) {
                states[i] = new int[moves.slots];
            }
        }
        return states[count];
    }
}
