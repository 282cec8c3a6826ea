package org.petrifmu.engine.quadrature;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * How a net depends on its drawn parameters, read off its expressions. Here a parameter in an expression is always a drawn
 * one, since the others are written in.
 */
final class Dependence {
    /** Where k delays that start at random times fit into a time, a value has k - 1 derivatives. So many kinks matter. */
    private static final int SHARP_KINKS = 4;

    /** The net behaves alike for two draws in which all of these agree. */
    final Set<Expression> terms = new LinkedHashSet<>();

    /** Step functions of the draws. While none of them changes, the net has no jump or kink, unless a draw is rough. */
    final Set<Expression> switches = new LinkedHashSet<>();

    /** The draws that may cause a jump or kink at a place that no switch tells. */
    final BitSet rough = new BitSet();

    /** The draws that may cause a jump, told by a switch or not. */
    final BitSet jumping = new BitSet();

    /** The draws that enter a fixed delay in a net where such a delay may start at a fixed time. */
    final BitSet inSchedule = new BitSet();

    final BitSet used = new BitSet();

    private final Net net;
    private final Map<Integer, Expression> definitions = new HashMap<>();
    private final Map<Expression, BitSet> visited = new HashMap<>();

    Dependence(Net net, boolean hasTrace) {
        this.net = net;
        for (Place place : net.places()) {
            read(place.tokens());
            Stream.ofNullable(place.capacity()).forEach(capacity -> hiddenJump(read(capacity)));
        }
        for (Transition transition : net.transitions()) {
            transition.expressions().forEach(this::read);
            hiddenJump(read(transition.priority()));
        }
        net.measureSet().askers().forEach((query, asker) -> {
            Reward reward = net.queries().get(query).asReward(net.rewards(), asker);
            read(reward.rate());
            reward.impulses().forEach(impulse -> read(impulse.amount()));
        });
        readDelays(hasTrace);
        for (int p = net.parameters().size() - 1; p >= 0; p--) {
            readParameter(p);
        }
        terms.forEach(term -> switches.add(Expression.of(Operator.LESS, term, Expression.ZERO)));
    }

    /** Later parameters go first, since they make the ones that they depend on used. */
    private void readParameter(int index) {
        Parameter parameter = net.parameters().get(index);
        Expression value = inDraws(Expression.reference(Operator.PARAMETER, index, ValueType.REAL));
        if (parameter.min() > Double.NEGATIVE_INFINITY || parameter.max() < Double.POSITIVE_INFINITY) {
            for (Expression outside : List.of(
                    Expression.of(Operator.LESS, value, Expression.constant(parameter.min())),
                    Expression.of(Operator.GREATER, value, Expression.constant(parameter.max())))) {
                if (outside.indices(Operator.PARAMETER).anyMatch(used::get)) {
                    outside.collect(Operator.PARAMETER, used);
                    terms.add(outside);
                    switches.add(outside);
                }
            }
        }
        Distribution draw = parameter.draw();
        if (draw != null && used.get(index)) {
            draw.expressions().map(this::inDraws).forEach(each -> {
                each.collect(Operator.PARAMETER, used);
                visit(each);
                switches.add(Expression.of(Operator.LESS, each, Expression.ZERO));
            });
        }
    }

    /**
     * A value at a time jumps or bends where a whole number of fixed delays fits into that time. With one such delay,
     * that is a switch. With several, or beside a trace, any sum of them may matter.
     */
    private void readDelays(boolean hasTrace) {
        List<Transition> edged = net.transitions().stream()
                .filter(each -> componentsOf(each).stream().anyMatch(Dependence::hasEdges))
                .toList();
        Set<Expression> lengths = new LinkedHashSet<>();
        BitSet draws = new BitSet();
        boolean plain = !hasTrace;
        for (Transition transition : edged) {
            draws.or(read(transition.speed()));
            for (Distribution.Component component : componentsOf(transition)) {
                component.arguments().forEach(argument -> draws.or(read(argument)));
                Expression length = inDraws(
                        Expression.of(Operator.DIVIDE, component.arguments().get(0), transition.speed()));
                lengths.add(length);
                plain &= component.family() == Family.DETERMINISTIC && !length.isDynamic();
            }
        }
        if (draws.isEmpty()) {
            return;
        }
        boolean scheduled = hasTrace || edged.stream().anyMatch(enabledBy(markedAtOnce()));
        if (scheduled) {
            inSchedule.or(draws);
        }
        if (plain && lengths.size() == 1) {
            Expression length = lengths.iterator().next();
            for (double time : net.measureSet().used().stream()
                    .mapToDouble(net.measureSet()::time)
                    .filter(Double::isFinite)
                    .toArray()) {
                Expression fitting = Expression.of(Operator.DIVIDE, Expression.constant(time), length);
                if (scheduled) {
                    visit(Expression.of(Operator.FLOOR, fitting));
                }
                for (int count = 1; !scheduled && count <= SHARP_KINKS; count++) {
                    switches.add(Expression.of(Operator.LESS, fitting, Expression.constant(count)));
                }
            }
        } else {
            hiddenJump(draws);
        }
    }

