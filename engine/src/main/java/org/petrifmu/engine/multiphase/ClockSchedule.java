package org.petrifmu.engine.multiphase;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.markov.Fractions;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.StateText;
import org.petrifmu.engine.statespace.Successors;
import org.petrifmu.engine.statespace.TooLargeException;

/**
 * The instants at which a net's scheduled clocks are due: a lead-in, and then a cycle that repeats for ever, if there is
 * one. A clock is scheduled if its delay is deterministic and it starts at time 0 or when another scheduled clock fires.
 * That is found by following the net, however it is written.
 *
 * <p>The ticks are followed in exact arithmetic. When the same phase returns, and each timer either has the same time
 * left or has not been touched, the ticks since then repeat until an untouched timer is due. They become one {@link
 * Span.Repeat}, and such repeats nest, so clocks of 10 ms, 1 h and a year take a few dozen steps.
 */
public final class ClockSchedule {
    /** As in the simulator, times that differ by rounding alone are one instant. This share of a delay is rounding. */
    static final BigFraction SAME_INSTANT = new BigFraction(BigInteger.ONE, BigInteger.ONE.shiftLeft(48));

    /** The ticks that are followed one by one before the schedule counts as irregular: about a second's work. */
    private static final int MOST_STEPS = 60_000;

    /**
     * A fixed delay is crowded if so many of its timers are pending, and it is so many times longer than the shortest. Each
     * timer multiplies the states and the phases, as when a check every 10 ms may start an emergency time of 2 h.
     */
    private static final int CROWD = 16;

    private static final double CROWDED_RATIO = 256;

    /** The timers just after a tick, and the number of spans that lead there. */
    private record Moment(int index, BigFraction time, Phase phase, BigFraction[] due, BigFraction[] left) {}

    private record IntervalKey(Phase phase, BigFraction duration, BitSet due) {}

    private record RepeatKey(List<Span> body, BigInteger count) {}

    private final Phases phases;
    private final UnscheduledClocks unscheduled;
    private final Tick start;
    private final Map<Double, BigFraction> delays = new HashMap<>();
    private final Map<IntervalKey, Span.Interval> intervals = new HashMap<>();
    private final Map<List<Span>, Span> sequences = new HashMap<>();
    private final Map<RepeatKey, Span> repeats = new HashMap<>();
    private final List<Span> spans = new ArrayList<>();
    private final List<Moment> moments = new ArrayList<>();
    private final Map<Long, Moment> byHash = new HashMap<>();
    private final Map<Phase, Integer> phaseNumbers = new HashMap<>();
    private final BitSet scheduled = new BitSet();
    private final Map<Double, Double> crowded;
    private @Nullable Span cycle;
    private Moment now;

    /** Ends early if it adds to the crowded delays. */
    private ClockSchedule(
            ClockGraph graph, int stagesPerCell, Map<Double, Double> crowded, double horizon, SolverMonitor monitor) {
        this.crowded = crowded;
        unscheduled = new UnscheduledClocks(graph, stagesPerCell, crowded);
        phases = new Phases(graph, unscheduled, monitor);
        start = phases.start();
        scheduled.or(start.transitions());
        now = after(start, BigFraction.ZERO, new BigFraction[0]);
        for (int steps = 0;
                cycle == null && now.due.length > 0 && now.time.doubleValue() <= horizon * (1 + 1e-12);
                steps++) {
            if (steps == MOST_STEPS) {
                throw new TooLargeException("the clocks of " + StateText.transitions(graph.net(), scheduled)
                        + " come into no repeating pattern within " + MOST_STEPS + " ticks"
                        + ", since their periods have no small common multiple");
            }
            if (findCrowded()) {
                return;
            }
            remember();
            tick();
            repeat();
            monitor.spend(5000.0 * (1 + now.due.length));
        }
    }

    /**
     * Follows a net's clocks.
     *
     * @param stagesPerCell for the {@link CoxianStages} of other general clocks; with 0 those are refused
     * @param horizon the schedule is followed past this time, which may be infinite
     * @throws UnsupportedDelayException with the transition and the marking that rule the net out
     */
    public static ClockSchedule of(ClockGraph graph, int stagesPerCell, double horizon, SolverMonitor monitor) {
        Map<Double, Double> crowded = new HashMap<>();
        while (true) {
            int known = crowded.size();
            ClockSchedule schedule = new ClockSchedule(graph, stagesPerCell, crowded, horizon, monitor);
            if (crowded.size() == known) {
                return schedule;
            }
        }
    }

