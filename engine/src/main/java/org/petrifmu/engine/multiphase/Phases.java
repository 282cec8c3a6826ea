package org.petrifmu.engine.multiphase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.UnsupportedDelayException;

/**
 * Builds each {@link Phase} and {@link Tick} of a net once. A deterministic clock that starts at time 0 or at a tick is
 * scheduled: its firing time is known, whether or not it starts in every run and whether or not it lasts. Clocks that are
 * due together fire as in the simulator: by priority, then at random, with the immediate firings between them.
 */
final class Phases {
    /** All phases together may have this many times the states that one may have. */
    static final int CHAINS_PER_LIMIT = 4;

    /** While a tick is worked out: the labels of a clock that is due, and of a scheduled one that has just started. */
    private static final int DUE = Integer.MAX_VALUE;

    private static final int STARTED = Integer.MAX_VALUE - 1;

    private record PhaseKey(List<Double> timers, Set<TimedState> entries) {}

    private record TickKey(Phase phase, BitSet due, BitSet occupied) {}

    /** A timer after a tick; a new one has the origin {@link #STARTED}, and so comes last among those of its delay. */
    private record Timer(double delay, int origin) {}

    /** The states in which an instant can end, and the mean impulses on the way. */
    private record Outcome(Map<TimedState, Double> states, double[] earned) {}

    private final ClockGraph graph;
    private final UnscheduledClocks unscheduled;
    private final SolverMonitor monitor;
    private final Map<PhaseKey, Phase> phases = new HashMap<>();
    private final Map<TickKey, Tick> ticks = new HashMap<>();
    private long states;
    private int largest;

    Phases(ClockGraph graph, UnscheduledClocks unscheduled, SolverMonitor monitor) {
        this.graph = graph;
        this.unscheduled = unscheduled;
        this.monitor = monitor;
    }

    static UnsupportedDelayException changesSpeed(ClockGraph graph, int state, int clock) {
        return new UnsupportedDelayException("the fixed delay of " + graph.name(state, clock)
                + (graph.clocks(state).get(clock).speed() == 0 ? " is paused" : " changes its speed")
                + " in the marking " + graph.marking(state));
    }

    /** The states of the largest phase so far. */
    int largest() {
        return largest;
    }

    /** The instant 0, as a tick from a single state. */
    Tick start() {
        BitSet transitions = new BitSet();
        List<TimedState> begun = new ArrayList<>();
        ClockGraph.Moves start = graph.start();
        start.moves().forEach(move -> begun.add(after(new TimedState(-1, List.of()), move)));
        Outcome outcome = new Outcome(new LinkedHashMap<>(), start.earned().clone());
        for (int i = 0; i < begun.size(); i++) {
            add(outcome, start.moves().get(i).weight(), resolve(begun.get(i), transitions));
        }
        return tick(List.of(), List.of(outcome), transitions);
    }

    /** The end of a phase that has lasted so long, when these of its timers are due. */
    Tick end(Phase phase, double duration, BitSet due) {
        BitSet occupied = phase.occupiedAfter(duration);
        return ticks.computeIfAbsent(new TickKey(phase, due, occupied), unused -> {
            BitSet transitions = new BitSet();
            List<Outcome> outcomes = new ArrayList<>();
            for (int state = 0; state < phase.size(); state++) {
                TimedState timed = phase.state(state);
                List<Integer> labels = timed.labels().stream()
                        .map(label -> label >= 0 && due.get(label) ? DUE : label)
                        .toList();
                outcomes.add(
                        occupied.get(state)
                                ? resolve(new TimedState(timed.state(), labels), transitions)
                                : new Outcome(Map.of(), new double[graph.columns()]));
            }
            return tick(phase.timers(), outcomes, transitions);
        });
    }

    /** Fires the clocks that are due, one after another, and adds their transitions to {@code fired}. */
    private Outcome resolve(TimedState start, BitSet fired) {
        Outcome outcome = new Outcome(new LinkedHashMap<>(), new double[graph.columns()]);
        Map<TimedState, Double> now = Map.of(start, 1.0);
        for (int firings = 0; !now.isEmpty(); firings++) {
            Map<TimedState, Double> next = new LinkedHashMap<>();
            for (Map.Entry<TimedState, Double> entry : now.entrySet()) {
                TimedState timed = entry.getKey();
                List<Integer> conflictSet = conflictSet(timed);
                if (conflictSet.isEmpty()) {
                    outcome.states.merge(timed, entry.getValue(), Double::sum);
                } else if (firings > graph.size() + start.labels().size()) {
                    throw new UnsupportedDelayException(graph.name(timed.state(), conflictSet.get(0))
                            + " has a delay of 0 and fires in a loop, in the marking " + graph.marking(timed.state()));
                }
                int[] shares =
                        conflictSet.isEmpty() ? new int[0] : graph.shares(timed.state(), timed.labels(), conflictSet);
                int total = Arrays.stream(shares).sum();
                for (int i = 0; i < shares.length; i++) {
                    if (shares[i] == 0) {
                        continue;
                    }
                    int clock = conflictSet.get(i);
                    double share = entry.getValue() * shares[i] / total;
                    fired.set(graph.clocks(timed.state()).get(clock).transition());
                    ClockGraph.Moves firing = graph.firing(timed.state(), clock);
                    Arrays.setAll(outcome.earned, c -> outcome.earned[c] + share * firing.earned()[c]);
                    firing.moves().forEach(move -> next.merge(after(timed, move), share * move.weight(), Double::sum));
                    monitor.spend((300 + 30.0 * timed.labels().size())
                            * firing.moves().size());
                }
                graph.limit(next.size());
            }
            now = next;
        }
        return outcome;
    }

