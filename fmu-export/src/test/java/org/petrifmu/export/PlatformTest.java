package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, linux64/m.so",
        "Linux, i386, linux32/m.so",
        "Linux, aarch64, aarch64-linux/m.so",
        "Windows 11, amd64, win64/m.dll",
        "Mac OS X, x86_64, darwin64/m.dylib",
        "Mac OS X, aarch64, aarch64-darwin/m.dylib"
    })
    void namesTheBinaryAsFmi2Does(String os, String architecture, String expected) {
        Platform platform = Platform.of(os, architecture);
        assertThat(platform.fmi2Folder() + "/" + platform.libraryName("m")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "linux, x86_64-linux",
        "linux64, x86_64-linux",
        "Linux-x86-64, x86_64-linux",
        "linux/arm64, aarch64-linux",
        "aarch64-linux, aarch64-linux",
        "windows, x86_64-windows",
        "win32, x86-windows",
        "x86_64-windows, x86_64-windows",
        "darwin64, x86_64-darwin",
        "macos, x86_64-darwin aarch64-darwin",
        "all, x86_64-linux aarch64-linux x86_64-windows x86_64-darwin aarch64-darwin",
        "linux-mips, ''",
        "darwin32, ''",
        "amiga, ''"
    })
    void understandsTheUsualNames(String name, String expected) {
        assertThat(String.join(
                        " ",
                        Platform.named(name).stream().map(Platform::toString).toList()))
                .isEqualTo(expected);
    }
}
