package org.petrifmu.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.analyze.Accuracy;
import org.petrifmu.application.analyze.AnalyzeRequest;

/**
 * The options of {@code petrifmu analyze}, with its defaults, and {@link #run}. Each option changes this object, which
 * is for one thread. A number out of range is an {@link IllegalArgumentException}.
 */
public final class Analysis {
    private final AnalyzeRequest request;
    private BooleanSupplier stopped = () -> false;
    private Consumer<String> progress = line -> {};

    Analysis(ModelSource model) {
        request = new AnalyzeRequest(model);
    }

    /** {@code auto}, the default, or {@code simulation}, {@code numerical}, {@code restart}, {@code multi-trajectory}, {@code cycle-jump}. */
    public Analysis method(String name) {
        Refusals.ofInput(() -> request.method(name));
        return this;
    }

    /** Adds a measure. Once there is one, the model's own measures are left out. */
    public Analysis measure(String name, String formula) {
        Refusals.ofInput(() -> request.questions().measure(name, formula));
        return this;
    }

    /** Picks one of the model's own measures. */
    public Analysis measure(String name) {
        Refusals.ofInput(() -> request.questions().measure(name, name));
        return this;
    }

    /** Adds a formula in {@code t}, such as {@code 1 - reach(t, Failed > 0)}. */
    public Analysis curve(String name, String formula) {
        Refusals.ofInput(() -> request.questions().curve(name, formula));
        return this;
    }

    /** Adds a measure over time. */
    public Analysis curve(String measure) {
        Refusals.ofInput(() -> request.questions().curve(measure, measure));
        return this;
    }

    /** The times of the curves, written as a sweep's values are. */
    public Analysis times(String values) {
        Refusals.ofInput(() -> request.questions().times(values));
        return this;
    }

    /** Analyses for each value: {@code FROM:TO:COUNT}, {@code FROM:TO:COUNT:log} or {@code A,B,C}. Several make a grid. */
    public Analysis sweep(String parameter, String values) {
        Refusals.ofInput(() -> request.questions().sweep(parameter, values));
        return this;
    }

    /** Adds each place's mean tokens and probability of being marked, and each throughput, in the long run. */
    public Analysis figures() {
        request.questions().figures(true);
        return this;
    }

    /** The same up to a time. */
    public Analysis figuresUntil(double time) {
        Refusals.ofRange(() -> request.questions().figuresUntil(time));
        return this;
    }

    /** The same up to a time with a unit, as in {@code 15 years}. */
    public Analysis figuresUntil(String time) {
        Refusals.ofInput(() -> request.questions().figuresUntil(time));
        return this;
    }

    /** Analyses another net too. */
    public Analysis compare(PetriNet other) {
        request.compare(other.source());
        return this;
    }

    /** Analyses another system too. */
    public Analysis compare(SystemModel other) {
        request.compare(other.source());
        return this;
    }

    /** Drives the inputs from a table with a time column. Each row holds until the next, and the last for ever. */
    public Analysis inputs(Path table) {
        inputs(Trace.of(table));
        return this;
    }

    /** The same with a table that starts again at its last time. */
    public Analysis repeatedInputs(Path table) {
        inputs(Trace.of(table).repeated());
        return this;
    }

    public Analysis inputs(Trace trace) {
        request.inputs(trace.table());
        return this;
    }

    /** Replaces a system's communication step. */
    public Analysis step(double seconds) {
        request.step(seconds);
        return this;
    }

    /** Whether a share of a system's runs is repeated at half the step, as it is by default. */
    public Analysis stepCheck(boolean on) {
        request.accuracy().stepCheck(on);
        return this;
    }

    /** Replaces a system's stop time. */
    public Analysis stop(double seconds) {
        request.stop(seconds);
        return this;
    }

    /** The step with a unit, as in {@code 10 ms}. */
    public Analysis step(String time) {
        Refusals.ofInput(() -> request.step(time));
        return this;
    }

    /** The stop time with a unit, as in {@code 8000 h}. */
    public Analysis stop(String time) {
        Refusals.ofInput(() -> request.stop(time));
        return this;
    }

    /** The relative half-width to reach; 0.01 by default. */
    public Analysis error(double fraction) {
        Refusals.ofRange(() -> request.accuracy().error(fraction));
        return this;
    }

    /** Of the intervals; 0.95 by default. */
    public Analysis confidence(double fraction) {
        Refusals.ofRange(() -> request.accuracy().confidence(fraction));
        return this;
    }

    /** Simulates just this many runs. They are held to an {@link #error} only if one is given. */
    public Analysis replications(long count) {
        Refusals.ofRange(() -> request.accuracy().replications((double) Math.min(count, Accuracy.MOST_RUNS)));
        return this;
    }

    /** 1 by default. */
    public Analysis seed(long seed) {
        request.accuracy().seed(seed);
        return this;
    }

    /** All cores by default. Their number never changes a result. */
    public Analysis threads(int count) {
        Refusals.ofRange(() -> request.accuracy().threads(Math.min(count, Accuracy.MOST_THREADS)));
        return this;
    }

    /** Ends the analysis after this much wall time, with the best estimates so far. There is no limit by default. */
    public Analysis maxTime(Duration limit) {
        Refusals.ofRange(() -> request.accuracy().maxTime((double) limit.toSeconds() + limit.toNanosPart() / 1e9));
        return this;
    }

    /** The largest state space to solve numerically. */
    public Analysis maxStates(long count) {
        Refusals.ofRange(() -> request.accuracy().maxStates((double) count));
        return this;
    }

    /** For RESTART: an expression that is higher where the rare event is nearer. */
    public Analysis importance(String expression) {
        request.accuracy().importance(expression);
        return this;
    }

    /** The budget of multi-trajectory simulation. */
    public Analysis particles(int count) {
        Refusals.ofRange(() -> request.accuracy().particles(count));
        return this;
    }

    /** Writes every result as a row of a CSV file. */
    public Analysis table(Path file) {
        request.table(file);
        return this;
    }

    /** Writes an HTML report with charts. */
    public Analysis report(Path file) {
        request.report(file);
        return this;
    }

    /** Ends the analysis once a condition holds, with the best estimates so far. It is asked often, from any thread. */
    public Analysis stopWhen(BooleanSupplier condition) {
        stopped = Objects.requireNonNull(condition);
        return this;
    }

    /** Is told how far the analysis has come, a few times a second at most, from any thread. */
    public Analysis onProgress(Consumer<String> line) {
        progress = Objects.requireNonNull(line);
        return this;
    }

    /**
     * Estimates or solves the measures. A result that lacks the accuracy is returned too: ask {@link
     * AnalysisResult#converged}. Throws a {@link NetException} for bad input, or if the method cannot answer for this model.
     */
    public AnalysisResult run() {
        return new AnalysisResult(Result.run(request, stopped, progress));
    }
}
