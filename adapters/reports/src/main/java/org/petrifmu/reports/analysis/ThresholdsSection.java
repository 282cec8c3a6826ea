package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.HtmlTable;
import org.petrifmu.reports.page.Page;

/** The thresholds of RESTART in a report, and how well each was crossed. */
final class ThresholdsSection {
    private static final int FEW_CROSSINGS = 100;

    /** A threshold with this small a share of the crossings of the most crossed one limits the precision. */
    private static final double STARVED = 0.01;

    private ThresholdsSection() {}

    /** Empty if nothing was split. */
    static List<Html> of(AnalysisResults analysis) {
        List<Html> parts = new ArrayList<>();
        for (SweepPoint point : analysis.points()) {
            Result result = point.result();
            for (Levels levels : result == null ? List.<Levels>of() : result.levels()) {
                String title = levels.measure() + ", on " + levels.importance();
                parts.add(
                        analysis.points().size() > 1
                                ? Page.folded(analysis.label(point) + ": " + title, table(levels))
                                : Html.of("<h3 class=\"sheet\">{}</h3>\n{}", title, table(levels)));
            }
        }
        if (!parts.isEmpty()) {
            parts.add(Page.note("Splitting works well when every level is entered about equally often."
                    + " The frequency is that in one run without splitting."));
        }
        return parts;
    }

    private static Html table(Levels levels) {
        HtmlTable table = new HtmlTable()
                .text("Level")
                .number("Threshold")
                .number("Splitting factor")
                .number("Frequency")
                .number("Of the level below")
                .number("Crossings")
                .text("Crossed");
        List<Levels.Step> steps = levels.steps();
        long most = steps.stream().mapToLong(Levels.Step::crossings).max().orElse(0);
        for (int i = 0; i < steps.size(); i++) {
            Levels.Step step = steps.get(i);
            boolean event = Double.isNaN(step.threshold());
            double below = i == 0 ? 0 : steps.get(i - 1).frequency();
            boolean few = step.crossings() < Math.max(FEW_CROSSINGS, STARVED * (double) most);
            table.row(
                    event ? "the event" : Integer.toString(i + 1),
                    event ? "" : Numbers.format(step.threshold(), 4),
                    event ? "" : Numbers.format(step.factor(), 3),
                    Numbers.format(step.frequency(), 3),
                    // An event that a frequent term shares is no subset of the level below.
                    below > 0 && !(event && step.frequency() > below)
                            ? Numbers.format(step.frequency() / below, 3)
                            : "",
                    Digits.count(step.crossings()),
                    few ? Page.badge(step.crossings() == 0 ? "never" : "seldom") : "well");
        }
        return table.render();
    }
}
