package org.petrifmu.validation.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.validation.master.Systems.PYTHON;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.export.Program;

/** The example in which a PyBaMM cell drives an exported FMU. */
@Tag("interop")
class BatteryExampleTest {
    private static final Path EXAMPLE = Systems.ROOT.resolve("docs/examples/battery");

    @Test
    void theCellHeatsUpWithoutItsFanAndTheNetProtectsIt(@TempDir Path folder) {
        // Only looked for, since the example must turn PyBaMM's telemetry off before it is imported.
        Program.require(
                "install pybamm and fmpy",
                PYTHON,
                "-c",
                "import fmpy, importlib.util as u; assert u.find_spec('pybamm')");
        Path fmu = folder.resolve("cell_health.fmu");
        Systems.petrifmu("export", EXAMPLE.resolve("cell_health.yaml"), "-o", fmu);
        Map<String, double[]> trace = Systems.columns(
                Program.run("", List.of(PYTHON, EXAMPLE.resolve("drive.py").toString(), fmu.toString(), "600")));
        double[] temperature = trace.get("temperature");
        double[] limit = trace.get("current_limit");
        assertThat(Arrays.stream(temperature, 0, 31).max().orElseThrow()).isBetween(26.0, 36.0);
        assertThat(Arrays.stream(temperature).max().orElseThrow()).isBetween(40.0, 42.0);

        // The net, by hand, on the temperatures that the cell gave. Its parts fail by chance in 1 of 30,000 seeds.
        double age = 0;
        boolean derated = false;
        for (int row = 1; row < temperature.length; row++) {
            double held = temperature[row - 1];
            age += 20 * Math.exp(6000 * (1 / 298.15 - 1 / (held + 273.15)));
            derated = held > 40 || (derated && held >= 36);
            assertThat(trace.get("age")[row]).isCloseTo(age, withinPercentage(1e-8));
            assertThat(limit[row]).isEqualTo(derated ? 2.5 : 15);
            if (limit[row - 1] == 2.5) {
                assertThat(Math.abs(trace.get("current")[row - 1])).isEqualTo(2.5);
            }
        }
    }
}
