package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.markov.Rounding;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.IntervalArithmetic;

/**
 * A multi-valued decision diagram of an expression over independent {@link IndependentPart}s, with a level for each. By
 * Shannon's expansion, E f = sum over the markings m of the first part of P(m) E(f given m). Equal remainders are
 * one node, so k out of n takes about k n nodes. No probability is subtracted.
 */
final class DecisionDiagram {
    /** The operations in all remainders together: about a second's work. */
    private static final long MOST_WORK = 3_000_000;

    /** The probability that a part is in one of its markings. */
    interface Marginals {
        Interval of(int level, int marking);
    }

    /** An expression, and the range of its values. */
    private record Bounded(Expression expression, Interval range) {}

    private final List<IndependentPart> parts;

    /** For each level, each of its nodes and each marking, a node of the next level. */
    private final List<int[][]> levels = new ArrayList<>();

    /** The tokens that each place can hold, or holds on the branch that is being followed. */
    private final Map<Integer, Interval> tokens = new HashMap<>();

    private double[] terminals = new double[0];
    private long work;

    private DecisionDiagram(List<IndependentPart> parts) {
        this.parts = parts;
        for (IndependentPart part : parts) {
            for (int i = 0; i < part.places().size(); i++) {
                int index = i;
                IntSummaryStatistics counts = part.markings().stream()
                        .mapToInt(each -> each.get(index))
                        .summaryStatistics();
                tokens.put(part.places().get(i), Interval.between(counts.getMin(), counts.getMax()));
            }
        }
    }

    /** The expression may read only the parts' places. Empty if the diagram is too large, or a value is not finite. */
    static Optional<DecisionDiagram> of(Expression value, List<IndependentPart> parts) {
        DecisionDiagram diagram = new DecisionDiagram(parts);
        List<Expression> nodes = List.of(value);
        for (IndependentPart part : parts) {
            diagram.work += part.markings().size()
                    * nodes.stream().mapToLong(Expression::size).sum();
            if (diagram.work > MOST_WORK) {
                return Optional.empty();
            }
            nodes = diagram.expand(nodes, part);
        }
        diagram.terminals = nodes.stream()
                .mapToDouble(node -> node.evaluate(leaf -> Double.NaN))
                .toArray();
        return DoubleStream.of(diagram.terminals).allMatch(Double::isFinite) ? Optional.of(diagram) : Optional.empty();
    }

    List<IndependentPart> parts() {
        return parts;
    }

    /** Adds a level, and returns the nodes of the next. */
    private List<Expression> expand(List<Expression> nodes, IndependentPart part) {
        Map<Expression, Integer> next = new LinkedHashMap<>();
        int[][] children = new int[nodes.size()][part.markings().size()];
        for (int marking = 0; marking < part.markings().size(); marking++) {
            for (int i = 0; i < part.places().size(); i++) {
                tokens.put(
                        part.places().get(i),
                        Interval.exactly(part.markings().get(marking).get(i)));
            }
            for (int node = 0; node < children.length; node++) {
                children[node][marking] =
                        next.computeIfAbsent(simplified(nodes.get(node)).expression, unused -> next.size());
            }
        }
        levels.add(children);
        return List.copyOf(next.keySet());
    }

    /** What can have only one value becomes that constant. */
    private Bounded simplified(Expression expression) {
        if (expression.isConstant()) {
            return new Bounded(expression, Interval.exactly(expression.value()));
        }
        List<Bounded> operands =
                expression.operands().stream().map(this::simplified).toList();
        Interval range = expression.operator() == Operator.PLACE
                ? Objects.requireNonNull(tokens.get(expression.index()))
                : IntervalArithmetic.apply(
                        expression, operands.stream().map(Bounded::range).toList());
        if (range.isPoint()) {
            return new Bounded(Expression.constant(range.low()), range);
        }
        Iterator<Bounded> each = operands.iterator();
        return new Bounded(withConstantFirst(expression.mapOperands(unused -> each.next().expression)), range);
    }

    /** Gathers the constants of a sum, so that it does not matter which parts have given them. */
    private static Expression withConstantFirst(Expression sum) {
        if (sum.operator() != Operator.ADD) {
            return sum;
        }
        double constant = 0;
        List<Expression> others = new ArrayList<>();
        for (Expression operand : sum.operands()) {
            boolean begins = operand.operator() == Operator.ADD
                    && operand.operands().get(0).isConstant();
            for (Expression term : begins ? operand.operands() : List.of(operand)) {
                if (term.isConstant()) {
                    constant += term.value();
                } else {
                    others.add(term);
                }
            }
        }
        return others.isEmpty()
                ? Expression.constant(constant)
                : Expression.of(Operator.ADD, Expression.constant(constant), Expression.balanced(Operator.ADD, others));
    }

    /** Whether no change of a part can lower the value. */
    boolean isMonotone() {
        // Pairs of nodes of one level, of which the second must be no less than the first.
        Set<List<Integer>> pairs = Set.of();
        for (int level = 0; level < levels.size(); level++) {
            int[][] children = levels.get(level);
            Set<List<Integer>> next = new HashSet<>();
            for (List<Integer> pair : pairs) {
                for (int marking = 0; marking < children[0].length; marking++) {
                    next.add(List.of(children[pair.get(0)][marking], children[pair.get(1)][marking]));
                }
            }
            for (int[] node : children) {
                parts.get(level).changes().forEach(change -> next.add(List.of(node[change.from()], node[change.to()])));
            }
            if ((long) next.size() * levels.size() > MOST_WORK) {
                return false;
            }
            pairs = next;
        }
        return pairs.stream().allMatch(pair -> terminals[pair.get(0)] <= terminals[pair.get(1)]);
    }

    /** The expression's mean, with bounds from those of the marginals. */
    Interval mean(Marginals marginals) {
        Interval gains = mean(marginals, 1);
        Interval losses = mean(marginals, -1);
        return new Interval(gains.value() - losses.value(), gains.low() - losses.high(), gains.high() - losses.low());
    }

    /** Of the magnitudes of the values that have this sign. */
    private Interval mean(Marginals marginals, int sign) {
        double rounding = Rounding.of(
                2.0 * parts.stream().mapToInt(each -> each.markings().size()).sum());
        return new Interval(
                sum(marginals, sign, Interval::value),
                sum(marginals, sign, Interval::low) * (1 - rounding),
                sum(marginals, sign, Interval::high) * (1 + rounding));
    }

    private double sum(Marginals marginals, int sign, ToDoubleFunction<Interval> end) {
        double[] means = DoubleStream.of(terminals)
                .map(value -> Math.max(0, sign * value))
                .toArray();
        for (int level = levels.size() - 1; level >= 0; level--) {
            int[][] children = levels.get(level);
            double[] above = new double[children.length];
            for (int marking = 0; marking < children[0].length; marking++) {
                double probability = Math.max(0, Math.min(1, end.applyAsDouble(marginals.of(level, marking))));
                for (int node = 0; node < above.length; node++) {
                    above[node] += probability * means[children[node][marking]];
                }
            }
            means = above;
        }
        return means[0];
    }
}
