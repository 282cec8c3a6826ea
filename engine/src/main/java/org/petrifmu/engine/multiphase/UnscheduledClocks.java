package org.petrifmu.engine.multiphase;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.StronglyConnectedComponents;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.UnsupportedDelayException;

/**
 * What becomes of the general clocks that do not follow the schedule: they are refused, or replaced by {@link
 * CoxianStages}. Stages blur a delay, and the blur hides two things from an extrapolation, so these are refused as
 * well: a tie between two clocks that start together, and the phase of a clock that starts again and again.
 */
final class UnscheduledClocks {
    /** Delays that differ by less than this factor cannot be told apart with a few dozen stages. */
    private static final double NEAR = 1.25;

    /** A move is quick beside a delay if its rate times the delay is above this. */
    private static final double QUICK = 3;

    /** The same for a move beside the running delay, such as an arrival in its queue: the delay then often starts anew at once. */
    private static final double BUSY = 0.1;

    /** After n fixed delays in a row, k stages show exp(-20 n / k) of the steps that a value makes as each ends. */
    private static final int LONG_SERIES = 5;

    /** The firing of a clock that is fixed or nearly so, as a move between the states of a phase. */
    record SharpFiring(int from, int to, TimedState state, int clock) {}

    private final ClockGraph graph;
    private final int stagesPerCell;
    private final Map<Double, Double> crowded;
    private final boolean besideSchedule;
    private final Map<DelayDistribution, CoxianStages> stages = new HashMap<>();
    private final Map<DelayDistribution, Double> peaks = new HashMap<>();
    private final BitSet transitions = new BitSet();
    private boolean anySharp;
    private boolean anyLongSeries;

    /**
     * With 0 stages for each cell, every clock has to follow the schedule.
     *
     * @param crowded fixed delays that too many ticks can start, so that they are taken off the schedule, each with the period of those ticks
     */
    UnscheduledClocks(ClockGraph graph, int stagesPerCell, Map<Double, Double> crowded) {
        this.crowded = crowded;
        this.graph = graph;
        this.stagesPerCell = stagesPerCell;
        besideSchedule = graph.start().moves().stream()
                .flatMap(move -> graph.clocks(move.target()).stream())
                .anyMatch(clock -> clock.delay().isFixed());
    }

    /** The label of a clock that starts on entering a state, and is not scheduled. */
    int start(int state, int clock) {
        ClockGraph.Clock started = graph.clocks(state).get(clock);
        if (stagesPerCell == 0 && isCrowded(started)) {
            throw new UnsupportedDelayException(graph.name(state, clock)
                    + " can be started by each of very many ticks, in the marking " + graph.marking(state));
        }
        if (stagesPerCell == 0) {
            throw new UnsupportedDelayException(
                    started.delay().isFixed()
                            ? graph.name(state, clock) + " starts at a random time, on entering the marking "
                                    + graph.marking(state)
                            : graph.name(state, clock) + " has a random delay in the marking " + graph.marking(state));
        }
        if (!besideSchedule && graph.clocks(state).size() > 1) {
            throw new UnsupportedDelayException(graph.overlap(state, clock == 0 ? 1 : 0, clock));
        }
        if (started.delay().pointMass(0) > 0) {
            throw new UnsupportedDelayException(graph.name(state, clock) + " can have a delay of 0 in the marking "
                    + graph.marking(state) + "; make it immediate");
        }
        transitions.set(started.transition());
        anySharp |= peak(started) > 0;
        return TimedState.FIRST_STAGE;
    }

    boolean isCrowded(ClockGraph.Clock clock) {
        return clock.delay().isFixed() && crowded.containsKey(clock.delay().origin() / clock.speed());
    }

    /**
     * A crowded delay really ends at a fixed offset from a quick tick, and its stages end anywhere between two. Refuses a
     * firing for which that matters, because it gives such a tick something to do.
     */
    void checkOffset(int state, int clock, ClockGraph.Move move) {
        ClockGraph.Clock fired = graph.clocks(state).get(clock);
        if (!isCrowded(fired)) {
            return;
        }
        double period = Objects.requireNonNull(crowded.get(fired.delay().origin() / fired.speed()));
        if (!isIdle(move.target(), period)
                && (isIdle(state, period)
                        || !quickTicks(move.target(), period).allMatch(tick -> isIdle(tick.target(), period)))) {
            throw new UnsupportedDelayException(graph.name(state, clock)
                    + " can be started by each of very many ticks, and what follows it waits for the next, in the marking "
                    + graph.marking(move.target()));
        }
    }

    private boolean isIdle(int state, double period) {
        return quickTicks(state, period).allMatch(tick -> tick.target() == state);
    }

