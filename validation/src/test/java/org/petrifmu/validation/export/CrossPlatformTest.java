package org.petrifmu.validation.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.petrifmu.export.CCompiler;
import org.petrifmu.export.ExampleNets;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.Exported;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.Platform;
import org.petrifmu.export.Program;

/** Binaries from Zig and MinGW, run under Wine and qemu-user, against this machine's FMI 2 binary. */
@Tag("interop")
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "needs Wine and qemu-user")
class CrossPlatformTest {
    private static final String ZIG = "'" + Program.PYTHON + "' -m ziglang cc";
    private static final String MINGW = "x86_64-w64-mingw32-gcc";
    private static final Platform WINDOWS = Platform.named("windows").get(0);
    private static final Platform ARM = Platform.named("linux-arm64").get(0);

    @TempDir
    static Path folder;

    private static List<String> expected = List.of();

    @BeforeAll
    static void runHere() {
        Program.require(
                "install ziglang, and name its Python with -Dpetrifmu.python=",
                Program.PYTHON,
                "-m",
                "ziglang",
                "version");
        Exported fmu = Exported.of(ExampleNets.EVERY_FEATURE, ExportOptions.host(), folder);
        expected = trace(fmu, Platform.host(), CCompiler.find(), List.of());
        assertThat(expected).hasSizeGreaterThan(1000);
    }

    /** Wine links its folders to the root and the home folder, and JUnit warns of each such link. */
    @AfterAll
    static void removeLinks() {
        Program.run("", List.of("find", folder.toString(), "-type", "l", "-delete"));
    }

    @ParameterizedTest
    @CsvSource({"zig, FMI2, 34", "zig, FMI3, 75", "mingw, FMI2, 34", "mingw, FMI3, 75"})
    void theWindowsBinaryNeedsOnlyWindowsAndGivesTheSameTraceUnderWine(String compiler, FmiVersion fmi, int functions) {
        Program.require("install wine", "wine", "--version");
        Program.require("install MinGW-w64", MINGW, "--version");
        Map<String, String> environment = with("CC_x86_64_windows", compiler.equals("zig") ? ZIG : MINGW);
        Exported fmu =
                Exported.of(ExampleNets.EVERY_FEATURE, new ExportOptions(fmi, List.of(WINDOWS)), folder, environment);
        String dll = fmu.binary(WINDOWS).toString();
        assertThat(Program.find("DLL Name: (\\S+)", "objdump", "-p", dll))
                .isNotEmpty()
                .allMatch(name -> name.matches("(?i)(kernel32|msvcrt|api-ms-win-crt-.*)\\.dll"));
        assertThat(Program.find(
                        "^\\t\\[ *\\d+\\] (?:\\+base\\[ *\\d+\\] +\\p{XDigit}{4} )?(\\w+)$", "objdump", "-p", dll))
                .hasSize(functions)
                .allMatch(name -> name.startsWith("fmi"));
        // Wine's own remarks go to standard error, and its server must be gone before the folder is.
        List<String> wine = List.of(
                "env",
                "WINEPREFIX=" + folder.resolve("wine"),
                "WINEDLLOVERRIDES=mscoree,mshtml=",
                "sh",
                "-c",
                "wine \"$@\" 2>/dev/null; status=$?; wineserver -w; exit $status",
                "sh");
        expectTheSame(trace(fmu, WINDOWS, CCompiler.find(with("CC_x86_64_windows", MINGW), WINDOWS), wine));
    }

    @ParameterizedTest
    @EnumSource
    void bothLinuxBinariesOfOneFmuGiveTheSameTrace(FmiVersion fmi) {
        Program.require("install qemu-user and libc6-arm64-cross", "qemu-aarch64", "--version");
        Map<String, String> environment = with("CC", ZIG);
        ExportOptions options = new ExportOptions(fmi, List.of(Platform.host(), ARM));
        Exported fmu = Exported.of(ExampleNets.EVERY_FEATURE, options, folder, environment);
        List<String> qemu = List.of("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu");
        expectTheSame(trace(fmu, ARM, CCompiler.find(environment, ARM), qemu));
        expectTheSame(trace(fmu, Platform.host(), CCompiler.find(), List.of()));
    }

    /** Nothing here can run them. The export itself has checked the machine in their headers. */
    @Test
    void theMacBinariesAreBuilt() {
        ExportOptions options = new ExportOptions(FmiVersion.FMI3, Platform.named("macos"));
        Exported fmu = Exported.of(ExampleNets.METRONOME, options, folder, with("CC", ZIG));
        assertThat(fmu.folder().resolve("binaries/aarch64-darwin/metronome.dylib"))
                .isNotEmptyFile();
        assertThat(fmu.folder().resolve("binaries/x86_64-darwin/metronome.dylib"))
                .isNotEmptyFile();
    }

    /** FMPy looks only there. {@code cafebabe} opens a universal binary, and its table gives each part's place. */
    @Test
    void darwin64OfFmi2HoldsBothProcessors() throws IOException {
        List<Platform> macs = Platform.named("macos");
        Exported fmu =
                Exported.of(ExampleNets.METRONOME, new ExportOptions(FmiVersion.FMI2, macs), folder, with("CC", ZIG));
        ByteBuffer both = ByteBuffer.wrap(Files.readAllBytes(fmu.binary(macs.get(0))));
        assertThat(List.of(both.getInt(0), both.getInt(4), both.getInt(8), both.getInt(28)))
                .containsExactly(0xcafebabe, 2, 0x1000007, 0x100000c);
        assertThat(fmu.binary(macs.get(1)))
                .hasBinaryContent(Arrays.copyOfRange(both.array(), both.getInt(36), both.getInt(36) + both.getInt(40)));
    }

    private static Map<String, String> with(String variable, String value) {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.put(variable, value);
        return environment;
    }

    private static List<String> trace(Exported fmu, Platform platform, CCompiler compiler, List<String> runner) {
        Path program = folder.resolve(platform + ".exe");
        if (!program.toFile().exists()) {
            String source = Path.of(System.getProperty("petrifmu.root"), "validation/src/test/c/trace.c")
                    .toString();
            String headers = "-I" + Exported.C_SOURCES;
            compiler.compile(
                    folder,
                    platform,
                    platform.equals(WINDOWS) ? List.of(headers, source) : List.of(headers, source, "-ldl"),
                    program.toString());
        }
        List<String> arguments = fmu.loaderArguments(platform, "load", "reward.cost", "marking.Queue");
        return Program.run("", Program.line(runner, List.of(program.toString()), arguments))
                .lines()
                .toList();
    }

    /** The same words in the same order, and numbers equal to 1e-9. The last line names a function of its version. */
    private static void expectTheSame(List<String> trace) {
        assertThat(trace).hasSameSizeAs(expected).last().asString().endsWith("is -2.5, but must be at least 0");
        for (int line = 0; line < trace.size() - 1; line++) {
            String[] words = trace.get(line).split(" ", -1);
            String[] wanted = expected.get(line).split(" ", -1);
            assertThat(words).hasSameSizeAs(wanted);
            for (int i = 0; i < words.length; i++) {
                if (Character.isDigit(wanted[i].charAt(0))) {
                    double number = Double.parseDouble(wanted[i]);
                    assertThat(Double.parseDouble(words[i]))
                            .as("line %d", line)
                            .isCloseTo(number, within(1e-9 * number));
                } else {
                    assertThat(words[i]).as("line %d", line).isEqualTo(wanted[i]);
                }
            }
        }
    }
}
