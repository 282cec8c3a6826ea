package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.drawing.NetFigure;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.Page;
import org.petrifmu.reports.page.ResultTable;
import org.petrifmu.reports.page.Table;

/** The page of an analysis, a sweep or a comparison of models. It shows finished results and computes none. */
public final class AnalysisReport {
    private static final int MOST_HEADLINES = 8;
    private static final int MOST_PARAMETERS = 500;

    private final AnalysisResults findings;
    private final AnalysisTables sheets;
    private final AnalysisCharts charts;
    private final int models;

    private AnalysisReport(AnalysisResults findings) {
        this.findings = findings;
        sheets = new AnalysisTables(findings);
        charts = new AnalysisCharts(findings);
        models = findings.models().size();
    }

    /** The command is shown, so that a reader can repeat it. */
    public static String render(AnalysisResults findings, String command) {
        return new AnalysisReport(findings).page(command).render();
    }

    private Page page(String command) {
        Page page = new Page(
                models > 1
                        ? "Comparison of models"
                        : findings.sweeps().isEmpty() ? "Analysis report" : "Parameter study",
                IntStream.range(0, models).mapToObj(findings::modelName).collect(Collectors.joining(" and ")),
                models > 1
                        ? ""
                        : findings.outline(0).map(ModelOutline::description).orElse(""));
        headlines(page);
        if (models > 1) {
            page.section("Models", List.of(models()));
        }
        List<String> warnings = warnings();
        if (!warnings.isEmpty()) {
            page.section("Warnings", List.of(list("warnings", warnings)));
        }
        page.section("Measures", measures());
        if (!findings.curves().isEmpty()) {
            page.section("Over time", curves());
        }
        List<Html> figures = findings.points().stream()
                .filter(point -> !point.figures().isEmpty())
                .map(this::figures)
                .toList();
        if (!figures.isEmpty()) {
            page.section("Places and transitions", figures);
        }
        List<Html> levels = LevelsSection.of(findings);
        if (!levels.isEmpty()) {
            page.section("Splitting levels", levels);
        }
        NetFigure.addTo(page, nets());
        return page.section("Definitions", List.of(formulas()))
                .section("Method", method())
                .section("Settings", settings(command));
    }

    /** Each as it is at the first point of a sweep. */
    private Map<String, LoadedNet> nets() {
        Map<String, LoadedNet> nets = new LinkedHashMap<>();
        String point = findings.sweeps().isEmpty() ? "" : "first point of the sweep";
        for (int model = 0; model < models; model++) {
            String owner = models > 1 ? findings.modelName(model) : "";
            findings.outline(model)
                    .ifPresent(outline -> outline.nets()
                            .get()
                            .forEach((component, net) -> nets.put(
                                    Stream.of(owner, component, point)
                                            .filter(part -> !part.isEmpty())
                                            .collect(Collectors.joining(", ")),
                                    net)));
        }
        return nets;
    }

    private void headlines(Page page) {
        List<SweepPoint> points = findings.points();
        if (points.size() > 1) {
            long converged = points.stream().filter(SweepPoint::converged).count();
            page.figure("Analyses that converged", converged + " of " + points.size(), "")
                    .figure("Method", sheets.methods(), "")
                    .figure("Computing time", Numbers.format(findings.seconds(), 2), "s");
            return;
        }
        for (Formula measure :
                findings.measures().stream().limit(MOST_HEADLINES).toList()) {
            Estimate estimate = points.get(0).estimate(measure.name());
            String doubt = !estimate.converged()
                    ? " not converged"
                    : sheets.sampled() ? " (" + Digits.interval(estimate) + ")" : "";
            page.figure(measure.name(), Digits.value(estimate), measure.unit() + doubt);
        }
    }

    private Html models() {
        Table table = new Table().text("Model").text("Kind").text("Description");
        for (int model = 0; model < models; model++) {
            Optional<ModelOutline> outline = findings.outline(model);
            table.row(
                    findings.modelName(model),
                    outline.map(ModelOutline::kind).orElse(""),
                    outline.map(ModelOutline::description).orElse(""));
        }
        return table.render();
    }

