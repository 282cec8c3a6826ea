package org.petrifmu.engine.multiphase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.petrifmu.engine.markov.Propagator;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.statespace.ClockGraph;

/**
 * The Markov chain that runs between two ticks: the states in which a tick can leave the net, then all that follow
 * them. A <em>timer</em> stands for the scheduled clocks that have one delay and were started by one tick. The phase
 * knows its timers, but not when they are due.
 */
final class Phase {
    /** Far below what the truncation of each interval's series is allowed for. */
    private static final double NEGLIGIBLE = 1e-60;

    private static final double MOST_PRUNING_WORK = 2e8;

    private final ClockGraph graph;
    private final List<Double> timers;
    private final List<TimedState> states = new ArrayList<>();
    private final Map<TimedState, Integer> numbers = new HashMap<>();
    private final int entries;
    private final RateMatrix rates;
    private final double[][] rewards;
    private final Propagator propagator;

    /** {@code timers} has the delay of each, and {@code earlier} counts the states of the other phases. */
    Phase(
            ClockGraph graph,
            UnscheduledClocks unscheduled,
            List<Double> timers,
            Set<TimedState> entry,
            long earlier,
            SolverMonitor monitor) {
        this.graph = graph;
        this.timers = timers;
        entry.forEach(this::add);
        entries = states.size();
        RateMatrix.Builder builder = new RateMatrix.Builder();
        List<double[]> earned = new ArrayList<>();
        List<UnscheduledClocks.SharpFiring> sharp = new ArrayList<>();
        for (int from = 0; from < states.size(); from++) {
            int known = builder.entries();
            earned.add(expand(from, unscheduled, builder, sharp));
            builder.endRow();
            graph.limit(Math.max(states.size(), (earlier + states.size()) / Phases.CHAINS_PER_LIMIT));
            monitor.spend((300 + 30.0 * states.get(from).labels().size()) * (1 + builder.entries() - known));
        }
        rates = builder.build();
        if (unscheduled.checksCycles()) {
            unscheduled.checkCycles(rates, sharp);
        }
        rewards = new double[graph.columns()][size()];
        for (int c = 0; c < rewards.length; c++) {
            for (int state = 0; state < size(); state++) {
                rewards[c][state] = earned.get(state)[c];
            }
        }
        propagator = new Propagator(rates, rewards, monitor);
    }

    /** Adds a state's rates, and returns what it earns per time unit. */
    private double[] expand(
            int from,
            UnscheduledClocks unscheduled,
            RateMatrix.Builder row,
            List<UnscheduledClocks.SharpFiring> sharp) {
        TimedState timed = states.get(from);
        ClockGraph.Moves exponential = graph.exponential(timed.state());
        double[] earned = exponential.earned().clone();
        for (ClockGraph.Move move : exponential.moves()) {
            follow(from, move, 1, unscheduled, row);
        }
        for (int index = 0; index < timed.labels().size(); index++) {
            ClockGraph.Clock clock = graph.clocks(timed.state()).get(index);
            int label = timed.labels().get(index);
            if (label >= 0 && clock.delay().origin() / clock.speed() != timers.get(label)) {
                throw Phases.changesSpeed(graph, timed.state(), index);
            }
            if (label >= 0 || clock.speed() == 0) {
                continue;
            }
            CoxianStages stages = unscheduled.stages(clock);
            double rate = fitted(
                    clock.speed() * stages.rates()[~label],
                    stages.fixed()[~label] ? graph.preemptionRate(timed.state(), index) : 0);
            if (stages.continues()[~label] > 0) {
                row.add(add(timed.with(index, label - 1)), rate * stages.continues()[~label]);
            }
            double ending = rate * stages.ends()[~label];
            if (ending > 0) {
                ClockGraph.Moves firing = graph.firing(timed.state(), index);
                Arrays.setAll(earned, c -> earned[c] + ending * firing.earned()[c]);
                for (ClockGraph.Move move : firing.moves()) {
                    unscheduled.checkOffset(timed.state(), index, move);
                    int to = follow(from, move, ending, unscheduled, row);
                    if (unscheduled.peak(clock) > 0) {
                        sharp.add(new UnscheduledClocks.SharpFiring(from, to, timed, index));
                    }
                }
            }
        }
        return earned;
    }

    /**
     * Exponential fitting: the rate at which a stage outlasts a preemption with the same probability as a fixed time of its
     * mean length. Without it, a time-out that expires with exp(-24) would need thousands of stages.
     */
    private static double fitted(double rate, double preemption) {
        return preemption > 0 ? preemption / Math.expm1(Math.min(preemption / rate, -Math.log(NEGLIGIBLE))) : rate;
    }

    private int follow(
            int from, ClockGraph.Move move, double factor, UnscheduledClocks unscheduled, RateMatrix.Builder row) {
        int to = add(states.get(from).after(move, clock -> unscheduled.start(move.target(), clock)));
        unscheduled.checkTies(move);
        row.add(to, to == from ? 0 : factor * move.weight());
        return to;
    }

    private int add(TimedState state) {
        return numbers.computeIfAbsent(state, unused -> {
            states.add(state);
            return states.size() - 1;
        });
    }

    /**
     * The states in which the phase can be after a time, with more than a negligible probability. Leaving out the others
     * keeps a net finite in which each tick starts a short job, and the job might in theory outlast any number of ticks.
     */
    BitSet occupiedAfter(double time) {
        BitSet occupied = new BitSet();
        occupied.set(0, size());
        if (propagator.fastestRate() * time > -Math.log(NEGLIGIBLE) && propagator.work(time, 1) < MOST_PRUNING_WORK) {
            double[] start = new double[entries];
            Arrays.fill(start, 1);
            double[] end = propagator
                    .advance(new StateVector(start, new double[rewards.length]), time, 1)
                    .probabilities();
            IntStream.range(0, size())
                    .filter(state -> end[state] < NEGLIGIBLE && state != target())
                    .forEach(occupied::clear);
        }
        return occupied;
    }

    List<Double> timers() {
        return timers;
    }

    int size() {
        return states.size();
    }

    /** The number of states in which it can begin; they come first. */
    int entries() {
        return entries;
    }

    TimedState state(int index) {
        return states.get(index);
    }

    /** -1 for a state that is not among its own. */
    int number(TimedState state) {
        return numbers.getOrDefault(state, -1);
    }

    /** -1 if it has none. */
    int target() {
        return number(new TimedState(graph.target(), List.of()));
    }

    RateMatrix rates() {
        return rates;
    }

    /** For each of the {@link RewardColumns}, its rate in each state. */
    double[][] rewards() {
        return rewards;
    }

    Propagator propagator() {
        return propagator;
    }
}
