package org.petrifmu.validation.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.petrifmu.application.study.Methods;
import org.petrifmu.application.validate.Case;
import org.petrifmu.application.validate.CasesFile;
import org.petrifmu.engine.diagnostic.Diagnostics;

/** The time of {@code analyze}, from start to end, on each case of the scenario {@code safety}. */
final class SafetyNets {
    private static final double SOLVED_SECONDS = 2;
    private static final double SAMPLED_SECONDS = 15;

    private SafetyNets() {}

    static void measure(Workbench bench, Table table) {
        for (Case each : CasesFile.read(bench.scenario("safety/cases.yaml"), new Diagnostics())) {
            table.attempt(each.model().label(), () -> measure(each, bench, table));
        }
    }

    private static void measure(Case each, Workbench bench, Table table) throws IOException {
        List<String> set = each.model().set().entrySet().stream()
                .map(entry -> "--set=" + entry.getKey() + "=" + entry.getValue().value())
                .toList();
        Outcome outcome = bench.petrifmu(
                "analyze",
                each.model().file(),
                set,
                "--measure",
                each.quantity(),
                "--method",
                each.method(),
                "--error",
                each.effort().error(),
                "--max-time",
                each.effort().maxSeconds(),
                "--json");
        JsonNode found = outcome.json().path("measures").path(each.quantity());
        double value = Answers.value(outcome.json(), each.quantity());
        Answers.require(found.path("converged").asBoolean(), "it did not converge");
        // Within the whole width of a 95 % interval, which a sound one misses once in 10,000 times.
        double allowed = each.reference().tolerance()
                + found.path("high").asDouble()
                - found.path("low").asDouble();
        Answers.requireClose(
                each.quantity(),
                value,
                each.reference().value(),
                allowed / each.reference().value());
        String method = found.path("method").asText();
        double goal = method.equals(Methods.NUMERICAL) ? SOLVED_SECONDS : SAMPLED_SECONDS;
        table.add(
                each.model().label(),
                method + ", " + Table.digits(outcome.seconds()) + " s (" + Table.digits(outcome.cpuSeconds())
                        + " s CPU)",
                outcome.seconds() / goal,
                Table.digits(goal) + " s",
                Table.Goal.atMost(1));
    }
}
