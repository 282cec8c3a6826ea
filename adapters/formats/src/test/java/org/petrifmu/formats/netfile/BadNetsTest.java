package org.petrifmu.formats.netfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.simulation.NetInstance;

/**
 * One small file for each mistake. In the resources, {@code === file} starts a case and {@code +++ file} a further
 * file of it. Each line {@code --> a ... b} is a message that starts with a and goes on to hold b; there is no other.
 */
class BadNetsTest {
    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> mistakesOfForm() throws IOException {
        return cases("mistakes-of-form.txt");
    }

    @TestFactory
    Stream<DynamicTest> mistakesOfMeaning() throws IOException {
        return cases("mistakes-of-meaning.txt");
    }

    private Stream<DynamicTest> cases(String resource) throws IOException {
        try (InputStream in = BadNetsTest.class.getResourceAsStream(resource)) {
            String[] pieces = new String(in.readAllBytes(), UTF_8).split("(?m)^=== ");
            assertThat(pieces).hasSizeGreaterThan(1);
            return Arrays.stream(pieces)
                    .skip(1)
                    .map(text -> DynamicTest.dynamicTest(firstLine(text), () -> check(text)));
        }
    }

    private void check(String text) throws IOException {
        List<String> expected = new ArrayList<>();
        text.lines().filter(line -> line.startsWith("--> ")).forEach(line -> expected.add(line.substring(4)));
        for (String file : text.replaceAll("(?m)^--> .*\n", "").split("(?m)^\\+\\+\\+ ")) {
            Files.writeString(folder.resolve(firstLine(file)), file.substring(file.indexOf('\n') + 1));
        }

        List<String> messages = messages(folder.resolve(firstLine(text)))
                .map(message -> message.replace(folder + File.separator, ""))
                .toList();
        assertThat(messages).as(firstLine(text)).isNotEmpty().hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            String[] parts = expected.get(i).split(" \\.\\.\\. ");
            assertThat(messages.get(i)).startsWith(parts[0]).containsSubsequence(parts);
        }
    }

    /** Some errors show only when the net starts. */
    private static Stream<String> messages(Path file) {
        Diagnostics diagnostics = new Diagnostics();
        List<Diagnostic> errors = List.of();
        try {
            new NetInstance(CompiledNet.of(NetFile.load(file, Map.of(), diagnostics))).initialize(0);
        } catch (BadInputException e) {
            errors = e.errors();
        }
        return Stream.concat(
                diagnostics.warnings().stream().map(warning -> "warning: " + warning),
                errors.stream().map(error -> "error: " + error));
    }

    private static String firstLine(String text) {
        return text.substring(0, text.indexOf('\n'));
    }
}
