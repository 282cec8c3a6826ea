package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;

/**
 * Finds the queries whose places lie in independent {@link IndependentPart}s of a net, so that their joint distribution is the
 * product of the parts' own. That holds for {@code at}; for {@code steady} if at most one part may be periodic,
 * since the others then have limits; and for {@code reach} if the condition, once it holds, holds for ever.
 */
final class ProductForm {
    /** Each part takes a solution of some milliseconds. */
    private static final int MOST_PARTS = 500;

    /** Grouping them can take time in proportion to their square. */
    private static final int MOST_PLACES = 2000;

    /** A query as a diagram over the parts' markings, whose probabilities are {@code like.withValue} of each. */
    record Expansion(DecisionDiagram diagram, Query.StateMean like) {}

    private final Net net;
    private final ConesOfInfluence cones;
    private final BooleanSupplier mustStop;
    private final Map<List<Integer>, Optional<IndependentPart>> parts = new HashMap<>();
    private final Map<Expression, Optional<DecisionDiagram>> diagrams = new HashMap<>();

    /** For a net without draws, whose inputs keep their start values. */
    ProductForm(Net net, ConesOfInfluence cones, BooleanSupplier mustStop) {
        this.net = net;
        this.cones = cones;
        this.mustStop = mustStop;
    }

    /** Judges by the net's structure alone, which is cheap. */
    boolean mayExpand(Query query) {
        return atOneTime(query).filter(mean -> groups(mean.value()).size() > 1).isPresent();
    }

    Optional<Expansion> expand(Query query) {
        return atOneTime(query)
                .flatMap(mean -> diagrams.computeIfAbsent(mean.value(), this::diagram)
                        .filter(diagram -> holds(query, diagram))
                        .map(diagram -> new Expansion(diagram, mean)));
    }

    private static Optional<Query.StateMean> atOneTime(Query query) {
        return switch (query.kind()) {
            case AT, STEADY -> Optional.of((Query.StateMean) query);
            case REACH ->
                Optional.of(new Query.At(
                        ((Query.Timed) query).time(),
                        Expression.of(Operator.UNEQUAL, ((Query.Passage) query).condition(), Expression.ZERO)));
            case AVERAGE, TOTAL, THROUGHPUT, MEAN_TIME_TO -> Optional.empty();
        };
    }

    private static boolean holds(Query query, DecisionDiagram diagram) {
        return switch (query.kind()) {
            case AT -> true;
            case STEADY ->
                diagram.parts().stream().filter(IndependentPart::mayBePeriodic).count() <= 1;
            // The condition could hold in a vanishing marking alone.
            case REACH -> diagram.parts().stream().noneMatch(IndependentPart::hasImmediates) && diagram.isMonotone();
            case AVERAGE, TOTAL, THROUGHPUT, MEAN_TIME_TO -> false;
        };
    }

    private Optional<DecisionDiagram> diagram(Expression value) {
        List<List<Integer>> groups = groups(value);
        if (groups.size() < 2) {
            return Optional.empty();
        }
        List<IndependentPart> found = new ArrayList<>();
        for (List<Integer> places : groups) {
            Optional<IndependentPart> part = mustStop.getAsBoolean()
                    ? Optional.empty()
                    : parts.computeIfAbsent(places, unused -> IndependentPart.of(net, cones.of(places), places));
            if (part.isEmpty()) {
                return Optional.empty();
            }
            found.add(part.get());
        }
        return DecisionDiagram.of(
                net.measureSet()
                        .nominal(value)
                        .substitute(
                                Operator.INPUT,
                                input -> Expression.constant(
                                        net.inputs().get(input.index()).start())),
                found);
    }

    /** The places of an expression, joined where their cones meet; none if there are too many groups, or a cone is too large. */
    private List<List<Integer>> groups(Expression value) {
        List<Integer> places = value.indices(Operator.PLACE).boxed().toList();
        if (places.size() < 2 || places.size() > MOST_PLACES) {
            return List.of();
        }
        // A forest over the cones' nodes, in which each tree is a group.
        Map<Integer, Integer> parents = new HashMap<>();
        for (int place : places) {
            ConesOfInfluence.Cone cone = parents.containsKey(place) ? null : cones.of(List.of(place));
            if (cone != null && cone.isWhole()) {
                return List.of();
            }
            parents.putIfAbsent(place, place);
            for (int node : cone == null ? List.<Integer>of() : cone.nodes()) {
                parents.put(root(node, parents), place);
            }
        }
        List<List<Integer>> groups = List.copyOf(places.stream()
                .collect(Collectors.groupingBy(place -> root(place, parents), LinkedHashMap::new, Collectors.toList()))
                .values());
        return groups.size() > MOST_PARTS
                        || groups.stream().anyMatch(group -> cones.of(group).isWhole())
                ? List.of()
                : groups;
    }

    private static int root(int node, Map<Integer, Integer> parents) {
        int root = node;
        while (parents.getOrDefault(root, root) != root) {
            root = parents.getOrDefault(root, root);
        }
        return root;
    }
}
