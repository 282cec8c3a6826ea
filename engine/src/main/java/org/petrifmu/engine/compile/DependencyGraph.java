package org.petrifmu.engine.compile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/**
 * The dependency graph: what has to be checked again when a place or an input changes. A dependent is a transition's
 * index, or the number of transitions plus a reward's index.
 *
 * <p>A firing names a few groups of dependents. Those of ordinary places are merged into one group. A place with very
 * many dependents keeps a group of its own, shared by all transitions that change it; otherwise the tables would grow
 * with the square of the net's size.
 */
final class DependencyGraph {
    static final int HUB = 32;

    private final Map<Integer, List<Integer>> ofPlace = new HashMap<>();
    private final Map<Integer, List<Integer>> ofInput = new HashMap<>();
    private final Map<Integer, Integer> hubGroups = new HashMap<>();
    private final Map<List<Integer>, Integer> groups = new LinkedHashMap<>();

    /** Call in ascending order of {@code dependent}. */
    void add(int dependent, Stream<Expression> reads) {
        reads.forEach(expression -> add(dependent, expression));
    }

    private void add(int dependent, Expression expression) {
        if (expression.operator() == Operator.PLACE || expression.operator() == Operator.INPUT) {
            List<Integer> list = (expression.operator() == Operator.PLACE ? ofPlace : ofInput)
                    .computeIfAbsent(expression.index(), key -> new ArrayList<>());
            if (list.isEmpty() || list.get(list.size() - 1) != dependent) {
                list.add(dependent);
            }
        } else if (expression.isDynamic()) {
            expression.operands().forEach(operand -> add(dependent, operand));
        }
    }

    int[] afterFiring(int transition, Collection<Integer> changedPlaces) {
        SortedSet<Integer> merged = new TreeSet<>(List.of(transition));
        SortedSet<Integer> named = new TreeSet<>();
        for (int place : new TreeSet<>(changedPlaces)) {
            List<Integer> readers = ofPlace.getOrDefault(place, List.of());
            if (readers.size() > HUB) {
                named.add(hubGroups.computeIfAbsent(place, key -> group(readers)));
            } else {
                merged.addAll(readers);
            }
        }
        named.add(group(merged));
        return named.stream().mapToInt(Integer::intValue).toArray();
    }

    int afterInput(int input) {
        return group(ofInput.getOrDefault(input, List.of()));
    }

    int afterAllInputs() {
        SortedSet<Integer> merged = new TreeSet<>();
        ofInput.values().forEach(readers -> merged.addAll(readers));
        return group(merged);
    }

    int[][] groups() {
        return groups.keySet().stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    private int group(Collection<Integer> members) {
        return groups.computeIfAbsent(List.copyOf(members), key -> groups.size());
    }
}
