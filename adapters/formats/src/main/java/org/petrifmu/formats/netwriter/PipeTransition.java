package org.petrifmu.formats.netwriter;

import static org.petrifmu.engine.expression.Expression.ONE;
import static org.petrifmu.engine.expression.Expression.ZERO;

import java.util.ArrayList;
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
import org.petrifmu.engine.net.Transition;

/**
 * A transition as PIPE can have it: with no guard, and with inhibitor arcs that one token blocks. Other conditions
 * become loops, which take tokens and put them back.
 *
 * @param gate what it takes from and returns to a place that always holds one token: 1 if it may fire, else 2
 */
record PipeTransition(
        Map<Integer, Expression> in,
        Map<Integer, Expression> out,
        Set<Integer> inhibit,
        @Nullable Expression gate) {
    private static final int MOST_SPLITS = 4;

    /**
     * PIPE 5 disables a transition whose input place is empty, even if the arc takes nothing. So each arc that may take
     * nothing splits the transition in two, of which one has no such arc and fires only if the place is empty.
     */
    static List<PipeTransition> of(Transition transition, Losses.Site site) {
        List<Arc> varying = transition.in().stream()
                .filter(arc -> !arc.multiplicity().isConstant())
                .toList();
        if (varying.size() > MOST_SPLITS) {
            site.change("PIPE 5 disables it while any of its input places is empty, even if the arc takes nothing");
            varying = List.of();
        }
        List<PipeTransition> variants = new ArrayList<>();
        for (int empty = 0; empty < 1 << varying.size(); empty++) {
            Map<Integer, Expression> in = map(transition.in());
            Expression guard = transition.guard();
            for (int i = 0; i < varying.size(); i++) {
                Arc arc = varying.get(i);
                Expression tokens = Expression.place(arc.place());
                if ((empty >> i & 1) == 0) {
                    guard = Algebra.and(guard, Algebra.positive(tokens));
                } else {
                    in.remove(arc.place());
                    Expression taken =
                            arc.multiplicity().substitute(Operator.PLACE, read -> read.equals(tokens) ? ZERO : read);
                    guard = Algebra.and(guard, Expression.of(Operator.EQUAL, tokens, ZERO));
                    guard = Algebra.and(guard, Expression.of(Operator.LESS, taken, Expression.constant(0.5)));
                }
            }
            if (variants.isEmpty() || !guard.isConstant(0)) {
                variants.add(unguarded(in, map(transition.out()), transition.inhibit(), guard));
            }
        }
        return variants;
    }

    private static PipeTransition unguarded(
            Map<Integer, Expression> in, Map<Integer, Expression> out, List<Arc> inhibitors, Expression guard) {
        Set<Integer> inhibit = new LinkedHashSet<>();
        Expression rest = Expression.TRUE;
        Stream<Expression> limits = inhibitors.stream().map(Algebra::fewer);
        for (Expression condition :
                Stream.concat(limits, Algebra.conjuncts(guard)).toList()) {
            boolean simple = condition.operator().isComparison()
                    && condition.operands().get(0).operator() == Operator.PLACE
                    && condition.operands().get(1).isConstant();
            int place = simple ? condition.operands().get(0).index() : -1;
            double bound = simple ? condition.operands().get(1).value() : Double.NaN;
            Operator relation = condition.operator();
            if ((relation == Operator.LESS && bound == 1) || (relation == Operator.EQUAL && bound == 0)) {
                inhibit.add(place);
            } else if (relation == Operator.GREATER
                    && bound == 0
                    && !in.containsKey(place)
                    && !out.containsKey(place)) {
                in.put(place, ONE);
                out.put(place, ONE);
            } else {
                rest = Algebra.and(rest, condition);
            }
        }
        if (!Algebra.isTrue(rest)) {
            // The guard may have been what kept a multiplicity from being negative.
            in.replaceAll(
                    (place, count) -> count.operands().isEmpty() ? count : Expression.of(Operator.MAX, count, ZERO));
        }
        return new PipeTransition(
                in, out, inhibit, Algebra.isTrue(rest) ? null : Algebra.minus(Expression.constant(2), rest));
    }

    private static Map<Integer, Expression> map(List<Arc> arcs) {
        Map<Integer, Expression> map = new LinkedHashMap<>();
        arcs.forEach(arc -> map.put(arc.place(), arc.multiplicity()));
        return map;
    }
}
