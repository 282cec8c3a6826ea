package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.statistics.Interval;

/**
 * Every reachable marking is m0 + C x, not negative, for some firing counts x that are not negative. A linear program
 * over these bounds any sum of token counts. An arc whose multiplicity varies may move any number of tokens.
 */
final class StateEquation {
    /** Beyond this many places times arcs a dense simplex is too slow, and beyond this weight too inexact. */
    private static final long MOST_ENTRIES = 20_000;

    private static final double MOST_WEIGHT = 1000;

    /** A solution is rounded to multiples of 1 / GRID, which take in the usual fractions, to be checked exactly. */
    private static final double GRID = 25_200;

    private final double[] initial;
    private final List<double[]> changes = new ArrayList<>();
    private final boolean usable;

    StateEquation(NetPlan plan) {
        Net net = plan.net();
        initial = net.places().stream()
                .map(place -> plan.nominal(place.tokens()))
                .mapToDouble(tokens -> tokens.isConstant() ? Math.rint(tokens.value()) : Double.NaN)
                .toArray();
        long arcs = net.transitions().stream().flatMap(Transition::arcs).count();
        usable = initial.length * arcs <= MOST_ENTRIES
                && Double.isFinite(Arrays.stream(initial).sum());
        for (Transition transition : usable ? net.transitions() : List.<Transition>of()) {
            if (isSwitchedOff(plan, transition)) {
                continue;
            }
            double[] change = new double[initial.length];
            transition.in().forEach(arc -> add(plan, arc, -1, change));
            transition.out().forEach(arc -> add(plan, arc, 1, change));
            changes.add(change);
        }
    }

    /** Whether the parameters alone keep a transition from firing. */
    static boolean isSwitchedOff(NetPlan plan, Transition transition) {
        return plan.nominal(transition.guard()).isConstant(0)
                || (transition.timing() instanceof Timing.Rate rate
                        && plan.nominal(rate.rate()).isConstant(0));
    }

    private void add(NetPlan plan, Arc arc, int sign, double[] change) {
        Expression multiplicity = plan.nominal(arc.multiplicity());
        if (multiplicity.isConstant() && multiplicity.value() <= MOST_WEIGHT) {
            change[arc.place()] += sign * Math.rint(multiplicity.value());
        } else {
            double[] free = new double[initial.length];
            free[arc.place()] = sign;
            changes.add(free);
        }
    }

    /** Unbounded unless the expression is a sum or difference of places. */
    Interval range(Expression expression) {
        double[] weights = new double[usable ? initial.length : 0];
        return usable && addWeights(expression, 1, weights)
                ? Interval.between(0 - maximum(weights, -1), maximum(weights, 1))
                : Interval.UNKNOWN;
    }

    private static boolean addWeights(Expression sum, double factor, double[] weights) {
        List<Expression> parts = sum.operands();
        return switch (sum.operator()) {
            case PLACE -> {
                weights[sum.index()] += factor;
                yield Math.abs(factor) <= MOST_WEIGHT && factor == Math.rint(factor);
            }
            case ADD -> addWeights(parts.get(0), factor, weights) && addWeights(parts.get(1), factor, weights);
            case SUBTRACT -> addWeights(parts.get(0), factor, weights) && addWeights(parts.get(1), -factor, weights);
            case MULTIPLY ->
                parts.get(0).isConstant()
                        && addWeights(parts.get(1), factor * parts.get(0).value(), weights);
            default -> false;
        };
    }

    /**
     * Solves the dual: if no firing raises (w + y) m for some y that is not negative, then (w + y) m0 bounds w m. Such
     * a y is easy to check, so the bound does not depend on the solver's tolerances.
     */
    private double maximum(double[] weights, int sign) {
        double[] w = Arrays.stream(weights).map(weight -> sign * weight).toArray();
        List<LinearConstraint> constraints = changes.stream()
                .map(change -> new LinearConstraint(change, Relationship.LEQ, -dot(change, w)))
                .toList();
        double[] raised = w.clone();
        if (!neverRises(raised)) {
            try {
                double[] y = new SimplexSolver()
                        .optimize(
                                new MaxIter(10_000),
                                new LinearObjectiveFunction(initial, 0),
                                new LinearConstraintSet(constraints),
                                GoalType.MINIMIZE,
                                new NonNegativeConstraint(true),
                                PivotSelectionRule.BLAND)
                        .getPoint();
                Arrays.setAll(raised, p -> w[p] + Math.max(0, Math.rint(y[p] * GRID) / GRID));
            } catch (MathIllegalStateException unbounded) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return neverRises(raised) ? Math.floor(dot(raised, initial) + 0.01) : Double.POSITIVE_INFINITY;
    }

    private boolean neverRises(double[] weights) {
        return changes.stream().allMatch(change -> dot(change, weights) < 1e-3 / GRID);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
