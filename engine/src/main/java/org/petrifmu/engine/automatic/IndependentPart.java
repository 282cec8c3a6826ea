package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StronglyConnectedComponents;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.Successors;
import org.petrifmu.engine.statespace.TooLargeException;
import org.petrifmu.engine.statespace.UnsupportedDelayException;

/**
 * An independent part of a net, as a query sees it: the markings that the query's places in it can have, and the changes
 * between them. Both are found without regard to the timing, so some may never come about.
 *
 * @param places those that the query reads, rising
 * @param markings each with a count for each of those places
 * @param mayBePeriodic whether fixed delays can follow each other for ever, so that its distribution may have no limit
 */
record IndependentPart(
        List<Integer> places,
        List<List<Integer>> markings,
        Set<Change> changes,
        boolean mayBePeriodic,
        boolean hasImmediates) {
    /** Of a part, and of its markings. Each of those is a query, and a branch of every node of its level. */
    private static final int MOST_STATES = 2000;

    private static final int MOST_MARKINGS = 64;

    /** Between two markings, by their indices. */
    record Change(int from, int to) {}

    /** Empty if it is too large, or has an error that the timing may or may not rule out. */
    static Optional<IndependentPart> of(Net whole, ConesOfInfluence.Cone cone, List<Integer> places) {
        Net net = NetPart.of(whole, cone, new MeasureSet(List.of(), List.of(), whole.parameters(), whole.timeUnit()));
        try {
            ClockGraph graph = new ClockGraph(
                    new Successors(CompiledNet.of(net), Successors.NO_TARGET, SolverMonitor.UNLIMITED),
                    MOST_STATES,
                    (reward, value) -> value);
            return Optional.of(explore(graph, cone, places)).filter(each -> each.markings.size() <= MOST_MARKINGS);
        } catch (TooLargeException | UnsupportedDelayException | BadInputException unexplored) {
            return Optional.empty();
        }
    }

    /** The condition that it is in one of its markings. */
    Expression isIn(int marking) {
        return Expression.balanced(
                Operator.AND,
                IntStream.range(0, places.size())
                        .mapToObj(i -> Expression.of(
                                Operator.EQUAL,
                                Expression.place(places.get(i)),
                                Expression.constant(markings.get(marking).get(i))))
                        .toList());
    }

    private static IndependentPart explore(ClockGraph graph, ConesOfInfluence.Cone cone, List<Integer> places) {
        Map<List<Integer>, Integer> markings = new LinkedHashMap<>();
        IntUnaryOperator markingOf = state -> markings.computeIfAbsent(
                places.stream()
                        .map(place -> graph.tokens(state, Collections.binarySearch(cone.nodes(), place)))
                        .toList(),
                unused -> markings.size());
        Set<Change> changes = new HashSet<>();
        // The moves that keep a fixed phase: the end of a fixed delay, and any through which one lasts.
        RateMatrix.Builder inPhase = new RateMatrix.Builder();
        List<Change> fixedEnds = new ArrayList<>();
        for (int state = 0; state < graph.size(); state++) {
            int from = markingOf.applyAsInt(state);
            List<ClockGraph.Clock> clocks = graph.clocks(state);
            for (int clock = -1; clock < clocks.size(); clock++) {
                boolean fixed = clock >= 0 && isFixed(clocks.get(clock));
                for (ClockGraph.Move move : moves(graph, state, clock)) {
                    changes.add(new Change(from, markingOf.applyAsInt(move.target())));
                    boolean lasts = IntStream.of(move.origins())
                            .anyMatch(origin -> origin != ClockGraph.NEW && isFixed(clocks.get(origin)));
                    inPhase.add(move.target(), fixed || lasts ? 1 : 0);
                    if (fixed) {
                        fixedEnds.add(new Change(state, move.target()));
                    }
                }
            }
            inPhase.endRow();
        }
        StronglyConnectedComponents cycles = new StronglyConnectedComponents(inPhase.build());
        return new IndependentPart(
                places,
                List.copyOf(markings.keySet()),
                changes,
                fixedEnds.stream().anyMatch(end -> cycles.of(end.from) == cycles.of(end.to)),
                graph.net().transitions().stream().anyMatch(Transition::isImmediate));
    }

    /** At the end of a clock, or for -1 the exponential ones. */
    private static List<ClockGraph.Move> moves(ClockGraph graph, int state, int clock) {
        if (clock < 0) {
            return graph.exponential(state).moves();
        }
        return graph.clocks(state).get(clock).speed() > 0
                ? graph.firing(state, clock).moves()
                : List.of();
    }

    private static boolean isFixed(ClockGraph.Clock clock) {
        return clock.delay().parts().stream().anyMatch(DelayDistribution.Part::isPoint);
    }
}
