package org.petrifmu.validation.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.engine.net.Net;
import org.petrifmu.export.CCompiler;
import org.petrifmu.export.ExampleNets;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.Exported;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.Program;

/** Exported FMUs in FMPy, which the Python named by the system property {@code petrifmu.python} must have. */
@Tag("interop")
class FmpyTest {
    private static final String SCRIPT = "fmpy_jobs.py";
    private static final Net NET = ExampleNets.EVERY_FEATURE;
    private static final double START = 8;

    @TempDir
    static Path folder;

    @BeforeAll
    static void requireFmpy() {
        Program.require(
                "install FMPy, and name its Python with -Dpetrifmu.python=", Program.PYTHON, "-c", "import fmpy");
    }

    @ParameterizedTest
    @EnumSource
    void findsNoProblem(FmiVersion fmi) {
        Net bare = net().named("bare").timeUnit("s").places("P", 1).build();
        for (Net net : List.of(NET, ExampleNets.ERRORS, bare)) {
            Exported fmu = Exported.of(net, ExportOptions.sourceOnly().with(fmi), folder);
            assertThat(Experiment.python(SCRIPT, "validate", fmu, ""))
                    .as(net.name())
                    .isEqualTo("[]");
        }
    }

    @ParameterizedTest
    @EnumSource
    void simulatesToTheEnginesNumbers(FmiVersion fmi) throws JsonProcessingException {
        new Experiment(SCRIPT, "simulate", START, true, Map.of())
                .expectTheEnginesNumbers(Exported.of(NET, ExportOptions.host().with(fmi), folder));
    }

    /** The inputs are constant, since FMPy would interpolate them at the points where a step ends early. */
    @Test
    void handlesEventsAndEarlyReturn() throws JsonProcessingException {
        Exported fmu = Exported.of(NET, ExportOptions.host().with(FmiVersion.FMI3), folder);
        for (Map<String, Object> options : List.<Map<String, Object>>of(
                Map.of("event_mode", true),
                Map.of("early_return", true),
                Map.of("event_mode", true, "early_return", true))) {
            new Experiment(SCRIPT, "simulate", START, false, options).expectTheEnginesNumbers(fmu);
        }
    }

    @ParameterizedTest
    @EnumSource
    void buildsASourceFmuAndSimulatesItToTheEnginesNumbers(FmiVersion fmi) throws JsonProcessingException {
        new Experiment(SCRIPT, "build", START, true, Map.of())
                .expectTheEnginesNumbers(
                        Exported.of(NET, ExportOptions.sourceOnly().with(fmi), folder));
    }

    /** A definition that disagreed with the standard's declaration would not compile. FMPy has patched FMI 2's header to drop the prefix. */
    @ParameterizedTest
    @CsvSource({"FMI2, fmi2, 34", "FMI3, every_feature_fmi3, 75"})
    void theSourcesCompileAgainstTheStandardsHeaders(FmiVersion fmi, String prefix, int functions) throws IOException {
        Exported fmu = Exported.of(NET, ExportOptions.sourceOnly().with(fmi), folder);
        Files.writeString(fmu.folder().resolve("check.c"), """
                #include "sources/every_feature.c"
                #if !defined(fmi2Functions_h) && !defined(fmi3Functions_h)
                #error the header of the importer was not used
                #endif
                """);
        String headers = Experiment.python(SCRIPT, "headers", fmu, "");
        List<String> arguments = List.of("-O0", "-Wmissing-prototypes", "-I" + headers, "-c", "check.c");
        assertThat(CCompiler.find().compile(fmu.folder(), arguments, "check.o")).isEmpty();
        assertThat(Program.find("(\\S+)$", "nm", "-g", "--defined-only", fmu.folder() + "/check.o"))
                .hasSize(functions)
                .allMatch(name -> name.startsWith(prefix));
    }
}
