package org.petrifmu.reports.fit;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.Fit;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.page.ResultTable;

/** Lays fits out in tables, which the terminal and the report share. */
public record FitTables(FitResults results) {
    ResultTable ranking() {
        ResultTable table = new ResultTable(
                "", List.of("distribution", "log-likelihood", "AIC", "R squared", "chi-square", "degrees", "p"));
        for (FitResults.Entry entry : results.entries()) {
            Fit fit = entry.fit();
            table.add(List.of(
                    entry.name(),
                    Numbers.format(Math.rint(fit.logLikelihood() * 1000) / 1000, 14),
                    Numbers.format(Math.rint(fit.aic() * 100) / 100, 14),
                    Double.isFinite(fit.rSquared()) ? Numbers.format(fit.rSquared(), 5) : "",
                    entry.test()
                            .map(test -> Numbers.format(test.statistic(), 4))
                            .orElse(""),
                    entry.test().map(test -> Integer.toString(test.freedom())).orElse(""),
                    entry.test()
                            .map(test -> test.probability() < 1e-6 ? "< 1e-6" : Numbers.format(test.probability(), 2))
                            .orElse("")));
        }
        return table;
    }

    ResultTable figures(FitResults.Entry entry) {
        ResultTable table = new ResultTable(
                entry.name() + ": " + entry.fit().life().delay(),
                List.of("quantity", "value", Digits.percent(results.confidence()) + " interval"));
        List<String> names = entry.fit().family().parameters();
        for (int i = 0; i < names.size(); i++) {
            table.add(row(names.get(i), entry.parameters().get(i), entry.fit().isFixed(i)));
        }
        table.add(row("B10 life", entry.b10(), false));
        for (int i = 0; i < results.ages().size(); i++) {
            table.add(row(
                    "reliability at " + Numbers.format(results.ages().get(i)),
                    entry.reliabilities().get(i),
                    false));
        }
        return table;
    }

    private static List<String> row(String name, Interval interval, boolean fixed) {
        return List.of(name, FitResults.end(interval.value(), 6), fixed ? "fixed" : FitResults.bounds(interval));
    }

    public List<String> lines(String title) {
        List<String> lines = new ArrayList<>(List.of(title + ": " + results.summary()));
        lines.addAll(ranking().lines());
        for (FitResults.Entry entry : results.entries()) {
            lines.addAll(figures(entry).lines());
            entry.notes().forEach(note -> lines.add("  " + note));
        }
        lines.add("");
        results.refusalsInWords().forEach(refusal -> lines.add(refusal + "."));
        lines.addAll(results.notes());
        return lines;
    }
}