    /** The oldest due clock of each transition that has the highest priority among those. */
    private List<Integer> conflictSet(TimedState timed) {
        List<ClockGraph.Clock> clocks = graph.clocks(timed.state());
        List<Integer> due = new ArrayList<>();
        for (int clock = 0; clock < clocks.size(); clock++) {
            if (timed.labels().get(clock) == DUE) {
                if (clocks.get(clock).speed() == 0) {
                    throw changesSpeed(graph, timed.state(), clock);
                }
                if (due.isEmpty()
                        || clocks.get(due.get(due.size() - 1)).transition()
                                != clocks.get(clock).transition()) {
                    due.add(clock);
                }
            }
        }
        if (due.size() > 1) {
            double top = due.stream()
                    .mapToDouble(clock -> graph.priority(timed.state(), clock))
                    .max()
                    .orElseThrow();
            due.removeIf(clock -> graph.priority(timed.state(), clock) < top);
        }
        return due;
    }

    private TimedState after(TimedState timed, ClockGraph.Move move) {
        return timed.after(move, clock -> {
            DelayDistribution delay = graph.clocks(move.target()).get(clock).delay();
            if (!delay.isFixed()
                    || unscheduled.isCrowded(graph.clocks(move.target()).get(clock))) {
                return unscheduled.start(move.target(), clock);
            }
            return delay.origin() == 0 ? DUE : STARTED;
        });
    }

    private static void add(Outcome sum, double share, Outcome part) {
        part.states.forEach((state, probability) -> sum.states.merge(state, share * probability, Double::sum));
        Arrays.setAll(sum.earned, c -> sum.earned[c] + share * part.earned[c]);
    }

    /** Numbers the timers that some outcome still holds, and finds the phase that begins. */
    private Tick tick(List<Double> before, List<Outcome> outcomes, BitSet transitions) {
        Set<TimedState> ends = new LinkedHashSet<>();
        outcomes.forEach(outcome -> ends.addAll(outcome.states.keySet()));
        Set<Timer> held = new TreeSet<>(Comparator.comparingDouble(Timer::delay).thenComparingInt(Timer::origin));
        for (TimedState end : ends) {
            scheduled(end).forEach(clock -> held.add(timer(end, clock, before)));
        }
        List<Timer> timers = List.copyOf(held);
        Map<TimedState, TimedState> relabelled = new LinkedHashMap<>();
        for (TimedState end : ends) {
            List<Integer> labels = new ArrayList<>(end.labels());
            scheduled(end).forEach(clock -> labels.set(clock, timers.indexOf(timer(end, clock, before))));
            relabelled.put(end, new TimedState(end.state(), List.copyOf(labels)));
        }
        Phase next = phase(timers.stream().map(Timer::delay).toList(), new LinkedHashSet<>(relabelled.values()));
        RateMatrix.Builder probabilities = new RateMatrix.Builder();
        double[][] impulses = new double[graph.columns()][outcomes.size()];
        for (int state = 0; state < outcomes.size(); state++) {
            outcomes.get(state)
                    .states
                    .forEach((end, probability) ->
                            probabilities.add(next.number(Objects.requireNonNull(relabelled.get(end))), probability));
            probabilities.endRow();
            for (int c = 0; c < impulses.length; c++) {
                impulses[c][state] = outcomes.get(state).earned[c];
            }
        }
        monitor.spend(1000.0 * outcomes.size());
        int[] origins = timers.stream()
                .mapToInt(timer -> timer.origin == STARTED ? ClockGraph.NEW : timer.origin)
                .toArray();
        return new Tick(next, probabilities.build(), impulses, origins, graph.withCounterparts(transitions));
    }

    private static IntStream scheduled(TimedState timed) {
        return IntStream.range(0, timed.labels().size())
                .filter(clock -> timed.labels().get(clock) >= 0);
    }

    private Timer timer(TimedState timed, int index, List<Double> before) {
        int label = timed.labels().get(index);
        if (label != STARTED) {
            return new Timer(before.get(label), label);
        }
        ClockGraph.Clock clock = graph.clocks(timed.state()).get(index);
        double delay = clock.delay().origin() / clock.speed();
        if (!(delay > 0 && delay < Double.POSITIVE_INFINITY)) {
            throw changesSpeed(graph, timed.state(), index);
        }
        return new Timer(delay, STARTED);
    }

    private Phase phase(List<Double> timers, Set<TimedState> entries) {
        return phases.computeIfAbsent(new PhaseKey(timers, entries), unused -> {
            Phase phase = new Phase(graph, unscheduled, timers, entries, states, monitor);
            states += phase.size();
            largest = Math.max(largest, phase.size());
            return phase;
        });
    }
}
