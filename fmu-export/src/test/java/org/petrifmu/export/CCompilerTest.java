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
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.diagnostic.BadInputException;

class CCompilerTest {
    @TempDir
    Path folder;

    @Test
    void withNoCompilerItSaysWhatToInstallAndOffersSources() {
        assertThatThrownBy(() -> CCompiler.find(Map.of("PATH", folder.toString()), Platform.host()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("no C compiler", "apt install gcc", "--platform source");
    }

    @Test
    void aWrongCcIsNotReplacedByAnotherCompiler() {
        assertThatThrownBy(() -> withCc("no-such-cc -m64"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("CC: ", "'no-such-cc'", "--platform source");
    }

    @Test
    void ccMayHoldQuotedArguments() throws IOException {
        Files.writeString(folder.resolve("a.c"), "char five[SUM == 5 ? 1 : -1];\n");
        assertThat(withCc(CCompiler.find() + " '-DSUM=(2 + 3)'").compile(folder, List.of("-c", "a.c"), "a.o"))
                .isEmpty();
        assertThat(folder.resolve("a.o")).isNotEmptyFile();
    }

    @Test
    void ccMayChooseTheOptimisation() throws IOException {
        Files.writeString(folder.resolve("a.c"), "#ifdef __OPTIMIZE__\n#error optimised\n#endif\nint a;\n");
        List<String> arguments = List.of("-c", "a.c");
        assertThat(withCc(CCompiler.find() + " -O0").compile(folder, arguments, "a.o"))
                .isEmpty();
        assertThatThrownBy(() -> withCc("").compile(folder, arguments, "a.o")).hasMessageContaining("optimised");
    }

    @Test
    void aWarningFailsOurTestsButIsOnlyPassedOnToAUser() throws IOException {
        Files.writeString(folder.resolve("a.c"), "int f(int spare) { return 0; }\n");
        List<String> arguments = List.of("-c", "a.c");
        assertThatThrownBy(() -> CCompiler.find().compile(folder, arguments, "a.o"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("failed with status", "spare");
        System.setProperty("petrifmu.werror", "false");
        try {
            assertThat(CCompiler.find().compile(folder, arguments, "a.o")).contains("spare");
        } finally {
            System.setProperty("petrifmu.werror", "true");
        }
    }

    private static CCompiler withCc(String cc) {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.put("CC", cc);
        return CCompiler.find(environment, Platform.host());
    }
}
