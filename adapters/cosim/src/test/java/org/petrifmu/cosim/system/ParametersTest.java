package org.petrifmu.cosim.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.Overrides;

/** A system's {@code parameters} and {@code stop_when}, in single runs. */
class ParametersTest {
    private static final String SYSTEM = """
            step: 1
            stop: 4
            parameters: {%s}
            components:
              ramp: {table: ramp.csv}
              a: {net: part.yaml, set: {lam: "%s"}}
            connections:
              - {from: ramp.x, to: a.x, gain: "%s", offset: "%s"}
            """;

    private Workbench bench;

    @BeforeEach
    void writeParts(@TempDir Path folder) throws IOException {
        bench = new Workbench(folder);
        bench.write("ramp.csv", "time,x\n0,0\n4,4\n");
        bench.write("part.yaml", """
                time_unit: h
                parameters: {lam: 1}
                inputs: {x: 0}
                places: {Up: 1}
                transitions: {fail: {in: Up, rate: lam * 1e-20 * abs(x)}}
                outputs: {rate: lam}
                """);
    }

    private static Overrides set(String name, String value) {
        return new Overrides(Map.of(name, Text.of(value)), null, null, null);
    }

    @Test
    void giveValuesToVariablesGainsAndOffsets() throws IOException {
        String system = SYSTEM.formatted("k: 2, twice: 2 * k", "twice + 1", "k", "-k");
        assertThat(bench.run(system)).containsEntry("a.x", List.of(-2.0, 0.0, 2.0, 4.0, 6.0));
        assertThat(bench.run(system).get("a.rate")).containsOnly(5.0);
        assertThat(bench.run(system, set("k", "3")).get("a.rate")).containsOnly(7.0);
        assertThat(bench.run(system, set("a.lam", "k / 4")).get("a.rate")).containsOnly(0.5);
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void aQuantityArrivesInTheNetsUnit() throws IOException {
        assertThat(bench.run(SYSTEM.formatted("base: 500 FIT", "2 * base", "1", "0"))
                        .get("a.rate")
                        .get(0))
                .isCloseTo(1e-6, withinPercentage(1e-9));
        assertThat(bench.run(SYSTEM.formatted("life: 2 h", "1 / life", "1", "0"))
                        .get("a.rate")
                        .get(0))
                .isCloseTo(0.5, withinPercentage(1e-9));
        assertThat(bench.run(SYSTEM.formatted("r: {draw: 'uniform(1000 FIT, 2000 FIT)'}", "r", "1", "0"))
                        .get("a.rate")
                        .get(0))
                .isBetween(1e-6, 2e-6);
    }

    @Test
    void aDrawFollowsTheSeedAndIsTheSameInEveryUse() throws IOException {
        String system = SYSTEM.formatted("u: {draw: 'uniform(1, 2)'}", "u", "0", "u");
        Map<String, List<Double>> first = bench.run(system);
        assertThat(first.get("a.x")).isEqualTo(first.get("a.rate"));
        assertThat(bench.run(system, new Overrides(Map.of(), 2, null, null)).get("a.x"))
                .isNotEqualTo(first.get("a.x"));
        assertThat(bench.run(system, set("u", "7")).get("a.x")).containsOnly(7.0);
    }

    @Test
    void mistakesAreNamed() throws IOException {
        assertRefused(SYSTEM.formatted("k: 1", "k * kk", "1", "0"), "set 'a.lam'", "'kk'");
        assertRefused(SYSTEM.formatted("k: {value: 500, unit: FIT}", "k", "1", "0"), "is in 1/h", "converts nothing");
        assertRefused(SYSTEM.formatted("k: 5 FIT", "k + 1e-9", "1", "0"), "unit");
        assertRefused(SYSTEM.formatted("k: {value: 5, max: 4}", "k", "1", "0"), "parameter 'k'");
        assertThatThrownBy(() -> bench.run(SYSTEM.formatted("load: 1", "load", "1", "0"), set("laod", "2")))
                .hasMessageContaining("the system has no parameter 'laod'; did you mean 'load'?");
        bench.write(
                "copies.yaml",
                "time_unit: s\nparameters: {n: 1}\ntemplates: {t: {places: {P: 1}}}\nsubnets: {s: {net: t, copies: n}}\n");
        assertRefused(
                "step: 1\nstop: 2\nparameters: {u: {draw: 'uniform(1, 3)'}}\ncomponents: {c: {net: copies.yaml, set: {n: floor(u)}}}",
                "cannot follow a drawn parameter");
        bench.run(SYSTEM.formatted("idle: 1", "1", "1", "0"));
        assertThat(bench.warnings()).anyMatch(warning -> warning.contains("parameter 'idle': is not used"));
    }

    @Test
    void aStopConditionEndsTheRunAtTheFirstPointWhereItHolds() throws IOException {
        String system = SYSTEM.formatted("", "1", "1", "0") + "stop_when: ";
        assertThat(bench.run(system + "ramp.x > 1.5")).containsEntry("time", List.of(0.0, 1.0, 2.0));
        assertThat(bench.run(system + "a.marking.Up == 1")).containsEntry("time", List.of(0.0));
        assertRefused(system + "ramp.y > 1", "stop_when", "ramp.x");
        assertRefused(system + "reach(1, ramp.x > 1) > 0", "stop_when");
    }

    private void assertRefused(String system, String... words) {
        assertThatThrownBy(() -> bench.run(system))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }
}
