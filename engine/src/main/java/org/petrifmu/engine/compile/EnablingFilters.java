package org.petrifmu.engine.compile;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Transition;

/**
 * A fast necessary condition for enabling each {@linkplain DependencyGraph dependent}: up to three bounds on tokens,
 * from a transition's arcs and guard. Most checks after a firing end here, without a branch on any one place. A reward
 * always passes its filter. Mirrored by {@code NetFilter} in {@code net_types.h}.
 */
public final class EnablingFilters {
    /** Passing the filter is also sufficient for enabling, and the degree is then 1. */
    public static final int DECIDES = 2;

    /** {@link #DECIDES}, and the rate, weight or speed never changes. It has to be the lowest bit. */
    public static final int STEADY = 1;

    /** Steady and exponential, with its whole rate in {@link #rateSlot}. */
    public static final int RATE_IN_SLOT = 4;

    /**
     * {@link #RATE_IN_SLOT} with enabling memory, in a net without vanishing markings. Its clock is drawn when the
     * filter begins to pass, and its event is cancelled when the filter fails.
     */
    public static final int PLAIN_RATE = 128;

    public static final int KEEPS_CLOCKS = 8;
    public static final int IMMEDIATE = 16;
    public static final int DELAY = 32;
    public static final int REWARD = 64;

    public static final int BOUNDS = 3;
    private static final int FLAGS = 2 * BOUNDS;
    private static final int RATE_SLOT = FLAGS + 1;
    private static final int SIZE = RATE_SLOT + 1;

    /** Holds where {@code tokens - offset}, wrapping around, is not negative. */
    private record Bound(int place, int offset) {
        static Bound atLeast(int place, int tokens) {
            return new Bound(place, tokens);
        }

        static Bound below(int place, int tokens) {
            return new Bound(place, tokens ^ Integer.MIN_VALUE);
        }
    }

    private final int[] table;

    EnablingFilters(List<Transition> transitions, List<Expression> guards, FiringRule[] rules, int rewards) {
        table = new int[SIZE * (rules.length + rewards)];
        boolean alwaysTangible = transitions.stream().noneMatch(Transition::isImmediate);
        for (int t = 0; t < rules.length; t++) {
            fill(SIZE * t, transitions.get(t), guards.get(t), rules[t]);
            if (alwaysTangible && (flags(t) & (RATE_IN_SLOT | KEEPS_CLOCKS)) == RATE_IN_SLOT) {
                table[SIZE * t + FLAGS] |= PLAIN_RATE;
            }
        }
        for (int reward = 0; reward < rewards; reward++) {
            table[SIZE * (rules.length + reward) + FLAGS] = REWARD;
        }
    }

    /** Not negative if the filter passes. The marking has at least one place. */
    public int margins(int dependent, int[] marking) {
        int at = SIZE * dependent;
        return (marking[table[at]] - table[at + 1])
                | (marking[table[at + 2]] - table[at + 3])
                | (marking[table[at + 4]] - table[at + 5]);
    }

    public int flags(int dependent) {
        return table[SIZE * dependent + FLAGS];
    }

    public int rateSlot(int dependent) {
        return table[SIZE * dependent + RATE_SLOT];
    }

    public int place(int dependent, int bound) {
        return table[SIZE * dependent + 2 * bound];
    }

    public int offset(int dependent, int bound) {
        return table[SIZE * dependent + 2 * bound + 1];
    }

