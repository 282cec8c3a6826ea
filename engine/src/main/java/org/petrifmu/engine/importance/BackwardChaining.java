package org.petrifmu.engine.importance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.TokenGame;

/**
 * Backward chaining (goal regression), as in the additive heuristic of classical planning. It works from a condition to
 * the transitions that move its tokens, then to their input places, inhibitors and guards, and so on upstream. The
 * costs of a conjunction add, and a disjunction takes the least. A timed firing costs log(1 + u / r), with r its rate
 * and u the rate of what undoes it: minus the logarithm of the probability that it wins that race.
 */
final class BackwardChaining {

    private final Net net;
    private final TypicalRates typicalRates;
    private final int maxDepth;
    private final int budget;
    private final List<Map<Integer, Expression>> changes = new ArrayList<>();
    private final Map<Integer, List<Integer>> changers = new HashMap<>();
    private final Map<Expression, Integer> formulas = new LinkedHashMap<>();

    private final BitSet relevant = new BitSet();

    /** The sums that are being raised further downstream. A way that lowers one of them leads nowhere. */
    private final Deque<Map<Integer, Double>> goals = new ArrayDeque<>();

    private int size;

    BackwardChaining(Net net, TypicalRates typicalRates, int maxDepth, int budget) {
        this.net = net;
        this.typicalRates = typicalRates;
        this.maxDepth = maxDepth;
        this.budget = budget;
        for (Transition transition : net.transitions()) {
            Map<Integer, Expression> change = new HashMap<>(Capacities.changes(transition));
            change.replaceAll((place, amount) -> typicalRates.fixed(amount));
            change.keySet()
                    .forEach(place -> changers.computeIfAbsent(place, key -> new ArrayList<>())
                            .add(changes.size()));
            changes.add(change);
        }
    }

    int size() {
        return size;
    }

    Cost toEvent(Expression value, int[] transitions) {
        List<Cost> ways = new ArrayList<>(List.of(until(typicalRates.fixed(value), true)));
        for (int transition : transitions) {
            Achiever firing = firing(transition, Expression.ONE, typicalRates.expiry());
            ways.add((game, compiled) -> firing.cost(1, game, compiled));
        }
        return Cost.any(ways);
    }

    DistanceHeuristic finish(Cost cost) {
        return new DistanceHeuristic(cost, new Formulas(net, List.copyOf(formulas.keySet())), relevant);
    }

    /** Until the expression is not 0, or with {@code wanted} false until it is. */
    private Cost until(Expression expression, boolean wanted) {
        if (!expression.uses(Operator.PLACE)) {
            return expression.isConstant() && (expression.value() != 0) != wanted ? Cost.IMPOSSIBLE : Cost.NOTHING;
        }
        List<Expression> operands = expression.operands();
        return switch (expression.operator()) {
            case NOT -> until(operands.get(0), !wanted);
            case NEGATE, ABS, SQRT, DIVIDE, POWER -> until(operands.get(0), wanted);
            case AND, MULTIPLY -> each(operands, wanted, wanted);
            case OR -> each(operands, wanted, !wanted);
            case CHOOSE -> either(operands.get(0), until(operands.get(1), wanted), until(operands.get(2), wanted));
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL ->
                compare(expression.operator(), operands.get(0), operands.get(1), wanted);
            default ->
                expression.operator() == Operator.ADD && isNotNegative(expression)
                        ? each(operands, wanted, !wanted)
                        : compare(Operator.UNEQUAL, expression, Expression.ZERO, wanted);
        };
    }

    private Cost each(List<Expression> operands, boolean wanted, boolean all) {
        List<Cost> parts =
                operands.stream().map(operand -> until(operand, wanted)).toList();
        return all ? Cost.all(parts) : Cost.any(parts);
    }

    private Cost either(Expression condition, Cost then, Cost otherwise) {
        return Cost.any(List.of(
                then == Cost.IMPOSSIBLE ? then : Cost.all(List.of(until(condition, true), then)),
                otherwise == Cost.IMPOSSIBLE ? otherwise : Cost.all(List.of(until(condition, false), otherwise))));
    }

    private Cost compare(Operator operator, Expression a, Expression b, boolean wanted) {
        if (a.operator() == Operator.CHOOSE && b.isConstant()) {
            List<Expression> parts = a.operands();
            return either(
                    parts.get(0),
                    until(Expression.of(operator, parts.get(1), b), wanted),
                    until(Expression.of(operator, parts.get(2), b), wanted));
        }
        return switch (operator) {
            case AT_LEAST -> wanted ? exceed(a, b, false) : exceed(b, a, true);
            case GREATER -> wanted ? exceed(a, b, true) : exceed(b, a, false);
            case AT_MOST -> compare(Operator.GREATER, a, b, !wanted);
            case LESS -> compare(Operator.AT_LEAST, a, b, !wanted);
            default ->
                wanted == (operator == Operator.EQUAL)
                        ? Cost.all(List.of(exceed(a, b, false), exceed(b, a, false)))
                        : Cost.any(List.of(exceed(a, b, true), exceed(b, a, true)));
        };
    }

