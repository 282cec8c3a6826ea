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
import org.petrifmu.engine.symmetry.Symmetry;

/**
 * Generates a Markovian net's chain on the fly: the tangible successors of a state, with their rates and the impulses on
 * the way. Vanishing states are never listed. An instance serves one thread.
 *
 * <p>A state is an array of {@link #slots} counts that begins with the marking and goes on with the phases of Erlang
 * clocks; {@link StateStore} packs it. {@link #start}, {@link #settle} and {@link #expand} each replace the list of
 * successors. One state may stand in it several times, and may be the state that it came from.
 *
 * <p>With a target, all markings in which that holds, vanishing ones too, become one state without successors.
 *
 * <p>With a {@link Symmetry}, the chain is the lumped one: each successor is in its {@link CanonicalForm}. The copies
 * are then renumbered from state to state, so a transition's index does not say whose clock it is.
 */
public final class Successors {
    public static final int NO_TARGET = -1;
    private static final int NONE = -1;

    private final MarkovTokenGame tokenGame;
    private final VanishingGraph vanishing;
    private final SolverMonitor monitor;
    private final int target;
    private final Symmetry symmetry;
    private final @Nullable CanonicalForm lumping;

    /** For how many transitions each one stands in the state that is expanded. */
    private final int[] alike;

    private final int[] initial;
    private final int[] impulseTransitions;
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

    /** The firings from one state to the next, and the state that they lead to. */
    record Step(List<Integer> firings, int[] state) {}

    /**
     * Starts with the inputs at their start values. The net must have no drawn parameters. General delays
     * never end here; {@link ClockGraph} follows them.
     *
     * @param target the index of an output that is a condition, or {@link #NO_TARGET}
     */
    public Successors(CompiledNet compiled, int target, SolverMonitor monitor) {
        this(compiled, target, Symmetry.NONE, monitor);
    }

    /** The symmetry must be one of the net, of its initial marking, of its rewards and of the target. */
    public Successors(CompiledNet compiled, int target, Symmetry symmetry, SolverMonitor monitor) {
        this.target = target;
        this.symmetry = symmetry;
        this.monitor = monitor;
        tokenGame = new MarkovTokenGame(compiled, target);
        lumping = symmetry.isTrivial() ? null : new CanonicalForm(symmetry, tokenGame);
        alike = new int[tokenGame.fired.length];
        Arrays.fill(alike, 1);
        vanishing = new VanishingGraph(tokenGame, lumping, monitor);
        initial = Arrays.copyOf(tokenGame.game.marking(), tokenGame.slots);
        origin = new int[tokenGame.slots];
        impulses = new double[compiled.rewardRates().length];
        impulseTransitions = Arrays.stream(tokenGame.immediates).anyMatch(tokenGame::hasImpulses)
                ? tokenGame.timed
                : Arrays.stream(tokenGame.timed).filter(tokenGame::hasImpulses).toArray();
    }

    public Net net() {
        return tokenGame.compiled.net();
    }

    Symmetry symmetry() {
        return symmetry;
    }

    /** Those of the same net without lumping, which may do so much work before they throw a {@link TooLargeException}. */
    Successors unlumped(double mostWork) {
        return new Successors(tokenGame.compiled, target, new SolverMonitor() {
            private double spent;

            @Override
            public void spend(double work) {
                monitor.spend(work);
                spent += work;
                if (spent > mostWork) {
                    throw new TooLargeException("the net has too many states without lumping");
                }
            }
        });
    }

    public int slots() {
        return tokenGame.slots;
    }

    /** After a change, {@link #settle} says what becomes of each state. */
    public void setInputs(double[] values) {
        for (int input = 0; input < values.length; input++) {
            tokenGame.game.setInput(input, values[input]);
        }
    }

    /** The token game with a state's marking, for evaluating terms. */
    public TokenGame load(int[] state) {
        tokenGame.load(state);
        return tokenGame.game;
    }

    public boolean isTarget(int[] state) {
        return tokenGame.isTarget(state);
    }

    boolean leadsToTarget(int successor) {
        return shifts[successor] == null && tokenGame.isTarget(states[successor]);
    }

    /** Lists the states in which time begins, with probabilities for rates. */
    public void start() {
        settle(initial);
    }

    /** Lists where a state goes at once under the present inputs, with probabilities for rates. */
    public void settle(int[] state) {
        clear();
        int[] next = copy(state);
        if (!tokenGame.isTarget(next)) {
            tokenGame.load(next);
            tokenGame.arrive(next);
        }
        finish(next, 1, NONE, tokenGame.immediates);
    }

    /** Lists the successors of a state that is tangible under the present inputs. */
    public void expand(int[] state) {
        expand(state, tokenGame.timed);
        monitor.spend(10.0 * tokenGame.timed.length + count * (40.0 + (lumping == null ? 1 : 4) * tokenGame.slots));
    }

    /** Lists what follows when the general clock in a slot runs out, with probabilities for rates. */
    void runOut(int[] state, int transition, int slot) {
        clear();
        tokenGame.load(state);
        int[] next = copy(state);
        tokenGame.general.remove(next, transition, slot);
        fire(transition, 1, state, next);
        monitor.spend(count * (40.0 + tokenGame.slots));
    }

    /**
     * For how many of the transitions whose clocks are due together each one stands; the next to fire is chosen in that
     * proportion. In a lumped net it is 0 for a copy that is like the one before it, or that can wait for its turn.
     */
    int[] shares(int[] state, int[] due) {
        if (lumping == null) {
            return Arrays.stream(due).map(transition -> 1).toArray();
        }
        lumping.countAlike(state, alike);
        int[] sets = lumping.independent.ofDueClocks();
        return Arrays.stream(due)
                .map(transition -> sets[transition] == sets[due[0]] ? alike[transition] : 0)
                .toArray();
    }

