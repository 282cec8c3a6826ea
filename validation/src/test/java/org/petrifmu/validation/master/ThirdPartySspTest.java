package org.petrifmu.validation.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Overrides;

/** Systems from the test suite of OMSimulator, as they are found there. */
class ThirdPartySspTest {
    @TempDir
    Path folder;

    private Map<String, double[]> run(String name, Object... options) throws IOException {
        Path system = Systems.thirdParty("ssp/" + name + "/SystemStructure.ssd");
        Path trace = folder.resolve("trace.csv");
        Systems.petrifmu(Stream.concat(Stream.of("cosim", system, "-o", trace), Stream.of(options))
                .toArray());
        return Systems.columns(Files.readString(trace));
    }

    /**
     * With the file's values, L i' = U - R i - k w and J w' = k i - d w - load. That is w'' + a w' + b w = b limit, with
     * w = 0 and w' = -load / J at the start. Holding the inputs delays the loop by about a step, in which the speed
     * changes by at most 1000 rad/s per second.
     */
    @Test
    void theDcMotorFollowsItsEquations() throws IOException {
        double a = 0.5 / 0.001 + 0.001 / 0.002;
        double b = (0.5 * 0.001 + 0.1 * 0.1) / (0.001 * 0.002);
        double limit = (0.1 * 12 - 0.5 * 0.5) / (0.5 * 0.001 + 0.1 * 0.1);
        double slow = -a / 2 + Math.sqrt(a * a / 4 - b);
        double fast = -a - slow;
        double share = (-0.5 / 0.002 + fast * limit) / (slow - fast);
        Map<String, double[]> trace = run("dcmotor");
        double[] times = trace.get("time");
        double[] speed = trace.get("SuT_edrive_mass.wB");
        assertThat(times).hasSize(1001).endsWith(1);
        for (int row = 0; row < times.length; row++) {
            double exact = limit + share * Math.exp(slow * times[row]) - (limit + share) * Math.exp(fast * times[row]);
            assertThat(speed[row]).isCloseTo(exact, within(1000 * 0.001));
        }
        assertThat(speed[1000]).isCloseTo(limit, withinPercentage(0.01));
    }

    /** The lengths are those that OMSimulator's test prints. They come through a mapping, in the unit {@code [m]}. */
    @Test
    void embraceGetsItsMappedValuesAndItsStep() throws IOException {
        try (CoupledSystem system = SystemFile.load(
                Systems.thirdParty("ssp/embrace/SystemStructure.ssd"), Overrides.NONE, new Diagnostics())) {
            Component hardware = system.components().get(1);
            Map<String, Double> values = new HashMap<>();
            hardware.values()
                    .forEach((port, value) ->
                            values.put(hardware.model().ports().get(port).name(), value));
            assertThat(values).containsEntry("pipeA.L", 0.976535328081166).containsEntry("pipeB.L", 0.976535328081166);
        }
        Map<String, double[]> trace = run("embrace", "--stop", 0.1);
        assertThat(trace.get("time")).hasSize(101);
        // The standard atmosphere at sea level, since nothing feeds the altitude.
        assertThat(trace.get("ECS_HW.Pamb")).endsWith(101_325);
    }
}
