package org.petrifmu.cosim.ssp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.ComponentKind;
import org.petrifmu.formats.system.Overrides;

/** Takes an example of every kind of component from a system file through the master to SSP and back. */
class ComponentKindsTest {
    /** A component's file, the rest of its entry, and an output that changes during the run. */
    private record Example(String file, String settings, String output) {}

    @TempDir
    Path folder;

    private Workbench bench;

    private static Example example(ComponentKind kind) {
        return switch (kind) {
            case FMU -> new Example("probe.fmu", "set: {u: 1, gear: low, on: true}", "x");
            case NET -> new Example("net.yaml", "mode: sample", "marking.Up");
            case EXPECTATION -> new Example("net.yaml", "mode: expectation", "marking.Up");
            case TABLE -> new Example("table.csv", "after: hold", "v");
        };
    }

    @BeforeEach
    void writeFiles() throws IOException {
        bench = new Workbench(folder);
        bench.write("net.yaml", "{time_unit: s, places: {Up: 1}, transitions: {fail: {in: Up, rate: 10}}}");
        bench.write("table.csv", "time,v\n0,0\n4,8\n");
    }

    @ParameterizedTest
    @EnumSource
    void loadsAsItsKindAndGivesTheSameTraceFromSsp(ComponentKind kind) throws IOException {
        Path archive = folder.resolve("out.ssp");
        Map<String, List<Double>> expected;
        try (CoupledSystem system = bench.load(system(kind), Overrides.NONE)) {
            assertThat(system.components()).extracting(Component::kind).containsExactly(kind);
            expected = trace(system);
            SspWriter.write(system, archive, net -> () -> "", new Diagnostics());
        }
        assertThat(expected.get("a." + example(kind).output()).stream().distinct())
                .hasSizeGreaterThan(1);
        try (CoupledSystem system = SystemFile.load(archive, Overrides.NONE, new Diagnostics())) {
            assertThat(trace(system)).containsAllEntriesOf(expected);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOverrideReplacesItsFile(ComponentKind kind) throws IOException {
        String file = example(kind).file();
        Path other = Files.move(folder.resolve(file), folder.resolve("other-" + file));
        Map<String, Text> values = Map.of("a." + kind.key(), new Text(other.toString(), Location.NONE));
        try (CoupledSystem system = bench.load(system(kind), new Overrides(values, null, null, null))) {
            assertThat(system.components().get(0).kind()).isEqualTo(kind);
            assertThat(system.components().get(0).file()).isEqualTo(other);
        }
    }

    private static String system(ComponentKind kind) {
        Example example = example(kind);
        return "{step: 1, stop: 4, components: {a: {%s: %s, %s}}}"
                .formatted(kind.key(), example.file(), example.settings());
    }

    private static Map<String, List<Double>> trace(CoupledSystem system) {
        try (JacobiMaster master = new JacobiMaster(system, warning -> {})) {
            return Workbench.trace(system, master);
        }
    }
}
