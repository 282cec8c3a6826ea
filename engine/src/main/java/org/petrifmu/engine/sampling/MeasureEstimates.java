package org.petrifmu.engine.sampling;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.UncertaintyPropagation;

/** Puts the estimates of independent experiments together into those of measures. */
final class MeasureEstimates implements UncertaintyPropagation.Operands {
    private record Source(Experiment experiment, int column) {
        QueryEstimate estimate() {
            return experiment.estimate(column);
        }
    }

    private final Plan plan;
    private final Map<Integer, Source> sources = new HashMap<>();

    MeasureEstimates(Plan plan, List<? extends Experiment> experiments) {
        this.plan = plan;
        for (Experiment experiment : experiments) {
            for (int column = 0; column < experiment.queries().size(); column++) {
                sources.put(experiment.queries().get(column), new Source(experiment, column));
            }
        }
    }

    List<Experiment> experimentsOf(Measure measure) {
        return queriesOf(measure).stream()
                .map(query -> source(query).experiment())
                .distinct()
                .toList();
    }

    /** Searches for the rare contributions to a measure, and returns the work that this has taken. */
    long search(Measure measure, BooleanSupplier stop) {
        long work = 0;
        for (int query : queriesOf(measure)) {
            work += source(query).experiment().searchIfNeeded(source(query).column(), stop);
        }
        return work;
    }

    QueryEstimate of(Measure measure) {
        Expression formula = plan.nominal(measure.value());
        Interval interval = UncertaintyPropagation.of(formula, this);
        List<Integer> queries = queriesOf(measure);
        List<QueryEstimate> estimates =
                queries.stream().map(query -> source(query).estimate()).toList();
        Standing standing = estimates.stream()
                .map(QueryEstimate::standing)
                .max(Comparator.naturalOrder())
                .orElse(Standing.SOUND);
        Set<String> remarks = new LinkedHashSet<>();
        for (int i = 0; i < queries.size(); i++) {
            String remark = estimates.get(i).remark();
            String keyword = plan.measures().query(queries.get(i)).kind().keyword();
            if (!remark.isEmpty()) {
                remarks.add(formula.operator() == Operator.QUERY ? remark : keyword + "(...): " + remark);
            }
        }
        if (interval.isPoint()
                && Double.isFinite(interval.value())
                && estimates.stream().anyMatch(each -> !each.interval().isPoint())) {
            remarks.add("it has this value throughout the intervals of its queries");
        }
        return new QueryEstimate(interval, standing, String.join("; ", remarks));
    }

    private static List<Integer> queriesOf(Measure measure) {
        return measure.value().references(Operator.QUERY).stream().boxed().toList();
    }

    private Source source(int query) {
        return Objects.requireNonNull(sources.get(query));
    }

    @Override
    public Interval interval(int query) {
        return source(query).estimate().interval();
    }

    @Override
    public boolean isSpread(int query) {
        Source source = source(query);
        return source.experiment().varies(source.column());
    }

    @Override
    public double correlation(int a, int b) {
        Source x = source(a);
        Source y = source(b);
        return x.experiment().equals(y.experiment()) ? x.experiment().correlation(x.column(), y.column()) : 0;
    }
}
