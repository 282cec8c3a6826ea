package org.petrifmu.application.validate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobContext;
import org.petrifmu.application.Options;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.Request;
import org.petrifmu.application.study.WallTime;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.formats.scenario.Scenarios;

/** Compares results with reference results. */
public final class ValidateRequest extends Request<ValidateResult> {
    public static final List<String> METHODS = CaseMethods.NAMES;

    private final @Nullable Path file;
    private boolean all;
    private List<String> texts = List.of();
    private List<String> methods = List.of();
    private @Nullable Integer seed;
    private int threads = Runtime.getRuntime().availableProcessors();

    /** A file of cases, a scenario's name, or null for the cases of every scenario. */
    public ValidateRequest(@Nullable Path file) {
        this.file = file;
    }

    /** Whether to run the slow cases too. */
    public void all(boolean on) {
        all = on;
    }

    /** Keeps the cases that have one of these in their model, settings or measure. */
    public void only(List<String> some) {
        texts = List.copyOf(some);
    }

    /** Keeps the cases that name one of these. */
    public void methods(List<String> names) {
        for (String name : names) {
            if (!METHODS.contains(name)) {
                throw RefusedException.option(
                        "--method", "unknown method '" + name + "'" + Suggestion.hint(name, METHODS));
            }
        }
        methods = List.copyOf(names);
    }

    public void seed(int value) {
        seed = value;
    }

    public void threads(int count) {
        threads = (int) Options.require("--threads", count, count >= 1, "at least 1");
    }

    @Override
    protected boolean canMove() {
        // A pipe can be read only once. A name that is no file is a scenario's, whose FMU would be slow if isolated.
        return file == null || !Files.exists(file) || Files.isRegularFile(file) || Files.isDirectory(file);
    }

    @Override
    protected ValidateResult execute(JobContext context) {
        List<Case> matching = matching(context.diagnostics());
        Validation validation = new Validation(toRun(matching), context.diagnostics());
        context.flushWarnings();
        long began = System.nanoTime();
        List<Outcome> outcomes = validation.run(threads, context.listener()::progress);
        return new ValidateResult(
                outcomes, matching.size() - outcomes.size(), validation.runs(), WallTime.since(began));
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
                    Code.MISSING,
                    Location.NONE,
                    "",
                    matching.isEmpty() ? "no case matches --only and --method" : "these cases are all slow; add --all");
        }
        return cases;
    }
}
