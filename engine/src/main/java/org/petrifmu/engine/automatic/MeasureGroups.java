package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;

/** Decides which measures are sampled together: those that can share their replications and cost about the same. */
final class MeasureGroups {
    /** A measure that looks less far than another by this factor gets runs of its own, which then cost next to nothing. */
    private static final double SHORTER = 100;

    private final MeasureSet measures;
    private final int decisive;

    MeasureGroups(MeasureSet measures, int decisive) {
        this.measures = measures;
        this.decisive = decisive;
    }

    /** A measure's queries without their times. */
    static List<Query> events(MeasureSet measures, Measure measure) {
        return measures.queriesOf(measure).stream()
                .map(query -> query instanceof Query.Timed timed ? timed.withTime(Expression.ZERO) : query)
                .toList();
    }

    /** For each horizon, the longest one that it shares its runs with. Infinity stands for the long run. */
    static Map<Double, Double> classes(DoubleStream horizons) {
        Map<Double, Double> classes = new HashMap<>();
        double longest = Double.POSITIVE_INFINITY;
        for (double horizon : horizons.boxed().sorted(Comparator.reverseOrder()).toList()) {
            longest = horizon < longest / SHORTER ? horizon : longest;
            classes.put(horizon, longest);
        }
        return classes;
    }

    /**
     * By the length of their runs, the shortest first. A first passage without a time limit has runs of its own. A
     * measure that is not decisive, such as a point of a curve, goes with one that is.
     */
    List<Selection> byLength(Collection<Integer> open) {
        List<Integer> leaders = open.stream()
                .filter(measure -> measure < decisive)
                .sorted(Comparator.comparingDouble(this::horizon))
                .toList();
        Map<Double, Double> classes = classes(leaders.stream().mapToDouble(this::horizon));
        Map<Object, List<Integer>> groups = new LinkedHashMap<>();
        Map<Query, Object> groupOfEvent = new HashMap<>();
        Object longestTimed = 0.0;
        for (int measure : leaders) {
            List<Query> passages = passages(measure);
            Object key = passages.isEmpty() ? classes.getOrDefault(horizon(measure), 0.0) : passages;
            groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(measure);
            events(measure).forEach(event -> groupOfEvent.put(event, key));
            longestTimed = Double.isFinite(horizon(measure)) ? key : longestTimed;
        }
        for (int measure : open) {
            if (measure >= decisive) {
                Object key = events(measure).stream()
                        .map(groupOfEvent::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(Double.isFinite(horizon(measure)) ? longestTimed : Double.POSITIVE_INFINITY);
                groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(measure);
            }
        }
        return groups.values().stream()
                .map(group -> Selection.of(group, decisive))
                .toList();
    }

    /** The rare measures of a group: those together that ask about the same event, each with the points of its curve. */
    List<Selection> byEvent(Selection group, IntPredicate rare) {
        List<List<Integer>> members = new ArrayList<>();
        List<Set<Query>> events = new ArrayList<>();
        for (int measure : group.measures().subList(0, group.decisive())) {
            if (rare.test(measure)) {
                List<Integer> joined = new ArrayList<>(List.of(measure));
                Set<Query> asked = new HashSet<>(events(measure));
                for (int i = events.size() - 1; i >= 0; i--) {
                    if (!Collections.disjoint(events.get(i), asked)) {
                        joined.addAll(members.remove(i));
                        asked.addAll(events.remove(i));
                    }
                }
                members.add(joined);
                events.add(asked);
            }
        }
        for (int measure :
                group.measures().subList(group.decisive(), group.measures().size())) {
            IntStream.range(0, events.size())
                    .filter(i -> !Collections.disjoint(events.get(i), events(measure)))
                    .findFirst()
                    .ifPresent(i -> members.get(i).add(measure));
        }
        return members.stream().map(each -> Selection.of(each, decisive)).toList();
    }

    boolean waitsWithoutLimit(Selection group) {
        return !passages(group.measures().get(0)).isEmpty();
    }

    private List<Query> passages(int measure) {
        return events(measure).stream()
                .filter(query -> query instanceof Query.Passage && !(query instanceof Query.Timed))
                .toList();
    }

    private List<Query> events(int measure) {
        return events(measures, measures.all().get(measure));
    }

    private double horizon(int measure) {
        return measures.all()
                .get(measure)
                .value()
                .indices(Operator.QUERY)
                .mapToDouble(measures::time)
                .max()
                .orElse(0);
    }
}
