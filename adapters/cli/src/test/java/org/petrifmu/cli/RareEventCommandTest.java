package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rare-event methods as {@code analyze} offers them. */
class RareEventCommandTest {
    /** Not Markovian; both parts fail by time 1 with probability 1e-12, to six digits. */
    private static final String NET = """
            time_unit: h
            places: {Up: 2, Down: 0}
            transitions:
              fail: {in: Up, out: Down, delay: "weibull(1000, 2)", servers: 2}
            measures:
              lost: reach(1, Down == 2)
              common: reach(1000, Down == 2)
            """;

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int analyze(String... options) throws IOException {
        out.getBuffer().setLength(0);
        String net = Files.writeString(folder.resolve("net.yaml"), NET).toString();
        String[] arguments = Stream.concat(Stream.of("analyze", net, "--json", "--error", "0.1"), Stream.of(options))
                .toArray(String[]::new);
        return Main.run(arguments, new PrintWriter(out, true), new PrintWriter(err, true));
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out.toString());
    }

    /** The bounds are 4.5 standard errors out: correct code fails once in 100,000 seeds. */
    @Test
    @Tag("slow")
    void automaticChoiceTurnsToRestartAndReportsItsLevels() throws IOException {
        Path report = folder.resolve("report.html");
        assertThat(analyze("--measure", "lost", "--report", report.toString()))
                .as(err.toString())
                .isZero();
        assertThat(json().get("method").asText()).isEqualTo("restart");
        assertThat(json().at("/measures/lost/value").asDouble()).isBetween(0.77e-12, 1.23e-12);
        assertThat(json().at("/notes/0").asText()).contains("a pilot run saw too few events");
        assertThat(json().at("/levels/0/steps").findValues("factor")).anyMatch(factor -> factor.asDouble() > 1000);
        assertThat(report).content().contains("Splitting levels");
    }

    @Test
    void automaticChoiceIsPlainSimulationWhereThatWillDo() throws IOException {
        assertThat(analyze("--measure", "common", "--method", "simulation")).isZero();
        JsonNode plain = json().get("measures");
        assertThat(analyze("--measure", "common")).isZero();
        assertThat(json().get("method").asText()).isEqualTo("simulation");
        assertThat(json().get("measures")).isEqualTo(plain);
    }

    @Test
    void multiTrajectorySimulationListsWhyItDoesNotApply() throws IOException {
        assertThat(analyze("--method", "multi-trajectory", "--particles", "50")).isEqualTo(2);
        assertThat(err.toString()).contains("'multi-trajectory' does not apply", "transition 'fail'");
        assertThat(analyze("--particles", "50")).isEqualTo(2);
        assertThat(err.toString()).contains("--particles: is for multi-trajectory simulation");
    }

    @Test
    void importanceIsCheckedLikeAnyExpression() throws IOException {
        assertThat(analyze("--method", "restart", "--importance", "Dwon")).isEqualTo(2);
        assertThat(err.toString()).contains("--importance: unknown name 'Dwon'; did you mean 'Down'?");
        assertThat(analyze("--method", "simulation", "--importance", "Down")).isEqualTo(2);
        assertThat(err.toString()).contains("--importance: is for RESTART");
    }
}
