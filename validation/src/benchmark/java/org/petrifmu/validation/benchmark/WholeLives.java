package org.petrifmu.validation.benchmark;

import java.io.IOException;
import java.util.List;

/** The time and memory of cycle jumping, from start to end, beside plain stepping. */
final class WholeLives {
    private static final double INVERTER_SECONDS = 60;
    private static final double HYBRID_SECONDS = 120;
    private static final double STEPPED_HOURS = 400;

    private WholeLives() {}

    static void measure(Workbench bench, Table table) throws IOException {
        Outcome ageing = inverter(bench, table, "2e-5", 0.080917, 0.044316, 11107.9);
        inverter(bench, table, "0", 0.018064, 0.008268, 7559.1);
        table.add(
                "inverter, memory",
                Table.digits(ageing.residentBytes() / 0x1p20) + " MiB",
                ageing.residentBytes() / 0x1p30,
                "1 GiB",
                Table.Goal.atMost(1));

        // The difference of two runs leaves the start-up out.
        double stepping = (stepped(bench, STEPPED_HOURS) - stepped(bench, 1)) * 8000 / (STEPPED_HOURS - 1);
        double lives = ageing.json().path("replications").asDouble();
        table.add(
                "inverter, a life",
                Table.digits(1e6 * ageing.cpuSeconds() / lives) + " µs of CPU, or " + Table.digits(stepping)
                        + " s by stepping",
                stepping * lives / ageing.cpuSeconds(),
                "the speed of stepping",
                Table.Goal.atLeast(1e5));

        Outcome longer = converged(bench.petrifmu(
                "analyze",
                "inverter",
                "--error",
                0.02,
                "--json",
                "--stop",
                "80000h",
                "--set",
                "health.pace=0.1",
                "--measure",
                "cracked=reach(80000 h, health.cracked)",
                "--measure",
                "dead=reach(80000 h, health.dead)",
                "--measure",
                "damage=total(80000 h, health.damage)"));
        Answers.requireClose("dead", Answers.value(longer.json(), "dead"), 0.044316, 0.04);
        double usual = converged(bench.petrifmu("analyze", "inverter", "--error", 0.02, "--json"))
                .cpuSeconds();
        table.add(
                "inverter, ten times as long a life",
                Table.digits(longer.cpuSeconds()) + " s of CPU",
                longer.cpuSeconds() / usual,
                "8,000 h",
                Table.Goal.atMost(2));

        time(
                "hybrid/life.yaml to 5 %",
                converged(bench.petrifmu("analyze", "hybrid/life.yaml", "--error", 0.05, "--json")),
                HYBRID_SECONDS,
                table);
    }

    private static Outcome inverter(Workbench bench, Table table, String wear, double... exact) throws IOException {
        Outcome outcome = converged(bench.petrifmu("analyze", "inverter", "--set", "health.wear=" + wear, "--json"));
        List<String> names = List.of("cracked", "dead", "damage");
        for (int i = 0; i < exact.length; i++) {
            Answers.requireClose(names.get(i), Answers.value(outcome.json(), names.get(i)), exact[i], 0.02);
        }
        time("inverter to 1 %, wear=" + wear, outcome, INVERTER_SECONDS, table);
        return outcome;
    }

    private static double stepped(Workbench bench, double hours) throws IOException {
        return bench.petrifmu("cosim", "inverter", "--stop", hours * 3600).cpuSeconds();
    }

    private static Outcome converged(Outcome outcome) throws IOException {
        Answers.require(outcome.json().path("converged").asBoolean(), "it did not converge");
        return outcome;
    }

    private static void time(String what, Outcome outcome, double goal, Table table) {
        table.add(
                what,
                Table.digits(outcome.seconds()) + " s (" + Table.digits(outcome.cpuSeconds()) + " s CPU)",
                outcome.seconds() / goal,
                Table.digits(goal) + " s",
                Table.Goal.atMost(1));
    }
}
