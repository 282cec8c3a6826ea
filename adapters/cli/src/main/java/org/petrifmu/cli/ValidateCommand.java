package org.petrifmu.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.validate.Case;
import org.petrifmu.application.validate.CaseMethods;
import org.petrifmu.application.validate.CasesFile;
import org.petrifmu.application.validate.Outcome;
import org.petrifmu.application.validate.Validation;
import org.petrifmu.application.validate.Verdict;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.log.Log;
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
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", description = "Print the result as one JSON document.")
    private boolean json;

    @Override
    public Integer call() {
        PrintWriter err = command.commandLine().getErr();
        checkOptions();
        Diagnostics diagnostics = new Diagnostics();
        List<Case> matching;
        Validation validation;
        try {
            matching = matching(diagnostics);
            validation = new Validation(toRun(matching), diagnostics);
        } finally {
            Messages.warnings(err, diagnostics);
        }
        long began = System.nanoTime();
        List<Outcome> outcomes = validation.run(threads, run -> {
            if (all || Log.isVerbose()) {
                err.println(Messages.printable(run));
            }
        });
        ValidationSummary summary = new ValidationSummary(
                outcomes, matching.size() - outcomes.size(), validation.runs(), (System.nanoTime() - began) / 1e9);
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(summary.json());
        } else {
            summary.print(out);
        }
        if (summary.count(Verdict.MISS) > 0) {
            return ExitCode.VALIDATION_FAILED;
        }
        return summary.count(Verdict.INCONCLUSIVE) > 0 ? ExitCode.NOT_CONVERGED : ExitCode.DONE;
    }

    private void checkOptions() {
        Diagnostics diagnostics = new Diagnostics();
        for (String method : methods) {
            if (!CaseMethods.NAMES.contains(method)) {
                diagnostics.error(
                        Code.INVALID_OPTION,
                        Location.of("--method"),
                        "",
                        "unknown method '" + method + "'" + Suggestion.hint(method, CaseMethods.NAMES));
            }
        }
        if (threads < 1) {
            diagnostics.error(
                    Code.INVALID_OPTION, Location.of("--threads"), "", "must be at least 1, but is " + threads);
        }
        diagnostics.throwIfErrors();
    }

    private List<Case> matching(Diagnostics diagnostics) {
        List<Case> cases = file == null
                ? CasesFile.bundled(diagnostics)
                : CasesFile.read(Scenarios.locate(file, scenario -> CasesFile.NAME), diagnostics);
        return cases.stream()
                .filter(each -> texts.isEmpty() || texts.stream().anyMatch(each.label()::contains))
                .filter(each -> methods.isEmpty() || methods.contains(each.method()))
                .map(each -> seed == null ? each : each.withSeed(seed))
                .toList();
    }

    /** An empty choice is refused, since it would pass. */
    private List<Case> toRun(List<Case> matching) {
        List<Case> cases = matching.stream().filter(each -> all || each.quick()).toList();
        if (cases.isEmpty()) {
            throw new BadInputException(
                    Code.INVALID_OPTION,
                    Location.NONE,
                    "",
                    matching.isEmpty() ? "no case matches --only and --method" : "these cases are all slow; add --all");
        }
        return cases;
    }
}
