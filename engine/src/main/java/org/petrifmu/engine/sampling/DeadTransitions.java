package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.IntervalArithmetic;

/**
 * Proves transitions dead by a least fixed point, in about linear time. At first every place is taken to keep its
 * initial tokens. A transition that could be enabled within the ranges so far is live, and widens those of the places
 * that it changes: down to 0, or up without bound. What is not live in the end can never fire. This takes in the
 * classic test, that of a siphon without tokens, and also sees guards, inhibitor arcs and rates of 0.
 */
final class DeadTransitions {
    private final NetPlan plan;
    private final Function<Expression, Interval> constants;
    private final Interval[] tokens;
    private final BitSet live = new BitSet();

    /** {@code constants} gives the range of a parameter or an input. */
    DeadTransitions(NetPlan plan, Function<Expression, Interval> constants) {
        this.plan = plan;
        this.constants = constants;
        List<Transition> transitions = plan.net().transitions();
        tokens = plan.net().places().stream()
                .map(place -> plan.nominal(place.tokens()))
                .map(initial ->
                        initial.isConstant() ? Interval.exactly(Math.rint(initial.value())) : Interval.NOT_NEGATIVE)
                .toArray(Interval[]::new);
        Map<Integer, List<Integer>> readers = new HashMap<>();
        Set<Integer> open = new LinkedHashSet<>();
        for (int t = 0; t < transitions.size(); t++) {
            Transition transition = transitions.get(t);
            int reader = t;
            IntStream.concat(
                            transition.arcs().mapToInt(Arc::place),
                            transition.expressions().flatMapToInt(each -> each.indices(Operator.PLACE)))
                    .forEach(place -> readers.computeIfAbsent(place, absent -> new ArrayList<>())
                            .add(reader));
            open.add(t);
        }
        while (!open.isEmpty()) {
            int t = open.iterator().next();
            open.remove(t);
            if (!live.get(t) && mayFire(transitions.get(t))) {
                live.set(t);
                Capacities.changes(transitions.get(t)).forEach((place, change) -> {
                    if (widen(place, change)) {
                        open.addAll(readers.getOrDefault(place, List.of()));
                    }
                });
            }
        }
    }

    boolean isDead(int transition) {
        return !live.get(transition);
    }

    Interval ofPlace(int place) {
        return tokens[place];
    }

    /** The change is judged for any marking, since a live transition is not looked at again. */
    private boolean widen(int place, Expression change) {
        Interval by = range(plan.nominal(change), each -> Interval.NOT_NEGATIVE, new HashMap<>());
        Interval before = tokens[place];
        tokens[place] = Interval.between(
                by.low() < 0 ? 0 : before.low(), by.high() > 0 ? Double.POSITIVE_INFINITY : before.high());
        return tokens[place].low() < before.low() || tokens[place].high() > before.high();
    }

    private boolean mayFire(Transition transition) {
        boolean stands = (transition.timing() instanceof Timing.Rate rate && isZero(rate.rate()))
                || (transition.timing() instanceof Timing.Immediate immediate && isZero(immediate.weight()));
        return !stands
                && !isZero(transition.guard())
                && transition.in().stream()
                        .noneMatch(arc -> tokens[arc.place()].high() + 0.5
                                < range(arc.multiplicity()).low())
                && transition.inhibit().stream()
                        .noneMatch(arc -> arc.count() > 0 && tokens[arc.place()].low() >= arc.count());
    }

    private boolean isZero(Expression expression) {
        Interval range = range(expression);
        return range.low() == 0 && range.high() == 0;
    }

    private Interval range(Expression expression) {
        return range(plan.nominal(expression), this::ofPlace, new HashMap<>());
    }

    private Interval range(Expression expression, IntFunction<Interval> places, Map<Expression, Interval> known) {
        Interval range = known.get(expression);
        if (range == null) {
            range = switch (expression.operator()) {
                case CONSTANT -> Interval.exactly(expression.value());
                case PLACE -> places.apply(expression.index());
                case PARAMETER, INPUT -> constants.apply(expression);
                default ->
                    IntervalArithmetic.apply(
                            expression,
                            expression.operands().stream()
                                    .map(operand -> range(operand, places, known))
                                    .toList());
            };
            known.put(expression, range);
        }
        return range;
    }
}
