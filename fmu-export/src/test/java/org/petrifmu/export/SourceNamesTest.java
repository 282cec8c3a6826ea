package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceNamesTest {
    /** So it does not matter in which order, or from which releases, they are unpacked into one folder. */
    @ParameterizedTest
    @CsvSource({"FMI2, fmi2_interface.h", "FMI3, fmi3_interface.h"})
    void twoFmusShareNoFileButTheStandardsOwn(FmiVersion fmi, String declarations, @TempDir Path folder) {
        ExportOptions options = ExportOptions.sourceOnly().with(fmi);
        List<String> shared = names(Exported.of(ExampleNets.METRONOME, options, folder));
        shared.retainAll(names(Exported.of(ExampleNets.MARKOVIAN, options, folder)));
        assertThat(shared).containsExactlyInAnyOrder("buildDescription.xml", declarations);
    }

    private static List<String> names(Exported fmu) {
        return new ArrayList<>(List.of(
                Objects.requireNonNull(fmu.folder().resolve("sources").toFile().list())));
    }
}
