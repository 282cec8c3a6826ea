package org.petrifmu.validation.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.petrifmu.engine.Version;
import org.petrifmu.export.CCompiler;

/** Builds the C programs, and runs and times commands in a scratch folder. */
final class Workbench {
    static final String PYTHON = System.getProperty("petrifmu.python", "python3");

    /** A simulation that is stopped after a fixed time has not reached its accuracy. */
    private static final int NOT_CONVERGED = 3;

    private final Path root;
    private final Path scratch;
    private final boolean brief;
    private final Map<String, Double> remembered = new HashMap<>();

    /** A measurement that gives one number. */
    interface Sample {
        double take() throws IOException;
    }

    Workbench(Path root, Path scratch, boolean brief) {
        this.root = root.toAbsolutePath();
        this.scratch = scratch;
        this.brief = brief;
    }

    /** The first in a full run, the second in a short one. */
    int size(int full, int shortened) {
        return brief ? shortened : full;
    }

    Path scenario(String file) {
        return root.resolve("scenarios").resolve(file);
    }

    Path source(String file) {
        return root.resolve("validation/src/benchmark").resolve(file);
    }

    Path scratch(String file) {
        return scratch.resolve(file);
    }

    /** Compiles {@code c/NAME.c}, once. The options follow those of an exported FMU. */
    Path program(String name, String... options) {
        if (!Files.exists(scratch(name))) {
            List<String> arguments = new ArrayList<>(List.of(options));
            arguments.addAll(List.of(
                    "-I" + root.resolve("fmu-export/src/test/c"),
                    source("c/" + name + ".c").toString(),
                    "-ldl"));
            CCompiler.find().compile(scratch, arguments, name);
        }
        return scratch(name);
    }

    /** Through the launcher, as a user runs it, unless {@code petrifmu.command} names another program. */
    Outcome petrifmu(Object... arguments) throws IOException {
        String command =
                System.getProperty("petrifmu.command", root.resolve("petrifmu").toString());
        return execute("", NOT_CONVERGED, command, arguments);
    }

    /** Lists among the arguments are spread out. */
    Outcome run(Object program, Object... arguments) throws IOException {
        return execute("", 0, program, arguments);
    }

    Outcome feed(String input, Object program, Object... arguments) throws IOException {
        return execute(input, 0, program, arguments);
    }

    private Outcome execute(String input, int alsoGood, Object program, Object... arguments) throws IOException {
        List<String> line = Stream.concat(Stream.of(program("meter"), scratch("usage"), program), Stream.of(arguments))
                .<Object>flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each))
                .map(String::valueOf)
                .toList();
        int status = new ProcessBuilder(line)
                .directory(scratch.toFile())
                .redirectInput(Files.writeString(scratch("in"), input).toFile())
                .redirectOutput(scratch("out").toFile())
                .redirectError(scratch("err").toFile())
                .start()
                .onExit()
                .join()
                .exitValue();
        String output = Files.readString(scratch("out"));
        if (status != 0 && status != alsoGood) {
            throw new IOException(Path.of(program.toString()).getFileName() + " ended with status " + status + "\n"
                    + line + "\n" + output + Files.readString(scratch("err")));
        }
        double[] usage = Arrays.stream(
                        Files.readString(scratch("usage")).strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Outcome(output, usage[0], usage[1], usage[2]);
    }

    /** The program that the setting {@code petrifmu.SETTING} names, or else the one of this name on the PATH. */
    static Optional<Path> installed(String setting, String name) {
        String named = System.getProperty("petrifmu." + setting, "");
        return named.isEmpty()
                ? Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name))
                        .filter(Files::isExecutable)
                        .findFirst()
                : Optional.of(Path.of(named).toAbsolutePath());
    }

    /** The version of a Python package, if it is installed. */
    Optional<String> pythonPackage(String name) {
        try {
            String script = "import importlib.metadata as m; print(m.version('" + name + "'))";
            return Optional.of(run(PYTHON, "-c", script).output().strip());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** For a baseline that several parts share. */
    double once(String name, Sample sample) throws IOException {
        if (!remembered.containsKey(name)) {
            remembered.put(name, sample.take());
        }
        return remembered.get(name);
    }

    static double median(int count, Sample sample) throws IOException {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = sample.take();
        }
        return median(values);
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    String describe() throws IOException {
        Path facts = Path.of("/proc/cpuinfo");
        String processor = (Files.exists(facts) ? Files.readAllLines(facts) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).strip())
                        .findFirst()
                        .orElse(System.getProperty("os.arch"));
        return "petrifmu " + Version.NUMBER + " on " + Runtime.getRuntime().availableProcessors() + " cores of "
                + processor + ", " + System.getProperty("os.name") + ", Java " + System.getProperty("java.version")
                + (brief ? "; a short run." : ".");
    }
}
