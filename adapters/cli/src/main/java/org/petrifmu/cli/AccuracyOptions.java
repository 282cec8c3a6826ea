package org.petrifmu.cli;

import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.Accuracy;
import picocli.CommandLine.Option;

/** The mixin for how hard an analysis works. */
final class AccuracyOptions {

    @Option(
            names = "--error",
            paramLabel = "FRACTION",
            description = "The relative half-width to reach. Default: 0.01.")
    private @Nullable Double error;

    @Option(names = "--confidence", paramLabel = "FRACTION", description = "Of the intervals. Default: 0.95.")
    private @Nullable Double confidence;

    @Option(names = "--replications", paramLabel = "N", description = "Simulate just this many runs.")
    private @Nullable Double replications;

    @Option(names = "--max-time", paramLabel = "SECONDS", description = "Stop then, with the best estimate so far.")
    private @Nullable String maxTime;

    @Option(names = "--max-states", paramLabel = "N", description = "The largest state space to solve numerically.")
    private @Nullable Double maxStates;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private @Nullable Long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. It never changes a result.")
    private @Nullable Integer threads;

    @Option(
            names = "--importance",
            paramLabel = "EXPR",
            description = "For RESTART: higher where the rare event is nearer. Default: derived.")
    private @Nullable String importance;

    @Option(
            names = "--particles",
            paramLabel = "N",
            description = "The budget of multi-trajectory simulation. Default: found in trials.")
    private @Nullable Double particles;

    @Option(names = "--no-step-check", description = "Do not repeat a system's runs at half the step.")
    private boolean noStepCheck;

    void giveTo(Accuracy accuracy, Invocation invocation) {
        accuracy.stepCheck(!noStepCheck);
        invocation
                .option(error, accuracy::error)
                .option(confidence, accuracy::confidence)
                .option(replications, accuracy::replications)
                .option(maxStates, accuracy::maxStates)
                .option(maxTime, accuracy::maxTime)
                .option(threads, accuracy::threads)
                .option(seed, accuracy::seed)
                .option(importance, accuracy::importance)
                .option(particles, accuracy::particles);
    }
}
