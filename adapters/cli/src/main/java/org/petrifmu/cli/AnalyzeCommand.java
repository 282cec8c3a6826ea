package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.AnalyzeRequest;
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
    private @Nullable String method;

    @Mixin
    private SetOption set;

    @Mixin
    private QuestionOptions questions;

    @Mixin
    private TraceOptions trace;

    @Mixin
    private AccuracyOptions accuracy;

    @Option(
            names = "--step",
            paramLabel = "TIME",
            description = "Replace a system's communication step: seconds, or as in 10ms.")
    private @Nullable String step;

    @Option(
            names = "--stop",
            paramLabel = "TIME",
            description = "Replace a system's stop time: seconds, or as in 8000h.")
    private @Nullable String stop;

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
    public Integer call() {
        AnalyzeRequest request = new AnalyzeRequest(set.appliedTo(models.get(0)));
        models.stream().skip(1).map(set::appliedTo).forEach(request::compare);
        request.command(asTyped());
        try (Interruption interruption = new Interruption();
                ProgressLine invocation = new ProgressLine(command, json, interruption::requested)) {
            accuracy.giveTo(request.accuracy(), invocation);
            questions.giveTo(request.questions(), invocation);
            int code = invocation
                    .option(method, request::method)
                    .option(trace.table(), request::inputs)
                    .option(step, request::step)
                    .option(stop, request::stop)
                    .option(table, request::table)
                    .option(page, request::report)
                    .option(main.cluster, request::cluster)
                    .run(request);
            if (!json && (table != null || page != null)) {
                invocation.out.println();
                Stream.of(table, page)
                        .filter(Objects::nonNull)
                        .forEach(file -> invocation.out.println("Wrote " + file));
            }
            return code;
        }
    }

    /** Quoted for a POSIX shell. */
    private String asTyped() {
        return command.root().commandLine().getParseResult().originalArgs().stream()
                .map(word -> word.matches("[\\w./:,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "petrifmu ", ""));
    }
}
