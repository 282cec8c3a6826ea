package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The FMU's C under the sanitizers. What each check expects is in {@code src/test/c}. */
@Tag("slow")
class SanitizedFmuTest {
    @TempDir
    static Path folder;

    private static Driver everyFeature;
    private static Driver diagnostics;
    private static Driver fmi3;
    private static Driver pair;
    private static String token;
    private static String failingToken;

    @BeforeAll
    static void build() {
        Driver.requireSanitizers(folder);
        Exported healthy = Exported.of(ExampleNets.EVERY_FEATURE, ExportOptions.sourceOnly(), folder);
        Exported failing = Exported.of(ExampleNets.ERRORS, ExportOptions.sourceOnly(), folder);
        everyFeature = new Driver("driver", healthy);
        diagnostics = new Driver("driver", failing);
        Exported three = Exported.of(
                ExampleNets.EVERY_FEATURE, ExportOptions.sourceOnly().with(FmiVersion.FMI3), folder);
        fmi3 = new Driver("driver3", healthy, three);
        token = three.token();
        pair = new Driver("pair", healthy, failing);
        failingToken = failing.token();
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
                "statuses",
                "instances",
                "logging",
                "snapshots",
                "serialization",
                "damaged-bytes",
                "forged-bytes"
            })
    void keepsTheFmi2Contract(String check) {
        assertThat(everyFeature.run(check)).endsWith(check + " holds\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "same-firings",
                "announcement",
                "input-in-event",
                "call-order",
                "arguments",
                "logging",
                "forged-bytes"
            })
    void keepsTheFmi3Contract(String check) {
        assertThat(fmi3.run(check, token)).endsWith(check + " holds\n");
    }

    @Test
    void aStateSavedByOneProcessGivesTheSameFutureInAnother() {
        String file = folder.resolve("state.bin").toString();
        String future = everyFeature.run("save", file);
        assertThat(future).startsWith("future ");
        assertThat(everyFeature.run("resume", file)).isEqualTo(future);
        assertThat(diagnostics.run("resume", file)).contains("another FMU");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rate  | -0.5 | 'wear'.*-0.5",
                "root  | -1   | 'wear'.*(?i)nan",
                "loop  | 1    | there.*back",
                "flood | 1    | Heap",
                "hurry | 1    | 'race'.*firings_per_step"
            },
            quoteCharacter = '"')
    void anErrorOfTheNetIsALoggedErrorWithItsPlaceAndTime(String input, String value, String pattern) {
        assertThat(diagnostics.run("provoke", input, value))
                .containsPattern(pattern)
                .containsPattern("1\\.5\\d* s");
    }

    @Test
    void twoFmusRunInOneStaticallyLinkedProgram() {
        assertThat(pair.run(failingToken)).isEqualTo("both ran\n");
    }

    @Test
    void aMessageHasDecimalPointsInAHostThatWritesCommas() {
        Program.require(
                "install locales for a German one",
                "localedef",
                "-i",
                "de_DE",
                "-f",
                "ISO-8859-1",
                folder.resolve("de").toString());
        assertThat(diagnostics.runUnder(List.of("env", "LOCPATH=" + folder, "LC_ALL=de"), "provoke", "rate", "-0.5"))
                .contains("the host writes -0,5", "at time 1.5 s", "is -0.5,");
    }

    /** The driver expands the format, and the doubled # is left for the importer. */
    @Test
    void aNameReachesTheLogAsText() {
        assertThat(diagnostics.run("provoke", "shout", "-1")).contains("%s%n##1*/??/<i>ü");
    }
}
