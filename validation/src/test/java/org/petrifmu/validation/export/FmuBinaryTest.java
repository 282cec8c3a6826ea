package org.petrifmu.validation.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.Platform;

class FmuBinaryTest {
    @TempDir
    static Path folder;

    private static Exported fmu;

    @BeforeAll
    static void export() {
        fmu = Exported.of("every_feature.yaml", ExportOptions.host(), folder);
    }

    @Test
    void theSameNetGivesTheSameBytesInAnotherLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
        try {
            assertThat(Exported.of("every_feature.yaml", ExportOptions.host(), folder)
                            .file())
                    .hasSameBinaryContentAs(fmu.file());
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads ELF")
    void exportsTheFmiFunctionsAndNothingElse() {
        assertThat(inspect("(\\S+)$", "nm", "-D", "--defined-only"))
                .filteredOn(name -> !name.equals("_init") && !name.equals("_fini"))
                .hasSize(34)
                .allMatch(name -> name.startsWith("fmi2"));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads ELF")
    void needsOnlyTheCLibraryAndNoneOfItsServices() {
        assertThat(inspect("NEEDED\\s+(\\S+)", "objdump", "-p"))
                .isNotEmpty()
                .allMatch(name -> name.matches("(lib[cm]|ld-linux)[.-].*"));
        assertThat(inspect(" U (\\w+)", "nm", "-D"))
                .contains("calloc")
                .doesNotContain("exit", "abort", "rand", "time", "setlocale", "fopen", "printf", "puts", "fwrite");
    }

    private static List<String> inspect(String pattern, String tool, String... options) {
        Program.require("install binutils for " + tool, tool, "--version");
        Platform host = Platform.host();
        List<String> command = new ArrayList<>(List.of(tool));
        command.addAll(List.of(options));
        command.add(fmu.folder() + "/binaries/" + host.fmi2Folder() + "/" + host.libraryName(fmu.identifier()));
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(Program.run("", command))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
