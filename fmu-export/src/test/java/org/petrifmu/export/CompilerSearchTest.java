package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-in compilers are shell scripts")
class CompilerSearchTest {
    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();

    @ParameterizedTest
    @CsvSource({
        "linux,       linux,       clang gcc zig,              gcc",
        "linux,       linux,       zig,                        zig cc",
        "linux,       windows,     gcc x86_64-w64-mingw32-gcc, x86_64-w64-mingw32-gcc",
        "linux,       linux-arm64, gcc aarch64-linux-gnu-gcc,  aarch64-linux-gnu-gcc",
        "linux,       mac-arm64,   clang python3,              python3 -m ziglang cc",
        "mac-arm64,   mac-x64,     clang zig,                  clang -arch x86_64",
        "windows,     windows,     cl clang,                   cl",
        "windows,     linux,       cl py,                      py -m ziglang cc"
    })
    void takesWhatIsInstalled(String host, String target, String installed, String expected) throws IOException {
        for (String program : installed.split(" ", -1)) {
            install(program, "exit 0");
        }
        assertThat(find(host, target)).hasToString(folder + "/" + expected);
    }

    @Test
    void ccServesOtherPlatformsOnlyIfItIsZig() throws IOException {
        install("gcc", "exit 0");
        install("python", "exit 1");
        environment.put("CC", "gcc");
        assertThatThrownBy(() -> find("linux", "windows"))
                .hasMessageContainingAll("x86_64-windows", "pip install ziglang", "CC_x86_64_windows");
        environment.put("CC", "python -m ziglang cc");
        assertThat(find("linux", "windows").isZig()).isTrue();
        environment.put("CC_x86_64_windows", "gcc -m64");
        assertThat(find("linux", "windows")).hasToString(folder + "/gcc -m64");
    }

    @Test
    void microsoftsCompilerGetsItsOwnOptionsAndAStaticRunTime() throws IOException {
        install("cl", "echo \"$@\" > m.dll; echo m.c; echo 'm.c(1): warning C4244'");
        assertThat(find("windows", "windows").sharedLibrary(folder, platform("windows"), List.of("m.c"), "m.dll"))
                .isEqualTo("m.c(1): warning C4244");
        assertThat(folder.resolve("m.dll"))
                .content()
                .contains("-MT -LD m.c -Fem.dll")
                .doesNotContain("-lm", "-Wall");
    }

    private void install(String program, String script) throws IOException {
        Path file = Files.writeString(folder.resolve(program), "#!/bin/sh\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private CCompiler find(String host, String target) {
        environment.put("PATH", folder.toString());
        return new CompilerSearch(environment, platform(host)).find(platform(target));
    }

    private static Platform platform(String name) {
        return Platform.named(name).get(0);
    }
}
