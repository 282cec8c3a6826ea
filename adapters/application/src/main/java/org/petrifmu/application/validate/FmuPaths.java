package org.petrifmu.application.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.javafmi.wrapper.Simulation;
import org.petrifmu.application.validate.JavaFmiImporter.MeanRate;
import org.petrifmu.application.validate.JavaFmiImporter.Observation;
import org.petrifmu.application.validate.JavaFmiImporter.PassageTime;
import org.petrifmu.application.validate.JavaFmiImporter.Plan;
import org.petrifmu.application.validate.JavaFmiImporter.ValueAt;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.export.Platform;
import org.petrifmu.io.file.ShutdownCleanup;
import org.simpleframework.xml.Serializer;

/**
 * Each query's value on independent paths of an {@link Instrumented} net's FMU, as {@link JavaFmiImporter} reports them.
 *
 * <p>That runs in a JVM of its own. JavaFMI cannot unpack an FMU unless the JVM was started with {@code --add-opens}, prints
 * to standard output, and keeps each library and its folder until the JVM ends.
 */
final class FmuPaths implements AutoCloseable {
    /** A path's long-run values are means from the warm-up until this many times the warm-up. */
    private static final int LENGTH = 10;

    private final Path errors;
    private final Process process;
    private final DataInputStream paths;
    private final Runnable stop;

    /** {@code times} holds the horizon of each query that has one. The FMU's folder takes all temporary files. */
    FmuPaths(Net net, Path fmu, double[] times, double warmUp, int seed) {
        List<Observation> observations = IntStream.range(0, times.length)
                .mapToObj(i -> observation(net.queries().get(i), i, times[i], warmUp))
                .toList();
        Plan plan = new Plan(
                fmu.toString(), Platform.host().fmi2Folder(), net.timeUnit().seconds(), seed, observations);
        errors = fmu.resolveSibling("errors.txt");
        Process started = start(errors);
        process = started;
        paths = new DataInputStream(process.getInputStream());
        stop = () -> started.destroyForcibly().onExit().join();
        ShutdownCleanup.add(stop);
        try {
            ObjectOutputStream out = new ObjectOutputStream(process.getOutputStream());
            out.writeObject(plan);
            out.flush();
        } catch (IOException e) {
            close();
            throw ended();
        }
    }

    static boolean isLongRun(Query query) {
        return switch (query.kind()) {
            case STEADY, THROUGHPUT -> true;
            case AT, AVERAGE, TOTAL, REACH, MEAN_TIME_TO -> false;
        };
    }

    private static Observation observation(Query query, int index, double time, double warmUp) {
        String variable = Instrumented.variable(query, index);
        return switch (query.kind()) {
            case AT, TOTAL, REACH -> new ValueAt(variable, time, 1);
            case AVERAGE -> new ValueAt(variable, time, time);
            case STEADY, THROUGHPUT -> new MeanRate(variable, warmUp, LENGTH * warmUp);
            case MEAN_TIME_TO -> new PassageTime(variable, Instrumented.latch(index));
        };
    }

    private static Process start(Path errors) {
        File folder = errors.toFile().getParentFile();
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=java.prefs/java.util.prefs=ALL-UNNAMED",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Xmn16m",
                // On Ctrl-C JavaFMI would unload the library in mid-step.
                "-Xrs",
                "-Djava.io.tmpdir=" + folder,
                "-Djna.tmpdir=" + folder,
                "-Djna.encoding=UTF-8",
                "--class-path="
                        + Stream.of(JavaFmiImporter.class, Simulation.class, Native.class, Serializer.class)
                                .map(FmuPaths::location)
                                .collect(Collectors.joining(File.pathSeparator)),
                JavaFmiImporter.class.getName());
        // Options that are meant for the caller's JVM may print to standard output, or claim a port.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        try {
            return builder.directory(folder).redirectError(errors.toFile()).start();
        } catch (IOException e) {
            throw new ComponentException("cannot start Java to run JavaFMI: " + e.getMessage());
        }
    }

    private static String location(Class<?> type) {
        try {
            return Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
            throw new ComponentException(
                    "cannot run JavaFMI, since the jar of " + type.getName() + " is not a plain file");
        }
    }

    /** Fills the row with the values of the next path, which has this stream. False if it has not ended in time. */
    boolean sample(int stream, double[] row, BooleanSupplier late) {
        try {
            while (paths.available() == 0 && !process.waitFor(2, TimeUnit.MILLISECONDS)) {
                if (late.getAsBoolean()) {
                    return false;
                }
            }
            int code = paths.readInt();
            if (code == JavaFmiImporter.NEVER_REACHED) {
                return false;
            }
            if (code != stream) {
                throw new ComponentException(
                        code == JavaFmiImporter.FAILED
                                ? paths.readUTF()
                                : "the JVM that runs JavaFMI has crashed, or has printed something of its own");
            }
            for (int i = 0; i < row.length; i++) {
                row[i] = paths.readDouble();
            }
            return true;
        } catch (IOException e) {
            throw ended();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private ComponentException ended() {
        String said;
        try {
            said = new String(Files.readAllBytes(errors), UTF_8)
                    .lines()
                    .limit(2)
                    .collect(Collectors.joining(" "));
        } catch (IOException e) {
            said = "";
        }
        return new ComponentException("the JVM that runs JavaFMI has ended" + (said.isEmpty() ? "" : ": " + said));
    }

    @Override
    public void close() {
        stop.run();
        ShutdownCleanup.remove(stop);
    }
}
