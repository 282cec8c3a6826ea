package org.petrifmu.adapters.analysis.output;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.adapters.analysis.Curve;
import org.petrifmu.adapters.analysis.Figures;
import org.petrifmu.adapters.analysis.Findings;
import org.petrifmu.adapters.analysis.Formula;
import org.petrifmu.adapters.analysis.Point;
import org.petrifmu.adapters.analysis.Steps;
import org.petrifmu.adapters.cosim.TraceWriter;
import org.petrifmu.adapters.text.CsvCell;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;

/** Findings as one table with a row for each number: measures, the points of curves, and standard figures. */
public final class FindingsCsv {
    private final Findings findings;
    private final StringBuilder out = new StringBuilder();

    private FindingsCsv(Findings findings) {
        this.findings = findings;
    }

    public static String of(Findings findings) {
        FindingsCsv csv = new FindingsCsv(findings);
        csv.out.append("model,");
        findings.sweeps()
                .forEach(sweep -> csv.out.append(CsvCell.of(sweep.name())).append(','));
        csv.out.append("kind,name,time,value,low,high,converged,method,remark\n");
        findings.points().forEach(csv::point);
        return csv.out.toString();
    }

    private void point(Point point) {
        // A point without a result keeps its rows, so that its place in the grid shows.
        for (Formula measure : point.result() == null ? findings.measures() : point.measures()) {
            row(point, "measure", measure.name(), Double.NaN, measure.name());
        }
        for (Curve curve : point.curves()) {
            curve.times().forEach(time -> row(point, "curve", curve.formula().name(), time, curve.nameAt(time)));
        }
        for (String place : point.figures().places()) {
            row(point, "tokens", place, Double.NaN, Figures.tokens(place));
            row(point, "marked", place, Double.NaN, Figures.marked(place));
        }
        for (String transition : point.figures().transitions()) {
            row(point, "throughput", transition, Double.NaN, Figures.throughput(transition));
        }
    }

    private void row(Point point, String kind, String name, double time, String key) {
        Result result = point.result();
        Estimate estimate = point.estimate(key);
        List<String> cells = new ArrayList<>(List.of(CsvCell.of(findings.modelName(point.model()))));
        point.parameters()
                .values()
                .forEach(value -> cells.add(Double.isNaN(Steps.number(value)) ? CsvCell.of(value) : value));
        cells.addAll(List.of(
                kind,
                CsvCell.of(name),
                number(time),
                number(estimate.value()),
                result == null ? "" : number(estimate.low()),
                result == null ? "" : number(estimate.high()),
                Boolean.toString(estimate.converged()),
                result == null ? "" : result.method(),
                CsvCell.of(result == null ? String.join("; ", point.errors()) : estimate.remark())));
        out.append(String.join(",", cells)).append('\n');
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : TraceWriter.number(value);
    }
}
