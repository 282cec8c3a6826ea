package org.petrifmu.engine.statistics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/**
 * The confidence interval of a formula over estimates, operation by operation. A smooth operation takes its extremes
 * over the confidence ellipse of its two operands, stretched on each side to their own intervals: the delta method for
 * a sum, and Fieller's for a ratio. At a kink, a jump or a pole, and for an operand that is only bounded, it takes them
 * over the whole box, which errs on the wide side.
 */
public final class UncertaintyPropagation {
    /** The estimates that a formula's queries stand for. */
    public interface Operands {
        Interval interval(int query);

        /** Whether the interval comes from an observed spread, so that correlations make sense. */
        boolean isSpread(int query);

        /** Of two different queries that are spread. */
        double correlation(int a, int b);
    }

    /** A part of the formula. Its loadings say how it moves with each query's error, and are empty if unknown. */
    private record Term(Interval interval, Map<Integer, Double> loadings) {
        boolean isSmooth() {
            return interval.isBounded() && (interval.isPoint() || !loadings.isEmpty());
        }
    }

    private static final int ANGLES = 128;

    private final Operands operands;
    private final Map<Expression, Term> known = new HashMap<>();

    private UncertaintyPropagation(Operands operands) {
        this.operands = operands;
    }

    /** The formula holds only numbers and queries. */
    public static Interval of(Expression formula, Operands operands) {
        return new UncertaintyPropagation(operands).term(formula).interval();
    }

    private Term term(Expression formula) {
        Term term = known.get(formula);
        if (term == null) {
            term = formula.operands().isEmpty() ? leaf(formula) : operation(formula);
            known.put(formula, term);
        }
        return term;
    }

    private Term leaf(Expression leaf) {
        if (leaf.isConstant()) {
            return new Term(Interval.exactly(leaf.value()), Map.of());
        }
        Interval interval = operands.interval(leaf.index());
        return new Term(
                interval,
                operands.isSpread(leaf.index()) ? Map.of(leaf.index(), interval.high() - interval.low()) : Map.of());
    }

    private Term operation(Expression formula) {
        List<Term> terms = formula.operands().stream().map(this::term).toList();
        Interval box = IntervalArithmetic.apply(
                formula, terms.stream().map(Term::interval).toList());
        Term a = terms.get(0);
        Term b = terms.size() > 1 ? terms.get(1) : leaf(Expression.ZERO);
        Operator operator = formula.operator();
        if (operator == Operator.CHOOSE && a.interval().isPoint()) {
            return a.interval().low() == 0 ? terms.get(2) : b;
        }
        if (box.isPoint() || !box.isBounded() || !a.isSmooth() || !b.isSmooth() || !isSmooth(operator, a, b)) {
            return new Term(box, Map.of());
        }
        Interval x = a.interval();
        Interval y = b.interval();
        Map<Integer, Double> loadings = new TreeMap<>();
        double alongA = (at(formula, x.high(), y.value()) - at(formula, x.low(), y.value())) / (x.high() - x.low());
        double alongB = (at(formula, x.value(), y.high()) - at(formula, x.value(), y.low())) / (y.high() - y.low());
        a.loadings().forEach((query, loading) -> loadings.merge(query, alongA * loading, Double::sum));
        b.loadings().forEach((query, loading) -> loadings.merge(query, alongB * loading, Double::sum));
        double correlation = covariance(a, b) / (Math.sqrt(covariance(a, a)) * Math.sqrt(covariance(b, b)));
        return new Term(
                Double.isNaN(correlation)
                        ? box
                        : overEllipse(formula, x, y, Math.max(-1, Math.min(1, correlation)))
                                .withValue(box.value()),
                loadings);
    }

    private static boolean isSmooth(Operator operator, Term a, Term b) {
        Interval x = a.interval();
        Interval y = b.interval();
        return switch (operator) {
            case NEGATE, EXP, LOG, SQRT, ADD, SUBTRACT, MULTIPLY, DIVIDE -> true;
            case ABS, POWER -> !x.contains(0) || x.isPoint();
            case MIN, MAX -> x.high() < y.low() || y.high() < x.low();
            default -> false;
        };
    }

    private double covariance(Term a, Term b) {
        double sum = 0;
        for (Map.Entry<Integer, Double> x : a.loadings().entrySet()) {
            for (Map.Entry<Integer, Double> y : b.loadings().entrySet()) {
                double correlation = x.getKey().equals(y.getKey()) ? 1 : operands.correlation(x.getKey(), y.getKey());
                sum += x.getValue() * y.getValue() * correlation;
            }
        }
        return sum;
    }

    private static Interval overEllipse(Expression formula, Interval x, Interval y, double correlation) {
        double[] values = new double[ANGLES + 1];
        values[ANGLES] = at(formula, x.value(), y.value());
        for (int i = 0; i < ANGLES; i++) {
            double angle = 2 * Math.PI * i / ANGLES;
            double u = StrictMath.cos(angle);
            double v = correlation * u + Math.sqrt(1 - correlation * correlation) * StrictMath.sin(angle);
            values[i] = at(formula, towardsEnd(x, u), towardsEnd(y, v));
        }
        return IntervalArithmetic.hull(values);
    }

    private static double towardsEnd(Interval x, double share) {
        return x.value() + share * (share > 0 ? x.high() - x.value() : x.value() - x.low());
    }

    private static double at(Expression formula, double a, double b) {
        return IntervalArithmetic.at(formula, a, b, 0);
    }
}