    private Stream<ClockGraph.Move> quickTicks(int state, double period) {
        List<ClockGraph.Clock> clocks = graph.clocks(state);
        return IntStream.range(0, clocks.size())
                .filter(clock -> clocks.get(clock).delay().isFixed()
                        && clocks.get(clock).speed() > 0
                        && peak(clocks.get(clock)) <= period)
                .boxed()
                .flatMap(clock -> graph.firing(state, clock).moves().stream());
    }

    CoxianStages stages(ClockGraph.Clock clock) {
        return stages.computeIfAbsent(clock.delay(), delay -> CoxianStages.of(delay, stagesPerCell));
    }

    /** The time that a fixed or nearly fixed delay takes at the clock's speed; 0 for other delays. */
    double peak(ClockGraph.Clock clock) {
        double peak = peaks.computeIfAbsent(
                clock.delay(), delay -> delay.peaks().max().orElse(0));
        return clock.speed() > 0 ? peak / clock.speed() : peak;
    }

    BitSet transitions() {
        return transitions;
    }

    boolean anyLongSeries() {
        return anyLongSeries;
    }

    boolean anySharp() {
        return anySharp;
    }

    /** Refuses a move that starts two sharp clocks whose order the stages would get wrong. */
    void checkTies(ClockGraph.Move move) {
        int state = move.target();
        List<ClockGraph.Clock> clocks = graph.clocks(state);
        for (int one = 0; one < clocks.size(); one++) {
            for (int other = 0; other < one && move.origins()[one] == ClockGraph.NEW; other++) {
                double first = peak(clocks.get(one));
                double second = peak(clocks.get(other));
                if (move.origins()[other] == ClockGraph.NEW
                        && Math.max(first, second) < NEAR * Math.min(first, second)
                        && !(first == second && graph.priority(state, one) == graph.priority(state, other))) {
                    throw new UnsupportedDelayException(graph.name(state, other) + " and " + graph.name(state, one)
                            + " start together at a random time and end nearly together, in the marking "
                            + graph.marking(state));
                }
            }
        }
    }

    /** Refuses a phase in which a sharp firing lies on a cycle of sharp firings and quick moves. */
    void checkCycles(RateMatrix rates, List<SharpFiring> firings) {
        Map<Double, List<SharpFiring>> byPeak = new TreeMap<>();
        Map<Integer, List<Integer>> sharpMoves = new HashMap<>();
        for (SharpFiring firing : firings) {
            double peak = peak(graph.clocks(firing.state.state()).get(firing.clock));
            if (graph.preemptionRate(firing.state.state(), firing.clock) * peak <= 1) {
                byPeak.computeIfAbsent(peak, unused -> new ArrayList<>()).add(firing);
                sharpMoves
                        .computeIfAbsent(firing.from, unused -> new ArrayList<>())
                        .add(firing.to);
            }
        }
        byPeak.forEach((peak, own) -> {
            RateMatrix.Builder quick = new RateMatrix.Builder();
            for (int from = 0; from < rates.size(); from++) {
                double least = sharpMoves.containsKey(from) ? BUSY : QUICK;
                rates.forEachRate(from, (to, rate) -> quick.add(to, rate * peak > least ? 1 : 0));
                sharpMoves.getOrDefault(from, List.of()).forEach(to -> quick.add(to, 1));
                quick.endRow();
            }
            RateMatrix moves = quick.build();
            StronglyConnectedComponents components = new StronglyConnectedComponents(moves);
            anyLongSeries |= longestSeries(moves, components, sharpMoves) >= LONG_SERIES;
            for (SharpFiring firing : own) {
                if (components.of(firing.from) == components.of(firing.to)) {
                    throw new UnsupportedDelayException(graph.name(firing.state.state(), firing.clock)
                            + " can run again and again, at times that follow no fixed schedule, in the marking "
                            + graph.marking(firing.state.state()));
                }
            }
        });
    }

    /** The most sharp firings on a way through the components. */
    private static int longestSeries(
            RateMatrix moves, StronglyConnectedComponents components, Map<Integer, List<Integer>> sharpMoves) {
        int[] lengths = new int[components.count()];
        for (int component = 0; component < lengths.length; component++) {
            for (int from : components.members(component)) {
                for (int to : moves.successors(from)) {
                    int step = sharpMoves.getOrDefault(from, List.of()).contains(to) ? 1 : 0;
                    lengths[component] = Math.max(
                            lengths[component], components.of(to) == component ? 0 : step + lengths[components.of(to)]);
                }
            }
        }
        return IntStream.of(lengths).max().orElse(0);
    }

    /** Whether it is needed: the moves of finer stages are quick whatever the net does, and show nothing new. */
    boolean checksCycles() {
        return stagesPerCell == 1;
    }
}
