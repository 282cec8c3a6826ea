package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.reports.page.ResultTable;

/** Findings as lines for a terminal. */
public final class AnalysisText {
    private final List<String> lines = new ArrayList<>();

    private AnalysisText() {}

    /** The points of curves are many, and can be left to a file. */
    public static List<String> lines(AnalysisResults findings, boolean withCurves) {
        AnalysisText text = new AnalysisText();
        AnalysisTables sheets = new AnalysisTables(findings);
        for (int model = 0; model < findings.models().size(); model++) {
            text.headline(findings, model);
        }
        sheets.measures().forEach(text::table);
        if (withCurves) {
            findings.curves().forEach(curve -> text.table(sheets.curve(curve)));
        }
        findings.points().forEach(point -> sheets.figures(point).forEach(text::table));
        text.sentences(sheets.remarks());
        text.sentences(sheets.mainNotes());
        return text.lines;
    }

    private void headline(AnalysisResults findings, int model) {
        List<SweepPoint> points = findings.pointsOf(model);
        AnalysisTables own = new AnalysisTables(findings.only(model));
        String seed = own.sampled() ? "seed " + findings.settings().seed() + ", " : "";
        String count = findings.sweeps().isEmpty() ? "" : points.size() + " points by ";
        lines.add(findings.modelName(model) + ": "
                + (own.methods().isEmpty()
                        ? "no result"
                        : count + own.methods() + ", " + seed + AnalysisTables.effort(points)));
    }

    private void table(ResultTable sheet) {
        lines.addAll(sheet.lines());
    }

    private void sentences(List<String> sentences) {
        if (!sentences.isEmpty()) {
            lines.add("");
            lines.addAll(sentences);
        }
    }
}
