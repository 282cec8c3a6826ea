package org.petrifmu.cosim.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.Overrides;

class TablesTest {
    private static final String CYCLE = """
            step: 1
            stop: 2
            components:
              cycle: {table: a.csv, time: clock, columns: {speed: {column: v, unit: km/h}}}
              car: {fmu: probe.fmu, set: {gear: low, on: true}}
            connections: [cycle.speed -> car.u]
            """;

    private Workbench bench;

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        bench = new Workbench(folder);
    }

    @Test
    void interpolatesHoldsAndJumps() throws IOException {
        bench.write("a.csv", "time,a,b\n0,0,0\n2,4,4\n2,10,10\n4,0,0\n");
        var trace =
                bench.run("{step: 1, stop: 5, components: {t: {table: a.csv, columns: {b: {interpolation: hold}}}}}");
        assertThat(trace.get("t.a")).containsExactly(0.0, 2.0, 10.0, 5.0, 0.0, 0.0);
        assertThat(trace.get("t.b")).containsExactly(0.0, 0.0, 10.0, 10.0, 0.0, 0.0);
        assertThat(bench.warnings()).singleElement().asString().contains("ends at 4 s", "last row is held");
    }

    @Test
    void repeatsOrRefusesPastItsEnd() throws IOException {
        bench.write("a.csv", "time [min],a\n0,0\n1,6\n");
        String system = "{step: 20, stop: 140, components: {t: {table: a.csv, after: repeat}}}";
        assertThat(bench.run(system).get("t.a")).containsExactly(0.0, 2.0, 4.0, 0.0, 2.0, 4.0, 0.0, 2.0);
        assertThatThrownBy(() -> bench.run(system.replace("repeat", "error"))).hasMessageContaining("ends at 60 s");
    }

    @Test
    void aHeldRowCountsAtItsTimeDespiteRounding() throws IOException {
        bench.write("a.csv", "time,a\n0,0\n2.1,1\n");
        var trace = bench.run("{step: 0.7, stop: 2.1, components: {t: {table: a.csv, interpolation: hold}}}");
        assertThat(trace.get("time")).last().isEqualTo(2.0999999999999996);
        assertThat(trace.get("t.a")).containsExactly(0.0, 0.0, 0.0, 1.0);
    }

    @Test
    void aColumnTakesTheTypeAndNamesOfItsInput() throws IOException {
        bench.write("a.csv", "time,gear,on,note\n0,low,FALSE,start\n2,High,1,end\n");
        var trace = bench.run("""
                {step: 1, stop: 2, components: {t: {table: a.csv}, p: {fmu: probe.fmu, set: {u: 0}}},
                 connections: [t.gear -> p.gear, t.on -> p.on]}""");
        assertThat(trace.get("p.gear")).containsExactly(1.0, 1.0, 4.0);
        assertThat(trace.get("p.on")).containsExactly(0.0, 0.0, 1.0);
        assertThat(bench.warnings()).singleElement().asString().contains("column 'note': is left out");
    }

    @Test
    void badCellsAreNamedAllAtOnce() throws IOException {
        bench.write("a.csv", "clock,v\n0,1\n2,\n1,fast\n#N/A,NaN\n");
        assertThatThrownBy(() -> bench.run(CYCLE))
                .hasMessageContainingAll(
                        "a.csv:3: column 'v': is empty",
                        "a.csv:4: column 'clock': goes back from 2 to 1",
                        "a.csv:4: column 'v': holds 'fast'",
                        "a.csv:5: column 'clock': holds '#N/A'",
                        "a.csv:5: column 'v': holds 'NaN'");
    }

    @Test
    void aUnitThatContradictsTheHeaderIsRefused() throws IOException {
        bench.write("a.csv", "clock,v [mph]\n0,1\n2,1\n");
        assertThatThrownBy(() -> bench.run(CYCLE)).hasMessageContaining("km/h, but its header says mph");
    }

    @ParameterizedTest
    @CsvSource({
        "'cycSecs,cycMps', 36, 'is taken to be in m/s, going by its name'",
        "'time_s,speed_kmh', 10, 'is taken to be in km/h, going by its name'",
        "'time,speed', 10, 'is taken to be in km/h, like the table that it replaces'"
    })
    void aSwappedTableSaysWhichUnitIsAssumed(String header, double speed, String warning) throws IOException {
        Path other = bench.write("b.csv", header + "\n0,36\n2,36\n");
        assertThat(bench.run(CYCLE, swap(other, 2)).get("car.u").get(0)).isCloseTo(speed, within(1e-12));
        assertThat(bench.warnings()).singleElement().asString().contains(warning);
    }

    /** The distances are those published with the cycles. From rest to rest, a held speed integrates to the same. */
    @ParameterizedTest
    @CsvSource({
        "udds, 1369, 11990.4",
        "hwfet, 765, 16506.8",
        "us06, 600, 12887.6",
        "wltc_3b, 1800, 23266.3",
        "nedc-breakpoints, 1180, 10936.7"
    })
    void publicCyclesRunAsTheyAreSaved(String name, double stop, double metres) throws IOException {
        Path cycle = Path.of(System.getProperty("petrifmu.shared"), "public/cycles", name + ".csv");
        assumeTrue(Files.exists(cycle), "the public drive cycles are absent");
        List<Double> distance = bench.run(CYCLE, swap(cycle, stop)).get("car.x");
        assertThat(distance.get(distance.size() - 1)).isCloseTo(metres, within(0.05));
    }

    private static Overrides swap(Path table, double stop) {
        return new Overrides(Map.of("cycle.table", new Text(table.toString(), Location.of("--set"))), null, null, stop);
    }
}
