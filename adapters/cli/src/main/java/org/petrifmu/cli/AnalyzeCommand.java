package org.petrifmu.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.Analysis;
import org.petrifmu.application.analyze.AnalysisCsv;
import org.petrifmu.application.analyze.AnalysisJson;
import org.petrifmu.application.analyze.Extras;
import org.petrifmu.application.analyze.Methods;
import org.petrifmu.application.analyze.ModelRequest;
import org.petrifmu.application.analyze.ParameterStudy;
import org.petrifmu.engine.analysis.AutomaticMethod;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.file.AtomicFile;
import org.petrifmu.reports.analysis.AnalysisReport;
import org.petrifmu.reports.analysis.AnalysisResults;
import org.petrifmu.reports.analysis.AnalysisText;
import org.petrifmu.reports.analysis.Sweep;
import org.petrifmu.reports.analysis.SweepPoint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code petrifmu analyze}. */
@Command(
        name = "analyze",
        description = "Estimate or solve the measures of a net or a system.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "VALUES are FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C. With several models,",
            "2:NAME=... in --set, --measure or --curve speaks of the second alone.",
            "Ctrl-C ends the analysis with its best estimate, and exit code 3.",
            "",
            "Examples:",
            "  petrifmu analyze two_of_three",
            "  petrifmu analyze phms --sweep detection=0.05:0.5:10 --report phms.html",
            "  petrifmu analyze net.yaml --measure 'r=1 - reach(8000, Failed > 0)' --curve r",
            "  petrifmu analyze net.yaml --inputs trace.csv --repeat --json"
        })
final class AnalyzeCommand implements Callable<Integer> {
    private static final Pattern FOR_ONE_MODEL = Pattern.compile("(\\d{1,6}):(.+)");

    @Spec
    private CommandSpec command;

    @ParentCommand
    private Main main;

    @Parameters(
            paramLabel = "MODEL",
            completionCandidates = Choices.ScenarioNames.class,
            arity = "1..*",
            description = "A net, a system or a scenario's name. Several are compared, measure by measure.")
    private List<Path> models = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = Choices.AnalysisMethods.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    private String method = AutomaticMethod.NAME;

    @Mixin
    private SetOption set;

    @Mixin
    private QuestionOptions questions;

    @Mixin
    private TraceOptions trace;

    @Mixin
    private AccuracyOptions accuracy;

    @Option(names = "--step", paramLabel = "SECONDS", description = "Replace a system's communication step.")
    private @Nullable Double step;

