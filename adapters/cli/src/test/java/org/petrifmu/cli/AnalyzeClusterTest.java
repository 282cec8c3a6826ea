package org.petrifmu.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.cli.Bench.UNIT;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.application.Listener;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.Value;
import org.petrifmu.application.analyze.AnalyzeRequest;
import org.petrifmu.cosim.fmu.Probe;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.file.Unpacker;

/** What a cluster prints is held to what one machine prints. The files are gone before a worker starts. */
class AnalyzeClusterTest {
    /** Its rate is negative once the part has failed three times, which only some replications come to. */
    private static final String FRAGILE = """
            parameters: {lives: 2.5}
            places: {Failures: 0}
            transitions:
              fail: {out: Failures, rate: lives - Failures}
            measures:
              failures: at(0.4, Failures)
            """;

    private static final String QUEUE = """
            places: {Jobs: {capacity: 12}}
            transitions:
              arrive: {out: Jobs, rate: 1}
              serve: {in: Jobs, rate: 3}
            measures:
              full: reach(5, Jobs == 12)
            """;

    @TempDir
    Path temporary;

    private Bench bench;

    @BeforeEach
    void setUp() throws IOException {
        bench = new Bench(Files.createDirectory(temporary.resolve("models")));
        bench.write("unit.yaml", UNIT);
        bench.write("fragile.yaml", FRAGILE);
        bench.write("queue.yaml", QUEUE);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "1, @/unit.yaml --method simulation --error 0.05",
        "7, @/unit.yaml --method simulation --error 0.05",
        "3, @/unit.yaml --replications 500 --measure m=mean_time_to(Down>0) --seed 9",
        "2, @/queue.yaml --method restart --replications 100",
        "2, @/queue.yaml --method multi-trajectory --particles 8 --replications 100"
    })
    void spreadsTheRunsOfEachMethod(int slots, String options) {
        FakeCluster cluster = new FakeCluster(slots);
        assertThat(compare(cluster, options).out()).contains("\"value\"");
        assertThat(cluster.jobs).hasSizeGreaterThan(1).contains(4 * slots);
    }

    /** The other measure is common, and is split only if RESTART is asked for by name. */
    @Tag("slow")
    @Test
    void repeatsTheChoiceOfTheAutomaticMethod() {
        bench.write(
                "general.yaml",
                QUEUE.replace("rate: 3", "servers: 2, delay: 'weibull(0.6, 1.2)'") + "  busy: reach(5, Jobs == 5)\n");
        FakeCluster cluster = new FakeCluster(2);

        assertThat(compare(cluster, "@/general.yaml --error 0.3").out())
                .contains("runs of RESTART", "For 'busy': Simulated");
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("slow")
    @Test
    void givesEachWorkerPointsOfASweepAndMarksThoseThatFail() {
        FakeCluster cluster = new FakeCluster(2);
        Run run = compare(cluster, "@/unit.yaml --method numerical --sweep mttf=10,-1,30 --sweep mttr=1,2");

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.out()).contains("numerical");
        assertThat(cluster.jobs).containsExactly(1, 4);
    }

    @Tag("slow")
    @Test
    void keepsThePointsThatAreDoneWhenTheClusterGivesUp() {
        FakeCluster cluster = new FakeCluster(2);
        cluster.life = 3;
        Run run = cluster.run(arguments("@/unit.yaml --method numerical --sweep mttf=10:50:5"));

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("has given up");
        // One of the three replies was to the ping.
        assertThat(Bench.json(run).get("points"))
                .filteredOn(point -> point.path("converged").asBoolean())
                .hasSize(2);
    }

    @Tag("slow")
    @Test
    void spreadsTheRunsOfASweepWithFewerPointsThanSlots() {
        FakeCluster cluster = new FakeCluster(3);
        compare(cluster, "@/unit.yaml --replications 32 --measure reliability --sweep mttf=10,20");

        assertThat(cluster.jobs).containsExactly(1, 2, 12, 12);
    }

    @Tag("slow")
    @Test
    void shipsSubnetsDataAndATraceHoweverTheyAreNamed() throws IOException {
        Files.createDirectory(bench.folder().resolve("parts"));
        bench.write("lives.csv", "time\n3\n5\n8\n9\n14\n20\n");
        bench.write("trace.csv", "time,load\n0,1\n4,3\n10,3\n");
        bench.write("parts/part.yaml", """
                places: {Up: 1}
                transitions:
                  fail: {in: Up, delay: {data: ../lives.csv, distribution: weibull}}
                """);
        bench.write("parts/wrapper.yaml", "subnets: {part: {net: part.yaml}}\n");
        bench.write("whole.yaml", """
                time_unit: s
                inputs: {load: {start: 1}}
                places: {Shocks: 0}
                transitions:
                  shock: {out: Shocks, rate: load}
                subnets: {a: {net: '%s'}}
                measures:
                  worn: at(10, Shocks * a.part.Up)
                """.formatted(bench.folder().resolve("parts/wrapper.yaml")));
        FakeCluster cluster = new FakeCluster(2);

        Run run = compare(cluster, "@/whole.yaml --inputs @/trace.csv --replications 200");
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"--set load.table=@/high.csv", "'--sweep load.table=@/low.csv,@/high.csv'"})
    void shipsTheTablesOfASystem(String option) {
        bench.write("low.csv", "time,load\n0,1\n5,1\n");
        bench.write("high.csv", "time,load\n0,1\n2,4\n5,4\n");
        bench.write("part.yaml", """
                time_unit: s
                inputs: {load: {start: 1}}
                places: {Up: 1}
                transitions:
                  fail: {in: Up, rate: load / 10}
                outputs: {failed: Up == 0}
                """);
        bench.write("system.yaml", """
                step: 1
                stop: 5
                components: {load: {table: low.csv}, part: {net: part.yaml}}
                connections: [load.load -> part.load]
                measures: {failed: "reach(5, part.failed)"}
                """);
        FakeCluster cluster = new FakeCluster(2);

        Run run = compare(cluster, "@/system.yaml --replications 200 " + option);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "'@/unit.PNPRO#unit --measure m=at(9,Up)'",
        "@/extended.yaml",
        "@/twice.yaml",
        "@/system.yaml --set part.net=@/unit.PNPRO#unit"
    })
    void shipsNetsOfOtherToolsAndNetsThatOthersName(String options) throws IOException {
        Run.of(
                "convert",
                bench.folder().resolve("unit.yaml"),
                "-o",
                bench.folder().resolve("unit.PNPRO"));
        Files.createDirectory(bench.folder().resolve("parts"));
        bench.write("extended.yaml", "extends: unit.PNPRO#unit\nmeasures: {m: 'at(9, Up)'}\n");
        bench.write("twice.yaml", """
                subnets: {a: {net: unit.yaml}, b: {net: parts/../unit.yaml}}
                time_unit: h
                measures: {m: "at(9, a.Up + b.Up)"}
                """);
        bench.write("system.yaml", """
                step: 1
                stop: 5
                components: {part: {net: unit.PNPRO#unit}}
                measures: {m: "at(5, part.marking.Up)"}
                """);
        FakeCluster cluster = new FakeCluster(2);

        Run run = compare(cluster, options + " --replications 40");
        assertThat(run.out()).as(run.err()).contains("\"value\"");
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"@/system.ssp", "'@/system.ssp --sweep a.gain=1,2,3'", "@/unpacked/SystemStructure.ssd"})
    void shipsAnSspWithItsFmus(String options) throws IOException {
        Probe.write(bench.folder().resolve("probe.fmu"));
        Path system = bench.write("system.yaml", """
                step: 1
                stop: 2
                components: {a: {fmu: probe.fmu, set: {u: 3, gear: low, on: no}}}
                measures: {m: "at(2, a.x)"}
                """);
        Path archive = bench.folder().resolve("system.ssp");
        Run packed = Run.of("convert", system, "-o", archive);
        assertThat(packed.exitCode()).as(packed.err()).isZero();
        Unpacker.unpack(archive, Location.NONE, bench.folder().resolve("unpacked"));
        FakeCluster cluster = new FakeCluster(2);

        Run run = compare(cluster, options + " --replications 4");
        assertThat(run.out()).as(run.err()).contains("\"value\"");
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"--seed 1", "'--sweep lives=2.5,3'"})
    void reportsAWorkersBadInputAsItsOwn(String option) {
        FakeCluster cluster = new FakeCluster(2);
        Run run = compare(cluster, "@/fragile.yaml --replications 2000 " + option);

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("fragile.yaml:4: transition 'fail'");
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("slow")
    @Test
    void refusesAWorkerThatComputesSomethingElse() {
        FakeCluster cluster = new FakeCluster(2);
        cluster.transport = bytes -> new String(bytes, StandardCharsets.ISO_8859_1)
                .replace("mttr: 25", "mttr: 26")
                .getBytes(StandardCharsets.ISO_8859_1);
        Run run = cluster.run(arguments("@/unit.yaml --method simulation --measure availability"));

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("another result on the cluster than on the driver");
    }

    /** No run of the analysis can reach this error, so only the limit can end it. */
    @Tag("slow")
    @Test
    void endsAtTheTimeLimit() {
        Run run = new FakeCluster(2).run(arguments("@/unit.yaml --method simulation --error 1e-7 --max-time 0.2"));

        assertThat(run.exitCode()).as(run.err()).isEqualTo(ExitCode.NOT_CONVERGED);
        assertThat(run.err()).contains("at the time limit");
    }

    /** One path in four goes astray for a billion firings. Without those the mean would seem to be 1. That none of
     * 31 does so has a probability of 1e-4. */
    @Tag("slow")
    @Test
    void doesNotForgetAReplicationThatAStopHasCutShort() {
        Path net = bench.write("astray.yaml", """
                parameters: {detour: 1.0e9}
                places: {Start: 1, Astray: 0, Done: 0, Left: 1, Right: 0}
                transitions:
                  finish: {in: Start, out: Done, rate: 0.75}
                  stray: {in: Start, out: Astray, rate: 0.25}
                  wander: {in: Left, out: Right, rate: 1}
                  back: {in: Right, out: Left, rate: 1}
                  arrive: {in: Astray, out: Done, delay: deterministic(detour), guard: Left + Right > 0}
                measures:
                  time: mean_time_to(Done > 0)
                """);
        FakeCluster cluster = new FakeCluster(1);
        cluster.lag = 30;
        Listener impatient = new Listener() {
            @Override
            public boolean stopRequested() {
                return !cluster.jobs.isEmpty();
            }
        };
        // The first replication is the driver's, so it has to be one of the others. A short detour shows which it is.
        long seed = LongStream.rangeClosed(1, 20)
                .filter(each -> {
                    AnalyzeRequest first = new AnalyzeRequest(ModelSource.of(net, Map.of("detour", "100")));
                    first.accuracy().seed(each);
                    first.accuracy().replications(1);
                    return first.run(new Listener() {})
                                    .points()
                                    .get(0)
                                    .measure("time")
                                    .value()
                            < 100;
                })
                .findFirst()
                .orElseThrow();
        AnalyzeRequest request = new AnalyzeRequest(ModelSource.of(net, Map.of()));
        request.accuracy().seed(seed);
        request.method("simulation");
        request.cluster(cluster);

        Value time = request.run(impatient).points().get(0).measure("time");
        cluster.close();
        assertThat(time.high()).as(time.toString()).isInfinite();
        assertThat(cluster.jobs).hasSize(1);
        assertThat(time.remark()).contains("still waiting");
    }

    @Tag("slow")
    @Test
    void spreadsJustTheMeasuresThatAreNotSolved() {
        bench.write("plant.yaml", AnalyzeAutomaticTest.PLANT);
        FakeCluster cluster = new FakeCluster(2);

        assertThat(compare(cluster, "@/plant.yaml --error 0.2").out()).contains("numerical", "simulation");
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("long")
    @Test
    void repeatsTheChoiceForASystem() {
        bench.write("pair.yaml", AnalyzeAutomaticTest.PAIR_NET);
        bench.write("system.yaml", AnalyzeAutomaticTest.PAIR);
        FakeCluster cluster = new FakeCluster(2);

        assertThat(compare(cluster, "@/system.yaml --error 0.2").out()).contains("runs of RESTART", "coupled runs");
        assertThat(cluster.jobs).isNotEmpty();
    }

    @Tag("slow")
    @Test
    void spreadsTheLivesOfCycleJumping() {
        bench.write("duty.csv", "time,load\n0,0\n5,2\n10,2\n");
        bench.write("part.yaml", """
                time_unit: h
                inputs: {load: {start: 0}}
                places: {Up: 1}
                transitions:
                  fail: {in: Up, delay: "weibull(200, 2)", speed: load}
                """);
        bench.write("system.yaml", """
                step: 1
                stop: 100 h
                components: {duty: {table: duty.csv, interpolation: hold, after: repeat}, part: {net: part.yaml}}
                connections: [duty.load -> part.load]
                measures: {failed: "reach(100 h, part.marking.Up == 0)"}
                """);
        FakeCluster cluster = new FakeCluster(2);

        assertThat(compare(cluster, "@/system.yaml --error 0.05").out()).contains("cycle-jump", "independent lives");
        assertThat(cluster.jobs).isNotEmpty();
    }

    private Run compare(FakeCluster cluster, String options) {
        Run alone = Run.of((Object[]) arguments(options));
        File models = bench.folder().toFile();
        cluster.transport = bytes -> {
            assertThat(!models.exists()
                            || models.renameTo(temporary.resolve("gone").toFile()))
                    .isTrue();
            return bytes;
        };
        Run spread = cluster.run(arguments(options));
        assertThat(untimed(spread)).isEqualTo(untimed(alone));
        return spread;
    }

    /** An {@code @} is the folder of the models, as a relative path. */
    private String[] arguments(String options) {
        String folder = Path.of("").toAbsolutePath().relativize(bench.folder()).toString();
        return Stream.of(("analyze --json " + options).split(" "))
                .map(word -> word.replace("@", folder))
                .toArray(String[]::new);
    }

    private static Run untimed(Run run) {
        return new Run(run.exitCode(), run.out().replaceAll("\"seconds\" ?: ?[-+.\\dEe]+", ""), run.err());
    }
}
