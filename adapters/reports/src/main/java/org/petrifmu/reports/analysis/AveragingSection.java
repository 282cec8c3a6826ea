package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.petrifmu.engine.analysis.Averaging;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.HtmlTable;
import org.petrifmu.reports.page.Page;

/** What cycle jumping adds to a report: the open-loop answer beside the closed-loop one, and the regimes of a life. */
final class AveragingSection {
    private AveragingSection() {}

    static void addTo(Page page, AnalysisResults analysis) {
        List<Html> comparisons = new ArrayList<>();
        List<Html> regimes = new ArrayList<>();
        for (SweepPoint point : analysis.points()) {
            Averaging averaging = point.result() == null ? null : point.result().averaging();
            UnaryOperator<Html> placed =
                    table -> analysis.points().size() > 1 ? Page.folded(analysis.label(point), table) : table;
            if (averaging != null && !averaging.openLoop().isEmpty()) {
                comparisons.add(placed.apply(comparison(point, averaging)));
            }
            if (averaging != null) {
                regimes.add(placed.apply(regimes(averaging)));
            }
        }
        if (!comparisons.isEmpty()) {
            comparisons.add(
                    Page.note(
                            "In open loop the nets age under the load trace of a new, sound system: neither wear nor faults act back on the plant. It is there to compare with, and its intervals leave out the error of averaging."));
            page.section("Closed and open loop", comparisons);
        }
        if (!regimes.isEmpty()) {
            regimes.add(
                    Page.note(
                            "A regime is a class of slow markings in which the plant behaves alike. Time shares and rates are means over a few hundred lives; a transition's rate is that while it is enabled."));
            page.section("Regimes", regimes);
        }
    }

    private static Html comparison(SweepPoint point, Averaging averaging) {
        HtmlTable table = new HtmlTable()
                .text("Measure")
                .number("Closed loop")
                .number("Open loop")
                .number("Closed over open");
        averaging.openLoop().forEach((name, open) -> {
            double ratio = point.estimate(name).value() / open.value();
            table.row(
                    name,
                    Digits.compact(point.estimate(name)),
                    Digits.compact(open),
                    Double.isFinite(ratio) ? Numbers.format(ratio, 2) : "");
        });
        return table.render();
    }

    /** A row for each rate, since a net may have many. */
    private static Html regimes(Averaging averaging) {
        HtmlTable table = new HtmlTable()
                .text("Regime")
                .number("Share of the time")
                .number("Real runs")
                .text("Wear")
                .number("Rate");
        for (Averaging.Regime regime : averaging.regimes()) {
            String share = regime.timeShare() > 0 ? Numbers.format(100 * regime.timeShare(), 2) + " %" : "rare";
            List<Map.Entry<String, Double>> rates = regime.wearRates().entrySet().stream()
                    .filter(rate -> rate.getValue() != 0)
                    .toList();
            for (int i = 0; i < Math.max(1, rates.size()); i++) {
                table.row(
                        i > 0 ? "" : regime.name(),
                        i > 0 ? "" : share,
                        i > 0 ? "" : Digits.count(regime.runs()),
                        rates.isEmpty() ? "" : rates.get(i).getKey(),
                        rates.isEmpty() ? "" : Numbers.format(rates.get(i).getValue(), 3));
            }
        }
        return table.render();
    }
}
