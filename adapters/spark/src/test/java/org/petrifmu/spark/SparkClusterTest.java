package org.petrifmu.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds {@code spark-submit} to {@code petrifmu} on one machine, on the cluster that {@code .ci/with-spark} starts. The
 * models' folder is taken away as the first work is sent, so the executors have nothing but what was shipped.
 */
@Tag("interop")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SparkClusterTest {
    private static final Path ROOT = Path.of(System.getProperty("petrifmu.root"));
    private static final String MASTER = System.getenv("PETRIFMU_SPARK_MASTER");
    private static final Pattern TASK_STARTED = Pattern.compile("Starting task .*executor (\\d+)");
    private static final Command.Watcher NOBODY = (line, process) -> {};

    @TempDir
    Path folder;

    private Path models;

    @BeforeEach
    void setUp() throws IOException {
        assumeTrue(MASTER != null || "true".equals(System.getenv("CI")), "no cluster; run this under .ci/with-spark");
        assertThat(MASTER).as("the cluster of .ci/with-spark").startsWith("spark://127.0.0.1:");
        models = Files.createDirectory(folder.resolve("models"));
        Files.createDirectory(folder.resolve("events"));
    }

    @Test
    @Order(1)
    void spreadsTheRunsOfRestartOnANetWithASubnetDataAndATrace() throws Exception {
        Files.writeString(models.resolve("services.csv"), "time\n0.1\n0.2\n0.25\n0.3\n0.4\n0.6\n");
        Files.writeString(models.resolve("load.csv"), "time,load\n0,1\n20,1.3\n50,1\n");
        Files.writeString(models.resolve("server.yaml"), """
                places: {Jobs: 0}
                transitions:
                  serve: {in: Jobs, delay: {data: services.csv, distribution: weibull}}
                """);
        Files.writeString(models.resolve("queue.yaml"), """
                time_unit: s
                inputs: {load: {start: 1}}
                places: {Jobs: {capacity: 14}}
                transitions:
                  arrive: {out: Jobs, rate: load}
                subnets: {server: {net: '%s', places: {Jobs: Jobs}}}
                measures:
                  full: reach(50, Jobs == 14)
                """.formatted(models.resolve("server.yaml")));

        Command run =
                compare("models/queue.yaml --inputs models/load.csv --method restart --replications 32768", NOBODY);

        assertThat(run.out()).contains("independent runs of RESTART");
        assertThat(taskEnds()).isNotEmpty().containsOnly("Success");
    }

    /** The rate turns negative unless {@code lives} is whole, which shows only in the state space. */
    @Test
    @Order(2)
    void solvesThePointsOfASweepAndDoesNotRetryBadInput() throws Exception {
        Files.writeString(models.resolve("wear.yaml"), """
                parameters: {lives: 2}
                places: {Failures: {capacity: 9}}
                transitions:
                  fail: {out: Failures, rate: lives - Failures}
                measures:
                  failures: at(0.4, Failures)
                """);

        Command run = compare("models/wear.yaml --method numerical --sweep lives=1,2,2.5,3,4", NOBODY);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.messages()).anyMatch(line -> line.contains("models/wear.yaml:4: transition 'fail'"));
        assertThat(run.err()).doesNotContain("BadInputException", "\tat ", "Starting task");
        // A ping, and each point once.
        assertThat(taskEnds()).hasSize(6).containsOnly("Success");
    }

    /** No run reaches this error, so only the signal can end it. */
    @Test
    @Order(3)
    void printsTheBestEstimateWhenInterrupted() throws Exception {
        AtomicInteger rounds = new AtomicInteger();
        Command run = submit("kanban --method simulation --error 1e-7 --json --verbose", (line, driver) -> {
            if (line.startsWith("info: sending") && rounds.incrementAndGet() == 2) {
                driver.destroy();
            }
        });

        assertThat(run.exitCode()).as(run.err()).isEqualTo(3);
        assertThat(run.err()).contains("stopped on request");
        assertThat(new ObjectMapper().readTree(run.out()).findValue("value").isNumber())
                .isTrue();
    }

    /** The worker goes once both executors have begun the last round, which holds three quarters of the work. */
    @Test
    @Order(4)
    void losesAWorkerAmidCoupledRunsAndGivesTheSameResult() throws Exception {
        copy(ROOT.resolve("scenarios/hybrid"), models);
        assertThat(alone("export models/health.yaml -o models/health.fmu").exitCode())
                .isZero();
        ProcessHandle spare = ProcessHandle.of(Long.parseLong(System.getenv("PETRIFMU_SPARK_SPARE")))
                .orElseThrow();
        AtomicBoolean lastRound = new AtomicBoolean();
        Set<String> busy = new HashSet<>();
        Command.Watcher stopSpare = (line, driver) -> {
            Matcher started = TASK_STARTED.matcher(line);
            if (line.startsWith("info: sending 384 replications")) {
                lastRound.set(true);
            } else if (lastRound.get() && started.find() && busy.add(started.group(1)) && busy.size() == 2) {
                assertThat(spare.destroyForcibly()).isTrue();
            }
        };

        Command run = compare(
                "models/overheating.yaml --set health.fmu=models/health.fmu --replications 512"
                        + " --set health.norm_op=0.2 --stop 400 --measure level=average(400,health.drive) --measure charge=at(400,vehicle.soc)",
                stopSpare,
                "spark.log.level=INFO");

        assertThat(run.out()).contains("512 coupled runs");
        assertThat(busy).hasSize(2);
        assertThat(taskEnds()).contains("Success").anyMatch(reason -> !reason.equals("Success"));
    }

    /** Output, messages, exit code, table and report have to be the same, but for the time that they state. */
    private Command compare(String options, Command.Watcher watcher, String... settings) throws Exception {
        String all = options + " --threads 2 --json --verbose --report report.html -o table.csv";
        Command alone = alone("analyze " + all);
        assertThat(alone.out()).as(alone.err()).contains("\"value\"");
        String report = take("report.html");
        String table = take("table.csv");

        Command spread = submit(
                all,
                (line, driver) -> {
                    if (line.startsWith("info: sending") && Files.exists(models)) {
                        Files.move(models, folder.resolve("gone"));
                    }
                    watcher.see(line, driver);
                },
                settings);

        assertThat(spread.exitCode()).as(spread.err()).isEqualTo(alone.exitCode());
        assertThat(untimed(spread.out())).as(spread.err()).isEqualTo(untimed(alone.out()));
        assertThat(spread.messages()).isEqualTo(alone.messages());
        assertThat(take("table.csv")).isEqualTo(table);
        assertThat(untimed(take("report.html")).lines())
                .containsExactlyElementsOf(untimed(report).lines().toList());
        assertThat(models).doesNotExist();
        return spread;
    }

    private Command alone(String arguments) throws Exception {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                ROOT.resolve("adapters/cli/target/petrifmu.jar").toString()));
        words.addAll(List.of(arguments.split(" ")));
        return Command.run(folder, words, NOBODY);
    }

    private Command submit(String options, Command.Watcher watcher, String... settings) throws Exception {
        List<String> words =
                new ArrayList<>(List.of(System.getenv("SPARK_HOME") + "/bin/spark-submit", "--master", MASTER));
        Stream<String> usual = Stream.of(
                // Work waits for both executors.
                "spark.cores.max=2",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
                "spark.eventLog.enabled=true",
                "spark.eventLog.compress=false",
                "spark.eventLog.rolling.enabled=false",
                "spark.eventLog.dir=" + folder.resolve("events").toUri());
        Stream.concat(usual, Stream.of(settings)).forEach(setting -> words.addAll(List.of("--conf", setting)));
        words.add(ROOT.resolve("adapters/spark/target/petrifmu-spark.jar").toString());
        words.addAll(List.of(("analyze " + options).split(" ")));
        return Command.run(folder, words, watcher);
    }

    /** How each attempt at a task has ended, by Spark's own record. */
    private List<String> taskEnds() throws IOException {
        Path log;
        try (Stream<Path> files = Files.list(folder.resolve("events"))) {
            log = files.filter(file -> file.getFileName().toString().startsWith("app-"))
                    .findFirst()
                    .orElseThrow();
        }
        try (MappingIterator<JsonNode> events =
                new ObjectMapper().readerFor(JsonNode.class).readValues(log.toFile())) {
            return events.readAll().stream()
                    .filter(event -> event.path("Event").asText().equals("SparkListenerTaskEnd"))
                    .map(event -> event.at("/Task End Reason/Reason").asText())
                    .toList();
        }
    }

    private String take(String name) throws IOException {
        String text = Files.readString(folder.resolve(name));
        Files.delete(folder.resolve(name));
        return text;
    }

    private static String untimed(String text) {
        return text.replaceAll("\"seconds\" ?: ?[-+.\\dEe]+|Computing time</dt><dd>\\S+|, [-.\\de]+ s</td>", "");
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
