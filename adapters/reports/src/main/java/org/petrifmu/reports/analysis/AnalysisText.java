package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.reports.page.ResultTable;

/** Results as lines for a terminal. */
public final class AnalysisText {
    private final List<String> lines = new ArrayList<>();

    private AnalysisText() {}

    /** The points of curves are many, and can be left to a file. */
    public static List<String> lines(AnalysisResults analysis, boolean withCurves) {
        AnalysisText text = new AnalysisText();
        AnalysisTables sheets = new AnalysisTables(analysis);
        for (int model = 0; model < analysis.models().size(); model++) {
            text.headline(analysis, model);
        }
        sheets.measures().forEach(text::table);
        if (withCurves) {
            analysis.curves().forEach(curve -> text.table(sheets.curve(curve)));
        }
        analysis.points().forEach(point -> sheets.figures(point).forEach(text::table));
        text.sentences(sheets.remarks());
        text.sentences(sheets.mainNotes());
        return text.lines;
    }

    private void headline(AnalysisResults analysis, int model) {
        List<SweepPoint> points = analysis.pointsOf(model);
        AnalysisTables own = new AnalysisTables(analysis.only(model));
        String seed = own.sampled() ? "seed " + analysis.settings().seed() + ", " : "";
        String count = analysis.sweeps().isEmpty() ? "" : points.size() + " points by ";
        lines.add(analysis.modelName(model) + ": "
                + (own.methods().isEmpty()
                        ? "no result"
                        : count + own.methods() + ", " + seed + AnalysisTables.workDone(points)));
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
