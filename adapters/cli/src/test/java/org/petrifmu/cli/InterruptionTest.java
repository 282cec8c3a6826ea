package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the program on a pseudo-terminal, which util-linux's {@code script} provides, and types Ctrl-C there. */
@EnabledOnOs(OS.LINUX)
class InterruptionTest {
    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    @Timeout(120)
    void showsProgressAndEndsWithTheBestEstimateInEveryOutput() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/script")), "needs script");
        new Bench(folder).write("net.yaml", Bench.UNIT);
        // A build that runs in the background passes on an ignored SIGINT, which a JVM would respect.
        String command = "exec env --default-signal=INT \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "
                + Main.class.getName() + " analyze net.yaml --method simulation --measure reliability --threads 1"
                + " --error 1e-7 --max-time 200 --sweep mttf=100,200 --json -o a.csv --report a.html >a.json";
        ProcessBuilder builder = new ProcessBuilder("/usr/bin/script", "-qec", command, "/dev/null");
        builder.environment().put("SHELL", "/bin/sh");
        builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process =
                builder.directory(folder.toFile()).redirectErrorStream(true).start();
        try {
            StringBuilder screen = new StringBuilder();
            while (screen.indexOf(" left, 1/2") < 0) {
                int next = process.getInputStream().read();
                assertThat(next).as(screen.toString()).isNotNegative();
                screen.append((char) next);
            }
            process.getOutputStream().write(3);
            process.getOutputStream().flush();
            screen.append(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));

            assertThat(process.waitFor()).as(screen.toString()).isEqualTo(3);
            assertThat(screen)
                    .containsPattern("\rreliability = 0\\.\\d+ \\+- [\\d.]+ %")
                    .contains("stopped on request");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        JsonNode points = Bench.json(new Run(3, Files.readString(folder.resolve("a.json")), ""))
                .get("points");
        JsonNode estimate = points.at("/0/measures/reliability");
        // Three widths of the interval are twelve standard errors.
        double width = estimate.get("high").asDouble() - estimate.get("low").asDouble();
        assertThat(estimate.get("value").asDouble()).isCloseTo(Math.exp(-0.5), within(3 * width));
        assertThat(points.at("/1/errors/0").asText()).contains("interrupted");
        assertThat(Files.readString(folder.resolve("a.csv"))).contains("unit,100,measure,reliability,,0.");
        assertThat(Files.readString(folder.resolve("a.html"))).contains("stopped on request", "</html>");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("net.yaml", "a.json", "a.csv", "a.html");
    }
}
