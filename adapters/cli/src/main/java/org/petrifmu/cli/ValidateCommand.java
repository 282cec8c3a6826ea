package org.petrifmu.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.Program;
import org.petrifmu.application.validate.ValidateRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code petrifmu validate}. */
@Command(
        name = "validate",
        description = "Compare results with reference results.",
        footer = {
            "",
            "The exit code is 1 if a case misses, and else 3 if one is inconclusive.",
            "",
            "Examples:",
            "  petrifmu validate",
            "  petrifmu validate braking --all --method fmu",
            "  petrifmu validate my_cases.yaml --json"
        })
final class ValidateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "CASES",
            completionCandidates = Choices.ScenarioNames.class,
            arity = "0..1",
            description = "A file of cases, or a scenario's name. By default, the cases of every scenario.")
    private @Nullable Path file;

    @Option(names = "--all", description = "Run the slow cases too.")
    private boolean all;

    @Option(
            names = "--only",
            paramLabel = "TEXT",
            description = "Run the cases that have this text in their model, settings or measure. Repeatable.")
    private List<String> texts = new ArrayList<>();

    @Option(
            names = "--method",
            completionCandidates = Choices.ValidationMethods.class,
            split = ",",
            paramLabel = "M",
            description = "Run the cases that name these methods: numerical, simulation, fmu or auto.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Replace the seed of every case.")
    private @Nullable Integer seed;

    @Option(names = "--threads", paramLabel = "N", description = "Use this many cores; all by default.")
    private @Nullable Integer threads;

    @Option(names = "--json", description = "Print the result as one JSON document.")
    private boolean json;

    @Override
    public Integer call() {
        ValidateRequest request = new ValidateRequest(file);
        Invocation invocation = new Invocation(command, json) {
            @Override
            public void progress(String line) {
                if (all || Program.isVerbose()) {
                    err.println(Messages.printable(line));
                }
            }
        };
        return invocation
                .option(all, request::all)
                .option(texts, request::only)
                .option(methods, request::methods)
                .option(seed, request::seed)
                .option(threads, request::threads)
                .run(request);
    }
}
