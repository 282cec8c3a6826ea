package org.petrifmu.validation.benchmark;

import static org.petrifmu.validation.benchmark.Table.digits;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.petrifmu.validation.benchmark.Table.Goal;

/** Kanban's state space and steady state, as whole commands. */
final class Solvers {
    private static final double MIB = 1 << 20;

    /** By the number of cards, from the Quantitative Verification Benchmark Set. */
    private static final Map<Integer, Long> STATES = Map.of(4, 454_475L, 5, 2_546_432L, 6, 11_261_376L);

    /** The first is Storm's, and good to 2e-7. */
    private static final Map<Integer, Double> OUTPUTS = Map.of(4, 0.2758898, 5, Firings.KANBAN_OUTPUT);

    private Solvers() {}

    static void measure(Workbench bench, Table table) throws IOException {
        int cards = bench.size(5, 4);
        Outcome small = solve(bench, 4);
        table.add(name(4) + ", `analyze`", cell(small) + perState(small, 4));
        Outcome ours = cards == 4 ? small : withinMemory(bench, table, cards, 1);

        Kanban kanban = Kanban.of(bench.scenario("kanban/kanban.yaml"), cards);
        List<Double> seconds = new ArrayList<>();
        for (Map.Entry<String, Peers.Solver> peer : List.of(
                Map.<String, Peers.Solver>entry(
                        "Storm"
                                + bench.pythonPackage("stormpy")
                                        .map(v -> " (stormpy " + v + ")")
                                        .orElse(""),
                        Peers::storm),
                Map.<String, Peers.Solver>entry("PRISM", Peers::prism),
                Map.<String, Peers.Solver>entry("GreatSPN", Peers::greatSpn))) {
            String what = "Kanban N=" + cards + ", " + peer.getKey();
            table.attempt(what, () -> {
                Optional<Outcome> outcome = peer.getValue().solve(bench, kanban, OUTPUTS.get(cards));
                table.add(what, outcome.map(Solvers::cell).orElse("not installed"));
                outcome.ifPresent(each -> seconds.add(each.seconds()));
            });
        }
        if (!seconds.isEmpty()) {
            table.add(
                    "Kanban N=" + cards + ", `analyze` against these",
                    digits(ours.seconds()) + " s",
                    ours.seconds() / Collections.min(seconds),
                    "the fastest",
                    cards == 5 ? Goal.atMost(0.5) : Goal.NONE);
        }
    }

    static void measureLargest(Workbench bench, Table table) throws IOException {
        withinMemory(bench, table, 6, 4);
    }

    private static Outcome withinMemory(Workbench bench, Table table, int cards, int gibibytes) throws IOException {
        Outcome outcome = solve(bench, cards);
        double ratio = outcome.residentBytes() / (1024 * MIB * gibibytes);
        table.add(
                name(cards) + ", `analyze`",
                cell(outcome) + perState(outcome, cards),
                ratio,
                gibibytes + " GiB",
                Goal.atMost(1));
        return outcome;
    }

    private static Outcome solve(Workbench bench, int cards) throws IOException {
        Path net = bench.scenario("kanban/kanban.yaml");
        Outcome outcome = bench.petrifmu("analyze", net, "--set=N=" + cards, "--method=numerical", "--json");
        JsonNode result = outcome.json();
        Answers.require(result.path("converged").asBoolean(), "the solution has not converged");
        Answers.require(
                result.path("states").asLong() == STATES.get(cards),
                "the chain has " + result.path("states") + " states");
        double output = Answers.value(result, "output");
        if (OUTPUTS.containsKey(cards)) {
            Answers.requireClose("the output", output, OUTPUTS.get(cards), Peers.ACCURACY);
        } else {
            Outcome sampled = bench.petrifmu(
                    "analyze", net, "--set=N=" + cards, "--method=simulation", "--error=0.002", "--json");
            Answers.requireClose("the output", output, Answers.value(sampled.json(), "output"), 0.005);
        }
        return outcome;
    }

    private static String name(int cards) {
        return String.format(Locale.ROOT, "Kanban N=%d, %,d states", cards, STATES.get(cards));
    }

    private static String cell(Outcome outcome) {
        return digits(outcome.seconds()) + " s (" + digits(outcome.cpuSeconds()) + " s CPU), "
                + digits(outcome.residentBytes() / MIB) + " MiB";
    }

    private static String perState(Outcome outcome, int cards) {
        return "; " + digits(1e6 * outcome.seconds() / STATES.get(cards)) + " µs and "
                + digits(outcome.residentBytes() / STATES.get(cards)) + " bytes a state";
    }
}
