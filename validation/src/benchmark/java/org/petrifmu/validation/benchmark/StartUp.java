package org.petrifmu.validation.benchmark;

import static org.petrifmu.validation.benchmark.Table.digits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.petrifmu.validation.benchmark.Table.Goal;

/** Short commands, from the launcher's start to its end. */
final class StartUp {
    /** 3 q^2 - 2 q^3 for two out of three, with q = 10 / 10,010. */
    private static final double UNAVAILABILITY = 2.992014976e-6;

    private StartUp() {}

    static void measure(Workbench bench, Table table) throws IOException {
        double solved = Workbench.median(
                bench.size(9, 3),
                () -> analyze(bench, "two_of_three/two_of_three.yaml", "auto", "unavailability", UNAVAILABILITY, 1e-6));
        table.add("`analyze` of a small net, solved", digits(solved) + " s", solved, "1 s", Goal.atMost(1));
        double simulated = Workbench.median(
                bench.size(9, 3),
                () -> analyze(bench, "phms/phms.yaml", "simulation", "reliability", Firings.RELIABILITY, 0.03));
        table.add(
                "`analyze` of the health monitor, simulated to 1 %",
                digits(simulated) + " s", simulated, "1 s", Goal.atMost(1));
        double demo = Workbench.median(bench.size(3, 1), () -> demo(bench));
        table.add("`demo`, which compiles two FMUs", digits(demo) + " s", demo / 5, "5 s", Goal.atMost(1));
    }

    private static double analyze(
            Workbench bench, String net, String method, String measure, double exact, double tolerance)
            throws IOException {
        Outcome outcome = bench.petrifmu("analyze", bench.scenario(net), "--method=" + method, "--json");
        Answers.require(outcome.json().path("converged").asBoolean(), "the analysis has not converged");
        Answers.requireClose(measure, Answers.value(outcome.json(), measure), exact, tolerance);
        return outcome.seconds();
    }

    private static double demo(Workbench bench) throws IOException {
        Path folder = Files.createTempDirectory(bench.scratch(""), "demo");
        Outcome outcome = bench.petrifmu("demo", "-o", folder);
        Answers.require(Files.readAllLines(folder.resolve("trace.csv")).size() == 11_802, "the trace is not whole");
        Answers.require(Files.size(folder.resolve("report.html")) > 0, "the report is empty");
        return outcome.seconds();
    }
}
