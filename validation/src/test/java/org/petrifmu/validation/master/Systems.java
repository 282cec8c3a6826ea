package org.petrifmu.validation.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.cli.Main;

/** Runs systems as a user does, and finds other people's files. */
final class Systems {
    static final Path ROOT = Path.of(System.getProperty("petrifmu.root"));
    static final String PYTHON = System.getProperty("petrifmu.python", "python3");

    private Systems() {}

    /** Copies a file of the third-party folder into the test's, or skips the test. */
    static Path thirdParty(String name, Path folder) throws IOException {
        Path file = thirdParty(name);
        return Files.copy(file, folder.resolve(file.getFileName()));
    }

    static Path thirdParty(String name) {
        String setting = System.getProperty("petrifmu.thirdParty", "");
        Path file = Path.of(setting, name);
        assumeTrue(
                !setting.isEmpty() && Files.exists(file),
                "-Dpetrifmu.thirdParty names no folder with " + name + "; see docs/other-tools.md");
        return file;
    }

    static void petrifmu(Object... arguments) {
        StringWriter printed = new StringWriter();
        PrintWriter out = new PrintWriter(printed);
        int code = Main.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), out, out);
        assertThat(code).as(printed.toString()).isZero();
    }

    /** Writes {@code system.yaml} and returns its trace. */
    static Map<String, double[]> cosim(Path folder, String system) throws IOException {
        Path trace = folder.resolve("trace.csv");
        petrifmu("cosim", Files.writeString(folder.resolve("system.yaml"), system), "-o", trace);
        return columns(Files.readString(trace));
    }

    static Map<String, double[]> columns(String csv) {
        List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : rows.get(0)) {
            int column = columns.size();
            columns.put(
                    name,
                    rows.stream()
                            .skip(1)
                            .mapToDouble(row -> Double.parseDouble(row[column]))
                            .toArray());
        }
        return columns;
    }

    /** The hybrid bench with the two faults of the demo, without which its net would do little. */
    static String hybridBench() throws IOException {
        Path hybrid = ROOT.resolve("scenarios/hybrid").toAbsolutePath();
        return Files.readString(hybrid.resolve("bench.yaml"))
                        .replaceAll(
                                "\\{(table|fmu|net): ([\\w.]+)}",
                                "{$1: '" + hybrid.toString().replace('\\', '/') + "/$2'}")
                + Files.readString(hybrid.resolve("injections.part"));
    }
}
