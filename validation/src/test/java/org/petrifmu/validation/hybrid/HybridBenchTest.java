package org.petrifmu.validation.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cli.Main;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.Overrides;

/** The demo, and the bench that it leaves behind. */
class HybridBenchTest {
    private record Printed(int exitCode, String out, String err) {}

    /** A row for every 0.1 s. */
    private record Trace(List<String> names, List<double[]> rows) {
        double[] column(String name) {
            int index = names.indexOf(name);
            return rows.stream().mapToDouble(row -> row[index]).toArray();
        }

        double min(String name) {
            return Arrays.stream(column(name)).min().orElseThrow();
        }

        double max(String name) {
            return Arrays.stream(column(name)).max().orElseThrow();
        }

        double last(String name) {
            return rows.get(rows.size() - 1)[names.indexOf(name)];
        }
    }

    private static Path demo;
    private static JsonNode summary;
    private static Trace injected;

    @BeforeAll
    static void runTheDemo(@TempDir Path folder) throws IOException {
        demo = folder.resolve("a démo");
        Files.writeString(Files.createDirectory(demo).resolve("health.yaml"), "to be overwritten by force");
        Printed printed = petrifmu("demo", "-o", demo, "--json", "--force");
        assertThat(printed.err()).isEmpty();
        assertThat(printed.exitCode()).isZero();
        summary = new ObjectMapper().readTree(printed.out());
        injected = read(demo.resolve("trace.csv"));
    }

    private static Printed petrifmu(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int exitCode = Main.run(words, new PrintWriter(out), new PrintWriter(err));
        return new Printed(exitCode, out.toString(), err.toString());
    }

