package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.TokenGame;

/**
 * The tangible states of a net with general delays, and the moves between them. A state is a marking, the phases of
 * the Erlang clocks, and the list of general clocks that are held, without their ages. Each move says which clocks last
 * through it. A state is expanded only when a solver asks, so one that the timing rules out is never met.
 */
public final class ClockGraph {
    /** As the origin of a clock: the move has started it. */
    public static final int NEW = -1;

    /** The solvers can seldom cope with more, and an unbounded net is refused within a second or two. */
    private static final int MOST_STATES = 40_000;

    private static final int MOST_EXAMPLES = 3;

    /**
     * A general clock of a state.
     *
     * @param speed 0 for one that is paused, or kept while its transition is disabled
     */
    public record Clock(int transition, int slot, DelayDistribution delay, double speed) {}

    /**
     * A way to a tangible state.
     *
     * @param weight a rate or a probability
     * @param origins for each clock of the target, its index in the state that is left, or {@link #NEW}
     */
    public record Move(int target, double weight, int[] origins) {}

    /** Some moves, and what they earn in each of the {@link RewardColumns}. */
    public record Moves(List<Move> moves, double[] earned) {}

    /** Is shown each value of a reward, and may refuse it. */
    public interface RewardCheck {
        double check(int reward, double value);
    }

    private static final class Expansion {
        final List<Clock> clocks = new ArrayList<>();
        final Map<Integer, Moves> firings = new HashMap<>();
        final Map<Integer, Double> priorities = new HashMap<>();

        @Nullable
        Moves exponential;
    }

    private final Successors successors;
    private final GeneralClocks slots;
    private final RewardCheck check;
    private final StateStore store;
    private final long mostStates;
    private final List<Expansion> expansions = new ArrayList<>();
    private final double[] largest;
    private final BitSet losing = new BitSet();
    private final Moves start;
    private int target = -1;

    public ClockGraph(Successors successors, long mostStates, RewardCheck check) {
        this.successors = successors;
        this.mostStates = Math.min(mostStates, MOST_STATES);
        this.check = check;
        slots = successors.generalClocks();
        store = new StateStore(successors.slots());
        largest = new double[net().rewards().size()];
        successors.start();
        start = collect(reward -> 0);
    }

    public Net net() {
        return successors.net();
    }

    /** The states found so far. */
    public int size() {
        return store.size();
    }

    /** The state that stands for the target; -1 unless it has been found. */
    public int target() {
        return target;
    }

    /** The number of {@link RewardColumns}. */
    public int columns() {
        return 2 * largest.length;
    }

    /** The greatest magnitude of a reward's rates and impulses so far. */
    public double largest(int reward) {
        return largest[reward];
    }

    /** Whether a reward has been negative anywhere so far. */
    public boolean hasLosses(int reward) {
        return losing.get(reward);
    }

    /** Where time begins, with probabilities. */
    public Moves start() {
        return start;
    }

    public List<Clock> clocks(int state) {
        return expansions.get(state).clocks;
    }

    /** The exponential moves with their rates, and all that the state earns per time unit. */
    public Moves exponential(int state) {
        Expansion expansion = expansions.get(state);
        if (expansion.exponential == null) {
            int[] counts = tagged(state);
            expansion.exponential = inMarking(counts, () -> {
                successors.expand(counts);
                return collect(reward -> successors.rewardRate(counts, reward));
            });
        }
        return expansion.exponential;
    }

    /** The rate of the exponential moves that drop a clock. */
    public double preemptionRate(int state, int clock) {
        double rate = 0;
        for (Move move : exponential(state).moves()) {
            rate += IntStream.of(move.origins()).anyMatch(origin -> origin == clock) ? 0 : move.weight();
        }
        return rate;
    }

    /** What follows when a clock runs out, with probabilities, and the mean impulses. */
    public Moves firing(int state, int clock) {
        return expansions.get(state).firings.computeIfAbsent(clock, unused -> {
            int[] counts = tagged(state);
            Clock due = clocks(state).get(clock);
            return inMarking(counts, () -> {
                successors.runOut(counts, due.transition(), due.slot());
                return collect(reward -> 0);
            });
        });
    }

    /**
     * The weights with which each of some clocks that are due together, and of equal priority, is the next to fire.
     *
     * @param labels one for each clock of the state; equal ones say that two clocks run alike
     */
    public int[] shares(int state, List<Integer> labels, List<Integer> due) {
        int[] counts = store.get(state);
        List<Clock> clocks = clocks(state);
        for (int clock = 0; clock < clocks.size(); clock++) {
            counts[clocks.get(clock).slot()] += labels.indexOf(labels.get(clock));
        }
        return successors.shares(
                counts,
                due.stream().mapToInt(clock -> clocks.get(clock).transition()).toArray());
    }