    /** For a net as it is, with its inputs at their start values, in which every general clock has to be scheduled. */
    public static ClockSchedule of(Net net, long mostStates, SolverMonitor monitor) {
        Successors successors =
                new Successors(CompiledNet.of(net.observing(List.of(), List.of())), Successors.NO_TARGET, monitor);
        return of(
                new ClockGraph(successors, mostStates, (reward, value) -> value), 0, Double.POSITIVE_INFINITY, monitor);
    }

    /** From time 0 on; empty if the cycle begins at once, or nothing ticks. */
    public Optional<Span> leadIn() {
        return spans.isEmpty() ? Optional.empty() : Optional.of(sequence(spans));
    }

    /** Empty if the ticks end, or have not come to repeat by the horizon. */
    public Optional<Span> cycle() {
        return Optional.ofNullable(cycle);
    }

    /** The transitions whose clocks are due at some tick. */
    public BitSet scheduledTransitions() {
        return (BitSet) scheduled.clone();
    }

    /** The transitions whose delays are replaced by stages in some state. */
    public BitSet stagedTransitions() {
        return (BitSet) unscheduled.transitions().clone();
    }

    /** Whether one of those delays is fixed, or nearly so. */
    public boolean stagesSharpDelay() {
        return unscheduled.anySharp();
    }

    /** Whether so many of those can follow each other that the stages lose their phase. Known only with one stage a cell. */
    public boolean stagesLongSeries() {
        return unscheduled.anyLongSeries();
    }

    /** The share of a delay by which taking it off the schedule can move it against a tick; 0 if none was taken off. */
    public double blur() {
        return crowded.entrySet().stream()
                .mapToDouble(each -> each.getValue() / each.getKey())
                .max()
                .orElse(0);
    }

    /** The number of states in the largest phase. */
    public int states() {
        return phases.largest();
    }

    Tick start() {
        return start;
    }

    private boolean findCrowded() {
        List<Double> timers = now.phase.timers();
        for (int timer = CROWD; timer < timers.size(); timer++) {
            double delay = timers.get(timer);
            // The timers of one delay are in the order of their starts.
            if (timers.get(timer - CROWD) == delay
                    && now.due[timer].subtract(now.due[timer - CROWD]).doubleValue() / CROWD * CROWDED_RATIO <= delay
                    && timers.get(0) * CROWDED_RATIO <= delay) {
                crowded.put(
                        delay,
                        timers.stream()
                                .filter(each -> each * CROWDED_RATIO <= delay)
                                .reduce(0.0, Math::max));
                return true;
            }
        }
        return false;
    }

    private BigFraction delay(Phase phase, int timer) {
        return delays.computeIfAbsent(phase.timers().get(timer), Fractions::simplest);
    }

    private Moment after(Tick tick, BigFraction time, BigFraction[] before) {
        BigFraction[] due = new BigFraction[tick.origins().length];
        Arrays.setAll(
                due,
                timer -> tick.origins()[timer] == ClockGraph.NEW
                        ? time.add(delay(tick.next(), timer))
                        : before[tick.origins()[timer]]);
        return moment(time, tick.next(), due);
    }

    private Moment moment(BigFraction time, Phase phase, BigFraction[] due) {
        BigFraction[] left = new BigFraction[due.length];
        Arrays.setAll(left, timer -> due[timer].subtract(time));
        return new Moment(spans.size(), time, phase, due, left);
    }

    /** Moves on to the next tick. Among timers that are due together, the one with the shortest delay sets its time. */
    private void tick() {
        Phase phase = now.phase;
        int first = byDueTime(now)[0];
        BitSet due = new BitSet();
        for (int timer = 0; timer < now.due.length; timer++) {
            double gap = now.left[timer].subtract(now.left[first]).doubleValue();
            due.set(timer, gap <= SAME_INSTANT.doubleValue() * phase.timers().get(Math.max(timer, first)));
        }
        BigFraction duration = now.left[due.nextSetBit(0)];
        Span.Interval interval = intervals.computeIfAbsent(
                new IntervalKey(phase, duration, due),
                key -> new Span.Interval(phase, duration, phases.end(phase, duration.doubleValue(), due)));
        scheduled.or(interval.tick().transitions());
        spans.add(interval);
        now = after(interval.tick(), now.time.add(duration), now.due);
    }

