package org.petrifmu.validation.benchmark;

import static org.petrifmu.validation.benchmark.Table.digits;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.petrifmu.validation.benchmark.Table.Goal;

/** The hybrid bench as one SSP archive of three FMUs, in our master and in FMPy. Both read every signal at every step. */
final class Masters {
    private static final int STEPS = 11_800;
    private static final String ARCHIVE = "bench.ssp";
    private static final List<String> SIGNALS =
            List.of("vehicle.distance", "vehicle.soc", "vehicle.temperature", "health.reward.time_below_40");

    /** The length of the NEDC in metres, which the car follows closely. */
    private static final double DISTANCE = 10_937;

    private record Times(double steps, double whole) {
        static Times median(List<Times> runs) {
            return new Times(
                    Workbench.median(runs.stream().mapToDouble(Times::steps).toArray()),
                    Workbench.median(runs.stream().mapToDouble(Times::whole).toArray()));
        }
    }

    private Masters() {}

    static void measure(Workbench bench, Table table) throws IOException {
        Path system = bench.scenario("hybrid/bench.yaml");
        bench.petrifmu("convert", system, "--set", "cycle.table=" + cycle(bench), "-o", ARCHIVE);
        List<Times> runs = new ArrayList<>();
        JsonNode last;
        do {
            Outcome outcome = bench.petrifmu("cosim", ARCHIVE, "--json");
            last = outcome.json().path("final");
            Answers.requireClose("the distance", last.path("vehicle.distance").asDouble(), DISTANCE, 1e-3);
            runs.add(new Times(outcome.json().path("seconds").asDouble(), outcome.seconds()));
        } while (runs.size() < bench.size(5, 1));
        Times ours = Times.median(runs);
        table.add(
                "Hybrid bench, `cosim`",
                digits(ours.steps()) + " s for the steps, " + digits(ours.whole()) + " s in all");

        Optional<String> version = bench.pythonPackage("fmpy");
        if (version.isEmpty()) {
            table.add("Hybrid bench, FMPy", "not installed");
            return;
        }
        String name = "Hybrid bench, FMPy " + version.get();
        Times master = fmpy(bench, "master", last);
        table.add(
                name + ", its master's steps",
                digits(master.steps()) + " s",
                master.steps() / ours.steps(),
                "ours",
                Goal.atLeast(3));
        table.add(
                name + ", the whole command",
                digits(master.whole()) + " s",
                master.whole() / ours.whole(),
                "ours",
                Goal.NONE);
        Times loop = fmpy(bench, "loop", last);
        table.add(
                name + ", a tuned loop's steps",
                digits(loop.steps()) + " s",
                loop.steps() / ours.steps(),
                "ours",
                Goal.NONE);
    }

    /** In the vehicle's own unit, since FMPy's master converts none. */
    private static Path cycle(Workbench bench) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time [s],speed [m/s]"));
        Files.readAllLines(bench.scenario("hybrid/nedc.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(row ->
                        lines.add(String.format(Locale.ROOT, "%s,%s", row[0], Double.parseDouble(row[1]) / 3.6)));
        return Files.write(bench.scratch("nedc.csv"), lines);
    }

    private static Times fmpy(Workbench bench, String mode, JsonNode ours) throws IOException {
        List<Times> runs = new ArrayList<>();
        while (runs.size() < bench.size(5, 1)) {
            Outcome outcome = bench.run(
                    Workbench.PYTHON, bench.source("python/fmpy_master.py"), mode, ARCHIVE, 0.1, STEPS, SIGNALS);
            double[] printed = outcome.numbers();
            for (int i = 0; i < SIGNALS.size(); i++) {
                Answers.requireClose(
                        SIGNALS.get(i),
                        printed[1 + i],
                        ours.path(SIGNALS.get(i)).asDouble(Double.NaN),
                        1e-6);
            }
            runs.add(new Times(printed[0], outcome.seconds()));
        }
        return Times.median(runs);
    }
}
