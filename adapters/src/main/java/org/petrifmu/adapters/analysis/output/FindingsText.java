package org.petrifmu.adapters.analysis.output;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.adapters.analysis.Findings;
import org.petrifmu.adapters.analysis.Point;
import org.petrifmu.adapters.sheet.Sheet;

/** Findings as lines for a terminal. */
public final class FindingsText {
    private final List<String> lines = new ArrayList<>();

    private FindingsText() {}

    /** The points of curves are many, and can be left to a file. */
    public static List<String> lines(Findings findings, boolean withCurves) {
        FindingsText text = new FindingsText();
        Sheets sheets = new Sheets(findings);
        for (int model = 0; model < findings.requests().size(); model++) {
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

    private void headline(Findings findings, int model) {
        List<Point> points = findings.pointsOf(model);
        Sheets own = new Sheets(new Findings(findings.requests(), findings.sweeps(), points, List.of()));
        String seed = own.sampled() ? "seed " + findings.settings().seed() + ", " : "";
        String count = findings.sweeps().isEmpty() ? "" : points.size() + " points by ";
        lines.add(findings.modelName(model) + ": "
                + (own.methods().isEmpty()
                        ? "no result"
                        : count + own.methods() + ", " + seed + Sheets.effort(points)));
    }

    private void table(Sheet sheet) {
        lines.addAll(sheet.lines());
    }

    private void sentences(List<String> sentences) {
        if (!sentences.isEmpty()) {
            lines.add("");
            lines.addAll(sentences);
        }
    }
}
