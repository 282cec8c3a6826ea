package org.petrifmu.validation.benchmark;

import static org.petrifmu.validation.benchmark.Table.digits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.validation.benchmark.Table.Goal;

/** A step of the hybrid bench's health FMU, with the inputs that it gets there, beside a step of a tiny FMU. */
final class StepCost {
    private static final int STEPS = 11_800;
    private static final List<String> REWARDS = List.of("reward.time_below_40", "reward.boost_denied");

    private StepCost() {}

    static void measure(Workbench bench, Table table) throws IOException {
        Path reference = Path.of(System.getProperty("petrifmu.thirdParty", ""), "reference/2.0/VanDerPol.fmu");
        String name = Files.exists(reference) ? "VanDerPol" : "the stand-in";
        Fmu oscillator = Files.exists(reference)
                ? Fmu.unpack(reference, bench)
                : new Fmu(bench.program("oscillator", "-shared", "-fPIC"), "none", Map.of("x0", 1));
        double[] small = time(bench, oscillator, 0.01, "0 0 0 0 " + list(oscillator, "x0") + STEPS);
        Answers.requireClose("x0", small[4], oscillate(), 1e-6);
        table.add(
                "Step of " + (Files.exists(reference) ? "the Reference FMU VanDerPol" : "a stand-in for VanDerPol"),
                cell(small));

        bench.petrifmu("cosim", bench.scenario("hybrid/bench.yaml"), "-o", "trace.csv");
        List<String[]> trace = Files.readAllLines(bench.scratch("trace.csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
        bench.petrifmu("export", bench.scenario("hybrid/health.yaml"), "-o", "health.fmu");
        Fmu health = Fmu.unpack(bench.scratch("health.fmu"), bench);
        double[] bare = replay(bench, health, trace, "0 0 ");
        table.add("Step of the health FMU with new inputs", cell(bare), bare[0] / small[0], name, Goal.atMost(10));
        double[] read = replay(bench, health, trace, list(health, "power_limit") + list(health, "mode"));
        table.add("The same, and two outputs read", cell(read), read[0] / small[0], name, Goal.NONE);
        table.add("A reading of the clock, which each percentile and worst step includes", digits(small[3]) + " ns");
    }

    /** The rewards must come out as they did in the trace, where the engine ran the net. */
    private static double[] replay(Workbench bench, Fmu health, List<String[]> trace, String outputs)
            throws IOException {
        List<String> header = List.of(trace.get(0));
        StringBuilder script = new StringBuilder(list(health, "soc", "load") + list(health, "phase") + outputs);
        script.append(list(health, REWARDS.toArray(String[]::new))).append(STEPS);
        for (String[] row : trace.subList(1, STEPS + 1)) {
            Stream.of("vehicle.soc", "vehicle.load", "vehicle.phase")
                    .forEach(column -> script.append(' ').append(row[header.indexOf(column)]));
        }
        double[] printed = time(bench, health, 0.1, script.toString());
        for (int i = 0; i < REWARDS.size(); i++) {
            double expected = Double.parseDouble(trace.get(STEPS + 1)[header.indexOf("health." + REWARDS.get(i))]);
            Answers.requireClose(REWARDS.get(i), printed[4 + i], expected, 1e-9);
        }
        return printed;
    }

    private static double[] time(Workbench bench, Fmu fmu, double step, String script) throws IOException {
        return bench.feed(script, bench.program("steps"), fmu.binary(), fmu.token(), step, bench.size(500, 100))
                .numbers();
    }

    private static String list(Fmu fmu, String... names) {
        return Stream.of(names)
                .map(name -> fmu.reference(name) + " ")
                .collect(Collectors.joining("", names.length + " ", ""));
    }

    /** Van der Pol's equation by Euler's method. */
    private static double oscillate() {
        double x = 2;
        double speed = 0;
        for (int step = 0; step < STEPS; step++) {
            double acceleration = (1 - x * x) * speed - x;
            x += 0.01 * speed;
            speed += 0.01 * acceleration;
        }
        return x;
    }

    private static String cell(double[] nanoseconds) {
        return "mean " + digits(nanoseconds[0]) + " ns, 99.99 % within " + digits(nanoseconds[1]) + " ns, worst "
                + digits(nanoseconds[2] / 1000) + " µs";
    }
}
