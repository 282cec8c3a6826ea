package org.petrifmu.cosim.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.Overrides;

class SingleFmuSystemTest {
    @TempDir
    Path folder;

    private static Tiny integrator() {
        return new Tiny("a", 2).output("y", 0).input("u", 3).parameter("k", 1).step("x.y += x.k * x.u * h;");
    }

    private Map<String, List<Double>> run(Path file, @Nullable Double stop, Map<String, String> set) {
        Map<String, Text> values = new LinkedHashMap<>();
        set.forEach((name, value) -> values.put(name, Text.of(value)));
        try (CoupledSystem system = SystemFile.load(file, new Overrides(values, null, null, stop), new Diagnostics());
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            return Workbench.trace(system, run);
        }
    }

    @Test
    void itRunsItsDefaultExperimentWithTheInputsAtTheirStart() throws IOException {
        Path file = integrator()
                .replace(
                        "<ModelVariables>",
                        "<DefaultExperiment startTime='1' stopTime='2' stepSize='0.5'/><ModelVariables>")
                .write(folder);
        assertThat(run(file, null, Map.of()))
                .containsEntry("time", List.of(1.0, 1.5, 2.0))
                .containsEntry("a.y", List.of(0.0, 1.5, 3.0));
        assertThat(run(file, 3.0, Map.of("k", "2", "a.u", "5")).get("a.y")).endsWith(20.0);
        assertThatThrownBy(() -> run(file, null, Map.of("kk", "2"))).hasMessageContaining("did you mean 'k'?");
    }

    @Test
    void withoutOneItRunsForASecondInARoundStep() throws IOException {
        Path file = Files.move(integrator().write(folder), folder.resolve("2nd try.FMU"));
        assertThat(run(file, null, Map.of())).containsKey("_2nd_try.y");
        assertThat(run(file, null, Map.of()).get("time")).hasSize(501).startsWith(0.0, 0.002);
        assertThat(run(file, 3600.0, Map.of()).get("time")).startsWith(0.0, 5.0).endsWith(3600.0);
    }

    @Test
    void anFmuWithoutOutputsShowsItsLocalVariables() throws IOException {
        Path file =
                integrator().replace("causality='output'", "causality='local'").write(folder);
        assertThat(run(file, 500.0, Map.of()).get("a.y")).endsWith(1500.0);
    }

    @Test
    void aTableDrivesTheInputsOfItsColumnsNames() throws IOException {
        Path file = integrator().write(folder);
        Path table = Files.writeString(folder.resolve("in.csv"), "time,u,other\n0,1,7\n100,1,7\n100,2,7\n500,2,7\n");
        assertThat(run(file, 500.0, Map.of(SingleFmuSystem.TABLE, table.toString()))
                        .get("a.y"))
                .endsWith(900.0);
        Files.writeString(table, "time,v\n0,1\n");
        assertThatThrownBy(() -> run(file, null, Map.of(SingleFmuSystem.TABLE, table.toString())))
                .hasMessageContaining("no column is named as an input");
    }

    @Tag("slow")
    @Test
    void theDefaultExperimentIsInTheFmusUnitOfTime() throws IOException {
        Path file = new Tiny("a", 2)
                .output("y", 0)
                .variable("dy", Tiny.Kind.DERIVATIVE, 0, "")
                .variable("t", Tiny.Kind.INDEPENDENT, 0, "h")
                .code(Tiny.Hook.DERIVE, "x.dy = m->time;")
                .replace("<ModelVariables>", "<DefaultExperiment stopTime='2' stepSize='1'/><ModelVariables>")
                .write(folder);
        Map<String, List<Double>> trace = run(file, null, Map.of());
        assertThat(trace.get("time")).containsExactly(0.0, 3600.0, 7200.0);
        assertThat(trace.get("a.y").get(2)).isCloseTo(2, within(1e-12));
    }
}
