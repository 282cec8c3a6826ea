package org.petrifmu.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A program that uses the API lives through an FMU that ends its process, and can go on. */
@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class ForeignFmuApiTest {
    @Test
    void anExitIsAnExceptionAndTheNextJobsRun(@TempDir Path folder) throws IOException {
        Path heater = Path.of(System.getProperty("petrifmu.root"), "scenarios/inverter/heater");
        Files.createDirectories(folder.resolve("heater/sources"));
        Files.copy(heater.resolve("modelDescription.xml"), folder.resolve("heater/modelDescription.xml"));
        Files.writeString(
                folder.resolve("heater/sources/heater.c"),
                Files.readString(heater.resolve("sources/heater.c"))
                        .replace("<math.h>", "<math.h>\n#include <stdlib.h>")
                        .replace("double settled =", "if (x[TEMPERATURE] > 40) exit(0);\ndouble settled ="));
        SystemModel system = SystemModel.of(
                Files.writeString(
                        folder.resolve("system.yaml"),
                        "{step: 60, stop: 300, components: {h: {fmu: heater, inputs: start}}, measures: {end: 'at(300, h.temperature)'}}"));
        // The temperature is 25 + 0.0015 load (1 - exp(-t / 60)).
        assertThatThrownBy(() -> system.with("h.load", 12_000).cosimulation().run())
                .isInstanceOf(NetException.class)
                .hasMessageContaining("component 'h' at t = 120 s: the FMU ended its process");
        double end = 25 - 1.5 * Math.expm1(-5);
        SystemModel mild = system.with("h.load", 1000);
        assertThat(mild.analysis().run().estimate("end").value()).isCloseTo(end, within(1e-9));
        for (int again = 0; again < 2; again++) {
            assertThat(mild.cosimulation().stepTimeout(60).run().values().get("h.temperature"))
                    .isCloseTo(end, within(1e-9));
        }
    }
}