    private List<String> warnings() {
        List<String> all = new ArrayList<>(findings.gather(SweepPoint::errors));
        if (findings.points().stream().anyMatch(point -> point.result() != null && !point.converged())) {
            all.add(AnalysisResults.NOT_CONVERGED);
        }
        all.addAll(findings.gather(SweepPoint::warnings));
        findings.warnings().forEach(warning -> all.add(Scenarios.withNames(warning.toString())));
        return all;
    }

    private List<Html> measures() {
        List<Html> parts = new ArrayList<>();
        List<ResultTable> tables = sheets.measures();
        if (findings.sweeps().isEmpty()) {
            tables.forEach(sheet -> parts.add(titled(sheet)));
            parts.add(grid(findings.measures().stream().map(charts::intervals).toList()));
            parts.add(Page.note("Dots are the values, bars the " + sheets.intervalsInWords() + "."));
        } else {
            parts.add(grid(findings.measures().stream()
                    .flatMap(measure -> charts.sweep(measure).stream())
                    .toList()));
            parts.add(Page.note("Bands show the " + sheets.intervalsInWords() + ", point by point."
                    + (sheets.sampled()
                            ? " All points use the same random numbers, so their errors go together."
                            : "")));
            tables.forEach(sheet -> parts.add(Page.folded("Values of " + sheet.title(), table(sheet))));
        }
        parts.add(list("notes", sheets.remarks()));
        return parts;
    }

    private Html formulas() {
        Table table = new Table().text("Name");
        table = (models > 1 ? table.text("Model") : table).text("Formula").text("Description");
        for (int model = 0; model < models; model++) {
            List<Formula> formulas = new ArrayList<>();
            findings.outline(model).ifPresent(outline -> {
                formulas.addAll(outline.measures());
                outline.curves().forEach(curve -> formulas.add(curve.formula()));
            });
            for (int i = 0; i < formulas.size(); i++) {
                Formula formula = formulas.get(i);
                boolean curve =
                        i >= findings.outline(model).orElseThrow().measures().size();
                String name = formula.name() + (curve ? " over time" : "");
                Html text = Html.of("<code>{}</code>", formula.text().value());
                String description = curve ? "" : formula.description();
                if (models > 1) {
                    table.row(name, findings.modelName(model), text, description);
                } else {
                    table.row(name, text, description);
                }
            }
        }
        return table.render();
    }

    private List<Html> curves() {
        List<Html> parts = new ArrayList<>();
        parts.add(grid(findings.curves().stream()
                .flatMap(curve -> charts.curve(curve).stream())
                .toList()));
        parts.add(Page.note("Bands show the " + sheets.intervalsInWords()
                + " at each time by itself; they do not hold for the curve as a whole."));
        findings.curves().stream()
                .map(sheets::curve)
                .forEach(sheet -> parts.add(Page.folded("Values of " + sheet.title(), table(sheet))));
        return parts;
    }

    private Html figures(SweepPoint point) {
        Html tables = Html.join(
                sheets.figures(point).stream().map(AnalysisReport::titled).toList());
        return findings.points().size() > 1 ? Page.folded(findings.label(point), tables) : tables;
    }

    private List<Html> method() {
        List<String> notes = findings.gather(SweepPoint::notes);
        Table table = new Table().text("Analysis").text("Method").text("Work").text("Outcome");
        for (SweepPoint point : findings.points()) {
            Result result = point.result();
            table.row(
                    findings.points().size() > 1 ? findings.label(point) : findings.modelName(0),
                    result == null ? "" : result.method(),
                    result == null ? "" : AnalysisTables.effort(List.of(point)),
                    point.converged() ? "converged" : Page.badge(point.status()));
        }
        if (findings.sweeps().isEmpty()) {
            return List.of(table.render(), list("notes", notes));
        }
        return List.of(
                list("notes", sheets.mainNotes()),
                Page.folded("Each point", Html.join(List.of(table.render(), list("notes", notes)))));
    }

