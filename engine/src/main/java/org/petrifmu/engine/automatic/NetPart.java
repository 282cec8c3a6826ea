package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/** Makes a net of a cone of influence. It has all the inputs, so that a trace still fits, and the parameters that it uses. */
final class NetPart {
    private final Net whole;
    private final int[] places;
    private final int[] transitions;
    private final Map<Integer, Integer> parameterPositions = new HashMap<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Reward> rewards = new ArrayList<>();
    private final Map<Integer, Integer> rewardPositions = new HashMap<>();

    private NetPart(Net whole, List<Integer> nodes) {
        this.whole = whole;
        int count = whole.places().size();
        places = nodes.stream()
                .filter(node -> node < count)
                .mapToInt(node -> node)
                .toArray();
        transitions = nodes.stream()
                .filter(node -> node >= count)
                .mapToInt(node -> node - count)
                .toArray();
    }

    /** The queries must lie within the cone; they and the measures are those of the part, in the terms of the whole. */
    static Net of(Net whole, ConesOfInfluence.Cone cone, MeasureSet asked) {
        return cone.isWhole()
                ? whole.asking(asked.queries(), asked.all())
                : new NetPart(whole, cone.nodes()).net(asked);
    }

    private Net net(MeasureSet asked) {
        List<Place> kept = Arrays.stream(places)
                .mapToObj(whole.places()::get)
                .map(each -> new Place(
                        each.name(),
                        renumbered(each.tokens()),
                        each.capacity() == null ? null : renumbered(each.capacity()),
                        each.description(),
                        each.location()))
                .toList();
        List<Transition> acting = Arrays.stream(transitions)
                .mapToObj(whole.transitions()::get)
                .map(this::transition)
                .toList();
        List<Query> queries = asked.queries().stream().map(this::query).toList();
        List<Measure> measures = asked.all().stream()
                .map(each -> new Measure(
                        each.name(),
                        renumbered(each.value()),
                        each.text(),
                        each.unit(),
                        each.description(),
                        each.location()))
                .toList();
        return new Net(
                whole.name(),
                whole.description(),
                whole.timeUnit(),
                List.copyOf(parameters),
                whole.inputs(),
                kept,
                acting,
                List.copyOf(rewards),
                List.of(),
                queries,
                measures,
                whole.limits(),
                whole.location());
    }

    private Transition transition(Transition each) {
        Timing timing;
        if (each.timing() instanceof Timing.Delay delay) {
            timing = new Timing.Delay(distribution(delay.distribution()));
        } else if (each.timing() instanceof Timing.Rate rate) {
            timing = new Timing.Rate(renumbered(rate.rate()));
        } else {
            timing = new Timing.Immediate(renumbered(((Timing.Immediate) each.timing()).weight()));
        }
        return new Transition(
                each.name(),
                arcs(each.in()),
                arcs(each.out()),
                arcs(each.inhibit()),
                timing,
                renumbered(each.guard()),
                renumbered(each.priority()),
                renumbered(each.servers()),
                each.memory(),
                renumbered(each.speed()),
                each.injectable(),
                each.description(),
                each.location());
    }

    /** Only an output arc can lead out of the cone. */
    private List<Arc> arcs(List<Arc> arcs) {
        return arcs.stream()
                .filter(arc -> Arrays.binarySearch(places, arc.place()) >= 0)
                .map(arc -> new Arc(Arrays.binarySearch(places, arc.place()), renumbered(arc.multiplicity())))
                .toList();
    }

    private Distribution distribution(Distribution distribution) {
        return new Distribution(distribution.components().stream()
                .map(each -> new Distribution.Component(
                        renumbered(each.weight()),
                        each.family(),
                        each.arguments().stream().map(this::renumbered).toList()))
                .toList());
    }

    private Query query(Query query) {
        List<Integer> named =
                switch (query.kind()) {
                    case THROUGHPUT ->
                        ((Query.Throughput) query)
                                .transitions().stream()
                                        .map(t -> Arrays.binarySearch(transitions, t))
                                        .toList();
                    case TOTAL ->
                        ((Query.Total) query)
                                .rewards().stream().map(this::reward).toList();
                    case STEADY, AT, AVERAGE, REACH, MEAN_TIME_TO -> List.of();
                };
        return query.kind().of(query.expressions().map(this::renumbered).toList(), named);
    }

    private int reward(int index) {
        return rewardPositions.computeIfAbsent(index, absent -> {
            Reward each = whole.rewards().get(index);
            List<Reward.Impulse> impulses = each.impulses().stream()
                    .map(impulse -> new Reward.Impulse(
                            Arrays.binarySearch(transitions, impulse.transition()), renumbered(impulse.amount())))
                    .toList();
            rewards.add(new Reward(
                    each.name(), renumbered(each.rate()), impulses, each.unit(), each.description(), each.location()));
            return rewards.size() - 1;
        });
    }

    private Expression renumbered(Expression expression) {
        return expression
                .substitute(Operator.PLACE, place -> Expression.place(Arrays.binarySearch(places, place.index())))
                .substitute(
                        Operator.PARAMETER,
                        each -> Expression.reference(Operator.PARAMETER, parameter(each.index()), each.type()));
    }

    /** A parameter comes after those that it depends on, as in any net. */
    private int parameter(int index) {
        Integer position = parameterPositions.get(index);
        if (position == null) {
            Parameter each = whole.parameters().get(index);
            Parameter moved = new Parameter(
                    each.name(),
                    renumbered(each.value()),
                    each.draw() == null ? null : distribution(each.draw()),
                    each.nominal(),
                    each.min(),
                    each.max(),
                    each.structural(),
                    each.unit(),
                    each.description(),
                    each.fitted(),
                    each.location());
            position = parameters.size();
            parameters.add(moved);
            parameterPositions.put(index, position);
        }
        return position;
    }
}