    private static Trace read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        List<double[]> rows = lines.stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        return new Trace(List.of(lines.get(0).split(",")), rows);
    }

    /** Runs the net in the engine, beside the vehicle that the demo compiled. */
    private static Trace drive(String system, double stop, Map<String, String> settings) {
        Map<String, Text> values = new HashMap<>();
        values.put("vehicle.fmu", Text.of(demo.resolve("vehicle.fmu").toString()));
        settings.forEach((name, value) -> values.put(name, Text.of(value)));
        Overrides overrides = new Overrides(values, null, null, stop);
        try (CoupledSystem loaded = SystemFile.load(demo.resolve(system), overrides, new Diagnostics());
                JacobiMaster run = new JacobiMaster(loaded, warning -> {
                    throw new AssertionError(warning);
                })) {
            List<double[]> rows = new ArrayList<>();
            run.simulate((time, row) -> rows.add(row.clone()));
            return new Trace(loaded.signals().stream().map(Signal::name).toList(), rows);
        }
    }

    /** The band of a dynamometer test: within 2 km/h of a speed that is demanded within a second of the instant. */
    private static void assertFollows(Trace trace, int rows) {
        double[] demand = trace.column("vehicle.demand");
        double[] speed = trace.column("vehicle.speed");
        double worst = 0;
        for (int i = 0; i < rows; i++) {
            var near = Arrays.stream(demand, Math.max(0, i - 10), Math.min(demand.length, i + 11))
                    .summaryStatistics();
            worst = Math.max(worst, Math.max(near.getMin() - speed[i], speed[i] - near.getMax()));
        }
        assertThat(3.6 * worst).isLessThan(2);
    }

    private static void assertEnergyBalanceCloses(Trace trace) {
        double used = Stream.of(
                        "drag", "rolling", "brakes", "drive_loss", "auxiliary", "battery_loss", "kinetic", "battery")
                .mapToDouble(name -> trace.last("vehicle.energy." + name) - trace.column("vehicle.energy." + name)[0])
                .sum();
        assertThat(used).isCloseTo(trace.last("vehicle.energy.engine"), withinPercentage(1e-3));
    }

    @Test
    void theDemoLeavesItsFilesAndLabelsItsInjections() throws IOException {
        assertThat(summary.get("files"))
                .hasSize(5)
                .allSatisfy(file -> assertThat(Path.of(file.asText())).isNotEmptyFile());
        assertThat(summary.get("injected").findValuesAsText("signal"))
                .containsExactly("health.inject.coolingFails", "health.inject.driveDegrades");
        assertThat(Files.readString(demo.resolve("report.html")))
                .contains("Injected: drive unit degrades", "Drive unit: fail-degraded", "health.fmu");
    }

    /** Four urban parts of 1005.69 m and an extra-urban one of 6913.89 m, as in the JRC's CO2MPAS. */
    @Test
    void theCycleIsTheNedc() {
        assertThat(injected.last("time")).isEqualTo(1180);
        assertThat(injected.max("cycle.speed")).isEqualTo(120);
        assertThat(summary.at("/results/demanded_distance_km").asDouble()).isCloseTo(10.93665, within(5e-5));
    }

    @Test
    void theNetDeratesTheVehicleAndTheSpeedFallsShort() {
        assertFollows(injected, 9500);
        assertThat(injected.column("health.power_limit")[9500]).isEqualTo(124_000);
        assertThat(injected.column("health.power_limit")[9501]).isEqualTo(12_000);
        // 12 kW balance the road load at 103.9 km/h, and the cycle asks for 120.
        assertThat(3.6 * injected.max("vehicle.speed")).isBetween(90.0, 103.9);
        assertThat(summary.at("/results/shortfall_kmh").asDouble()).isGreaterThan(120 - 103.9);
        assertThat(summary.at("/results/drive").asText()).isEqualTo("fail_degraded");
        assertEnergyBalanceCloses(injected);
    }

    @Test
    void rewardsAreWhatTheTraceShows() {
        long low = Arrays.stream(injected.column("health.soc"), 0, 11_800)
                .filter(soc -> soc < 0.4)
                .count();
        long asked = Arrays.stream(injected.column("health.load"), 9500, 11_800)
                .filter(load -> load > 25_000)
                .count();
        assertThat(injected.last("health.reward.time_below_40")).isPositive().isCloseTo(low * 0.1, within(1e-6));
        assertThat(injected.last("health.reward.boost_denied")).isPositive().isCloseTo(asked * 0.1, within(1e-6));
        assertThat(injected.last("health.reward.cost")).isCloseTo(230 * 28.8 / 3600, within(1e-9));
    }

    @Test
    void theSystemFileWithTheNetGivesTheTraceOfTheFmu(@TempDir Path folder) {
        Path trace = folder.resolve("again.csv");
        assertThat(petrifmu("cosim", demo.resolve("demo.yaml"), "-o", trace).err())
                .isEmpty();
        assertThat(trace).hasSameBinaryContentAs(demo.resolve("trace.csv"));
    }

    @Test
    void onlyAFaultTakesTheBatteryPastItsBounds() throws IOException {
        Trace healthy = drive("bench.yaml", 1180, Map.of());
        assertFollows(healthy, healthy.rows().size());
        assertThat(healthy.column("health.mode")).contains(0, 1, 2, 3);
        assertThat(healthy.max("vehicle.temperature")).isLessThan(45);
        assertThat(healthy.min("vehicle.soc")).isGreaterThan(0.3);

        assertThat(withFault("coolingFails").max("vehicle.temperature")).isGreaterThan(45);
        Trace stranded = withFault("driveFails");
        assertThat(stranded.min("vehicle.soc")).isLessThan(0.3);
        assertThat(stranded.last("vehicle.distance")).isLessThan(2000);
    }

    private static Trace withFault(String transition) throws IOException {
        String event = "events: [{at: 150, set: {health.inject." + transition + ": true}}]\n";
        Files.writeString(demo.resolve("fault.yaml"), Files.readString(demo.resolve("bench.yaml")) + event);
        return drive("fault.yaml", 1180, Map.of());
    }

    @ParameterizedTest
    @CsvSource({"wltc_3b.csv, 1800, 23266.3", "us06.csv, 600, 12887.6"})
    void aHealthyVehicleFollowsThePublishedCyclesAsTheyAreSaved(String name, double duration, double distance) {
        Path cycle = Path.of(System.getProperty("petrifmu.shared"), "public", "cycles", name);
        assumeTrue(Files.exists(cycle), "the published cycles are not at hand: " + cycle);
        Trace trace = drive("bench.yaml", duration, Map.of("cycle.table", cycle.toString()));
        assertFollows(trace, trace.rows().size());
        assertThat(trace.last("vehicle.distance")).isCloseTo(distance, withinPercentage(0.5));
        assertEnergyBalanceCloses(trace);
    }

    @Test
    void theDemoOverwritesItsOwnFilesOnly(@TempDir Path folder) throws IOException {
        Path report = Files.writeString(folder.resolve("report.html"), "mine");
        Path net = Files.writeString(folder.resolve("health.yaml"), "edited");
        Printed refused = petrifmu("demo", "-o", folder);
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(2).contains("report.html", "health.yaml", "--force");
        assertThat(net).hasContent("edited");
        assertThat(report).hasContent("mine");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void ofItsOwnFilesOnlyAnEditedOneStandsInTheWay() throws IOException {
        Path readme = demo.resolve("README.md");
        Files.writeString(readme, "my notes");
        assertThat(petrifmu("demo", "-o", demo).err()).hasLineCount(1).contains("README.md");
        assertThat(readme).hasContent("my notes");
    }

    @Test
    @Tag("long")
    void theDemoRunsAgainInItsOwnFolder(@TempDir Path folder) {
        assertThat(petrifmu("demo", "-o", folder).exitCode()).isZero();
        assertThat(petrifmu("demo", "-o", folder, "--seed", 7).out()).contains("--seed 7", "Injected at 950 s");
    }
}
