package org.petrifmu.engine.sampling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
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
import org.petrifmu.engine.statistics.Interval;

/**
 * Every reachable marking is m0 + C x, not negative, for some firing counts x that are not negative. A linear program
 * over these bounds any sum of token counts. An arc whose multiplicity varies may move any number of tokens.
 *
 * <p>The equations of any subset of the places still give a bound. So each program covers only the places that are
 * joined to those of the sum, or in a large net the nearest of them.
 */
final class StateEquation {

    /** The greatest weighted sum of some places. Copies of a subnet have equal programs. */
    private record Program(List<Double> weights, List<Double> initial, List<List<Double>> changes) {}

    private final double[] initial;

    /** For each place, the columns of C that change it. */
    private final List<List<Map<Integer, Double>>> columns = new ArrayList<>();

    /** For each place, all that firings join it to, in the order of their indices. */
    private final Map<Integer, List<Integer>> components = new HashMap<>();

    private final Map<Program, Double> maxima = new HashMap<>();

    StateEquation(NetPlan plan, IntPredicate isDead) {
        Net net = plan.net();
        initial = net.places().stream()
                .map(place -> plan.nominal(place.tokens()))
                .mapToDouble(tokens -> tokens.isConstant() ? Math.rint(tokens.value()) : Double.NaN)
                .toArray();
        net.places().forEach(place -> columns.add(new ArrayList<>()));
        for (int t = 0; t < net.transitions().size(); t++) {
            if (!isDead.test(t)) {
                Map<Integer, Double> change = new TreeMap<>();
                net.transitions().get(t).in().forEach(arc -> add(plan, arc, -1, change));
                net.transitions().get(t).out().forEach(arc -> add(plan, arc, 1, change));
                change.values().removeIf(tokens -> tokens == 0);
                change.keySet().forEach(place -> columns.get(place).add(change));
            }
        }
    }

    private void add(NetPlan plan, Arc arc, double sign, Map<Integer, Double> change) {
        Expression multiplicity = plan.nominal(arc.multiplicity());
        if (multiplicity.isConstant() && multiplicity.value() <= SamplingConstants.MOST_WEIGHT) {
            change.merge(arc.place(), sign * Math.rint(multiplicity.value()), Double::sum);
        } else {
            columns.get(arc.place()).add(Map.of(arc.place(), sign));
        }
    }

    /** Unbounded unless the expression is a sum or difference of places. */
    Interval range(Expression expression) {
        Map<Integer, Double> weights = new TreeMap<>();
        if (!addWeights(expression, 1, weights)) {
            return Interval.UNKNOWN;
        }
        Map<Integer, Map<Integer, Double>> byComponent = new TreeMap<>();
        weights.forEach((place, weight) -> byComponent
                .computeIfAbsent(component(place).get(0), absent -> new TreeMap<>())
                .put(place, weight));
        double low = 0;
        double high = 0;
        for (Map.Entry<Integer, Map<Integer, Double>> each : byComponent.entrySet()) {
            List<Integer> places = component(each.getKey());
            if (isTooLarge(places)) {
                places = joined(each.getValue().keySet(), SamplingConstants.NEAREST, SamplingConstants.MOST_NEIGHBOURS);
            }
            if (isTooLarge(places)
                    || each.getValue().keySet().stream().anyMatch(place -> Double.isNaN(initial[place]))) {
                return Interval.UNKNOWN;
            }
            low -= maximum(places, each.getValue(), -1);
            high += maximum(places, each.getValue(), 1);
        }
        return Interval.between(low, high);
    }

    private static boolean addWeights(Expression sum, double factor, Map<Integer, Double> weights) {
        List<Expression> parts = sum.operands();
        return switch (sum.operator()) {
            case PLACE -> {
                weights.merge(sum.index(), factor, Double::sum);
                yield Math.abs(factor) <= SamplingConstants.MOST_WEIGHT && factor == Math.rint(factor);
            }
            case ADD -> addWeights(parts.get(0), factor, weights) && addWeights(parts.get(1), factor, weights);
            case SUBTRACT -> addWeights(parts.get(0), factor, weights) && addWeights(parts.get(1), -factor, weights);
            case MULTIPLY ->
                parts.get(0).isConstant()
                        && addWeights(parts.get(1), factor * parts.get(0).value(), weights);
            default -> false;
        };
    }

