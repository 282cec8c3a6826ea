package org.petrifmu.validation.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cli.Main;

/** The health net in the mode {@code expectation}, beside the vehicle that loads it. */
@Tag("long")
class HybridRiskTest {
    private static final Path HYBRID = Path.of(System.getProperty("petrifmu.root"), "scenarios", "hybrid");

    private static Path trace;
    private static JsonNode last;

    @BeforeAll
    static void drive(@TempDir Path folder) throws IOException {
        trace = folder.resolve("trace.csv");
        last = petrifmu(List.of("cosim", HYBRID.resolve("risk.yaml"), "-o", trace, "--step", 0.5))
                .get("final");
    }

    private static JsonNode petrifmu(List<Object> arguments) throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.concat(arguments.stream(), Stream.of("--json"))
                .map(String::valueOf)
                .toArray(String[]::new);
        int exitCode = Main.run(words, new PrintWriter(out), new PrintWriter(err));
        assertThat(exitCode).as("%s", err).isZero();
        return new ObjectMapper().readTree(out.toString());
    }

    @Test
    void theNumericalAnalysisOfTheRecordedTraceAgrees() throws IOException {
        Map<String, String> queries = Map.of(
                "failed", "at(1180, Failed > 0)",
                "drive.fail_operational", "at(1180, FailOperational)",
                "monitor.warning", "at(1180, Warning)",
                "marking.Workshop", "at(1180, Workshop)",
                "marking.ChargeWanted", "at(1180, ChargeWanted)",
                "reward.boost_denied", "total(1180, boost_denied)",
                "reward.cost", "total(1180, cost)");
        List<Object> command = new ArrayList<>(
                List.of("analyze", HYBRID.resolve("health.yaml"), "--method", "numerical", "--inputs", trace));
        Stream.of("phase", "soc", "load")
                .forEach(input -> command.addAll(List.of("--column", input + "=risk." + input)));
        queries.forEach((name, query) -> command.addAll(List.of("--measure", name.replace('.', '_') + "=" + query)));
        JsonNode measures = petrifmu(command).get("measures");
        for (String name : queries.keySet()) {
            double expected = measures.get(name.replace('.', '_')).get("value").asDouble();
            assertThat(last.get("risk." + name).asDouble()).as(name).isCloseTo(expected, withinPercentage(1e-6));
        }
    }

    /** Until the first repair, the drive unit stays sound with the probability exp(-integral of its hazard). */
    @Test
    void theWearFollowsTheRecordedLoad() throws IOException {
        List<String> lines = Files.readAllLines(trace);
        List<String> names = List.of(lines.get(0).split(","));
        double stress = 0;
        for (String line : lines.subList(1, lines.size() - 1)) {
            String[] row = line.split(",", -1);
            double load = Double.parseDouble(row[names.indexOf("risk.load")]);
            stress += row[names.indexOf("risk.phase")].equals("0") ? 0 : 0.5 * (1 + Math.pow(load / 20_000, 2));
        }
        double worn = -Math.expm1(-stress / 3600 * (1 / 2160.0 + 1 / 4320.0 + 1 / 10080.0));
        double left = Stream.of("driveWears", "driveDegrades", "driveFails")
                .mapToDouble(name -> last.get("risk.fired." + name).asDouble())
                .sum();
        // A stay in the workshop, where nothing wears, has a probability below 1e-5.
        assertThat(left).isCloseTo(worn, withinPercentage(1e-3));
    }
}
