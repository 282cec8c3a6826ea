package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.diagnostic.BadInputException;

class SourceFmuTest {
    private static final String DESCRIPTION = """
            <fmiModelDescription>
              <CoSimulation modelIdentifier="m">
                <SourceFiles><File name="m.c"/></SourceFiles>
              </CoSimulation>
            </fmiModelDescription>
            """;

    @TempDir
    Path folder;

    private Path target;

    @BeforeEach
    void writeModel() throws IOException {
        target = folder.resolve("m.fmu");
        Files.writeString(folder.resolve("modelDescription.xml"), DESCRIPTION);
        Files.writeString(Files.createDirectory(folder.resolve("sources")).resolve("m.c"), """
                #include "fmi2_interface.h"
                const char *fmi2GetVersion(void) { return fmi2Version; }
                """);
    }

    @Test
    void packsTheSourcesWithTheInterfaceAndABinary() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "not a part of the FMU");
        SourceFmu.build(folder, target);
        Platform host = Platform.host();
        try (ZipFile zip = new ZipFile(target.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactly(
                            "modelDescription.xml",
                            "binaries/" + host.fmi2Folder() + "/" + host.libraryName("m"),
                            "sources/fmi2_interface.h",
                            "sources/m.c");
        }
    }

    @Test
    void compilesSourcesThatIncludeTheStandardsHeadersFromADescriptionInUtf16() throws IOException {
        Files.writeString(
                folder.resolve("modelDescription.xml"),
                "<?xml version='1.0' encoding='UTF-8'?>" + DESCRIPTION,
                StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("sources/m.c"), """
                #include <string.h>
                #include "fmi2TypesPlatform.h"
                #define FMI2_FUNCTION_PREFIX m_
                #include "fmi2Functions.h"
                FMI2_Export const char *fmi2GetVersion(void) { return strdup(fmi2Version); }
                fmi2Status fmi2NewDiscreteStates(fmi2Component self, fmi2EventInfo *info) {
                    info->nextEventTimeDefined = fmi2False;
                    return self != NULL ? fmi2OK : fmi2Error;
                }
                """);
        assertThat(SourceFmu.build(folder, target)).isEmpty();
        try (ZipFile zip = new ZipFile(target.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .anyMatch(name -> name.startsWith("binaries/"))
                    .noneMatch(name -> name.endsWith("fmi2Functions.h"));
        }
    }

    @Test
    void sourcesThatNothingListsAreRefused() throws IOException {
        Files.writeString(
                folder.resolve("modelDescription.xml"),
                "<fmiModelDescription fmiVersion='3.0'><CoSimulation modelIdentifier='n'/></fmiModelDescription>");
        assertThatThrownBy(() -> SourceFmu.build(folder, target))
                .hasMessageContaining("does not say which sources to compile");
    }

    @Test
    void aBinaryForAnotherPlatformIsRefused() {
        Platform host = Platform.host();
        Platform other = new Platform(host.architecture().equals("aarch64") ? "x86_64" : "aarch64", host.system());
        FmuArchive archive = new FmuArchive();
        archive.add("sources/m.c", "int m;\n");
        SourceFmu fmu = new SourceFmu(FmiVersion.FMI3, archive, "m", List.of("m.c"));
        assertThatThrownBy(() -> fmu.addBinary(CCompiler.find(), other))
                .hasMessageContaining("does not run on " + other);
    }

    @Test
    void aMissingSourceIsNamedWithItsLine() throws IOException {
        Files.delete(folder.resolve("sources/m.c"));
        assertThatThrownBy(() -> SourceFmu.build(folder, target))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("modelDescription.xml:3: SourceFiles: there is no file 'm.c' in sources/");
    }

    @Test
    void aFailedCompilationLeavesNothing() throws IOException {
        Files.writeString(folder.resolve("sources/m.c"), "#error broken\n");
        assertThatThrownBy(() -> SourceFmu.build(folder, target))
                .hasMessageContainingAll("mend the sources in " + folder, "broken")
                .hasMessageNotContaining("--platform");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("modelDescription.xml", "sources");
    }
}
