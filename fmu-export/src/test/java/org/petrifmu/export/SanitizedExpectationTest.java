package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.export.expectation.Expectation;

/** The expectation FMU under the sanitizers, in those checks of {@code driver.c} that need no random numbers. */
@Tag("slow")
class SanitizedExpectationTest {
    private static Driver driver;

    @BeforeAll
    static void build(@TempDir Path folder) {
        Driver.requireSanitizers(folder);
        Expectation expectation = Expectation.of(ExampleNets.MARKOVIAN);
        driver = new Driver("driver", Exported.of(expectation.model(), ExportOptions.sourceOnly(), folder));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "instantiation",
                "call-order",
                "reset",
                "variables",
                "feedthrough",
                "time",
                "snapshots",
                "serialization",
                "damaged-bytes",
                "forged-bytes"
            })
    void keepsTheFmiContract(String check) {
        assertThat(driver.run(check)).endsWith(check + " holds\n");
    }
}
