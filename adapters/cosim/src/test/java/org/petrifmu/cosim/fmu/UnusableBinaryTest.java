package org.petrifmu.cosim.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.formats.system.Overrides;

/** Each reason why an FMU cannot run on this machine is named, with what to do. */
class UnusableBinaryTest {
    private static final String SYSTEM = "{step: 1, stop: 1, components: {a: {fmu: a.fmu, inputs: start}}}";

    @TempDir
    Path folder;

    private void assertRefused(Map<String, byte[]> entries, String... parts) throws IOException {
        Probe.zip(folder.resolve("a.fmu"), entries);
        assertThatThrownBy(() -> new Workbench(folder).load(SYSTEM, Overrides.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void fmi1() throws IOException {
        String description =
                "<fmiModelDescription fmiVersion='1.0' modelName='a' modelIdentifier='a' guid='a'><ModelVariables/></fmiModelDescription>";
        assertRefused(
                Map.of(
                        "modelDescription.xml",
                        description.getBytes(StandardCharsets.UTF_8),
                        "sources/a.c",
                        new byte[1]),
                "a.fmu",
                "is an FMU of FMI 1",
                "export the model as FMI 2.0 or 3.0");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void aBinaryOfAnotherProcessorInTheRightFolder() throws IOException {
        Map<String, byte[]> entries = Probe.entries();
        entries.computeIfPresent("binaries/linux64/probe.so", (name, bytes) -> {
            byte[] forArm = bytes.clone();
            forArm[18] = (byte) 183;
            return forArm;
        });
        assertRefused(
                entries,
                "binaries/linux64/probe.so is for another platform, aarch64-linux",
                "Export the FMU for x86_64-linux");
    }

    private static Tiny withHelper(int version) {
        return new Tiny("a", version)
                .output("y", 0)
                .helper("double gain(void) { return 7; }")
                .code(Tiny.Hook.PRELUDE, "double gain(void);")
                .step("x.y = gain();");
    }

    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aMissingLibrary(int version) throws IOException {
        Map<String, byte[]> entries = withHelper(version).entries();
        entries.keySet().removeIf(name -> name.endsWith("libcore.so"));
        assertRefused(entries, "it needs the library libcore.so, which is missing", "LD_LIBRARY_PATH");
    }

    @Tag("slow")
    @EnabledOnOs(OS.LINUX)
    @Test
    void aLibraryBesideTheBinaryIsFoundWithoutASearchPath() throws IOException {
        Map<String, byte[]> entries = withHelper(2).entries();
        entries.replaceAll((name, bytes) -> new String(bytes, StandardCharsets.ISO_8859_1)
                .replace("$ORIGIN", "/absent")
                .getBytes(StandardCharsets.ISO_8859_1));
        Probe.zip(folder.resolve("a.fmu"), entries);
        assertThat(new Workbench(folder).run(SYSTEM).get("a.y")).endsWith(7.0);
    }
}
