package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code view} records, and the drawing on other pages. {@code ViewPageTest} plays the page in a browser. */
class ViewCommandTest {
    private static final String PUMP = """
            name: pump
            time_unit: min
            inputs: {load: 1}
            places: {New: 1, Up: 0, Down: 0}
            transitions:
              begin: {in: New, out: Up, weight: 1}
              wear: {in: Up, out: Down, delay: deterministic(2), speed: load, injectable: true}
              trip: {in: Up, out: Down, weight: 1, guard: load > 5}
              repair: {in: Down, out: Up, delay: deterministic(1), guard: load <= 5}
            rewards: {work: {rate: load * Up}}
            """;
    private static final String SYSTEM = """
            step: 10
            stop: 300
            components:
              duty: {table: duty.csv}
              pump: {net: pump.yaml}
            connections: [duty.load -> pump.load]
            """;

    @TempDir
    Path folder;

    private Path page;
    private Path pump;

    @BeforeEach
    void writeFiles() throws IOException {
        page = folder.resolve("page.html");
        pump = write("pump.yaml", PUMP);
        write("duty.csv", "time,load\n0,1\n60,1\n60,4\n200,4\n200,9\n300,9\n");
        write("system.yaml", SYSTEM);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Run view(Object... arguments) {
        List<Object> all = new ArrayList<>(List.of("view", "-o", page));
        all.addAll(List.of(arguments));
        return Run.of(all.toArray());
    }

    private JsonNode data(Object... arguments) throws IOException {
        Run run = view(arguments);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return data();
    }

    private JsonNode data() throws IOException {
        String html = Files.readString(page);
        int from = html.indexOf("data-json=\"") + "data-json=\"".length();
        return new ObjectMapper()
                .readTree(StringEscapeUtils.unescapeXml(html.substring(from, html.indexOf('"', from))));
    }

    /** Each frame as its cause and its time, scaled and rounded. */
    private static List<String> frames(JsonNode data, double scale) {
        JsonNode run = data.get("run");
        return IntStream.range(0, run.get("times").size())
                .mapToObj(frame -> {
                    int cause = run.get("causes").get(frame).asInt();
                    String name = cause >= 0
                            ? data.get("t").get(cause).get("name").asText()
                            : List.of("start", "inputs", "end").get(-cause - 1);
                    return name + " "
                            + Math.round(scale * run.get("times").get(frame).asDouble());
                })
                .toList();
    }

    /** The last value that a series was given. */
    private static double last(JsonNode series) {
        return series.get(1).get(series.get(1).size() - 1).asDouble();
    }

    // Half of wear's 2 min is worked off in 60 s at load 1, the rest in 15 s at load 4, and the next whole in 30 s.
    private static final List<String> BY_HAND =
            List.of("start 0", "begin 0", "inputs 60", "wear 75", "repair 135", "wear 165", "inputs 200", "end 300");

    @Test
    void recordsANetOnATraceToTheTracesEnd() throws IOException {
        JsonNode data = data(pump, "--inputs", folder.resolve("duty.csv"));

        assertThat(frames(data, 60)).isEqualTo(BY_HAND);
        assertThat(last(data.at("/run/rewards/0"))).isCloseTo(4, within(1e-9));
    }

    @Test
    void recordsTheSameInACoSimulationWithTheMarkingBeforeTheFirstFiring() throws IOException {
        JsonNode data = data(folder.resolve("system.yaml"));

        assertThat(frames(data, 1)).isEqualTo(BY_HAND);
        assertThat(data.at("/run/tokens/0").toString()).isEqualTo("[[0,1],[1,0]]");
        // The clock of wear: none, then from 0 at 1/120 a second, then from 0.5 at 1/30.
        assertThat(data.at("/run/clocks/1/1/2").asDouble()).isEqualTo(0.5);
        assertThat(data.at("/run/clocks/1/2/1").asDouble()).isCloseTo(1 / 120.0, within(1e-10));
        assertThat(data.at("/run/clocks/1/2/2").asDouble()).isCloseTo(1 / 30.0, within(1e-10));
    }

    @Test
    void marksAnInjectionAndStartsLater() throws IOException {
        Path system = write("injected.yaml", SYSTEM + "events: [{at: 140, set: {pump.inject.wear: true}}]\n");

        JsonNode data = data(system, "--from", 100, "--until", 230);

        assertThat(frames(data, 1))
                .containsExactly(
                        "start 100", "repair 135", "wear 140", "repair 200", "inputs 200", "trip 200", "end 230");
        assertThat(data.at("/run/injected").toString()).isEqualTo("[2]");
    }

    @Test
    void watchingLeavesARandomCoSimulationAsItWas() throws IOException {
        write("pump.yaml", PUMP.replace("deterministic(2)", "exponential(0.1)").replace("c(1)", "c(0.1)"));
        Path system = write("branched.yaml", SYSTEM + "events: [{at: 60, set: {pump.stream: 5}}]\n");

        JsonNode data = data(system, "--seed", 7);
        JsonNode plain = new ObjectMapper()
                .readTree(Run.of("cosim", system, "--seed", 7, "--json").out());

        assertThat(frames(data, 1).stream().filter(frame -> frame.startsWith("wear")))
                .hasSizeGreaterThan(3)
                .hasSize(plain.at("/final/pump.fired.wear").asInt());
        assertThat(last(data.at("/run/rewards/0")))
                .isCloseTo(plain.at("/final/pump.reward.work").asDouble(), within(1e-8));
    }

    @Test
    void aLongRunIsCutAndSaysSo() throws IOException {
        Run run = view(pump, "--firings", 4, "--json");

        assertThat(run.json().get("run").toString())
                .isEqualTo("{\"firings\":4,\"from\":0.0,\"until\":5.0,\"time_unit\":\"min\",\"complete\":false}");
        assertThat(page).content().contains("The recording ends at 5 min, after 4 firings");
    }

    @Test
    void aDenseTraceIsThinnedButKeepsEveryFiring() throws IOException {
        Path trace = write("dense.csv", "time,load\n0,1\n0.003,3\n0.006,1\n");

        JsonNode data = data(pump, "--inputs", trace, "--repeat", "--until", 4.5);

        assertThat(frames(data, 1).stream().filter(frame -> !frame.startsWith("inputs")))
                .containsExactly("start 0", "begin 0", "wear 1", "repair 2", "wear 3", "repair 4", "end 5");
        assertThat(data.at("/run/times").size()).as("of 90,000 rows").isLessThan(20_020);
        assertThat(page).content().contains("The inputs change too often");
    }

    @Test
    void aRunThatFailsIsShownUpToItsError() throws IOException {
        Run run = view(write("bad.yaml", PUMP.replace("deterministic(1)", "deterministic(1 - 2 * Down)")));

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("at time 2 min", "repair");
        assertThat(frames(data(), 1)).containsExactly("start 0", "begin 0");
        assertThat(page).content().contains("The run failed", "at time 2 min");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            pump.yaml   | --firings   | -1    | --firings: is -1, but must be from 0 to 100000
            pump.yaml   | --until     | NaN   | --until: is NaN
            pump.yaml   | --until     | 0     | --until: leaves nothing to record
            pump.yaml   | --from      | -2    | --from: is -2, but the run starts at 0
            pump.yaml   | --component | pump  | is for a system
            system.yaml | --from      | 400   | leaves nothing to record between 400 and 300
            system.yaml | --component | pumb  | the system has no net 'pumb'
            system.yaml | --component | duty  | 'duty' is not a net
            system.yaml | --inputs    | x.csv | drives a net
            """)
    void refusesWithoutWriting(String file, String option, String value, String message) {
        Run run = view(folder.resolve(file), option, value);

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains(message);
        assertThat(page).doesNotExist();
    }

    @Test
    void aHugeNetIsRefusedButStillExported() throws IOException {
        Path huge = write(
                "huge.yaml",
                IntStream.range(0, 700)
                        .mapToObj(i -> "  t" + i + ": {in: P, out: Q, rate: 1}\n")
                        .collect(Collectors.joining("", "time_unit: s\nplaces: {P: 1, Q: 0}\ntransitions:\n", "")));

        assertThat(view(huge).err()).contains("is too large to draw", "2102 nodes and arcs");
        assertThat(documentation(huge)).contains("The net is not drawn here");
    }

    @Test
    void reportsAndTheFmuShowTheDrawingAndNamesStayText() throws IOException {
        write("pump.yaml", PUMP.replace("New", "\"</svg><script>${guid}{}\""));
        Path analysis = folder.resolve("analysis.html");
        Path coupled = folder.resolve("coupled.html");
        Run.of("analyze", pump, "--measure", "up=at(1, Up)", "--replications", 20, "--report", analysis);
        Run.of("cosim", folder.resolve("system.yaml"), "--report", coupled);

        for (String html : List.of(Files.readString(analysis), Files.readString(coupled), documentation(pump))) {
            assertThat(html)
                    .contains("<h2>The net</h2>", "class=\"node deterministic\"", ">[load &gt; 5]</text>")
                    .contains(">&lt;/svg&gt;&lt;script&gt;${guid}{}</text>")
                    .doesNotContain("<script");
        }
        assertThat(documentation(pump)).isEqualTo(documentation(pump));
    }

    private String documentation(Path net) throws IOException {
        Path fmu = folder.resolve("net.fmu");
        Run run = Run.of("export", net, "-o", fmu, "--platform", "source");
        assertThat(run.exitCode()).as(run.err()).isZero();
        try (ZipFile zip = new ZipFile(fmu.toFile())) {
            return new String(
                    zip.getInputStream(zip.getEntry("documentation/index.html")).readAllBytes(),
                    StandardCharsets.UTF_8);
        }
    }
}