    private List<Integer> component(int place) {
        List<Integer> component = components.get(place);
        if (component == null) {
            component = joined(Set.of(place), Integer.MAX_VALUE, Integer.MAX_VALUE);
            for (int member : component) {
                components.put(member, component);
            }
        }
        return component;
    }

    /** These places and, breadth first, those that firings join them to, until there are so many. */
    private List<Integer> joined(Set<Integer> start, int most, int mostColumns) {
        Set<Integer> found = new TreeSet<>(start);
        Set<Map<Integer, Double>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Integer> open = new ArrayDeque<>(found);
        while (!open.isEmpty() && found.size() < most) {
            for (Map<Integer, Double> column : columns.get(open.remove())) {
                for (int place : seen.add(column) ? column.keySet() : Set.<Integer>of()) {
                    if (found.size() < most && columns.get(place).size() <= mostColumns && found.add(place)) {
                        open.add(place);
                    }
                }
            }
        }
        return List.copyOf(found);
    }

    private boolean isTooLarge(List<Integer> places) {
        return places.size() > Math.sqrt((double) SamplingConstants.MOST_ENTRIES)
                || places.size()
                                * places.stream()
                                        .mapToLong(place -> columns.get(place).size())
                                        .sum()
                        > SamplingConstants.MOST_ENTRIES;
    }

    /** A place whose initial tokens are drawn has no equation. */
    private double maximum(List<Integer> candidates, Map<Integer, Double> weights, int sign) {
        List<Integer> places = candidates.stream()
                .filter(place -> !Double.isNaN(initial[place]))
                .toList();
        Set<Map<Integer, Double>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<List<Double>> changes = places.stream()
                .flatMap(place -> columns.get(place).stream())
                .filter(seen::add)
                .map(column -> places.stream()
                        .map(place -> column.getOrDefault(place, 0.0))
                        .toList())
                .distinct()
                .toList();
        Program program = new Program(
                places.stream()
                        .map(place -> sign * weights.getOrDefault(place, 0.0))
                        .toList(),
                places.stream().map(place -> initial[place]).toList(),
                changes);
        return maxima.computeIfAbsent(
                program,
                each -> solve(
                        array(each.weights()),
                        array(each.initial()),
                        each.changes().stream().map(StateEquation::array).toList()));
    }

    /**
     * Solves the dual: if no firing raises (w + y) m for some y that is not negative, then (w + y) m0 bounds w m. Such a
     * y is easy to check, so the bound does not depend on the solver's tolerances.
     */
    private static double solve(double[] w, double[] initial, List<double[]> changes) {
        double[] raised = w.clone();
        if (!neverRises(raised, changes)) {
            List<LinearConstraint> constraints = changes.stream()
                    .map(change -> new LinearConstraint(change, Relationship.LEQ, -dot(change, w)))
                    .toList();
            try {
                double[] y = new SimplexSolver()
                        .optimize(
                                new MaxIter(SamplingConstants.MOST_PIVOTS),
                                new LinearObjectiveFunction(initial, 0),
                                new LinearConstraintSet(constraints),
                                GoalType.MINIMIZE,
                                new NonNegativeConstraint(true),
                                PivotSelectionRule.BLAND)
                        .getPoint();
                Arrays.setAll(
                        raised,
                        p -> w[p] + Math.max(0, Math.rint(y[p] * SamplingConstants.GRID) / SamplingConstants.GRID));
            } catch (MathIllegalStateException unbounded) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return neverRises(raised, changes)
                ? Math.floor(dot(raised, initial) + SamplingConstants.BOUND_ROUNDING)
                : Double.POSITIVE_INFINITY;
    }

    private static boolean neverRises(double[] weights, List<double[]> changes) {
        return changes.stream()
                .allMatch(change -> dot(change, weights) < SamplingConstants.GRID_ROUNDING / SamplingConstants.GRID);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