    GeneralClocks generalClocks() {
        return tokenGame.general;
    }

    /** Without impulses; the target earns nothing. */
    double rewardRate(int[] state, int reward) {
        return tokenGame.isTarget(state)
                ? 0
                : load(state).value(tokenGame.compiled.rewardRates()[reward]);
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
        expand(state, impulseTransitions);
        tokenGame.load(state);
        int[] terms = tokenGame.compiled.rewardRates();
        for (int r = fromReward; r < toReward; r++) {
            earnings[r] = tokenGame.isTarget(state) ? 0 : tokenGame.game.value(terms[r]) + impulses[r];
        }
    }

    /** The transitions that fire between a state and a successor; from the start if {@code state} is empty. */
    List<Integer> firings(int[] state, int[] successor) {
        return step(state, successor).firings();
    }

    /** In a lumped net the state need not be sorted, and the step ends in one that the successor stands for. */
    Step step(int[] state, int[] successor) {
        trace(state);
        for (int found = 0; found < count; found++) {
            int[] sorted = state(found).clone();
            if (lumping != null) {
                lumping.sort(sorted);
            }
            if (Arrays.equals(sorted, successor)) {
                return new Step(paths.get(found), state(found).clone());
            }
        }
        throw new IllegalArgumentException("no successor: " + Arrays.toString(successor));
    }

    /** Lists a state's successors as the firings leave them, unsorted; or the initial states if it is empty. */
    void trace(int[] state) {
        tracing = true;
        vanishing.setTracing(true);
        try {
            if (state.length == 0) {
                start();
            } else {
                expand(state);
            }
        } finally {
            tracing = false;
            vanishing.setTracing(false);
        }
    }

    /** After an error in an expansion: the timed transition that had just fired, if any. */
    List<Integer> unfinished() {
        return unfinished == NONE ? List.of() : List.of(unfinished);
    }

    /** The transitions that have fired since this was last asked, with their counterparts in lumped copies. */
    BitSet takeFired() {
        BitSet fired = new BitSet();
        for (int t = 0; t < tokenGame.fired.length; t++) {
            fired.set(t, tokenGame.fired[t]);
        }
        Arrays.fill(tokenGame.fired, false);
        return symmetry.orbit(fired);
    }

    private void expand(int[] state, int[] transitions) {
        clear();
        if (tokenGame.isTarget(state)) {
            return;
        }
        tokenGame.load(state);
        System.arraycopy(state, 0, origin, 0, origin.length);
        if (lumping != null) {
            lumping.countAlike(state, alike);
        }
        for (int transition : transitions) {
            int degree = alike[transition] == 0 || tokenGame.general.includes(transition)
                    ? 0
                    : tokenGame.game.degree(transition);
            if (degree == 0) {
                continue;
            }
            ErlangPhases phases = tokenGame.phases(transition);
            if (phases == null) {
                double rate = alike[transition] * tokenGame.rate(transition, degree);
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
            double rate = alike[transition] * tokenGame.rate(transition, phases.clocks(state, move, degree));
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
        Shift shift = tokenGame.shift(transition);
        if (shift == null || shift.overflows(state)) {
            int[] next = copy(state);
            fire(transition, rate, state, next);
            if (lumping == null) {
                tokenGame.cacheShift(transition, state, next);
            }
            return;
        }
        tokenGame.addImpulses(transition, rate, impulses);
        tokenGame.fired[transition] = true;
        nextFreeState();
        keep(rate, transition, NONE);
        shifts[count - 1] = shift;
    }

    private void fire(int transition, double rate, int[] state, int[] next) {
        tokenGame.addImpulses(transition, rate, impulses);
        tokenGame.fire(transition, next);
        unfinished = transition;
        finish(next, rate, transition, tokenGame.immediatesEnabledBy(transition));
        unfinished = NONE;
        tokenGame.load(state);
    }

    /** Keeps the next state, whose marking is loaded, or if it is vanishing those that follow it. */
    private void finish(int[] next, double rate, int transition, int[] immediates) {
        if (tokenGame.isTarget(next) || !tokenGame.anyCanFire(immediates)) {
            keep(rate, transition, NONE);
            return;
        }
        vanishing.follow(next, rate, impulses);
        for (int node = 0; node < vanishing.size(); node++) {
            if (vanishing.isTangible(node) && rate * vanishing.visits(node) > 0) {
                vanishing.get(node, nextFreeState());
                keep(rate * vanishing.visits(node), transition, node);
            }
        }
    }

    private void keep(double rate, int transition, int node) {
        if (lumping != null && !tracing) {
            lumping.sort(states[count]);
        }
        shifts[count] = null;
        rates[count++] = rate;
        if (tracing) {
            List<Integer> path = new ArrayList<>(transition == NONE ? List.of() : List.of(transition));
            path.addAll(node == NONE ? List.of() : vanishing.firingsTo(node));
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
        int[] next = nextFreeState();
        System.arraycopy(state, 0, next, 0, next.length);
        return next;
    }

    private int[] nextFreeState() {
        if (count == states.length) {
            states = Arrays.copyOf(states, 2 * count + 4);
            rates = Arrays.copyOf(rates, states.length);
            shifts = Arrays.copyOf(shifts, states.length);
            for (int i = count; i < states.length; i++) {
                states[i] = new int[tokenGame.slots];
            }
        }
        return states[count];
    }
}