    /** The places that may hold a token at time 0, in a vanishing marking too. */
    private BitSet markedAtOnce() {
        BitSet marked = new BitSet();
        for (int place = 0; place < net.places().size(); place++) {
            marked.set(place, !inDraws(net.places().get(place).tokens()).isConstant(0));
        }
        for (int known = -1; known < marked.cardinality(); ) {
            known = marked.cardinality();
            net.transitions().stream()
                    .filter(Transition::isImmediate)
                    .filter(enabledBy(marked))
                    .forEach(each -> each.out().forEach(arc -> marked.set(arc.place())));
        }
        return marked;
    }

    private static Predicate<Transition> enabledBy(BitSet marked) {
        return transition -> transition.in().stream().allMatch(arc -> arc.count() <= 0 || marked.get(arc.place()));
    }

    static List<Distribution.Component> componentsOf(Transition transition) {
        return transition.timing() instanceof Timing.Delay delay
                ? delay.distribution().components()
                : List.of();
    }

    /** Whether a delay's distribution has an atom or an end other than 0. */
    private static boolean hasEdges(Distribution.Component component) {
        return switch (component.family()) {
            case DETERMINISTIC, UNIFORM, TRIANGULAR -> true;
            case WEIBULL -> !component.arguments().get(2).isConstant(0);
            case EXPONENTIAL, ERLANG, GAMMA, NORMAL, LOGNORMAL -> false;
        };
    }

    /** With fixed parameters replaced by their values, and calculated ones by their formulas. */
    Expression inDraws(Expression expression) {
        return expression.substitute(Operator.PARAMETER, reference -> {
            Parameter parameter = net.parameters().get(reference.index());
            Expression definition = definitions.get(reference.index());
            if (definition == null) {
                definition = parameter.draw() != null
                        ? reference
                        : Double.isNaN(parameter.nominal())
                                ? inDraws(parameter.value())
                                : Expression.constant(parameter.nominal());
                definitions.put(reference.index(), definition);
            }
            return definition;
        });
    }

    /** Returns the draws with which an expression of the net changes other than in steps. */
    private BitSet read(Expression expression) {
        if (expression
                .indices(Operator.PARAMETER)
                .noneMatch(each -> Double.isNaN(net.parameters().get(each).nominal()))) {
            return new BitSet();
        }
        return term(inDraws(expression));
    }

    private BitSet term(Expression expression) {
        if (!expression.isDynamic() && expression.uses(Operator.PARAMETER)) {
            terms.add(expression);
            expression.collect(Operator.PARAMETER, used);
        }
        return visit(expression);
    }

    private BitSet visit(Expression expression) {
        if (expression.operands().isEmpty() || !expression.uses(Operator.PARAMETER)) {
            return expression.references(Operator.PARAMETER);
        }
        BitSet gradual = visited.get(expression);
        if (gradual == null) {
            gradual = operation(expression);
            visited.put(expression, gradual);
        }
        return gradual;
    }

    private BitSet operation(Expression expression) {
        List<Expression> operands = expression.operands();
        if (expression.isDynamic() && expression.operator().isComparison()) {
            for (int side = 0; side < 2; side++) {
                Expression count = operands.get(side);
                Expression limit = operands.get(1 - side);
                if (count.type() != ValueType.REAL && !count.uses(Operator.PARAMETER) && !limit.isDynamic()) {
                    // A whole number notices only between which whole numbers a limit lies.
                    term(Expression.of(Operator.FLOOR, limit));
                    return term(Expression.of(Operator.CEIL, limit));
                }
            }
        }
        BitSet gradual = new BitSet();
        operands.forEach(each -> gradual.or(expression.isDynamic() ? term(each) : visit(each)));
        Operator operator = expression.operator();
        boolean jumps = operator.isComparison()
                || operator == Operator.FLOOR
                || operator == Operator.CEIL
                || (operator == Operator.LOOK_UP && expression.table().hold());
        List<Expression> own = switchesOf(expression);
        if (!expression.isDynamic()) {
            switches.addAll(own);
            if (operator == Operator.DIVIDE || operator == Operator.POWER) {
                // A pole, or a double root that makes one of a mean time.
                switches.add(Expression.of(
                        Operator.LESS, operands.get(operator == Operator.DIVIDE ? 1 : 0), Expression.ZERO));
            }
        } else if (!own.isEmpty()) {
            rough.or(gradual);
        }
        if (jumps) {
            jumping.or(gradual);
            gradual.clear();
        }
        return gradual;
    }

    private static List<Expression> switchesOf(Expression expression) {
        List<Expression> operands = expression.operands();
        return switch (expression.operator()) {
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, FLOOR, CEIL -> List.of(expression);
            case MIN, MAX -> List.of(Expression.of(Operator.LESS, operands.get(0), operands.get(1)));
            case ABS -> List.of(Expression.of(Operator.LESS, operands.get(0), Expression.ZERO));
            case LOOK_UP ->
                expression.table().x().stream()
                        .map(x -> Expression.of(Operator.LESS, operands.get(0), Expression.constant(x)))
                        .toList();
            case CONSTANT,
                    PLACE,
                    PARAMETER,
                    INPUT,
                    REWARD,
                    QUERY,
                    SLOT,
                    CALL,
                    NEGATE,
                    NOT,
                    EXP,
                    LOG,
                    SQRT,
                    ADD,
                    SUBTRACT,
                    MULTIPLY,
                    DIVIDE,
                    POWER,
                    AND,
                    OR,
                    CHOOSE -> List.of();
        };
    }

    private void hiddenJump(BitSet draws) {
        rough.or(draws);
        jumping.or(draws);
    }
}
