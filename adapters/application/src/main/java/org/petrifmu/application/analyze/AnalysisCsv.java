package org.petrifmu.application.analyze;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.master.TraceWriter;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.io.text.CsvCell;
import org.petrifmu.io.text.ValueList;
import org.petrifmu.reports.analysis.AnalysisResults;
import org.petrifmu.reports.analysis.Curve;
import org.petrifmu.reports.analysis.Formula;
import org.petrifmu.reports.analysis.StandardFigures;
import org.petrifmu.reports.analysis.SweepPoint;

/** Results as one table with a row for each number: measures, the points of curves, and standard figures. */
public final class AnalysisCsv {

    private final List<Formula> measures;
    private final List<String> modelNames;
    private final StringBuilder out = new StringBuilder();
    /** Whether some result is not in the model's unit, so that the rows have to name theirs. */
    private final boolean converted;

    private AnalysisCsv(AnalysisResults results) {
        converted = Stream.concat(results.measures().stream(), results.curves().stream())
                .anyMatch(formula -> formula.as() != null);
        measures = results.measures();
        modelNames = IntStream.range(0, results.models().size())
                .mapToObj(results::modelName)
                .toList();
    }

    public static String of(AnalysisResults results) {
        AnalysisCsv csv = new AnalysisCsv(results);
        csv.out.append("model,");
        results.sweeps()
                .forEach(sweep -> csv.out.append(CsvCell.of(sweep.name())).append(','));
        csv.out
                .append("kind,name,time,value,low,high,converged,method,remark")
                .append(csv.converted ? ",unit\n" : "\n");
        results.points().forEach(csv::point);
        return csv.out.toString();
    }

    private void point(SweepPoint point) {
        // A point without a result keeps its rows, so that its place in the grid shows.
        for (Formula measure : point.result() == null ? measures : point.measures()) {
            row(point, "measure", measure.name(), Double.NaN, measure.name(), measure.unit());
        }
        for (Curve curve : point.curves()) {
            curve.times()
                    .forEach(time -> row(
                            point,
                            "curve",
                            curve.formula().name(),
                            time,
                            curve.nameAt(time),
                            curve.formula().unit()));
        }
        for (String place : point.figures().places()) {
            row(point, "tokens", place, Double.NaN, StandardFigures.tokens(place), "");
            row(point, "marked", place, Double.NaN, StandardFigures.marked(place), "");
        }
        for (String transition : point.figures().transitions()) {
            row(
                    point,
                    "throughput",
                    transition,
                    Double.NaN,
                    StandardFigures.throughput(transition),
                    point.timeUnit().symbol(-1));
        }
    }

    private void row(SweepPoint point, String kind, String name, double time, String key, String unit) {
        Result result = point.result();
        Estimate estimate = point.estimate(key);
        List<String> cells = new ArrayList<>(List.of(CsvCell.of(modelNames.get(point.model()))));
        point.parameters().forEach((parameter, value) -> cells.add(swept(value, point.number(parameter))));
        cells.addAll(List.of(
                kind,
                CsvCell.of(name),
                number(time),
                number(estimate.value()),
                result == null ? "" : number(estimate.low()),
                result == null ? "" : number(estimate.high()),
                Boolean.toString(estimate.converged()),
                point.methodOf(key),
                CsvCell.of(result == null ? String.join("; ", point.errors()) : estimate.remark())));
        if (converted) {
            cells.add(CsvCell.of(unit));
        }
        out.append(String.join(",", cells)).append('\n');
    }

    /** A plain number keeps its spelling. */
    private static String swept(String given, double number) {
        return Double.isNaN(number)
                ? CsvCell.of(given)
                : Double.isNaN(ValueList.number(given)) ? number(number) : given;
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : TraceWriter.number(value);
    }
}
