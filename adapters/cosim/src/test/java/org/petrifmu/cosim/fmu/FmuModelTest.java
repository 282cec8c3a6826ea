package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.export.Platform;
import org.petrifmu.io.file.Unpacker;

class FmuModelTest {
    @TempDir
    Path folder;

    @Test
    void readsDeclaredTypesAndStrings() throws IOException {
        try (Model model = FmuModel.load(Probe.write(folder.resolve("a.fmu")))) {
            assertThat(model.ports().get(0).unit()).isEqualTo("m/s");
            assertThat(model.ports().get(1).min()).isEqualTo(Double.NEGATIVE_INFINITY);
            assertThat(model.ports().get(7).labels()).isEqualTo(Map.of(1, "low", 4, "high"));
            assertThat(model.textVariables()).containsExactly("label");
        }
    }

    @Test
    void twoBuildsWithOneGuidEachRunTheirOwnCode() throws IOException {
        Path sources = Files.createDirectories(folder.resolve("changed/sources"));
        Files.copy(Probe.SOURCES.resolve("modelDescription.xml"), sources.resolveSibling("modelDescription.xml"));
        String code = Files.readString(Probe.SOURCES.resolve("sources/probe.c"));
        Files.writeString(sources.resolve("probe.c"), code.replace("p->real[X] +=", "p->real[X] -="));
        try (Model plain = FmuModel.load(Probe.write(folder.resolve("a.fmu")));
                Model changed = FmuModel.load(sources.getParent())) {
            assertThat(integralOfThree(plain)).isEqualTo(6);
            assertThat(integralOfThree(changed)).isEqualTo(-6);
        }
    }

    @Test
    void anFmuForOneInstancePerProcessGetsItsOwnLibrary() throws IOException {
        String flag = "<CoSimulation canBeInstantiatedOnlyOncePerProcess='true'";
        try (Model model = FmuModel.load(Probe.write(folder.resolve("a.fmu"), "<CoSimulation", flag))) {
            assertThat(integralOfThree(model)).isEqualTo(6);
            assertThat(integralOfThree(model)).isEqualTo(6);
        }
    }

    @Test
    void closingAnUnpackedFmuLeavesItsLibraryToAnotherUser() throws IOException {
        Path unpacked = folder.resolve("probe");
        Unpacker.unpack(Probe.write(folder.resolve("a.fmu")), Location.NONE, unpacked);
        try (Model lasting = FmuModel.load(unpacked);
                ModelInstance running = lasting.instantiate("a", warning -> {})) {
            try (Model brief = FmuModel.load(unpacked)) {
                assertThat(integralOfThree(brief)).isEqualTo(6);
            }
            assertThat(integralOfThree(running)).isEqualTo(6);
        }
    }

    private static double integralOfThree(Model model) {
        try (ModelInstance component = model.instantiate("a", warning -> {})) {
            return integralOfThree(component);
        }
    }

    private static double integralOfThree(ModelInstance component) {
        double[] outputs = new double[4];
        component.enterInitialization(0, 2);
        component.exitInitialization();
        component.setInputs(new double[] {3, 1, 0}, 0);
        component.step(0, 2);
        component.getOutputs(outputs, 0);
        return outputs[0];
    }

    @Test
    void aWarningFromReadingIsPassedOnWithTheValues() throws IOException {
        Workbench bench = new Workbench(folder);
        String system =
                "{step: 1, stop: 2, components: {a: {fmu: probe.fmu, set: {u: 3, gear: low, on: no, label: uneasy}}}}";
        assertThat(bench.run(system).get("a.x")).containsExactly(0.0, 3.0, 6.0);
        assertThat(bench.warnings()).isNotEmpty().allMatch(warning -> warning.contains("the sensor drifts"));
    }

    @Test
    void aFailedInstantiationGivesTheLoggedReason() throws IOException {
        try (Model model = FmuModel.load(Probe.write(folder.resolve("a.fmu"), "{probe}", "{other}"))) {
            assertThatThrownBy(() -> model.instantiate("a", warning -> {}))
                    .isInstanceOf(ComponentException.class)
                    .hasMessage("foreign GUID {other} (fmi2Instantiate failed)");
        }
    }

    @Test
    void noBinaryForThisPlatformListsTheOthers() throws IOException {
        Map<String, byte[]> entries = Probe.entries();
        entries.keySet().removeIf(name -> name.startsWith("sources/"));
        entries.keySet().removeIf(name -> name.startsWith("binaries/"));
        entries.put("binaries/win32/probe.dll", new byte[1]);
        entries.put("binaries/ppc64-linux/probe.so", new byte[1]);
        assertRefused(Probe.zip(folder.resolve("a.fmu"), entries), "it has binaries for ppc64-linux, win32");
    }

    @Test
    void aBinaryThatDoesNotLoadIsBadInput() throws IOException {
        Map<String, byte[]> entries = Probe.entries();
        Platform host = Platform.host();
        entries.put("binaries/" + host.fmi2Folder() + "/" + host.libraryName("probe"), new byte[100]);
        assertRefused(Probe.zip(folder.resolve("a.fmu"), entries), "its binary cannot be used on this machine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fmiVersion="2.0"     | fmiVersion="1.0"                   | export the model as FMI 2.0
            CoSimulation         | ScheduledExecution                 | offers neither co-simulation
            Identifier="probe"   | Identifier="../probe"              | is no name of a library
            </ModelVariables>    | </Model>                           | not well-formed XML at line
            <fmiModelDescription | <!DOCTYPE a><fmiModelDescription   | DOCTYPE
            name="gain"          | name="u"                           | variable 'u' twice
            max="100"            | max="lots"                         | where a number belongs
            """)
    void aBadDescriptionIsRefused(String text, String replacement, String message) throws IOException {
        assertRefused(Probe.write(folder.resolve("a.fmu"), text, replacement), message);
    }

    @Test
    void otherFilesAreRefused() throws IOException {
        assertRefused(Files.writeString(folder.resolve("a.fmu"), "text"), "not a sound zip archive");
        assertRefused(Probe.zip(folder.resolve("b.fmu"), Map.of("a", new byte[1])), "no modelDescription.xml");
    }

    private static void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> FmuModel.load(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(message);
    }
}
