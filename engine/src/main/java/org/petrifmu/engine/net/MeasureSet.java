package org.petrifmu.engine.net;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/** The measures of a net or a system, with the queries and parameters that they refer to by index. */
public record MeasureSet(List<Measure> all, List<Query> queries, List<Parameter> parameters, TimeUnit timeUnit) {
    public Query query(int index) {
        return queries.get(index);
    }

    public List<Query> queriesOf(Measure measure) {
        return measure.value().indices(Operator.QUERY).mapToObj(queries::get).toList();
    }

    /** The queries that the first measures use. */
    public BitSet usedByFirst(int count) {
        BitSet used = new BitSet();
        all.subList(0, count).forEach(measure -> measure.value().collect(Operator.QUERY, used));
        return used;
    }

    /** The queries that any measure uses, in ascending order. */
    public List<Integer> used() {
        return usedByFirst(all.size()).stream().boxed().toList();
    }

    /** For each query in use, the first measure that uses it; in the order of those measures. */
    public Map<Integer, Measure> askers() {
        Map<Integer, Measure> askers = new LinkedHashMap<>();
        all.forEach(measure ->
                measure.value().indices(Operator.QUERY).forEach(query -> askers.putIfAbsent(query, measure)));
        return askers;
    }

    /** The first measure that uses one of these queries. */
    public Measure asker(List<Integer> indices) {
        return all.stream()
                .filter(measure -> measure.value().indices(Operator.QUERY).anyMatch(indices::contains))
                .findFirst()
                .orElseThrow();
    }

    /** How far a query looks: its time, or infinity if it has none. */
    public double time(int index) {
        return query(index) instanceof Query.Timed timed ? nominal(timed.time()).value() : Double.POSITIVE_INFINITY;
    }

    /** Of a query that has a time. */
    public Query.Reading reading(int index) {
        return ((Query.Timed) query(index)).reading();
    }

    /** The last time that a query names, or 0. */
    public double lastTime() {
        return IntStream.range(0, queries.size())
                .mapToDouble(this::time)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** With the parameters written in, except for those that are drawn. */
    public Expression nominal(Expression expression) {
        return expression.substitute(Operator.PARAMETER, parameter -> {
            double value = parameters.get(parameter.index()).nominal();
            return Double.isNaN(value) ? parameter : Expression.constant(value);
        });
    }
}