    @Option(names = "--stop", paramLabel = "SECONDS", description = "Replace a system's stop time.")
    private @Nullable Double stop;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "X.csv",
            description = "Write every result as a row of a table.")
    private @Nullable Path table;

    @Option(names = "--report", paramLabel = "X.html", description = "Write a report with charts.")
    private @Nullable Path page;

    @Option(names = "--json", description = "Print the results as one JSON document.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        List<ModelRequest> requests = requests();
        List<Sweep> sweeps = questions.sweeps();
        refuseToOverwrite(requests);
        try (Interruption interruption = new Interruption();
                AtomicFile csv = table == null ? null : AtomicFile.create(table);
                AtomicFile html = page == null ? null : AtomicFile.create(page)) {
            AnalysisResults findings = analyse(requests, sweeps, interruption);
            // Printed first, so that a full disk does not cost the results.
            print(findings);
            if (csv != null) {
                csv.commit(out -> out.write(AnalysisCsv.of(findings).getBytes(StandardCharsets.UTF_8)));
            }
            if (html != null) {
                html.commit(out ->
                        out.write(AnalysisReport.render(findings, asTyped()).getBytes(StandardCharsets.UTF_8)));
            }
            if (!json && !outputs().isEmpty()) {
                command.commandLine().getOut().println();
                outputs().forEach(file -> command.commandLine().getOut().println("Wrote " + file));
            }
            return findings.failed()
                    ? ExitCode.BAD_INPUT
                    : findings.converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
        }
    }

    private List<ModelRequest> requests() {
        Settings settings = accuracy.settings();
        Extras extras = questions.extras();
        List<Path> files = models.stream().map(Scenarios::netOrSystem).toList();
        // Among nets and systems, each gets the options for its kind; else the model refuses those for the other.
        boolean mixed = files.size() > 1
                && files.stream().map(Analysis::isSystem).distinct().count() > 1;
        List<ModelRequest> requests = new ArrayList<>();
        for (Path file : files) {
            int number = requests.size() + 1;
            boolean asNet = !mixed || !Analysis.isSystem(file);
            boolean asSystem = !mixed || !asNet;
            requests.add(new ModelRequest(
                    file,
                    models.get(number - 1).toString(),
                    settings,
                    forModel(number, set.overrides()),
                    forModel(number, questions.measures()),
                    Methods.checked(method.toLowerCase(Locale.ROOT)),
                    accuracy.tuning(),
                    asNet ? trace.spec() : null,
                    new Extras(
                            forModel(number, extras.curves()),
                            extras.times(),
                            asNet && extras.figures(),
                            extras.figuresUntil()),
                    asSystem ? step : null,
                    asSystem ? stop : null,
                    accuracy.hasError()));
        }
        return requests;
    }

    /** What is given for this model alone replaces what is given for all. */
    private Map<String, Text> forModel(int number, Map<String, Text> values) {
        Map<String, Text> own = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            Matcher prefixed = FOR_ONE_MODEL.matcher(key);
            if (!prefixed.matches()) {
                own.putIfAbsent(key, value);
                return;
            }
            int meant = Integer.parseInt(prefixed.group(1));
            if (meant < 1 || meant > models.size()) {
                throw new BadInputException(
                        Code.INVALID_OPTION,
                        value.location(),
                        "",
                        "'" + key + "' is for model " + meant + ", but there is none such");
            }
            if (meant == number) {
                String name = prefixed.group(2);
                own.put(name, value.value().equals(key) ? new Text(name, value.location()) : value);
            }
        });
        return own;
    }

    private void refuseToOverwrite(List<ModelRequest> requests) {
        List<Path> inputs = new ArrayList<>();
        for (ModelRequest request : requests) {
            inputs.add(request.model());
            if (request.trace() != null) {
                inputs.add(request.trace().file());
            }
        }
        Outputs.check(outputs(), inputs);
    }

    private List<Path> outputs() {
        return Stream.of(table, page).filter(Objects::nonNull).toList();
    }

    private AnalysisResults analyse(List<ModelRequest> requests, List<Sweep> sweeps, Interruption interruption) {
        PrintWriter err = command.commandLine().getErr();
        Diagnostics diagnostics = new Diagnostics();
        Set<Diagnostic> told = new HashSet<>();
        Runnable warn =
                () -> diagnostics.warnings().stream().filter(told::add).forEach(each -> Messages.warning(err, each));
        try (ProgressLine progress = new ProgressLine(err, ProgressLine.isTerminal(), interruption::requested)) {
            return ParameterStudy.run(requests, sweeps, main.cluster, progress, diagnostics, outline -> {
                Outputs.check(outputs(), outline.files());
                // A doubt about the files is worth most before the wait.
                progress.wipe();
                warn.run();
            });
        } finally {
            warn.run();
        }
    }

    private void print(AnalysisResults findings) throws IOException {
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        if (json) {
            AnalysisJson.write(out, findings);
        } else {
            AnalysisText.lines(findings, outputs().isEmpty()).forEach(line -> out.println(Messages.printable(line)));
        }
        out.flush();
        findings.gather(SweepPoint::warnings).forEach(warning -> Messages.warning(err, warning));
        findings.gather(point -> point.failed() ? List.of() : point.errors())
                .forEach(warning -> Messages.warning(err, warning));
        findings.gather(point -> point.failed() ? point.errors() : List.of())
                .forEach(error -> Messages.error(err, error));
        if (findings.points().stream().anyMatch(point -> point.result() != null && !point.converged())) {
            Messages.warning(err, AnalysisResults.NOT_CONVERGED);
        }
    }

    /** Quoted for a POSIX shell. */
    private String asTyped() {
        return command.root().commandLine().getParseResult().originalArgs().stream()
                .map(word -> word.matches("[\\w./:,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "petrifmu ", ""));
    }
}