    private void fill(int at, Transition transition, Expression guard, FiringRule rule) {
        List<Bound> bounds = new ArrayList<>();
        boolean whole = true;
        for (Arc arc : transition.in()) {
            whole &= arc.count() >= 0 && bounds.add(Bound.atLeast(arc.place(), arc.count()));
        }
        for (Arc arc : transition.inhibit()) {
            whole &= arc.count() >= 0 && bounds.add(Bound.below(arc.place(), arc.count()));
        }
        whole &= addBounds(guard, bounds);
        for (int i = 0; i < Math.min(bounds.size(), BOUNDS); i++) {
            table[at + 2 * i] = bounds.get(i).place();
            table[at + 2 * i + 1] = bounds.get(i).offset();
        }
        boolean decides = whole && bounds.size() <= BOUNDS && rule.singleServer();
        boolean steady = decides
                && !NetCompiler.intensity(transition).isDynamic()
                && !transition.speed().isDynamic();
        boolean inSlot = steady
                && rule.kind() == FiringRule.Kind.RATE
                && transition.speed().isConstant(1);
        table[at + FLAGS] = (decides ? DECIDES : 0)
                | (steady ? STEADY : 0)
                | (inSlot ? RATE_IN_SLOT : 0)
                | (rule.keepsClocks() ? KEEPS_CLOCKS : 0)
                | switch (rule.kind()) {
                    case IMMEDIATE -> IMMEDIATE;
                    case RATE -> 0;
                    case DELAY -> DELAY;
                };
        table[at + RATE_SLOT] = inSlot ? rule.intensity() : 0;
    }

    /** Adds bounds that a condition implies, and says whether they are all of it. */
    private static boolean addBounds(Expression condition, List<Bound> bounds) {
        List<Expression> sides = condition.operands();
        return switch (condition.operator()) {
            case CONSTANT -> Math.abs(condition.value()) > 0;
            case PLACE -> bounds.add(Bound.atLeast(condition.index(), 1));
            case AND -> addBoth(sides.get(0), sides.get(1), bounds);
            case EQUAL ->
                addBoth(
                        Expression.of(Operator.AT_LEAST, sides.get(0), sides.get(1)),
                        Expression.of(Operator.AT_MOST, sides.get(0), sides.get(1)),
                        bounds);
            case LESS, AT_MOST, GREATER, AT_LEAST -> addThreshold(condition, bounds);
            default -> false;
        };
    }

    private static boolean addBoth(Expression first, Expression second, List<Bound> bounds) {
        boolean whole = addBounds(first, bounds);
        return bounds.size() <= BOUNDS && addBounds(second, bounds) && whole;
    }

    /** Bisection finds where the comparison itself turns, whatever it rounds on the way. */
    private static boolean addThreshold(Expression comparison, List<Bound> bounds) {
        int place = monotoneIn(comparison);
        if (place < 0) {
            return false;
        }
        boolean holdsWhenEmpty = holds(comparison, 0);
        if (holds(comparison, Integer.MAX_VALUE) == holdsWhenEmpty) {
            return holdsWhenEmpty;
        }
        int before = 0;
        int turned = Integer.MAX_VALUE;
        while (turned - before > 1) {
            int middle = before + (turned - before) / 2;
            if (holds(comparison, middle) == holdsWhenEmpty) {
                before = middle;
            } else {
                turned = middle;
            }
        }
        return bounds.add(holdsWhenEmpty ? Bound.below(place, turned) : Bound.atLeast(place, turned));
    }

    private static boolean holds(Expression comparison, int tokens) {
        return comparison.evaluate(place -> tokens) == 1;
    }

    /** The one place in which an operation with a constant is monotone and never NaN, or -1. */
    private static int monotoneIn(Expression operation) {
        boolean constantFirst = operation.operands().get(0).isConstant();
        Expression constant = operation.operands().get(constantFirst ? 0 : 1);
        Expression other = operation.operands().get(constantFirst ? 1 : 0);
        boolean scales = operation.operator() == Operator.MULTIPLY || operation.operator() == Operator.DIVIDE;
        if (!constant.isConstant()
                || !Double.isFinite(constant.value())
                || (scales && constant.value() == 0)
                || (constantFirst && operation.operator() == Operator.DIVIDE)) {
            return -1;
        }
        return switch (other.operator()) {
            case PLACE -> other.index();
            case ADD, SUBTRACT, MULTIPLY, DIVIDE -> monotoneIn(other);
            default -> -1;
        };
    }
}
