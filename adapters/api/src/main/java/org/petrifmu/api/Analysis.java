package org.petrifmu.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.analyze.Methods;
import org.petrifmu.application.analyze.ModelRequest;
import org.petrifmu.application.analyze.NetAnalysis;
import org.petrifmu.engine.analysis.AutomaticMethod;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.table.TraceSpec;

/**
 * The options of {@code petrifmu analyze}, with its defaults, and {@link #run}. Each option changes this object, which
 * is for one thread. A number out of range is an {@link IllegalArgumentException}.
 */
public final class Analysis {
    private final PetriNet net;
    private final Map<String, Text> measures = new LinkedHashMap<>();
    private Settings settings = Settings.defaults();
    private String method = AutomaticMethod.NAME;
    private boolean errorStated;
    private @Nullable TraceSpec trace;
    private Monitor monitor = Monitor.NONE;

    Analysis(PetriNet net) {
        this.net = net;
    }

    /** {@code auto}, the default, or {@code simulation}, {@code numerical}, {@code restart}, {@code multi-trajectory}. */
    public Analysis method(String name) {
        method = NetException.translating(() -> Methods.checked(name));
        return this;
    }

    /** Adds a measure. Once there is one, the net's own measures are left out. */
    public Analysis measure(String name, String formula) {
        if (measures.putIfAbsent(name, Text.of(formula)) != null) {
            throw new NetException("the measure '" + name + "' is given twice");
        }
        return this;
    }

    /** Drives the inputs from a table with a time column. Each row holds until the next, and the last for ever. */
    public Analysis inputs(Path table) {
        trace = new TraceSpec(table, false, Map.of(), null);
        return this;
    }

    /** The same with a table that starts again at its last time. */
    public Analysis repeatedInputs(Path table) {
        trace = new TraceSpec(table, true, Map.of(), null);
        return this;
    }

    /** The relative half-width to reach; 0.01 by default. */
    public Analysis error(double fraction) {
        require(fraction > 0 && fraction < 1, "the error must be between 0 and 1", fraction);
        settings = settings.withError(fraction);
        errorStated = true;
        return this;
    }

    /** Of the intervals; 0.95 by default. */
    public Analysis confidence(double fraction) {
        require(fraction >= 0.5 && fraction < 1, "the confidence must be from 0.5 to below 1", fraction);
        settings = settings.withConfidence(fraction);
        return this;
    }

    /** Simulates just this many runs. They are held to an {@link #error} only if one is given. */
    public Analysis replications(long count) {
        require(count >= 1, "the replications must be 1 or more", count);
        settings = settings.withReplications(count);
        return this;
    }

    /** 1 by default. */
    public Analysis seed(long seed) {
        settings = settings.withSeed(seed);
        return this;
    }

    /** All cores by default. Their number never changes a result. */
    public Analysis threads(int count) {
        require(count >= 1, "the threads must be 1 or more", count);
        settings = settings.withThreads(count);
        return this;
    }

    /** Ends the analysis after this much wall time, with the best estimates so far. There is no limit by default. */
    public Analysis maxTime(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), "the time must be positive", limit);
        settings = settings.withMaxSeconds((double) limit.toSeconds() + limit.toNanosPart() / 1e9);
        return this;
    }

    /** Ends the analysis once a condition holds, with the best estimates so far. It is asked often, from any thread. */
    public Analysis stopWhen(BooleanSupplier condition) {
        Objects.requireNonNull(condition);
        monitor = new Monitor() {
            @Override
            public boolean stopRequested() {
                return condition.getAsBoolean();
            }
        };
        return this;
    }

    /**
     * Estimates or solves the measures. A result that lacks the accuracy is returned too: ask {@link
     * AnalysisResult#converged}. Throws a {@link NetException} for a fault, or if the method cannot answer for this net.
     */
    public AnalysisResult run() {
        ModelRequest request = ModelRequest.of(Path.of(PetriNet.UNSAVED), settings)
                .withSet(net.values())
                .withMeasures(new LinkedHashMap<>(measures))
                .withMethod(method)
                .withTrace(trace)
                .withErrorStated(errorStated);
        Diagnostics diagnostics = new Diagnostics();
        return NetException.translating(() -> {
            Result result = NetAnalysis.run(net.spec(), request, monitor, diagnostics);
            return new AnalysisResult(result, NetException.sentences(diagnostics.warnings()));
        });
    }

    private static void require(boolean sound, String rule, Object value) {
        if (!sound) {
            throw new IllegalArgumentException(rule + ", not " + value);
        }
    }
}
