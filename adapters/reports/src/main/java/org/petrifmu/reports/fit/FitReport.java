package org.petrifmu.reports.fit;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.LifeData;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.HtmlTable;
import org.petrifmu.reports.page.Page;
import org.petrifmu.reports.page.ResultTable;

/** The page that {@code fit --report} writes, for results with at least one fit. */
public final class FitReport {
    private FitReport() {}

    public static String render(String title, FitResults results) {
        FitResults.Entry best = results.entries().get(0);
        LifeData data = results.job().data();
        Page page = new Page("Lifetime fit", title, results.summary() + ".")
                .figure(results.entries().size() > 1 ? "Best fit" : "Distribution", best.name(), "")
                .figure(
                        "Failures",
                        Digits.count(Math.round(data.failures())),
                        "of " + Digits.count(Math.round(data.units())));
        if (Double.isFinite(best.b10().value())) {
            page.figure(
                    "B10 life",
                    Numbers.format(best.b10().value(), 4),
                    results.job().unit());
        }
        List<Html> ranking = new ArrayList<>(List.of(table(new FitTables(results).ranking())));
        boolean tested =
                results.entries().stream().anyMatch(entry -> entry.test().isPresent());
        ranking.add(Page.note("The lowest AIC is best." + (tested ? " A small p speaks against a distribution." : "")));
        results.refusalsInWords().forEach(refusal -> ranking.add(Page.note(refusal + ".")));
        results.notes().forEach(note -> ranking.add(Page.note(note)));
        page.section("Ranking", ranking);
        FitCharts charts = new FitCharts(results);
        page.section("Fit and data", charts.againstData());
        page.section("Density and hazard", charts.rates());
        List<Html> details = new ArrayList<>();
        for (FitResults.Entry entry : results.entries()) {
            details.add(Html.of(
                    "<h3 class=\"sheet\">{}</h3>\n<p><code>delay: \"{}\"</code></p>\n{}",
                    entry.name(),
                    entry.fit().life().delay(),
                    table(new FitTables(results).figures(entry))));
            entry.notes().forEach(note -> details.add(Page.note(note)));
        }
        return page.section("Parameters", details).render();
    }

    private static Html table(ResultTable sheet) {
        HtmlTable table = new HtmlTable();
        sheet.headings().forEach(table::text);
        sheet.rows().forEach(row -> table.row(row.toArray()));
        return table.render();
    }
}