    /** Until a is at least b, or with {@code strictly} more. */
    private Cost exceed(Expression a, Expression b, boolean strictly) {
        if (isNotNegative(a) && b.isConstant() && (strictly ? b.value() < 0 : b.value() <= 0)) {
            return Cost.NOTHING;
        }
        if (isNotNegative(b) && a.isConstant() && (strictly ? a.value() <= 0 : a.value() < 0)) {
            return Cost.IMPOSSIBLE;
        }
        if (!a.uses(Operator.PLACE) && !b.uses(Operator.PLACE)) {
            return until(Expression.of(strictly ? Operator.GREATER : Operator.AT_LEAST, a, b), true);
        }
        for (Expression side : List.of(a, b)) {
            if (side.operator() == Operator.MIN || side.operator() == Operator.MAX) {
                boolean left = side.equals(a);
                List<Cost> parts = side.operands().stream()
                        .map(part -> left ? exceed(part, b, strictly) : exceed(a, part, strictly))
                        .toList();
                return (side.operator() == Operator.MIN) == left ? Cost.all(parts) : Cost.any(parts);
            }
        }
        int gap = formula(Expression.of(Operator.SUBTRACT, b, a));
        LinearForm form = LinearForm.of(Expression.of(Operator.SUBTRACT, a, b));
        if (form.hasOthers) {
            return (game, compiled) -> {
                double left = game.value(compiled, gap);
                return left < 0 || (left == 0 && !strictly)
                        ? 0
                        : Double.isFinite(left) ? 1 + left : ImportanceConstants.UNREACHABLE_STEP;
            };
        }
        Subgoal supply = supply(form);
        return (game, compiled) -> {
            double left = game.value(compiled, gap);
            return supply.cost(
                    strictly && left >= 0 ? left + ImportanceConstants.STRICT * Math.max(1, left) : left,
                    game,
                    compiled);
        };
    }

    private Subgoal supply(LinearForm form) {
        size++;

        if (goals.size() >= maxDepth || size > budget) {
            return new Subgoal(new Achiever[0], 1);
        }
        Set<Integer> movers = new TreeSet<>();
        form.places.keySet().forEach(place -> movers.addAll(changers.getOrDefault(place, List.of())));
        double undoing = movers.stream()
                .mapToDouble(t -> typicalRate(t) * Math.max(0, -typicalEffect(t, form.places)))
                .max()
                .orElse(0);
        movers.removeIf(t -> typicalEffect(t, form.places) <= 0
                || canNeverFire(t)
                || goals.stream().anyMatch(goal -> typicalEffect(t, goal) < 0));
        List<Achiever> ways = new ArrayList<>();
        goals.push(form.places);
        for (int t : movers) {
            ways.add(
                    firing(t, effect(t, form.places), undoing / typicalEffect(t, form.places) + typicalRates.expiry()));
        }
        goals.pop();
        form.conditions.forEach((condition, factor) -> ways.add(switching(condition, factor)));
        return new Subgoal(ways.toArray(Achiever[]::new), ImportanceConstants.UNREACHABLE_STEP);
    }

    private boolean canNeverFire(int transition) {
        return typicalRates.rateOf(transition).isConstant(0)
                || isNever(typicalRates.fixed(net.transitions().get(transition).guard()));
    }

    private static boolean isNever(Expression guard) {
        return guard.isConstant(0)
                || (guard.operator() == Operator.AND
                        && guard.operands().stream().anyMatch(BackwardChaining::isNever));
    }

    /** An immediate transition undoes something as fast as whatever sets it off, which is not known. */
    private double typicalRate(int transition) {
        return canNeverFire(transition)
                ? 0
                : net.transitions().get(transition).isImmediate()
                        ? typicalRates.fastest()
                        : typicalRates.typical(transition);
    }

    private Expression effect(int transition, Map<Integer, Double> sum) {
        List<Expression> parts = new ArrayList<>(List.of(Expression.ZERO));
        changes.get(transition).forEach((place, change) -> {
            Double factor = sum.get(place);
            if (factor != null) {
                parts.add(Expression.of(Operator.MULTIPLY, Expression.constant(factor), change));
            }
        });
        return Expression.balanced(Operator.ADD, parts);
    }

    /** An effect that varies is taken to be one token of each place, in the direction of the transition's arc. */
    private double typicalEffect(int transition, Map<Integer, Double> sum) {
        double effect = 0;
        for (Map.Entry<Integer, Expression> change : changes.get(transition).entrySet()) {
            Expression amount = change.getValue();
            double tokens = amount.isConstant()
                    ? amount.value()
                    : amount.operator() == Operator.SUBTRACT
                                    && amount.operands().get(0).isConstant(0)
                            ? -Math.max(
                                    1, typicalRates.positive(amount.operands().get(1)))
                            : Math.max(1, typicalRates.positive(amount));
            effect += sum.getOrDefault(change.getKey(), 0.0) * tokens;
        }
        return effect;
    }

