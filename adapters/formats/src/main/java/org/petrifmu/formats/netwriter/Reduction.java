package org.petrifmu.formats.netwriter;

import static org.petrifmu.engine.expression.Expression.ONE;
import static org.petrifmu.engine.expression.Expression.ZERO;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Limits;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * Reduces a net's transitions to what the classical tools have. Speeds go into rates and delays, capacities into
 * inhibitor arcs or guards, and priorities become whole numbers from 1. No delay depends on the marking, no clock
 * outlives a disabling, no arc has the constant multiplicity 0, and an enabled immediate transition has a weight.
 */
final class Reduction {
    private final Net net;
    private final Baseline baseline;
    private final UnaryOperator<Expression> form;
    private final Losses losses;
    private final Map<Integer, Expression> inhibited = new HashMap<>();
    private final Capacities guarded;
    private final List<Double> priorities;
    private final boolean prioritiesFit;

    /**
     * Prepares the reduction for one format.
     *
     * @param form puts an expression in terms of what the format has names for
     * @param keepsCapacity the places whose capacity the format holds itself
     */
    Reduction(
            Net net, Baseline baseline, UnaryOperator<Expression> form, Predicate<Place> keepsCapacity, Losses losses) {
        this.net = net;
        this.baseline = baseline;
        this.form = form;
        this.losses = losses;
        BitSet varying = new BitSet();
        net.transitions()
                .forEach(transition -> Capacities.changes(transition).forEach((place, change) -> {
                    if (!form.apply(change).isConstant()) {
                        varying.set(place);
                    }
                }));
        List<Place> rest = new ArrayList<>();
        for (Place place : net.places()) {
            Expression capacity = keepsCapacity.test(place) ? null : place.capacity();
            if (capacity != null && !capacity.isDynamic() && !varying.get(rest.size())) {
                inhibited.put(rest.size(), form.apply(capacity));
                capacity = null;
            }
            rest.add(new Place(place.name(), place.tokens(), capacity, "", place.location()));
        }
        guarded = new Capacities(net.withPlaces(rest));
        priorities = net.transitions().stream()
                .filter(Transition::isImmediate)
                .map(transition -> baseline.value(transition.priority()) + 0.0)
                .distinct()
                .sorted()
                .toList();
        // GreatSPN's solvers take 127 for the mark of a deterministic transition.
        prioritiesFit = priorities.stream().allMatch(each -> each >= 1 && each < 127 && each == Math.rint(each));
    }

    /** In the net's order. Also lists what none of these formats holds. */
    List<Transition> transitions() {
        for (int i = 0; i < net.parameters().size(); i++) {
            Parameter parameter = net.parameters().get(i);
            if (parameter.draw() != null) {
                losses.at(parameter.location(), "parameter", parameter.name())
                        .change("cannot be drawn anew for each run; it becomes its mean, "
                                + Numbers.format(baseline.parameter(i)));
            }
        }
        listOmissions(net, losses);
        return net.transitions().stream().map(this::reduce).toList();
    }

    static void listOmissions(Net net, Losses losses) {
        losses.omit("the time unit", Stream.of(net.timeUnit().symbol()));
        losses.omit("outputs", net.outputs().stream().map(Output::name));
        losses.omit("rewards", net.rewards().stream().map(Reward::name));
        losses.omit(
                "fault injection into",
                net.transitions().stream().filter(Transition::injectable).map(Transition::name));
        losses.omit(
                "limits of the net",
                Stream.of(net.name()).filter(name -> !net.limits().equals(Limits.DEFAULT)));
        losses.omit(
                "descriptions, units, bounds and named values of",
                Stream.of(
                                Stream.of(net.name())
                                        .filter(name -> !net.description().isEmpty()),
                                net.parameters().stream()
                                        .filter(each ->
                                                isAnnotated(each.description() + each.unit(), each.min(), each.max()))
                                        .map(Parameter::name),
                                net.inputs().stream()
                                        .filter(each ->
                                                isAnnotated(each.description() + each.unit(), each.min(), each.max()))
                                        .map(Input::name),
                                net.places().stream()
                                        .filter(each -> !each.description().isEmpty())
                                        .map(Place::name),
                                net.transitions().stream()
                                        .filter(each -> !each.description().isEmpty())
                                        .map(Transition::name),
                                net.measures().stream()
                                        .filter(each -> !(each.description() + each.unit()).isEmpty())
                                        .map(Measure::name))
                        .flatMap(Function.identity()));
    }

    private static boolean isAnnotated(String words, double min, double max) {
        return !words.isEmpty() || Double.isFinite(min) || Double.isFinite(max);
    }

