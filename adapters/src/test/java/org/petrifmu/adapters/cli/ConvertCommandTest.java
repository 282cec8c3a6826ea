package org.petrifmu.adapters.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.adapters.system.Workbench;

class ConvertCommandTest {
    @TempDir
    Path folder;

    private Path system;

    @BeforeEach
    void writeSystem() throws IOException {
        String text = "{step: 0.001, stop: 1, components: {a: {fmu: probe.fmu, set: {u: 1, gear: low, on: no}}}}";
        system = new Workbench(folder).write("a.yaml", text);
    }

    @Test
    void theArchiveHoldsTheOverridesAndRunsInRealTime() {
        Path archive = folder.resolve("a.ssp");
        assertThat(Run.of("convert", system, "-o", archive, "--set", "a.u=500", "--stop", 0.004)
                        .exitCode())
                .isZero();
        assertThat(Run.of("cosim", archive, "--realtime").out()).contains("4 steps", "a.x = 2 m", "Real time: ");
        assertThat(Run.of("analyze", archive, "--measure", "x=at(0.004, a.x)", "--json")
                        .out())
                .containsPattern("\"value\" ?: ?2\\b");
        assertThat(Run.of("convert", archive, "-o", archive).err()).contains("is the input");
    }

    @Test
    void anUnknownFormatIsRefused() {
        Run run = Run.of("convert", system, "-o", folder.resolve("a.zip"));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("end it in .ssp");
    }
}
