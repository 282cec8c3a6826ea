package org.petrifmu.validation.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.petrifmu.application.study.AnalysisModel;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.application.study.PreparedAnalysis;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;

/** The time that RESTART takes on the reference cases, and its gain over plain simulation. */
final class RareEvents {
    private static final String TANDEM = "tandem/tandem.yaml";
    private static final String HYBRID = "hev/hev.yaml";

    private final Workbench bench;
    private final StringBuilder rows = new StringBuilder(
            "| Model | Measure | Method | Exact | Estimate | Error | Seconds |\n" + "|---".repeat(7) + "|\n");

    private RareEvents(Workbench bench) {
        this.bench = bench;
    }

    static void measure(Workbench bench, Table table) {
        table.append(new RareEvents(bench).table());
    }

    private String table() {
        Settings tenth = Settings.defaults().withError(0.1);
        row(TANDEM, "full", "restart", 1.476707017e-10, tenth, "C=20");
        row(TANDEM, "overflow", "restart", 5.030998026e-8, tenth, "C=20");
        row(TANDEM, "full", "restart", 2.741166119e-15, tenth, "C=30");
        row(TANDEM, "overflow", "restart", 8.093296079e-13, tenth, "C=30");
        row("closed_forms/redundant.yaml", "unavailability", "restart", 1.57762875e-10, tenth);
        row(HYBRID, "critical", "restart", 1.160443331e-12, tenth, "mild=1", "acceleration=2");
        Settings twentieth = Settings.defaults().withError(0.05);
        double split = row(HYBRID, "critical", "restart", 4.352540496e-5, twentieth, "mild=1");
        // Asked for 5 %, plain simulation soon gives up; a number of replications keeps it going.
        double plain = row(
                HYBRID,
                "critical",
                "simulation",
                4.352540496e-5,
                twentieth.withReplications(1_000_000).withMaxSeconds(bench.size(120, 10)),
                "mild=1");
        return rows + "\nGain on the mild hybrid, by time × squared error: "
                + (Double.isNaN(plain)
                        ? "unknown, as plain simulation had too little time"
                        : Table.digits(plain / split))
                + ".";
    }

    /** Returns the time times the squared half-width, which does not depend on where a run is stopped; NaN if it had hardly begun. */
    private double row(String model, String measure, String method, double exact, Settings settings, String... set) {
        Map<String, Text> values = Arrays.stream(set)
                .map(pair -> pair.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Text.of(pair[1])));
        ModelRequest request = ModelRequest.of(bench.scenario(model), settings)
                .withSet(values)
                .withMeasures(Map.of(measure, Text.of(measure)))
                .withMethod(method);
        long began = System.nanoTime();
        Estimate estimate = analyse(request).measures().get(measure);
        double seconds = (System.nanoTime() - began) / 1e9;
        double error = (estimate.high() - estimate.low()) / 2 / estimate.value();
        Answers.requireNear(model + " " + measure + " by " + method, estimate, exact);
        rows.append(String.format(
                Locale.ROOT,
                "| %s %s | `%s` | %s | %.3e | %.3e | %.1f %% | %.1f |\n",
                Path.of(model).getFileName(),
                String.join(" ", set),
                measure,
                method,
                exact,
                estimate.value(),
                100 * error,
                seconds));
        return error < 0.5 ? seconds * error * error : Double.NaN;
    }

    private static Result analyse(ModelRequest request) {
        Diagnostics diagnostics = new Diagnostics();
        try (PreparedAnalysis analysis =
                AnalysisModel.open(request, null, diagnostics).prepare(request.set(), diagnostics)) {
            return analysis.run(request.settings().maxSeconds(), Monitor.NONE);
        }
    }
}
