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
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.drawing.NetFigure;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.HtmlTable;
import org.petrifmu.reports.page.Page;
import org.petrifmu.reports.page.ResultTable;

/** The page of an analysis, a sweep or a comparison of models. It shows finished results and computes none. */
public final class AnalysisReport {
    private static final int MAX_HEADLINES = 8;
    private static final int MAX_PARAMETERS = 500;

    private final AnalysisResults analysis;
    private final AnalysisTables sheets;
    private final AnalysisCharts charts;
    private final NetDrawings drawings;
    private final int models;

    private AnalysisReport(AnalysisResults analysis, NetDrawings drawings) {
        this.drawings = drawings;
        this.analysis = analysis;
        sheets = new AnalysisTables(analysis);
        charts = new AnalysisCharts(analysis);
        models = analysis.models().size();
    }

    /** The command, if there is one, is shown so that a reader can repeat it. */
    public static String render(AnalysisResults analysis, String command, NetDrawings drawings) {
        return new AnalysisReport(analysis, drawings).page(command).render();
    }

    private Page page(String command) {
        Page page = new Page(
                models > 1
                        ? "Comparison of models"
                        : analysis.sweeps().isEmpty() ? "Analysis report" : "Parameter study",
                IntStream.range(0, models).mapToObj(analysis::modelName).collect(Collectors.joining(" and ")),
                models > 1
                        ? ""
                        : analysis.outline(0).map(ModelOutline::description).orElse(""));
        headlines(page);
        if (models > 1) {
            page.section("Models", List.of(models()));
        }
        List<String> warnings = warnings();
        if (!warnings.isEmpty()) {
            page.section("Warnings", List.of(list("warnings", warnings)));
        }
        page.section("Measures", measures());
        if (!analysis.curves().isEmpty()) {
            page.section("Over time", curves());
        }
        AveragingSection.addTo(page, analysis);
        List<Html> figures = analysis.points().stream()
                .filter(point -> !point.figures().isEmpty())
                .map(this::figures)
                .toList();
        if (!figures.isEmpty()) {
            page.section("Places and transitions", figures);
        }
        List<Html> levels = ThresholdsSection.of(analysis);
        if (!levels.isEmpty()) {
            page.section("Splitting levels", levels);
        }
        nets().ifPresentOrElse(
                        nets -> NetFigure.addTo(page, nets, drawings::figure),
                        () -> page.section(
                                "The net",
                                List.of(Page.note(
                                        "The time limit left no time to draw the net. petrifmu view draws it."))));
        return page.section("Definitions", List.of(formulas()))
                .section("Method", method())
                .section("Settings", settings(command));
    }

    /** Each as it is at the first point of a sweep. Empty if the time is up before they are drawn. */
    private Optional<Map<String, LoadedNet>> nets() {
        Map<String, LoadedNet> nets = new LinkedHashMap<>();
        String point = analysis.sweeps().isEmpty() ? "" : "first point of the sweep";
        for (int model = 0; model < models; model++) {
            String owner = models > 1 ? analysis.modelName(model) : "";
            Optional<Map<String, LoadedNet>> own =
                    analysis.outline(model).map(drawings::netsOf).orElse(Optional.of(Map.of()));
            if (own.isEmpty()) {
                return Optional.empty();
            }
            own.get()
                    .forEach((component, net) -> nets.put(
                            Stream.of(owner, component, point)
                                    .filter(part -> !part.isEmpty())
                                    .collect(Collectors.joining(", ")),
                            net));
        }
        return Optional.of(nets);
    }

    private void headlines(Page page) {
        List<SweepPoint> points = analysis.points();
        if (points.size() > 1) {
            long converged = points.stream().filter(SweepPoint::converged).count();
            page.figure("Analyses that converged", converged + " of " + points.size(), "")
                    .figure("Method", sheets.methods(), "")
                    .figure("Computing time", Numbers.format(analysis.seconds(), 2), "s");
            return;
        }
        for (Formula measure : analysis.measures().stream().limit(MAX_HEADLINES).toList()) {
            Estimate estimate = points.get(0).estimate(measure.name());
            String doubt = !estimate.converged()
                    ? " not converged"
                    : !points.get(0).methodOf(measure.name()).equals(NumericalMethod.NAME)
                            ? " (" + Digits.interval(estimate) + ")"
                            : "";
            page.figure(measure.name(), Digits.value(estimate), measure.unit() + doubt);
        }
    }

    private Html models() {
        HtmlTable table = new HtmlTable().text("Model").text("Kind").text("Description");
        for (int model = 0; model < models; model++) {
            Optional<ModelOutline> outline = analysis.outline(model);
            table.row(
                    analysis.modelName(model),
                    outline.map(ModelOutline::kind).orElse(""),
                    outline.map(ModelOutline::description).orElse(""));
        }
        return table.render();
    }

    private List<String> warnings() {
        List<String> all = new ArrayList<>(analysis.gather(SweepPoint::errors));
        analysis.shortfall().ifPresent(all::add);
        if (analysis.points().stream().anyMatch(point -> point.result() != null && !point.converged())) {
            all.add(AnalysisResults.NOT_CONVERGED);
        }
        all.addAll(analysis.gather(SweepPoint::warnings));
        analysis.warnings().forEach(warning -> all.add(Scenarios.withNames(warning.toString())));
        return all;
    }