    /** A condition in a sum adds its factor once, by changing its truth. */
    private Achiever switching(Expression condition, double factor) {
        Cost change = until(condition, factor > 0);
        int holds = formula(condition);
        return new Achiever() {
            @Override
            public double step(TokenGame game, Formulas compiled) {
                return Math.max(Double.MIN_NORMAL, Math.abs(factor));
            }

            @Override
            public double cost(double steps, TokenGame game, Formulas compiled) {
                boolean done = (game.value(compiled, holds) != 0) == factor > 0;
                return done
                        ? steps * ImportanceConstants.UNREACHABLE_STEP
                        : change.of(game, compiled) + (steps - 1) * ImportanceConstants.UNREACHABLE_STEP;
            }
        };
    }

    private Achiever firing(int index, Expression effect, double undoing) {
        Transition transition = net.transitions().get(index);
        relevant.set(index);
        size++;
        List<RepeatedFiring.Precondition> preconditions = new ArrayList<>();
        for (Arc arc : transition.in()) {
            Expression multiplicity = typicalRates.fixed(arc.multiplicity());
            Expression change = changes.get(index).getOrDefault(arc.place(), Expression.ZERO);
            if (multiplicity.isConstant()) {
                boolean drained = !goals.isEmpty() && goals.element().getOrDefault(arc.place(), 0.0) < 0;
                Subgoal supply = drained
                        ? new Subgoal(new Achiever[0], ImportanceConstants.UNREACHABLE_STEP)
                        : supply(LinearForm.of(Expression.place(arc.place())));
                preconditions.add(new RepeatedFiring.Precondition(
                        arc.place(),
                        multiplicity.value(),
                        change.isConstant() ? Math.max(0, -change.value()) : 0,
                        supply));
            }
        }
        Expression rate = typicalRates.rateOf(index);
        List<Cost> conditions =
                new ArrayList<>(List.of(until(typicalRates.fixed(transition.guard()), true), until(rate, true)));
        transition
                .inhibit()
                .forEach(arc -> conditions.add(
                        exceed(typicalRates.fixed(arc.multiplicity()), Expression.place(arc.place()), true)));
        double competingRate = transition.isImmediate()
                ? competingWeight(index)
                : undoing + guardLossRate(typicalRates.fixed(transition.guard()));
        return new RepeatedFiring(
                formula(effect),
                formula(rate),
                competingRate,
                typicalRates.typical(index),
                rate.isConstant(),
                preconditions.toArray(RepeatedFiring.Precondition[]::new),
                Cost.all(conditions));
    }

    /** The rate at which a guard such as {@code P > 0} is lost again, which breaks off a series of firings. */
    private double guardLossRate(Expression guard) {
        List<Expression> operands = guard.operands();
        if (guard.operator() == Operator.AND) {
            return guardLossRate(operands.get(0)) + guardLossRate(operands.get(1));
        }
        if ((guard.operator() != Operator.GREATER && guard.operator() != Operator.AT_LEAST)
                || operands.get(0).operator() != Operator.PLACE) {
            return 0;
        }
        int place = operands.get(0).index();
        return goals.stream().anyMatch(goal -> goal.containsKey(place))
                ? 0
                : changers.getOrDefault(place, List.of()).stream()
                        .filter(t ->
                                !net.transitions().get(t).isImmediate() && typicalEffect(t, Map.of(place, 1.0)) < 0)
                        .mapToDouble(this::typicalRate)
                        .sum();
    }

    /** The weight of the immediate transitions that compete for the same tokens whenever this one is enabled. */
    private double competingWeight(int index) {
        Transition own = net.transitions().get(index);
        return own.in().stream()
                .limit(1)
                .flatMap(arc -> changers.getOrDefault(arc.place(), List.of()).stream())
                .filter(t -> {
                    Transition other = net.transitions().get(t);
                    return t != index
                            && other.isImmediate()
                            && other.priority().equals(own.priority())
                            && other.guard().equals(own.guard())
                            && other.in().stream().anyMatch(own.in()::contains);
                })
                .mapToDouble(typicalRates::typical)
                .sum();
    }

    private int formula(Expression expression) {

        return formulas.computeIfAbsent(expression, key -> formulas.size());
    }

    private static boolean isNotNegative(Expression expression) {
        return switch (expression.operator()) {
            case CONSTANT -> expression.value() >= 0;
            case PLACE, ABS -> true;
            case ADD, MULTIPLY, DIVIDE, MIN -> expression.operands().stream().allMatch(BackwardChaining::isNotNegative);
            case MAX -> expression.operands().stream().anyMatch(BackwardChaining::isNotNegative);
            default -> expression.type() == ValueType.BOOLEAN;
        };
    }
}
