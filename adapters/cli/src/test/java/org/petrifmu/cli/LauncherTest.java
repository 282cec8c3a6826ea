package org.petrifmu.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the shell launcher in a mock checkout, with scripts in place of Java and Maven. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void mockCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        Files.createDirectories(checkout.resolve("engine/src/main"));
        Files.writeString(checkout.resolve("pom.xml"), "");
        Path launcher = Path.of(System.getProperty("petrifmu.root"), "petrifmu");
        Files.copy(launcher, checkout.resolve("petrifmu"));
        script("bin/mvn", "echo chatter; mkdir -p adapters/cli/target/lib; : > adapters/cli/target/petrifmu.jar");
        Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my checkout/petrifmu"));
        java("17.0.2");
    }

    @Test
    void buildsWhenNeededAndPassesArgumentsAndExitCodeThrough() throws Exception {
        Run first = launch("check", "a b.yaml", "*");
        assertThat(first.out()).startsWith("<-Xmx1g><-Da=*><").endsWith("petrifmu.jar><check><a b.yaml><*>");
        assertThat(first.err()).contains("chatter");
        assertThat(first.exitCode()).isEqualTo(3);

        assertThat(launch().err()).isEmpty();

        Files.writeString(checkout.resolve("engine/src/main/New.java"), "");
        Files.setLastModifiedTime(checkout.resolve("adapters/cli/target/petrifmu.jar"), FileTime.fromMillis(1000));
        assertThat(launch().err()).contains("chatter");
    }

    @Test
    void refusesAnOldJava() throws Exception {
        java("1.8.0_392");
        Run run = launch();
        assertThat(run.err()).contains("needs Java 17 or newer", "is version 8");
        assertThat(run.exitCode()).isEqualTo(2);
    }

    @Test
    void runsNothingAfterAFailedBuild() throws Exception {
        script("bin/mvn", "exit 1");
        Run run = launch();
        assertThat(run.err()).contains("the build failed");
        assertThat(run.out()).isEmpty();
        assertThat(run.exitCode()).isEqualTo(70);
    }

    private void java(String version) throws IOException {
        script(
                "my jdk/bin/java",
                "[ \"$1\" = -version ] && { echo 'openjdk version \"" + version + "\"' >&2; exit; }\n"
                        + "printf '<%s>' \"$@\"; exit 3");
    }

    private void script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Run launch(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sh", "bin/link"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.resolve("my jdk").toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -Da=*");
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }
}
