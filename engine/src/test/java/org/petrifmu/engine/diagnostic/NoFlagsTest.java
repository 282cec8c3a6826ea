package org.petrifmu.engine.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The engine serves the Java API too, where a command-line flag means nothing. */
class NoFlagsTest {
    private static final Pattern STRING = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"");
    private static final Pattern FLAG = Pattern.compile("--[a-z]");

    private static List<String> flagsIn(String source) {
        return STRING.matcher(source)
                .results()
                .map(match -> match.group())
                .filter(FLAG.asPredicate())
                .toList();
    }

    @Test
    void aFlagIsToldFromADecrement() {
        assertThat(flagsIn("f(\"a\", --size, \"give --seed\");")).containsExactly("\"give --seed\"");
    }

    @Test
    void noMessageQuotesAFlag() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            List<Path> sources = files.filter(Files::isRegularFile).toList();
            assertThat(sources).isNotEmpty();
            for (Path source : sources) {
                assertThat(flagsIn(Files.readString(source))).as("%s", source).isEmpty();
            }
        }
    }
}
