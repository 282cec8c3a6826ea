package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.export.expectation.Expectation;

/** The binary for this machine, as its own compiler builds it. */
class FmuBinaryTest {
    private static final Map<FmiVersion, Exported> FMUS = new EnumMap<>(FmiVersion.class);

    @TempDir
    static Path folder;

    @BeforeAll
    static void export() {
        for (FmiVersion fmi : FmiVersion.values()) {
            FMUS.put(
                    fmi, Exported.of(ExampleNets.METRONOME, ExportOptions.host().with(fmi), folder));
        }
    }

    @Test
    @Tag("slow")
    void theSameNetGivesTheSameBytesInAnotherLocale() {
        Locale before = Locale.getDefault();
        Path sources = Exported.of(ExampleNets.EVERY_FEATURE, ExportOptions.sourceOnly(), folder)
                .file();
        Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
        try {
            assertThat(Exported.of(ExampleNets.EVERY_FEATURE, ExportOptions.sourceOnly(), folder)
                            .file())
                    .hasSameBinaryContentAs(sources);
            assertThat(Exported.of(ExampleNets.METRONOME, ExportOptions.host().with(FmiVersion.FMI3), folder)
                            .file())
                    .hasSameBinaryContentAs(fmu(FmiVersion.FMI3).file());
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource({"FMI2, fmi2, 34", "FMI3, fmi3, 75"})
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads ELF")
    void exportsTheFmiFunctionsAndNothingElse(FmiVersion fmi, String prefix, int count) {
        assertThat(Program.find("(\\S+)$", "nm", "-D", "--defined-only", binary(fmi)))
                .filteredOn(name -> !name.equals("_init") && !name.equals("_fini"))
                .hasSize(count)
                .allMatch(name -> name.startsWith(prefix));
    }

    /** So it cannot reach a file, a clock, a lock, the console or the locale, nor end the process. */
    @ParameterizedTest
    @EnumSource
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads ELF")
    void callsOnlyMemoryTextAndMathematics(FmiVersion fmi) {
        assertThat(Program.find("NEEDED\\s+(\\S+)", "objdump", "-p", binary(fmi)))
                .isNotEmpty()
                .allMatch(name -> name.matches("(lib[cm]|ld-linux)[.-].*"));
        assertThat(Program.find(" U (\\w+)", "nm", "-D", binary(fmi)))
                .contains("calloc")
                .allMatch(name -> name.matches("__stack_chk_\\w+|(__)?(calloc|free|bcmp|mem(cpy|set|move|cmp)"
                        + "|str(len|n?cmp|chr|c?spn)|snprintf|exp|log|pow|sqrt|cos|erfc|floor|ceil|fmin)(_chk)?"));
    }

    @ParameterizedTest
    @EnumSource
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads ELF")
    void asksForNothingNewerThanGlibc217(FmiVersion fmi) {
        assertThat(Program.find(" U (\\w+)", "nm", "-D", binary(fmi))).contains("exp", "pow");
        assertThat(Program.find("GLIBC_(\\S+)", "objdump", "-p", binary(fmi)))
                .isNotEmpty()
                .allMatch(version -> version.matches("2\\.(\\d|1[0-7])(\\.\\d+)?"));
    }

    /** So instances in different threads cannot disturb each other. */
    @ParameterizedTest
    @EnumSource
    @EnabledOnOs(value = OS.LINUX, disabledReason = "reads ELF")
    void theSourcesHaveNoWritableStaticDataAndNoVariableLengthArrays(FmiVersion fmi) {
        Path sources = fmu(fmi).folder().resolve("sources");
        CCompiler.find().compile(sources, List.of("-O0", "-Wvla", "-fno-pic", "-c", "metronome.c"), "model.o");
        assertThat(Program.find(" (\\w) \\S+$", "nm", sources + "/model.o"))
                .contains("r", "T")
                .doesNotContain("b", "B", "d", "D", "C");
    }

    /** {@code real_time.c} checks the count of ticks after every step, from 0 and from 1e9 s, with logging on. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    @EnabledOnOs(value = OS.LINUX, disabledReason = "interposes the GNU C library")
    void tenMillionStepsNeitherDriftNorAllocateNorOpen(FmiVersion fmi) {
        Path program = folder.resolve("real_time");
        if (!program.toFile().exists()) {
            CCompiler.find().compile(folder, List.of("-rdynamic", Exported.source("real_time.c"), "-ldl"), "real_time");
        }
        List<String> arguments =
                fmu(fmi).loaderArguments(Platform.host(), "load", "reward.elapsed", "fired.tick", "fired.fail");
        assertThat(Program.run("", Program.line(List.of(), List.of(program.toString()), arguments)))
                .isEqualTo("0 allocations, 0 files, 0 KiB more\n");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "interposes the GNU C library")
    @Tag("slow")
    void stepsOfAnExpectationNeitherAllocateNorOpen() {
        Expectation expectation = Expectation.of(ExampleNets.MARKOVIAN);
        Exported fmu = Exported.of(expectation.model(), ExportOptions.sourceOnly(), folder);
        CCompiler compiler = CCompiler.find();
        compiler.compile(
                fmu.folder(),
                List.of("-O0", "-shared", "-fPIC", "-DFMI2_OVERRIDE_FUNCTION_PREFIX", "sources/markovian.c"),
                "model.so");
        compiler.compile(
                fmu.folder(), List.of("-rdynamic", Exported.source("real_time_expectation.c"), "-ldl"), "real_time");
        List<String> line = List.of(
                fmu.folder().resolve("real_time").toString(),
                fmu.folder().resolve("model.so").toString(),
                fmu.token(),
                fmu.variable("load").getAttribute("valueReference"),
                fmu.variable("phase").getAttribute("valueReference"),
                fmu.variable("marking.Failed").getAttribute("valueReference"));
        assertThat(Program.run("", line)).isEqualTo("0 allocations, 0 files\n");
    }

    /** The optimiser warns of indices into empty tables, though nothing runs that code. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("long")
    void netsThatLackMostThingsCompileWithoutAWarning(boolean expectation) {
        for (NetBuilder sparse : List.of(
                net().places("A", 1).inputs("u", 0).reward("r", "u").outputs("y", "u + A"),
                net().places("A", 1),
                net().transition("t", rate(1)),
                net().transition("t", delay("erlang(2, 1)").injectable()),
                net().transition("t", delay("deterministic(1)")),
                net().places("A", 1).transition("t", weight(1).in("A")))) {
            Net net = sparse.build();
            CModel model = expectation ? Expectation.of(net).model() : CModel.sample(net);
            assertThat(Exported.of(model, ExportOptions.host(), folder).binary(Platform.host()))
                    .isNotEmptyFile();
        }
    }

    private static Exported fmu(FmiVersion fmi) {
        return Objects.requireNonNull(FMUS.get(fmi));
    }

    private static String binary(FmiVersion fmi) {
        return fmu(fmi).binary(Platform.host()).toString();
    }
}
