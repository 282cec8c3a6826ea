package org.petrifmu.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Transition;

/**
 * Turns capacities into guards, so that a run knows nothing of them.
 *
 * <p>A firing must leave each place within its capacity, both read after the firing. Where an input has lowered a
 * capacity below the tokens already there, a firing that does not add to the excess is still allowed; otherwise the
 * place could never drain.
 */
public final class Capacities {
    private static final Expression ROUNDING = Expression.constant(1e-9);

    private final Net net;

    /** For each place, the places whose room changes with its tokens. */
    private final Map<Integer, List<Integer>> limited = new HashMap<>();

    public Capacities(Net net) {
        this.net = net;
        for (int place = 0; place < net.places().size(); place++) {
            if (net.places().get(place).capacity() != null) {
                for (int read : excess(place).indices(Operator.PLACE).toArray()) {
                    limited.computeIfAbsent(read, key -> new ArrayList<>()).add(place);
                }
            }
        }
    }

    /** What a firing adds to each place that it may change. */
    public static Map<Integer, Expression> changes(Transition transition) {
        Map<Integer, Expression> changes = new HashMap<>();
        transition.out().forEach(arc -> changes.put(arc.place(), arc.multiplicity()));
        transition.in().forEach(arc -> {
            Expression added = changes.getOrDefault(arc.place(), Expression.ZERO);
            changes.put(
                    arc.place(),
                    added.equals(arc.multiplicity())
                            ? Expression.ZERO
                            : Expression.of(Operator.SUBTRACT, added, arc.multiplicity()));
        });
        changes.values().removeIf(change -> change.isConstant(0));
        return changes;
    }

    /** What the initial marking has to meet. A capacity that follows an input may be too low then as at any time. */
    Expression within(int place) {
        Expression capacity = net.places().get(place).capacity();
        return capacity == null || capacity.uses(Operator.INPUT)
                ? Expression.TRUE
                : Expression.of(Operator.AT_MOST, excess(place), ROUNDING);
    }

    public Expression guard(Transition transition) {
        Map<Integer, Expression> changes = changes(transition);
        SortedSet<Integer> places = new TreeSet<>();
        changes.keySet().forEach(place -> places.addAll(limited.getOrDefault(place, List.of())));
        List<Expression> conditions = new ArrayList<>();
        for (int place : places) {
            Expression change = changes.getOrDefault(place, Expression.ZERO);
            boolean drains = change.isConstant()
                    && change.value() < 0
                    && !capacity(place).uses(Operator.PLACE);
            if (!drains) {
                Expression after = excess(place).substitute(Operator.PLACE, read -> {
                    Expression added = changes.get(read.index());
                    return added == null ? read : Expression.of(Operator.ADD, read, added);
                });
                Expression allowed =
                        capacity(place).isDynamic() ? Expression.of(Operator.MAX, excess(place), ROUNDING) : ROUNDING;
                conditions.add(Expression.of(Operator.AT_MOST, after, allowed));
            }
        }
        if (conditions.isEmpty() || !transition.guard().isConstant(1)) {
            conditions.add(transition.guard());
        }
        return Expression.balanced(Operator.AND, conditions);
    }

    private Expression capacity(int place) {
        return Objects.requireNonNull(net.places().get(place).capacity());
    }

    private Expression excess(int place) {
        return Expression.of(Operator.SUBTRACT, Expression.place(place), capacity(place));
    }
}
