package org.petrifmu.validation.benchmark;

import static org.petrifmu.validation.benchmark.Table.digits;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.petrifmu.validation.benchmark.Table.Goal;

/** Firings per second, of {@code analyze} and of exported FMUs, beside a C loop that was written for one net. */
final class Firings {
    static final String LOOP = "the C loop";

    /** With five cards, from the Quantitative Verification Benchmark Set. */
    static final double KANBAN_OUTPUT = 0.3071247593;

    /** From an independent solution of the chain, as in the scenario's cases. */
    private static final double MEAN_SOC = 0.5729581609;

    /** From 2e8 independent runs, as in the scenario's cases. */
    static final double RELIABILITY = 0.766627;

    /** Per hour, from the balance equations of the semi-Markov process, with the Weibull's race by quadrature. */
    private static final double DEGRADATIONS = 9.334872e-5;

    /** Many standard errors for a run of a million firings, and of ten million for the hybrid. */
    private static final double TOLERANCE = 0.03;

    private static final List<String> FIVE_CARDS = List.of("--set", "N=5");

    private Firings() {}

    static double ofLoop(Workbench bench, Table table) throws IOException {
        return bench.once(LOOP, () -> {
            double rate = Workbench.median(bench.size(3, 1), () -> {
                double[] printed = bench.run(bench.program("kanban_limit", "-O3", "-std=gnu17", "-ffp-contract=fast"))
                        .numbers();
                Answers.requireClose("the throughput", printed[1], KANBAN_OUTPUT, TOLERANCE);
                return printed[0];
            });
            table.add("Kanban, C loop", perSecond(rate));
            return rate;
        });
    }

    static void ofAnalyze(Workbench bench, Table table) throws IOException {
        double loop = ofLoop(bench, table);
        double kanban = oneThread(bench);
        table.add("Kanban, `analyze`", perSecond(kanban), kanban / loop, LOOP, Goal.atLeast(0.7));
        Rows rows = new Rows(table, ", `analyze`", loop, kanban);
        Path monitor = bench.scenario("phms/phms.yaml");
        rows.beside("Hybrid", () -> analyze(bench, bench.scenario("hev/hev.yaml"), "mean_soc", MEAN_SOC, List.of()));
        rows.beside(
                "Health monitor, long run",
                () -> analyze(bench, monitor, "m", DEGRADATIONS, List.of("--measure", "m=throughput(degrade)")));
        rows.beside("Health monitor, missions", () -> analyze(bench, monitor, "reliability", RELIABILITY, List.of()));
        double early = ofOneLine(bench, "total(100, entered)");
        rows.large("", () -> analyze(bench, plant(bench), "early", early, List.of()));
        rows.large(", shuffled", () -> analyze(bench, shuffled(bench), "early", early, List.of()));
    }

    static void onTwoThreads(Workbench bench, Table table) throws IOException {
        double one = oneThread(bench);
        double two = kanban(bench, 2);
        table.add("Kanban, `analyze` on two threads", perSecond(two), two / one, "one thread", Goal.atLeast(1.8));
    }

    static void ofFmus(Workbench bench, Table table) throws IOException {
        double loop = ofLoop(bench, table);
        double kanban =
                drive(bench, bench.scenario("kanban/kanban.yaml"), FIVE_CARDS, 0x1p14, "fired.enter", KANBAN_OUTPUT);
        table.add("Kanban, FMU", perSecond(kanban), kanban / loop, LOOP, Goal.atLeast(0.6));
        Rows rows = new Rows(table, ", FMU", loop, kanban);
        rows.beside(
                "Hybrid",
                () -> drive(bench, bench.scenario("hev/hev.yaml"), List.of(), 0x1p10, "state_of_charge", MEAN_SOC));
        rows.beside(
                "Health monitor, long run",
                () -> drive(
                        bench,
                        bench.scenario("phms/phms.yaml"),
                        List.of(),
                        0x1p38,
                        "fired.degrade",
                        DEGRADATIONS / 3600));
        double entering = ofOneLine(bench, "throughput(line.enter)");
        rows.large("", () -> drive(bench, plant(bench), List.of(), 0x1p6, "reward.entered", entering));
        rows.large(", shuffled", () -> drive(bench, shuffled(bench), List.of(), 0x1p6, "reward.entered", entering));
    }

