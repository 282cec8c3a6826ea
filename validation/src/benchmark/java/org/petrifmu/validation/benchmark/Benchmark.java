package org.petrifmu.validation.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.io.file.TemporaryFolder;

/** Measures petrifmu beside its peers and prints Markdown. It fails on a wrong answer, never on a slow one. */
public final class Benchmark {
    private static final Map<String, Part> PARTS = new LinkedHashMap<>();

    /** Too long for a short run, unless they are named. */
    private static final List<String> LONG = List.of("largest", "safety", "life", "restart", "particles");

    static {
        PARTS.put("simulation", Firings::ofAnalyze);
        PARTS.put("threads", Firings::onTwoThreads);
        PARTS.put("fmu", Firings::ofFmus);
        PARTS.put("prism", Peers::simulateInPrism);
        PARTS.put("jmh", InProcess::measure);
        PARTS.put("solver", Solvers::measure);
        PARTS.put("largest", Solvers::measureLargest);
        PARTS.put("step", StepCost::measure);
        PARTS.put("master", Masters::measure);
        PARTS.put("start", StartUp::measure);
        PARTS.put("safety", SafetyNets::measure);
        PARTS.put("life", WholeLives::measure);
        PARTS.put("restart", RareEvents::measure);
        PARTS.put("particles", RobotCab::measure);
    }

    /** Some measurements that can be asked for by name. */
    private interface Part {
        void measure(Workbench bench, Table table) throws IOException;
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws IOException {
        List<String> names = new ArrayList<>(List.of(arguments));
        boolean brief = names.remove("--short");
        if (!PARTS.keySet().containsAll(names)) {
            System.out.println("Usage: mvn -q -Pbenchmark verify [-Dbenchmark='[--short] [PART...]']");
            System.out.println("Parts: " + String.join(" ", PARTS.keySet()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        if (names.isEmpty()) {
            PARTS.keySet().stream()
                    .filter(name -> !brief || !LONG.contains(name))
                    .forEach(names::add);
        }
        Table table = new Table();
        try (TemporaryFolder scratch = TemporaryFolder.create()) {
            Workbench bench = new Workbench(Path.of(System.getProperty("petrifmu.root", "")), scratch.path(), brief);
            // After a build, the launcher's first run makes its class-data archive.
            bench.petrifmu("--version");
            for (String name : names) {
                System.err.println("Measuring: " + name);
                table.attempt(name, () -> PARTS.get(name).measure(bench, table));
            }
            System.out.println(bench.describe() + "\n\n" + table);
        }
        System.exit(table.hasFailures() ? 1 : 0);
    }
}
