package org.petrifmu.application.analyze;

import java.util.ArrayList;
import java.util.List;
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
    private final AnalysisResults results;
    private final StringBuilder out = new StringBuilder();

    private AnalysisCsv(AnalysisResults results) {
        this.results = results;
    }

    public static String of(AnalysisResults results) {
        AnalysisCsv csv = new AnalysisCsv(results);
        csv.out.append("model,");
        results.sweeps()
                .forEach(sweep -> csv.out.append(CsvCell.of(sweep.name())).append(','));
        csv.out.append("kind,name,time,value,low,high,converged,method,remark\n");
        results.points().forEach(csv::point);
        return csv.out.toString();
    }

    private void point(SweepPoint point) {
        // A point without a result keeps its rows, so that its place in the grid shows.
        for (Formula measure : point.result() == null ? results.measures() : point.measures()) {
            row(point, "measure", measure.name(), Double.NaN, measure.name());
        }
        for (Curve curve : point.curves()) {
            curve.times().forEach(time -> row(point, "curve", curve.formula().name(), time, curve.nameAt(time)));
        }
        for (String place : point.figures().places()) {
            row(point, "tokens", place, Double.NaN, StandardFigures.tokens(place));
            row(point, "marked", place, Double.NaN, StandardFigures.marked(place));
        }
        for (String transition : point.figures().transitions()) {
            row(point, "throughput", transition, Double.NaN, StandardFigures.throughput(transition));
        }
    }

    private void row(SweepPoint point, String kind, String name, double time, String key) {
        Result result = point.result();
        Estimate estimate = point.estimate(key);
        List<String> cells = new ArrayList<>(List.of(CsvCell.of(results.modelName(point.model()))));
        point.parameters()
                .values()
                .forEach(value -> cells.add(Double.isNaN(ValueList.number(value)) ? CsvCell.of(value) : value));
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
        out.append(String.join(",", cells)).append('\n');
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : TraceWriter.number(value);
    }
}
