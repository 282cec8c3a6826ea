package org.petrifmu.engine.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/** How a net's inputs enter it, which decides how a mission profile can be followed. */
public final class InputDependence {
    /**
     * A rate, speed or reward rate as a product of two formulas.
     *
     * @param factor reads no input
     * @param shape reads the inputs, and otherwise only the formulas in {@code key}
     */
    public record Product(int factor, int shape, int[] key) {}

    private final Net net;
    private final BitSet enabling = new BitSet();
    private final Map<Expression, Integer> indices = new LinkedHashMap<>();
    private final @Nullable Product[] products;
    private @Nullable Formulas formulas;

    InputDependence(Net net, List<Expression> guards) {
        this.net = net;
        int transitions = net.transitions().size();
        products = new Product[transitions + net.rewards().size()];
        for (int t = 0; t < transitions && !net.inputs().isEmpty(); t++) {
            Transition transition = net.transitions().get(t);
            Stream.concat(
                            Stream.concat(transition.in().stream(), transition.inhibit().stream())
                                    .map(Arc::multiplicity),
                            Stream.of(guards.get(t), transition.servers()))
                    .forEach(expression -> expression.collect(Operator.INPUT, enabling));
            if (transition.timing() instanceof Timing.Immediate immediate) {
                immediate.weight().collect(Operator.INPUT, enabling);
            } else if (transition.timing() instanceof Timing.Rate rate) {
                products[t] = separate(Expression.of(Operator.MULTIPLY, rate.rate(), transition.speed()));
            } else {
                products[t] = separate(transition.speed());
            }
        }
        for (int r = 0; r < net.rewards().size(); r++) {
            products[transitions + r] = separate(net.rewards().get(r).rate());
        }
    }

    /**
     * The same process, with the inputs in the guards of exponential transitions moved into their rates: a lost
     * exponential clock is as good as a paused one. More nets can then follow a trace without visiting every row.
     */
    public static Net withGuardsInRates(Net net) {
        return net.withTransitions(
                net.transitions().stream().map(InputDependence::withGuardInRate).toList());
    }

    private static Transition withGuardInRate(Transition t) {
        if (!(t.timing() instanceof Timing.Rate rate)
                || !t.guard().uses(Operator.INPUT)
                || t.arcs().anyMatch(arc -> arc.multiplicity().isDynamic())) {
            return t;
        }
        Expression gated = Expression.of(
                Operator.CHOOSE, t.guard(), Expression.of(Operator.MULTIPLY, rate.rate(), t.speed()), Expression.ZERO);
        return new Transition(
                t.name(),
                t.in(),
                t.out(),
                t.inhibit(),
                new Timing.Rate(gated),
                Expression.TRUE,
                t.priority(),
                t.servers(),
                t.memory(),
                Expression.ONE,
                t.injectable(),
                t.description(),
                t.location());
    }

    /** Whether a change of this input can enable or disable a transition. */
    public boolean entersEnabling(int input) {
        return enabling.get(input);
    }

    /** Of a transition, or of the reward after the transitions; null if its rate reads no input. */
    public @Nullable Product product(int dependent) {
        return products[dependent];
    }

    /** Compiled at the first call, since most runs follow no trace. */
    public synchronized Formulas formulas() {
        if (formulas == null) {
            formulas = new Formulas(net, List.copyOf(indices.keySet()));
        }
        return formulas;
    }

    private @Nullable Product separate(Expression rate) {
        if (!rate.uses(Operator.INPUT)) {
            return null;
        }
        List<Expression> factors = new ArrayList<>(List.of(Expression.ONE));
        Expression shape = takeFactors(rate, factors);
        Set<Expression> key = new LinkedHashSet<>();
        collectInputFree(shape, key);
        return new Product(
                index(Expression.balanced(Operator.MULTIPLY, factors)),
                index(shape),
                key.stream().mapToInt(this::index).toArray());
    }

    /** Moves the factors that read no input into the list, and returns what is left. */
    private static Expression takeFactors(Expression expression, List<Expression> factors) {
        List<Expression> operands = expression.operands();
        if (!expression.uses(Operator.INPUT)) {
            factors.add(expression);
            return Expression.ONE;
        }
        if (expression.operator() == Operator.MULTIPLY) {
            return expression.mapOperands(operand -> takeFactors(operand, factors));
        }
        if (expression.operator() == Operator.DIVIDE && !operands.get(1).uses(Operator.INPUT)) {
            factors.add(Expression.of(Operator.DIVIDE, Expression.ONE, operands.get(1)));
            return takeFactors(operands.get(0), factors);
        }
        // Behind a condition, a factor that reads a place may be undefined just when it does not count.
        if (expression.operator() == Operator.CHOOSE
                && operands.get(2).isConstant(0)
                && !operands.get(1).uses(Operator.PLACE)) {
            return Expression.of(
                    Operator.CHOOSE, operands.get(0), takeFactors(operands.get(1), factors), Expression.ZERO);
        }
        return expression;
    }

    private static void collectInputFree(Expression expression, Set<Expression> parts) {
        if (expression.uses(Operator.INPUT)) {
            expression.operands().forEach(operand -> collectInputFree(operand, parts));
        } else if (!expression.isConstant()) {
            parts.add(expression);
        }
    }

    private int index(Expression formula) {
        return indices.computeIfAbsent(formula, key -> indices.size());
    }
}
