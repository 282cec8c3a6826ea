package org.petrifmu.validation.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.petrifmu.validation.benchmark.Table.Goal;

/** The other tools that are run as commands. Each gets the loosest of its settings that reaches the accuracy. */
final class Peers {
    static final double ACCURACY = 1e-6;

    private static final List<String> EPSILONS = List.of("1e-6", "1e-7", "1e-8", "1e-9", "1e-10");

    /** Solves for Kanban's output. Empty if the tool is not installed. */
    interface Solver {
        Optional<Outcome> solve(Workbench bench, Kanban kanban, double exact) throws IOException;
    }

    private interface Attempt {
        Outcome with(String epsilon) throws IOException;
    }

    private Peers() {}

    static Optional<Outcome> storm(Workbench bench, Kanban kanban, double exact) throws IOException {
        if (bench.pythonPackage("stormpy").isEmpty()) {
            return Optional.empty();
        }
        Outcome outcome = bench.run(Workbench.PYTHON, bench.source("python/storm.py"), prismFile(bench, kanban));
        Answers.requireClose("the output", outcome.numbers()[0], exact, ACCURACY);
        return Optional.of(outcome);
    }

    static Optional<Outcome> prism(Workbench bench, Kanban kanban, double exact) throws IOException {
        Optional<Path> prism = Workbench.installed("prism", "prism");
        if (prism.isEmpty()) {
            return Optional.empty();
        }
        List<Object> task =
                List.of(prismFile(bench, kanban), "-pf", "R{\"output\"}=? [ S ]", "-hybrid", "-gaussseidel");
        return Optional.of(tighten(
                epsilon -> bench.run(prism.get(), task, "-epsilon", epsilon),
                outcome -> outcome.numberAfter("Result:"),
                exact));
    }

    static Optional<Outcome> greatSpn(Workbench bench, Kanban kanban, double exact) throws IOException {
        Optional<Path> tool = Workbench.installed("greatspn", "DSPN-Tool");
        if (tool.isEmpty()) {
            return Optional.empty();
        }
        Files.writeString(bench.scratch("kanban.net"), kanban.inGreatSpnFormat());
        Files.writeString(bench.scratch("kanban.def"), "|256\n%\n|\n");
        List<String> task = List.of("-load", "kanban", "-measure", "output", "X{" + Kanban.ENTER + "}");
        return Optional.of(tighten(
                epsilon -> bench.run(tool.get(), task, "-epsilon", epsilon, "-s"),
                outcome -> outcome.numberAfter("MEASURE: output: .* ="),
                exact));
    }

    /** One run counts the firings, and a second on paths as long checks the output. */
    static void simulateInPrism(Workbench bench, Table table) throws IOException {
        String what = "Kanban, PRISM's simulator";
        Optional<Path> prism = Workbench.installed("prism", "prism");
        if (prism.isEmpty()) {
            table.add(what, "not installed");
            return;
        }
        int paths = bench.size(40, 10);
        double horizon = 50_000;
        List<Object> task = List.of(
                prismFile(bench, Kanban.of(bench.scenario("kanban/kanban.yaml"), 5)),
                "-sim",
                "-simsamples",
                paths,
                "-simpathlen",
                10_000_000,
                "-pf");
        Outcome counted = bench.run(prism.get(), task, "R{\"firings\"}=? [ C<=" + horizon + " ]");
        Outcome checked = bench.run(prism.get(), task, "R{\"output\"}=? [ C<=" + horizon + " ]");
        Answers.requireClose("the output", checked.numberAfter("Result:") / horizon, Firings.KANBAN_OUTPUT, 0.03);
        double rate =
                paths * counted.numberAfter("Result:") / counted.numberAfter("Sampling complete: \\d+ iterations in");
        table.add(what, Firings.perSecond(rate), rate / Firings.ofLoop(bench, table), Firings.LOOP, Goal.NONE);
    }

    private static Path prismFile(Workbench bench, Kanban kanban) throws IOException {
        return Files.writeString(bench.scratch("kanban.sm"), kanban.inPrismLanguage());
    }

    private static Outcome tighten(Attempt attempt, ToDoubleFunction<Outcome> value, double exact) throws IOException {
        for (String epsilon : EPSILONS) {
            Outcome outcome = attempt.with(epsilon);
            if (Answers.isClose(value.applyAsDouble(outcome), exact, ACCURACY)) {
                return outcome;
            }
        }
        throw new IllegalStateException("no epsilon of " + EPSILONS + " gives " + exact + " to within " + ACCURACY);
    }
}
