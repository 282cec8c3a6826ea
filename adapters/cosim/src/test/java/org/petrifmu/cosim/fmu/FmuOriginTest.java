package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FmuOriginTest {
    private static final Path SCENARIOS = Path.of(System.getProperty("petrifmu.root"), "scenarios");

    @ParameterizedTest
    @ValueSource(strings = {"hybrid/vehicle", "inverter/heater", "tank/tank"})
    void aScenariosPlantIsOursUntilAnyOfItsSourcesIsChanged(String plant, @TempDir Path folder) throws IOException {
        Path original = SCENARIOS.resolve(plant);
        Files.copy(original.resolve("modelDescription.xml"), folder.resolve("modelDescription.xml"));
        Path sources = Files.createDirectory(folder.resolve("sources"));
        List<String> names = List.of(original.resolve("sources").toFile().list());
        for (String name : names) {
            Files.copy(original.resolve("sources").resolve(name), sources.resolve(name));
        }
        assertThat(FmuOrigin.isForeign(folder)).isFalse();
        for (String name : names) {
            Files.writeString(sources.resolve(name), "\n", StandardOpenOption.APPEND);
            assertThat(FmuOrigin.isForeign(folder)).as(name).isTrue();
            Files.copy(
                    original.resolve("sources").resolve(name),
                    sources.resolve(name),
                    StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
