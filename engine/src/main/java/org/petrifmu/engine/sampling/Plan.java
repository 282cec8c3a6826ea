package org.petrifmu.engine.sampling;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.InputDependence;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.statistics.Tally;

/**
 * A study, and how long to wait for what does not show.
 *
 * @param patience in firings, so that where a run gives up does not depend on the machine
 */
public record Plan(Study study, long patience) {
    /** A few seconds of one core. */
    public static final long PATIENCE = 100_000_000;

    /** The usual patience, and more of it in proportion for an error below one per cent. */
    public static Plan of(Study study, long patience) {
        double factor = Math.min(1e6, Math.max(1, 0.01 / study.settings().error()));
        return new Plan(study, (long) (patience * factor));
    }

    public Net net() {
        return study.net();
    }

    public Settings settings() {
        return study.settings();
    }

    public MeasureSet measures() {
        return net().measureSet();
    }

    public Expression nominal(Expression expression) {
        return measures().nominal(expression);
    }

    /** The net as it is cheapest to run: what stays the same throughout this study is written into its transitions. */
    public Net runnable() {
        Net net = net();
        if (study().trace() != null) {
            return InputDependence.withGuardsInRates(net);
        }
        UnaryOperator<Expression> fixed = expression -> nominal(expression)
                .substitute(
                        Operator.INPUT,
                        input -> Expression.constant(
                                net.inputs().get(input.index()).start()));
        return net.withTransitions(
                net.transitions().stream().map(each -> each.map(fixed)).toList());
    }

    /** The queries that the decisive measures use. */
    public BitSet decisiveQueries() {
        return measures().usedByFirst(study.decisive());
    }

    /** The positions of any two of these queries that meet in a measure. */
    long[] pairs(List<Integer> queries) {
        int[] columns = new int[net().queries().size()];
        for (int column = 0; column < queries.size(); column++) {
            columns[queries.get(column)] = column + 1;
        }
        LongStream.Builder pairs = LongStream.builder();
        for (Measure measure : net().measures()) {
            int[] used = measure.value().references(Operator.QUERY).stream()
                    .map(query -> columns[query] - 1)
                    .filter(column -> column >= 0)
                    .toArray();
            for (int a = 0; a < used.length; a++) {
                for (int b = 0; b < a; b++) {
                    pairs.add(Tally.pair(used[a], used[b]));
                }
            }
        }
        return pairs.build().sorted().distinct().toArray();
    }
}
