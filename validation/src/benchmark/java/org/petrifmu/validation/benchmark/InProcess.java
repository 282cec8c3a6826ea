package org.petrifmu.validation.benchmark;

import static org.petrifmu.validation.benchmark.Table.digits;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.validation.benchmark.Table.Goal;

/** The engine and Sirio as libraries in a warm JVM, under JMH. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
public class InProcess {
    private static final String NET = "petrifmu.kanban";
    private static final int FIRINGS = 20_000;

    /** With one card, from the Quantitative Verification Benchmark Set. With two, Sirio takes minutes. */
    private static final double SMALL_OUTPUT = 0.0925846346333826;

    private Kanban small;
    private Stepper stepper;
    private int enter;
    private Sirio sirio;

    static void measure(Workbench bench, Table table) throws IOException {
        double loop = Firings.ofLoop(bench, table);
        double ours = run(bench, "fire");
        table.add("Kanban, the stepper alone (JMH)", Firings.perSecond(ours), ours / loop, Firings.LOOP, Goal.NONE);
        double theirs = run(bench, "fireInSirio");
        table.add("Kanban, Sirio's simulator (JMH)", Firings.perSecond(theirs), theirs / loop, Firings.LOOP, Goal.NONE);
        double solved = 1 / run(bench, "solve");
        table.add("Kanban N=1 solved (JMH)", digits(solved) + " s");
        double bySirio = 1 / run(bench, "solveInSirio");
        table.add("Kanban N=1 solved by Sirio (JMH)", digits(bySirio) + " s", bySirio / solved, "ours", Goal.NONE);
    }

    private static double run(Workbench bench, String method) throws IOException {
        try {
            return new Runner(new OptionsBuilder()
                            .include(InProcess.class.getName() + "." + method + "$")
                            .jvmArgsAppend("-D" + NET + "=" + bench.scenario("kanban/kanban.yaml"))
                            .forks(1)
                            .warmupIterations(bench.size(2, 1))
                            .warmupTime(TimeValue.seconds(2))
                            .measurementIterations(bench.size(3, 1))
                            .measurementTime(TimeValue.seconds(2))
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getScore();
        } catch (RunnerException e) {
            throw new IOException(method + " failed under JMH", e);
        }
    }

    @Setup
    public void load() {
        Path file = Path.of(System.getProperty(NET));
        small = Kanban.of(file, 1);
        Kanban large = Kanban.of(file, 5);
        stepper = new Stepper(CompiledNet.of(large.net()));
        stepper.start(1, 0);
        enter = large.moves().indexOf(large.enter());
        sirio = new Sirio(large);
    }

    /** Sirio cannot be seeded. The tolerance is over five standard errors even for one short run. */
    @TearDown
    public void check() {
        if (stepper.time() > 0 || sirio.time() > 0) {
            double output = stepper.time() > 0 ? stepper.fired(enter) / stepper.time() : sirio.entered() / sirio.time();
            Answers.requireClose("the output", output, Firings.KANBAN_OUTPUT, 0.1);
        }
    }

    @Benchmark
    @OperationsPerInvocation(FIRINGS)
    public void fire() {
        for (int i = 0; i < FIRINGS; i++) {
            stepper.fireNext(Double.MAX_VALUE);
        }
    }

    @Benchmark
    @OperationsPerInvocation(FIRINGS)
    public void fireInSirio() {
        sirio.simulate(FIRINGS);
    }

    @Benchmark
    public void solve() {
        double output = new NumericalMethod()
                .run(Study.of(small.net(), Settings.defaults()), Monitor.NONE)
                .measures()
                .get("output")
                .value();
        Answers.requireClose("the output", output, SMALL_OUTPUT, Peers.ACCURACY);
    }

    @Benchmark
    public void solveInSirio() {
        Answers.requireClose("the output", new Sirio(small).solve(), SMALL_OUTPUT, Peers.ACCURACY);
    }
}