    private static int[] byDueTime(Moment moment) {
        return IntStream.range(0, moment.due.length)
                .boxed()
                .sorted(Comparator.comparing(timer -> moment.left[timer]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Hash j is shared by the moments whose j + 1 nearest timers have the same time left, and the others the same due time. */
    private long[] hashes(Moment moment) {
        long hash = mix(phaseNumbers.computeIfAbsent(moment.phase, unused -> phaseNumbers.size()), -1, BigFraction.ONE);
        for (int timer = 0; timer < moment.due.length; timer++) {
            hash += mix(timer, 0, moment.due[timer]);
        }
        int[] order = byDueTime(moment);
        long[] hashes = new long[order.length];
        for (int j = 0; j < order.length; j++) {
            hash += mix(order[j], 1, moment.left[order[j]]) - mix(order[j], 0, moment.due[order[j]]);
            hashes[j] = hash;
        }
        return hashes;
    }

    private static long mix(long index, int kind, BigFraction time) {
        long hash = 3 * index + kind;
        for (long word : new long[] {
            time.getNumerator().longValue(), time.getDenominator().longValue(), 0
        }) {
            hash = (hash ^ (hash >>> 29)) * 0x9E3779B97F4A7C15L + word;
        }
        return hash ^ (hash >>> 32);
    }

    private void remember() {
        moments.add(now);
        for (long hash : hashes(now)) {
            byHash.put(hash, now);
        }
    }

    /** Turns the spans since a like moment into the cycle, or into as many repeats as fit before an untouched timer. */
    @SuppressWarnings("ReferenceEquality") // A moment that a repeat has swallowed is no longer in the list.
    private void repeat() {
        for (long hash : hashes(now)) {
            Moment then = byHash.get(hash);
            if (then == null
                    || then.index >= moments.size()
                    || moments.get(then.index) != then
                    || then.phase != now.phase) {
                continue;
            }
            BigFraction period = now.time.subtract(then.time);
            BitSet untouched = new BitSet();
            BigInteger more = null;
            for (int timer = 0; timer < now.due.length; timer++) {
                if (!now.left[timer].equals(then.left[timer])) {
                    untouched.set(timer);
                    BigInteger room =
                            now.due[timer].equals(then.due[timer]) ? repeatsBefore(timer, period) : BigInteger.ZERO;
                    more = more == null ? room : more.min(room);
                }
            }
            if (more == null || more.signum() > 0) {
                fold(then, untouched, more);
                return;
            }
        }
    }

    private BigInteger repeatsBefore(int timer, BigFraction period) {
        BigFraction room = now.left[timer].subtract(
                delay(now.phase, timer).multiply(SAME_INSTANT).multiply(2));
        return room.getNumerator().signum() > 0 ? Fractions.floor(room.divide(period)) : BigInteger.ZERO;
    }

    /** {@code more} is the number of further repeats, or null if they never end. */
    private void fold(Moment then, BitSet untouched, @Nullable BigInteger more) {
        List<Span> since = spans.subList(then.index, spans.size());
        List<Span> parts = List.copyOf(since);
        Span body = sequence(parts);
        since.clear();
        if (more == null) {
            cycle = body;
            return;
        }
        moments.subList(then.index + 1, moments.size()).clear();
        spans.add(repeats.computeIfAbsent(
                new RepeatKey(parts, more), key -> new Span.Repeat(body, more.add(BigInteger.ONE))));
        BigFraction skipped = body.duration().multiply(more);
        BigFraction[] due = new BigFraction[now.due.length];
        Arrays.setAll(due, timer -> untouched.get(timer) ? now.due[timer] : now.due[timer].add(skipped));
        now = moment(now.time.add(skipped), now.phase, due);
    }

    private Span sequence(List<Span> parts) {
        return sequences.computeIfAbsent(List.copyOf(parts), Span.Sequence::of);
    }
}
