package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.petrifmu.io.file.TemporaryFolder;

/** Runs another program for a test. */
public final class Program {
    /** The Python that has the third-party tools. */
    public static final String PYTHON = System.getProperty("petrifmu.python", "python3");

    private Program() {}

    public static List<String> line(List<String> runner, List<String> program, List<String> arguments) {
        return Stream.of(runner, program, arguments).flatMap(List::stream).toList();
    }

    /** The first group of each match in what a command prints. */
    public static List<String> find(String pattern, String... command) {
        require("install " + command[0], command[0], "--version");
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(run("", List.of(command)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Returns all that the program prints, and fails unless it ends well. */
    public static String run(String input, List<String> command) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Path output = folder.path().resolve("output");
            Process process = new ProcessBuilder(command)
                    .redirectInput(Files.writeString(folder.path().resolve("input"), input)
                            .toFile())
                    .redirectOutput(output.toFile())
                    .redirectErrorStream(true)
                    .start();
            // A program that hangs is killed, and so fails.
            process.onExit().completeOnTimeout(process, 5, TimeUnit.MINUTES).join();
            int status = process.destroyForcibly().onExit().join().exitValue();
            String printed = new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
            assertThat(status).as("%s printed:%n%s", command, printed).isZero();
            return printed;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Skips the test unless the command works. Under {@code CI=true} it fails it, lest a missing tool pass unseen. */
    public static void require(String remedy, String... command) {
        try {
            run("", List.of(command));
        } catch (UncheckedIOException | AssertionError e) {
            if ("true".equals(System.getenv("CI"))) {
                throw new AssertionError(remedy, e);
            }
            abort(remedy);
        }
    }
}
