package org.petrifmu.validation.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.export.TemporaryFolder;

/** Measures petrifmu beside its peers and prints Markdown. It fails on a wrong answer, never on a slow one. */
public final class Benchmark {
    private static final Map<String, Part> USUAL = new LinkedHashMap<>();
    private static final Map<String, Part> ON_REQUEST = new LinkedHashMap<>();

    static {
        USUAL.put("simulation", Firings::ofAnalyze);
        USUAL.put("fmu", Firings::ofFmus);
        USUAL.put("threads", Firings::onTwoThreads);
        USUAL.put("step", StepCost::measure);
    }

    /** Some measurements that can be asked for by name. */
    private interface Part {
        void measure(Workbench bench, Table table) throws IOException;
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws IOException {
        List<String> names = new ArrayList<>(List.of(arguments));
        boolean brief = names.remove("--short");
        Map<String, Part> parts = new LinkedHashMap<>(USUAL);
        parts.putAll(ON_REQUEST);
        if (!parts.keySet().containsAll(names)) {
            System.out.println("Usage: mvn -q -Pbenchmark verify [-Dbenchmark='[--short] [PART...]']");
            System.out.println("Parts that run by default: " + String.join(" ", USUAL.keySet()));
            System.out.println("Parts that run only if named: " + String.join(" ", ON_REQUEST.keySet()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        Table table = new Table();
        try (TemporaryFolder scratch = TemporaryFolder.create()) {
            Workbench bench = new Workbench(Path.of(System.getProperty("petrifmu.root", "")), scratch.path(), brief);
            for (String name : names.isEmpty() ? USUAL.keySet() : names) {
                System.err.println("Measuring: " + name);
                table.attempt(name, () -> parts.get(name).measure(bench, table));
            }
            System.out.println(bench.describe() + "\n\n" + table);
        }
        System.exit(table.hasFailures() ? 1 : 0);
    }
}