    /** These transitions and their counterparts in lumped copies. */
    public BitSet withCounterparts(BitSet transitions) {
        return successors.symmetry().orbit(transitions);
    }

    public double priority(int state, int clock) {
        return expansions
                .get(state)
                .priorities
                .computeIfAbsent(
                        clock,
                        unused -> successors
                                .load(store.get(state))
                                .priority(clocks(state).get(clock).transition()));
    }

    /** The name of a clock's transition, in quotes. */
    public String name(int state, int clock) {
        return "'"
                + net().transitions().get(clocks(state).get(clock).transition()).name() + "'";
    }

    /** Says that a state holds two general clocks. */
    public String overlap(int state, int one, int other) {
        return (name(state, one).equals(name(state, other))
                        ? name(state, one) + " runs two general delays"
                        : name(state, Math.min(one, other)) + " and " + name(state, Math.max(one, other))
                                + " run general delays")
                + " at once in the marking " + marking(state);
    }

    public int tokens(int state, int place) {
        return store.get(state)[place];
    }

    public String marking(int state) {
        return StateText.marking(net(), store.get(state));
    }

    /** Names the first few states in which nothing can fire, among those that a solver has come to. */
    public List<String> deadMarkings() {
        return IntStream.range(0, size())
                .filter(state -> state != target
                        && expansions.get(state).exponential != null
                        && exponential(state).moves().isEmpty()
                        && clocks(state).stream().allMatch(clock -> clock.speed() == 0))
                .limit(MOST_EXAMPLES)
                .mapToObj(state -> "Dead marking: nothing can fire any more in " + marking(state) + ".")
                .toList();
    }

    /** Refuses the net if a solver has come to need this many states. */
    public void limit(long states) {
        if (states > mostStates) {
            throw new TooLargeException("the net has more than " + mostStates + " states, the limit"
                    + (mostStates == MOST_STATES ? " with general delays; " : "; ") + StateText.growth(net(), store));
        }
    }

    private <T> T inMarking(int[] counts, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new BadInputException(
                    e.errors().get(0).between("from the marking " + StateText.marking(net(), counts) + ": ", ""));
        }
    }

    private int[] tagged(int state) {
        int[] counts = store.get(state);
        List<Clock> clocks = clocks(state);
        for (int clock = 0; clock < clocks.size(); clock++) {
            counts[clocks.get(clock).slot()] += clock + 1;
        }
        return counts;
    }

    /** Stores the present list of successors. */
    private Moves collect(IntToDoubleFunction rewardRates) {
        List<Move> moves = new ArrayList<>();
        for (int i = 0; i < successors.count(); i++) {
            int[] counts = successors.state(i).clone();
            IntStream.Builder origins = IntStream.builder();
            for (int transition : slots.transitions()) {
                for (int slot = slots.firstSlot(transition);
                        slot < slots.endOfSlots(transition) && counts[slot] > 0;
                        slot++) {
                    int tag = GeneralClocks.tag(counts[slot]);
                    origins.add(tag == 0 ? NEW : tag - 1);
                    counts[slot] -= tag;
                }
            }
            moves.add(new Move(add(counts), successors.rate(i), origins.build().toArray()));
        }
        double[] earned = new double[columns()];
        for (int reward = 0; reward < largest.length; reward++) {
            double value = check.check(reward, rewardRates.applyAsDouble(reward) + successors.impulse(reward));
            earned[value < 0 ? RewardColumns.losses(reward) : RewardColumns.gains(reward)] = Math.abs(value);
            largest[reward] = Math.max(largest[reward], Math.abs(value));
            losing.set(reward, losing.get(reward) || value < 0);
        }
        return new Moves(moves, earned);
    }

    private int add(int[] counts) {
        int state = store.add(counts);
        if (state < expansions.size()) {
            return state;
        }
        Expansion expansion = new Expansion();
        expansions.add(expansion);
        limit(size());
        target = successors.isTarget(counts) ? state : target;
        TokenGame game = successors.load(counts);
        for (int transition : slots.transitions()) {
            int first = slots.firstSlot(transition);
            for (int slot = first; slot < slots.endOfSlots(transition) && counts[slot] > 0; slot++) {
                double speed = slot - first < game.degree(transition) ? game.speed(transition) : 0;
                expansion.clocks.add(new Clock(transition, slot, slots.distribution(counts[slot]), speed));
            }
        }
        if (expansion.clocks.size() >= GeneralClocks.TAGS) {
            throw new UnsupportedDelayException(
                    expansion.clocks.size() + " general delays run at once in the marking " + marking(state));
        }
        return state;
    }
}