    private List<Html> settings(String command) {
        Settings settings = findings.settings();
        Table table = new Table()
                .text("Model")
                .text("Version")
                .text("Method asked for")
                .text("Seed")
                .text("Relative error")
                .text("Confidence")
                .text("Replications")
                .text("Time limit")
                .text("Time unit");
        List<Html> details = new ArrayList<>();
        for (int model = 0; model < models; model++) {

            Optional<ModelOutline> outline = findings.outline(model);
            table.row(
                    findings.models().get(model),
                    "petrifmu " + Version.NUMBER,
                    findings.method(),
                    settings.seed(),
                    sheets.sampled() && findings.errorGoal() ? Digits.percent(settings.error()) : "not used",
                    sheets.sampled() ? Digits.percent(settings.confidence()) : "not used",
                    settings.replications() > 0
                            ? Digits.count(settings.replications())
                            : sheets.sampled() ? "as needed" : "none",
                    Double.isFinite(settings.maxSeconds()) ? Numbers.format(settings.maxSeconds()) + " s" : "none",
                    outline.map(own -> own.timeUnit().symbol()).orElse(""));
            if (outline.isPresent() && !outline.get().parameters().isEmpty()) {
                details.add(parameters(model, outline.get()));
            }
        }
        return List.of(table.render(), Html.of("<pre>{}</pre>\n", command), Html.join(details));
    }

    private Html parameters(int model, ModelOutline outline) {
        Table table = new Table().text("Parameter").number("Value").text("Unit").text("Description");
        List<ModelOutline.Setting> all = outline.parameters();
        for (ModelOutline.Setting setting : all.subList(0, Math.min(MOST_PARAMETERS, all.size()))) {
            boolean swept =
                    findings.sweeps().stream().anyMatch(sweep -> sweep.name().equals(setting.name()));
            boolean varies = findings.varies(model, setting);
            table.row(
                    setting.name(),
                    swept ? "swept" : varies ? "varies" : setting.value(),
                    setting.unit(),
                    setting.description());
        }
        String part = all.size() > MOST_PARAMETERS ? " (the first " + MOST_PARAMETERS + ")" : "";
        return Page.folded("Parameters of " + findings.modelName(model) + part, table.render());
    }

    private static Html titled(ResultTable sheet) {
        return sheet.title().isEmpty()
                ? table(sheet)
                : Html.of("<h3 class=\"sheet\">{}</h3>\n{}", sheet.title(), table(sheet));
    }

    private static Html table(ResultTable sheet) {
        Table table = new Table();
        List<String> headings = sheet.headings();
        headings.forEach(table::text);
        int status = headings.lastIndexOf(AnalysisTables.STATUS);
        for (List<String> row : sheet.rows()) {
            table.row(IntStream.range(0, row.size())
                    .mapToObj(i -> i == status && !row.get(i).isEmpty() ? Page.badge(row.get(i)) : cell(row.get(i)))
                    .toArray());
        }
        return table.render();
    }

    /** A number must not break at the minus sign of its exponent. */
    private static Html cell(String text) {
        return text.matches("[-+]?\\d.*")
                ? Html.of("<span class=\"whole\">{}</span>", text.replace(" +- ", " ± "))
                : Html.of("{}", text);
    }

    private static Html grid(List<Html> charts) {
        return Html.of("<div class=\"charts\">\n{}</div>\n", Html.join(charts));
    }

    private static Html list(String kind, List<String> sentences) {
        List<Html> items =
                sentences.stream().map(text -> Html.of("<li>{}</li>\n", text)).toList();
        return items.isEmpty() ? Html.EMPTY : Html.of("<ul class=\"{}\">\n{}</ul>\n", kind, Html.join(items));
    }
}