    /** The rows of the nets other than Kanban. */
    private record Rows(Table table, String suffix, double loop, double kanban) {
        void beside(String net, Workbench.Sample sample) {
            table.attempt(net + suffix, () -> {
                double rate = sample.take();
                table.add(net + suffix, perSecond(rate), rate / loop, LOOP, Goal.NONE);
            });
        }

        void large(String order, Workbench.Sample sample) {
            String what = "10,000 transitions" + order + suffix;
            table.attempt(what, () -> {
                double rate = sample.take();
                table.add(what, perSecond(rate), kanban / rate, "Kanban's cost", Goal.atMost(3));
            });
        }
    }

    private static Path plant(Workbench bench) {
        return bench.source("nets/plant.yaml");
    }

    private static Path shuffled(Workbench bench) throws IOException {
        return ShuffledPlant.write(plant(bench), bench.scratch("shuffled.yaml"));
    }

    private static double ofOneLine(Workbench bench, String measure) throws IOException {
        Outcome solved = bench.petrifmu(
                "analyze", plant(bench), "--set=lines=1", "--method=numerical", "--measure=m=" + measure, "--json");
        return Answers.value(solved.json(), "m");
    }

    private static double oneThread(Workbench bench) throws IOException {
        return bench.once("one thread", () -> kanban(bench, 1));
    }

    private static double kanban(Workbench bench, int threads) throws IOException {
        return analyze(bench, bench.scenario("kanban/kanban.yaml"), "output", KANBAN_OUTPUT, FIVE_CARDS, threads);
    }

    private static double analyze(Workbench bench, Path net, String measure, double exact, List<String> options)
            throws IOException {
        return analyze(bench, net, measure, exact, options, 1);
    }

    /** Asks for an accuracy that is out of reach, and stops the run after a fixed time. */
    private static double analyze(
            Workbench bench, Path net, String measure, double exact, List<String> options, int threads)
            throws IOException {
        List<String> limits = List.of("--error=1e-6", "--max-time=" + bench.size(12, 5), "--threads=" + threads);
        Outcome outcome = bench.petrifmu("analyze", net, "--method=simulation", "--json", limits, options);
        JsonNode result = outcome.json();
        Answers.requireClose(measure, Answers.value(result, measure), exact, TOLERANCE);
        double firings = result.path("firings").asDouble();
        // On a busy machine, this says more than the wall clock does.
        System.err.println("  by the CPU time of the whole command: " + perSecond(firings / outcome.cpuSeconds()));
        return firings / result.path("seconds").asDouble();
    }

    /** A counter or a reward is checked by its growth per second, an output by its mean. */
    private static double drive(
            Workbench bench, Path net, List<String> options, double step, String probe, double exact)
            throws IOException {
        bench.petrifmu("export", net, "-o", "net.fmu", options);
        Fmu fmu = Fmu.unpack(bench.scratch("net.fmu"), bench);
        List<String> counters = fmu.references().keySet().stream()
                .filter(name -> name.startsWith("fired."))
                .toList();
        double[] printed = bench.run(
                        bench.program("firings"),
                        List.of(fmu.binary(), fmu.token(), bench.size(4, 2), step),
                        List.of(counters.contains(probe) ? "integer" : "real", fmu.reference(probe)),
                        List.of(fmu.reference(counters.get(0)), counters.size()))
                .numbers();
        boolean grows = counters.contains(probe) || probe.startsWith("reward.");
        Answers.requireClose(probe, printed[grows ? 1 : 2], exact, TOLERANCE);
        return printed[0];
    }

    static String perSecond(double firings) {
        return digits(firings / 1e6) + " million firings/s";
    }
}
