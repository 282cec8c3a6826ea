package org.petrifmu.cli;

import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.Tuning;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import picocli.CommandLine.Option;

/** The mixin for how hard an analysis works. */
final class AccuracyOptions {
    private static final int MOST_THREADS = 1024;
    private static final int MOST_PARTICLES = 10_000_000;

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
    private @Nullable Double maxTime;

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

    boolean hasError() {
        return error != null;
    }

    Tuning tuning() {
        Diagnostics diagnostics = new Diagnostics();
        if (particles != null) {
            check(
                    diagnostics,
                    "--particles",
                    particles,
                    particles >= 1 && particles <= MOST_PARTICLES && particles == Math.rint(particles),
                    "a whole number from 1 to " + MOST_PARTICLES);
        }
        diagnostics.throwIfErrors();
        return new Tuning(
                importance == null ? null : new Text(importance, Location.of("--importance")),
                particles == null ? 0 : particles.intValue());
    }

    Settings settings() {
        Diagnostics diagnostics = new Diagnostics();
        Settings settings = Settings.defaults();
        if (error != null) {
            check(diagnostics, "--error", error, error > 0 && error < 1, "between 0 and 1, as in 0.01 for 1 %");
            settings = settings.withError(error);
        }
        if (confidence != null) {
            check(
                    diagnostics,
                    "--confidence",
                    confidence,
                    confidence >= 0.5 && confidence < 1,
                    "from 0.5 to below 1, as in 0.95");
            settings = settings.withConfidence(confidence);
        }
        if (replications != null) {
            settings = settings.withReplications(whole(diagnostics, "--replications", replications));
        }
        if (maxStates != null) {
            settings = settings.withMaxStates(whole(diagnostics, "--max-states", maxStates));
        }
        if (maxTime != null) {
            check(diagnostics, "--max-time", maxTime, maxTime > 0, "positive");
            settings = settings.withMaxSeconds(maxTime);
        }
        if (threads != null) {
            check(
                    diagnostics,
                    "--threads",
                    threads,
                    threads >= 1 && threads <= MOST_THREADS,
                    "from 1 to " + MOST_THREADS);
            settings = settings.withThreads(threads);
        }
        diagnostics.throwIfErrors();
        return seed == null ? settings : settings.withSeed(seed);
    }

    /** Counts are read as real numbers, so that 1e6 will do. */
    private static long whole(Diagnostics diagnostics, String option, double value) {
        check(
                diagnostics,
                option,
                value,
                value >= 1 && value <= 1e13 && value == Math.rint(value),
                "a whole number from 1 to 1e13");
        return (long) value;
    }

    private static void check(Diagnostics diagnostics, String option, double value, boolean sound, String rule) {
        if (!sound) {
            diagnostics.error(
                    Code.INVALID_OPTION,
                    Location.of(option),
                    "",
                    "is " + Numbers.format(value) + ", but must be " + rule);
        }
    }
}
