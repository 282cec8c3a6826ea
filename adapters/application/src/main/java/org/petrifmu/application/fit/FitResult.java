package org.petrifmu.application.fit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.Value;
import org.petrifmu.engine.lifetime.Fit;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.reports.fit.FitTables;

/** The distributions that were fitted to one file of data. */
public record FitResult(Path data, FitResults results) implements JobResult {
    /**
     * One distribution.
     *
     * @param delay as a net file takes it
     * @param reliabilities by the ages that were asked for
     */
    public record Fitted(
            String distribution,
            String delay,
            Map<String, Value> parameters,
            Value b10,
            Map<Double, Value> reliabilities,
            double logLikelihood,
            double aic,
            boolean rejected,
            List<String> notes) {}

    /** The best first. */
    public List<Fitted> fits() {
        return results.entries().stream().map(this::fitted).toList();
    }

    @Override
    public List<String> lines() {
        return results.entries().isEmpty() ? List.of() : new FitTables(results).lines(data.toString());
    }

    @Override
    public String json() {
        return FitJson.of(results);
    }

    private Fitted fitted(FitResults.Entry entry) {
        Fit fit = entry.fit();
        return new Fitted(
                entry.name(),
                fit.life().delay(),
                byKey(fit.family().parameters(), entry.parameters()),
                value(entry.b10()),
                byKey(results.ages(), entry.reliabilities()),
                fit.logLikelihood(),
                fit.aic(),
                entry.isRejected(),
                Stream.concat(entry.notes().stream(), results.notes().stream()).toList());
    }

    private static <K> Map<K, Value> byKey(List<K> keys, List<Interval> intervals) {
        Map<K, Value> values = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            values.put(keys.get(i), value(intervals.get(i)));
        }
        return values;
    }

    /** An end that the data do not give is infinite. */
    private static Value value(Interval interval) {
        boolean low = Double.isFinite(interval.low());
        boolean high = Double.isFinite(interval.high());
        return new Value(
                interval.value(),
                low ? interval.low() : Double.NEGATIVE_INFINITY,
                high ? interval.high() : Double.POSITIVE_INFINITY,
                low && high,
                low && high ? "" : "the data do not bound it",
                "");
    }
}