    private List<Html> measures() {
        List<Html> parts = new ArrayList<>();
        List<ResultTable> tables = sheets.measures();
        if (analysis.sweeps().isEmpty()) {
            tables.forEach(sheet -> parts.add(titled(sheet)));
            parts.add(grid(analysis.measures().stream().map(charts::intervals).toList()));
            parts.add(Page.note("Dots are the values, bars the " + sheets.intervalsInWords() + "."));
        } else {
            parts.add(grid(analysis.measures().stream()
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
        HtmlTable table = new HtmlTable().text("Name");
        table = (models > 1 ? table.text("Model") : table).text("Formula").text("Description");
        for (int model = 0; model < models; model++) {
            List<Formula> formulas = new ArrayList<>();
            analysis.outline(model).ifPresent(outline -> {
                formulas.addAll(outline.measures());
                outline.curves().forEach(curve -> formulas.add(curve.formula()));
            });
            for (int i = 0; i < formulas.size(); i++) {
                Formula formula = formulas.get(i);
                boolean curve =
                        i >= analysis.outline(model).orElseThrow().measures().size();
                String name = formula.name() + (curve ? " over time" : "");
                Html text = Html.of("<code>{}</code>", formula.text().value());
                String description = curve ? "" : formula.description();
                if (models > 1) {
                    table.row(name, analysis.modelName(model), text, description);
                } else {
                    table.row(name, text, description);
                }
            }
        }
        return table.render();
    }

    private List<Html> curves() {
        List<Html> parts = new ArrayList<>();
        parts.add(grid(analysis.curves().stream()
                .flatMap(curve -> charts.curve(curve).stream())
                .toList()));
        parts.add(Page.note("Bands show the " + sheets.intervalsInWords()
                + " at each time by itself; they do not hold for the curve as a whole."));
        analysis.curves().stream()
                .map(sheets::curve)
                .forEach(sheet -> parts.add(Page.folded("Values of " + sheet.title(), table(sheet))));
        return parts;
    }

    private Html figures(SweepPoint point) {
        Html tables = Html.join(
                sheets.figures(point).stream().map(AnalysisReport::titled).toList());
        return analysis.points().size() > 1 ? Page.folded(analysis.label(point), tables) : tables;
    }

    private List<Html> method() {
        List<String> notes = analysis.gather(SweepPoint::notes);
        HtmlTable table =
                new HtmlTable().text("Analysis").text("Method").text("Work").text("Outcome");
        for (SweepPoint point : analysis.points()) {
            Result result = point.result();
            table.row(
                    analysis.points().size() > 1 ? analysis.label(point) : analysis.modelName(0),
                    String.join(" and ", point.methods()),
                    result == null ? "" : AnalysisTables.workDone(List.of(point)),
                    point.converged() ? "converged" : Page.badge(point.status()));
        }
        if (analysis.sweeps().isEmpty()) {
            return List.of(table.render(), list("notes", notes));
        }
        return List.of(
                list("notes", sheets.mainNotes()),
                Page.folded("Each point", Html.join(List.of(table.render(), list("notes", notes)))));
    }

    private List<Html> settings(String command) {
        Settings settings = analysis.settings();
        HtmlTable table = new HtmlTable()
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

            Optional<ModelOutline> outline = analysis.outline(model);
            table.row(
                    analysis.models().get(model),
                    "petrifmu " + Version.NUMBER,
                    analysis.method(),
                    settings.seed(),
                    sheets.sampled() && analysis.errorGoal() ? Digits.percent(settings.error()) : "not used",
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
        return List.of(
                table.render(),
                command.isEmpty() ? Html.of("") : Html.of("<pre>{}</pre>\n", command),
                Html.join(details));
    }

    private Html parameters(int model, ModelOutline outline) {
        HtmlTable table =
                new HtmlTable().text("Parameter").number("Value").text("Unit").text("Description");
        List<ModelOutline.Setting> all = outline.parameters();
        for (ModelOutline.Setting setting : all.subList(0, Math.min(MAX_PARAMETERS, all.size()))) {
            boolean swept =
                    analysis.sweeps().stream().anyMatch(sweep -> sweep.name().equals(setting.name()));
            boolean varies = analysis.varies(model, setting);
            table.row(
                    setting.name(),
                    swept ? "swept" : varies ? "varies" : setting.value(),
                    setting.unit(),
                    setting.description());
        }
        String part = all.size() > MAX_PARAMETERS ? " (the first " + MAX_PARAMETERS + ")" : "";
        return Page.folded("Parameters of " + analysis.modelName(model) + part, table.render());
    }

    private static Html titled(ResultTable sheet) {
        return sheet.title().isEmpty()
                ? table(sheet)
                : Html.of("<h3 class=\"sheet\">{}</h3>\n{}", sheet.title(), table(sheet));
    }

    private static Html table(ResultTable sheet) {
        HtmlTable table = new HtmlTable();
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