    private Transition reduce(Transition transition) {
        Losses.Site site = losses.at(transition);
        Expression guard = form.apply(guarded.guard(transition));
        Map<Integer, Expression> inhibitors = new LinkedHashMap<>();
        transition.inhibit().forEach(arc -> inhibitors.put(arc.place(), form.apply(arc.multiplicity())));
        new TreeMap<>(Capacities.changes(transition)).forEach((place, change) -> {
            Expression capacity = inhibited.get(place);
            double added = form.apply(change).value();
            if (capacity != null && added > 0) {
                inhibitors.merge(
                        place,
                        Algebra.minus(capacity, Expression.constant(added - 1)),
                        (a, b) -> Expression.of(Operator.MIN, a, b));
            }
        });
        List<Arc> inhibit = new ArrayList<>();
        for (Map.Entry<Integer, Expression> arc : inhibitors.entrySet()) {
            // The tools differ on what an inhibitor arc of multiplicity 0 means.
            if (!arc.getValue().isDynamic() && baseline.value(arc.getValue()) > 0.5) {
                inhibit.add(new Arc(arc.getKey(), whole(arc.getValue())));
            } else {
                guard = Algebra.and(guard, Algebra.fewer(new Arc(arc.getKey(), arc.getValue())));
            }
        }
        Expression speed = form.apply(transition.speed());
        Expression priority = ONE;
        Timing timing;
        if (transition.timing() instanceof Timing.Immediate immediate) {
            Expression weight = form.apply(immediate.weight());
            timing = new Timing.Immediate(weight);
            guard = whilePositive(guard, weight);
            double value = baseline.fixed(form.apply(transition.priority()), site.key("priority"), "must be a number")
                    .value();
            priority =
                    Expression.constant(prioritiesFit ? value : Collections.binarySearch(priorities, value + 0.0) + 1);
        } else if (transition.timing() instanceof Timing.Delay delay) {
            timing = delay(transition, delay.distribution(), speed, site);
            guard = timing instanceof Timing.Delay ? whilePositive(guard, speed) : guard;
            priority = form.apply(transition.priority());
        } else {
            timing = new Timing.Rate(Algebra.times(form.apply(((Timing.Rate) transition.timing()).rate()), speed));
        }
        return new Transition(
                transition.name(),
                arcs(transition.in()),
                arcs(transition.out()),
                inhibit,
                timing,
                guard,
                priority,
                whole(form.apply(transition.servers())),
                Transition.Memory.ENABLING,
                ONE,
                false,
                "",
                transition.location());
    }

    private Expression whilePositive(Expression guard, Expression number) {
        return number.isDynamic() || baseline.value(number) == 0 ? Algebra.and(guard, Algebra.positive(number)) : guard;
    }

    private List<Arc> arcs(List<Arc> arcs) {
        return arcs.stream()
                .map(arc -> new Arc(arc.place(), whole(form.apply(arc.multiplicity()))))
                .filter(arc -> !arc.multiplicity().isConstant(0))
                .toList();
    }

    /** We forgive rounding in a count, where another tool would cut 2.9999999999999996 to 2. */
    static Expression whole(Expression count) {
        return count.isConstant() ? Expression.constant(Math.rint(count.value())) : count;
    }

    private Timing delay(Transition transition, Distribution distribution, Expression speed, Losses.Site site) {
        if (distribution.expressions().anyMatch(e -> form.apply(e).uses(Operator.PLACE))) {
            site.key("delay").change("cannot depend on the marking; it becomes the delay of the initial marking");
        }
        UnaryOperator<Expression> initial = e -> form.apply(baseline.initially(e));
        Distribution.Component first = distribution.components().get(0);
        if (distribution.components().size() == 1 && first.family() == Family.EXPONENTIAL) {
            return new Timing.Rate(
                    Algebra.over(speed, initial.apply(first.arguments().get(0))));
        }
        if (transition.memory() == Transition.Memory.AGE) {
            site.key("memory").change("a clock cannot be kept while its transition is disabled; it starts anew");
        }
        if (speed.uses(Operator.PLACE)) {
            site.key("speed")
                    .change("the speed of a delay cannot follow the marking; it becomes that of the initial marking");
        }
        // At speed 0 the guard keeps the transition from firing, and any delay will do.
        Expression steady = initial.apply(speed);
        Expression pace = baseline.value(steady) > 0 ? steady : Algebra.choose(Algebra.positive(steady), steady, ONE);
        return new Timing.Delay(new Distribution(distribution.components().stream()
                .map(part -> new Distribution.Component(
                        initial.apply(part.weight()),
                        part.family(),
                        IntStream.range(0, part.arguments().size())
                                .mapToObj(i -> hastened(
                                        part.family(),
                                        i,
                                        initial.apply(part.arguments().get(i)),
                                        pace))
                                .toList()))
                .toList()));
    }

    /** An argument of the distribution of a delay divided by a speed. */
    private static Expression hastened(Family family, int index, Expression argument, Expression speed) {
        Expression time = argument.isConstant(0) ? ZERO : Algebra.over(argument, speed);
        return switch (family) {
            case DETERMINISTIC, EXPONENTIAL, UNIFORM, TRIANGULAR, NORMAL -> time;
            case ERLANG, GAMMA -> index == 0 ? argument : time;
            case WEIBULL -> index == 1 ? argument : time;
            case LOGNORMAL -> index == 0 ? Algebra.minus(argument, Expression.of(Operator.LOG, speed)) : argument;
        };
    }

    /** The rate that stands in for a delay which the format lacks for this {@code reason}. */
    Expression rateFor(Distribution delay, Losses.Site site, String reason) {
        double mean = baseline.mean(delay, true);
        site.key("delay")
                .change(reason + "; it becomes exponential with "
                        + (mean > 0 ? "the same mean, " + Numbers.format(mean) : "the rate 1e12"));
        return Expression.constant(mean > 0 ? 1 / mean : 1e12);
    }
}
