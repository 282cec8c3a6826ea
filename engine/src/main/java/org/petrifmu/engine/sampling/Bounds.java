package org.petrifmu.engine.sampling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.IntervalArithmetic;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/**
 * Where an expression must lie in every run, by the net's structure alone. This bounds the weight of an event that was
 * never seen, and proves some measures constant.
 */
public final class Bounds {
    private final NetPlan plan;
    private final DeadTransitions dead;
    private final StateEquation equation;
    private final Map<Expression, Interval> known = new HashMap<>();
    private final Map<Integer, Interval> inputs = new HashMap<>();

    public Bounds(NetPlan plan) {
        this.plan = plan;
        dead = new DeadTransitions(plan, this::ofConstant);
        equation = new StateEquation(plan, dead::isDead);
    }

    /** Of what one replication observes for a query: the query's own range, narrowed where the net tells more. */
    public Interval ofQuery(int index) {
        Query query = plan.measures().query(index);
        if (query instanceof Query.Reach reach && holdsAtStart(reach.condition())) {
            return Interval.exactly(1);
        }
        return query instanceof Query.Total total
                ? ofTotal(total.rewards(), plan.measures().time(index))
                : query.range(this::of);
    }

    public MarkedTrajectory.LargestReward largest(Reward reward) {
        return new MarkedTrajectory.LargestReward(
                reward.impulses().stream()
                        .filter(impulse -> !neverFires(impulse.transition()))
                        .mapToDouble(impulse -> largestTerm(impulse.amount(), this::of))
                        .max()
                        .orElse(0),
                largestTerm(reward.rate(), this::of),
                false);
    }

    /** The size of the largest bounded term of a sum. */
    public static double largestTerm(Expression sum, Function<Expression, Interval> ranges) {
        return terms(sum, ranges)
                .map(ranges)
                .filter(Interval::isBounded)
                .mapToDouble(range -> Math.max(-range.low(), range.high()))
                .max()
                .orElse(0);
    }

    /** A sum without bounds is taken apart, since one term without them would hide the others. */
    public static Stream<Expression> terms(Expression sum, Function<Expression, Interval> ranges) {
        return !ranges.apply(sum).isBounded() && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)
                ? sum.operands().stream().flatMap(term -> terms(term, ranges))
                : Stream.of(sum);
    }

    boolean neverFires(int index) {
        Transition transition = plan.net().transitions().get(index);
        return dead.isDead(index)
                || (transition.timing() instanceof Timing.Rate rate
                        && ofCondition(rate.rate()).high() == 0)
                || ofCondition(transition.guard()).high() == 0
                || transition.in().stream()
                        .anyMatch(arc -> of(Expression.place(arc.place())).high() + 0.5
                                < of(arc.multiplicity()).low());
    }

    Interval ofCondition(Expression condition) {
        return of(Expression.of(Operator.UNEQUAL, condition, Expression.ZERO));
    }

    /** Whether a condition is sure to hold in the initial marking, vanishing or not. */
    boolean holdsAtStart(Expression condition) {
        Expression initial = condition.substitute(Operator.PLACE, place -> {
            Expression tokens =
                    plan.nominal(plan.net().places().get(place.index()).tokens());
            return tokens.isConstant() ? Expression.constant(Math.rint(tokens.value())) : place;
        });
        return ofCondition(initial).low() == 1;
    }

    private Interval ofTotal(List<Integer> rewards, double time) {
        double low = 0;
        double high = 0;
        for (int index : rewards) {
            Reward reward = plan.net().rewards().get(index);
            Interval accrued = of(Expression.of(Operator.MULTIPLY, reward.rate(), Expression.constant(time)));
            low += accrued.low();
            high += accrued.high();
            for (Reward.Impulse impulse : reward.impulses()) {
                if (neverFires(impulse.transition())) {
                    continue;
                }
                low = of(impulse.amount()).low() < 0 ? Double.NEGATIVE_INFINITY : low;
                high = of(impulse.amount()).high() > 0 ? Double.POSITIVE_INFINITY : high;
            }
        }
        return Interval.between(low, high);
    }

    public Interval of(Expression expression) {
        return range(plan.nominal(expression));
    }

    private Interval range(Expression expression) {
        Interval range = known.get(expression);
        if (range == null) {
            Interval plain =
                    switch (expression.operator()) {
                        case CONSTANT -> Interval.exactly(expression.value());
                        case PARAMETER, INPUT -> ofConstant(expression);
                        case PLACE -> ofPlace(expression.index());
                        default ->
                            IntervalArithmetic.apply(
                                    expression,
                                    expression.operands().stream()
                                            .map(this::range)
                                            .toList());
                    };
            Interval linear = equation.range(expression);
            range = Interval.between(Math.max(plain.low(), linear.low()), Math.min(plain.high(), linear.high()));
            known.put(expression, range);
        }
        return range;
    }

    /** Of a parameter or an input. */
    private Interval ofConstant(Expression leaf) {
        if (leaf.operator() == Operator.INPUT) {
            return inputs.computeIfAbsent(leaf.index(), this::ofInput);
        }
        Parameter parameter = plan.net().parameters().get(leaf.index());
        return Interval.between(parameter.min(), parameter.max());
    }

    private Interval ofPlace(int place) {
        Expression capacity = plan.net().places().get(place).capacity();
        Interval tokens = dead.ofPlace(place);
        return capacity == null || capacity.isDynamic()
                ? tokens
                : Interval.between(
                        tokens.low(), Math.min(tokens.high(), of(capacity).high()));
    }

    private Interval ofInput(int index) {
        Input input = plan.net().inputs().get(index);
        InputTrace trace = plan.study().trace();
        if (trace == null) {
            return Interval.exactly(input.start());
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] row : trace.rows()) {
            low = Math.min(low, row[index]);
            high = Math.max(high, row[index]);
        }
        return Interval.between(low, high);
    }
}
