package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.Version;
import picocli.CommandLine.Command;

class MainTest {
    @Test
    void showsTheVersion() {
        assertThat(Run.of("--version").out().strip()).isEqualTo("petrifmu " + Version.NUMBER);
    }

    @Test
    void everyCommandsHelpHasAnExample() {
        assertThat(Main.COMMANDS).isNotEmpty();
        for (Class<?> command : Main.COMMANDS) {
            String name = command.getAnnotation(Command.class).name();
            Run run = Run.of(name, "--help");
            assertThat(run.exitCode()).isZero();
            assertThat(run.out()).containsSubsequence("Example", "petrifmu " + name);
        }
    }

    @Tag("slow")
    @Test
    void theLaunchersWarmUpRuns() {
        assertThat(WarmUp.COMMANDS)
                .allSatisfy(command -> assertThat(
                                Run.of((Object[]) command.split(" ")).exitCode())
                        .isZero());
    }

    @Test
    void misuseIsBadInput() {
        assertThat(Run.of().exitCode()).isEqualTo(2);
        assertThat(Run.of("check").exitCode()).isEqualTo(2);
        Run run = Run.of("chek", "net.yaml");
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean", "petrifmu check");
    }

    @Test
    void runningOutOfMemoryOrStackSaysWhatToRaise() {
        StringWriter err = new StringWriter();
        assertThat(Main.report(new IllegalStateException(new OutOfMemoryError()), new PrintWriter(err)))
                .isEqualTo(2);
        assertThat(Main.report(new StackOverflowError(), new PrintWriter(err))).isEqualTo(2);
        assertThat(err.toString())
                .contains("out of memory", "-Xmx", "out of stack", "-Xss")
                .hasLineCount(2);
    }

    @Test
    void ourOwnErrorHasItsOwnExitCodeAndNoStackTrace() {
        StringWriter err = new StringWriter();
        assertThat(Main.report(new IllegalStateException("broken"), new PrintWriter(err)))
                .isEqualTo(70);
        assertThat(err.toString()).contains("not in your input", "broken").doesNotContain("\tat ");
    }
}
