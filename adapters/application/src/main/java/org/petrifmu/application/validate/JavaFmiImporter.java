package org.petrifmu.application.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Serializable;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.javafmi.proxy.FmuFile;
import org.javafmi.proxy.Status;
import org.javafmi.proxy.v2.State;
import org.javafmi.wrapper.Simulation;
import org.javafmi.wrapper.v2.Access;

/**
 * The program that {@link FmuPaths} starts. It loads an FMU with JavaFMI and steps it along one path for each stream.
 * Its class path has JavaFMI and this module, and no other part of petrifmu.
 *
 * <p>Standard input brings a {@link Plan}; when it is closed, the program ends. Standard output carries, for each path,
 * the number of its stream and the value of each observation, until one of the two codes below takes the number's place.
 */
final class JavaFmiImporter {
    /** A call has failed. The message follows. */
    static final int FAILED = -1;

    /** A latch that is waited for will not be marked within any time that the FMU can count. */
    static final int NEVER_REACHED = -2;

    /**
     * What to run. All times are in the net's unit.
     *
     * @param platform the FMU's folder of binaries for this machine
     * @param unit the net's time unit, in seconds
     */
    record Plan(String fmu, String platform, double unit, int seed, List<Observation> observations)
            implements Serializable {}

    /** How one number is read off a path. */
    sealed interface Observation extends Serializable {
        String variable();
    }

    /** The variable's value at a time, divided by a constant. */
    record ValueAt(String variable, double time, double divisor) implements Observation {}

    /** The variable's increase between two times, per unit of time. */
    record MeanRate(String variable, double from, double to) implements Observation {}

    /** The variable's value once the latch is marked, which is the time that this took. */
    record PassageTime(String variable, String latch) implements Observation {}

    private final Plan plan;
    private final Access fmu;
    private final DoubleSupplier[] variables;
    private final double[] stops;
    private final int[] latches;
    private final int[] streamReference;

    /** Before initialization, so that each path draws its own parameters. To restore it takes fewer calls than a reset. */
    private final State fresh;

    private double now;
    private double typicalPassage = 1;

    private JavaFmiImporter(Plan plan) throws IOException {
        this.plan = plan;
        fmu = new Access(new Simulation(unpack(plan)));
        variables = plan.observations().stream()
                .map(each -> getter(each.variable()))
                .toArray(DoubleSupplier[]::new);
        stops = plan.observations().stream()
                .flatMapToDouble(JavaFmiImporter::times)
                .sorted()
                .distinct()
                .toArray();
        latches = plan.observations().stream()
                .filter(PassageTime.class::isInstance)
                .mapToInt(each -> fmu.getValueReference(((PassageTime) each).latch()))
                .toArray();
        streamReference = new int[] {fmu.getValueReference("stream")};
        // JavaFMI writes every start value back, also those of constants, which the FMU refuses.
        check(fmu.reset(), "fmi2Reset");
        check(fmu.setInteger(new int[] {fmu.getValueReference("seed")}, new int[] {plan.seed()}), "setting 'seed'");
        fresh = fmu.getState(State.newEmptyState());
    }

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Plan plan = (Plan) new ObjectInputStream(System.in).readObject();
        Thread watchdog = new Thread(JavaFmiImporter::haltWhenInputEnds);
        watchdog.setDaemon(true);
        watchdog.start();
        // JavaFMI prints what the FMU logs.
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setOut(new PrintStream(log, true, UTF_8));
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)))) {
            try {
                JavaFmiImporter importer = new JavaFmiImporter(plan);
                log.reset();
                importer.writePaths(out);
            } catch (RuntimeException e) {
                out.writeInt(FAILED);
                out.writeUTF(explain(e, log.toString(UTF_8)));
            }
        }
    }

    /** So that a path without end does not outlive a parent that was killed. */
    private static void haltWhenInputEnds() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException ignored) {
            // A broken pipe has ended too.
        }
        Runtime.getRuntime().halt(0);
    }

    private static FmuFile unpack(Plan plan) throws IOException {
        FmuFile file = new FmuFile(plan.fmu());
        Path library = Path.of(file.getLibraryPath());
        if (!Files.exists(library)) {
            // JavaFMI knows only the folders for x86.
            try (FileSystem zip = FileSystems.newFileSystem(Path.of(plan.fmu()))) {
                Files.copy(zip.getPath("binaries", plan.platform(), String.valueOf(library.getFileName())), library);
            }
        }
        return file;
    }

    private DoubleSupplier getter(String variable) {
        int reference = fmu.getValueReference(variable);
        return fmu.getModelVariable(variable).getTypeName().equals("Real")
                ? () -> fmu.getReal(reference)[0]
                : () -> fmu.getInteger(reference)[0];
    }

    private static DoubleStream times(Observation observation) {
        if (observation instanceof MeanRate rate) {
            return DoubleStream.of(rate.from(), rate.to());
        }
        return observation instanceof ValueAt value ? DoubleStream.of(value.time()) : DoubleStream.empty();
    }

    private void writePaths(DataOutputStream out) throws IOException {
        double[] row = new double[variables.length];
        for (int stream = 0; sample(stream, row); stream++) {
            out.writeInt(stream);
            for (double value : row) {
                out.writeDouble(value);
            }
            out.flush();
        }
        out.writeInt(NEVER_REACHED);
    }

    private boolean sample(int stream, double[] row) {
        check(fmu.setState(fresh), "fmi2SetFMUstate");
        check(fmu.setInteger(streamReference, new int[] {stream}), "setting 'stream'");
        check(fmu.setUpExperiment(false, 0, 0, false, 0), "fmi2SetupExperiment");
        check(fmu.enterInitializationMode(), "fmi2EnterInitializationMode");
        check(fmu.exitInitializationMode(), "fmi2ExitInitializationMode");
        now = 0;
        for (double stop : stops) {
            advance(stop);
            for (int i = 0; i < row.length; i++) {
                read(i, stop, row);
            }
        }
        return latches.length == 0 || awaitPassages(row);
    }

    private void read(int i, double stop, double[] row) {
        Observation observation = plan.observations().get(i);
        if (observation instanceof ValueAt value && stop == value.time()) {
            row[i] = variables[i].getAsDouble() / value.divisor();
        } else if (observation instanceof MeanRate rate && stop == rate.from()) {
            row[i] = variables[i].getAsDouble();
        } else if (observation instanceof MeanRate rate && stop == rate.to()) {
            row[i] = (variables[i].getAsDouble() - row[i]) / (rate.to() - rate.from());
        }
    }

    /** The rewards hold the passage times exactly, so the steps' lengths bear only on the cost. */
    private boolean awaitPassages(double[] row) {
        while (Arrays.stream(fmu.getInteger(latches)).anyMatch(tokens -> tokens == 0)) {
            if (now > 1e200) {
                return false;
            }
            advance(now + Math.max(now, typicalPassage) / 4);
        }
        double longest = 0;
        for (int i = 0; i < row.length; i++) {
            if (plan.observations().get(i) instanceof PassageTime) {
                row[i] = variables[i].getAsDouble();
                longest = Math.max(longest, row[i]);
            }
        }
        typicalPassage += (longest - typicalPassage) / 16;
        return true;
    }

    private void advance(double to) {
        if (to > now) {
            check(fmu.doStep(now * plan.unit(), (to - now) * plan.unit()), "fmi2DoStep");
            now = to;
        }
    }

    /** Our FMUs give no status but OK and Error. */
    private static void check(Status status, String call) {
        if (status.getCode() != Status.OK.getCode()) {
            throw new IllegalStateException(call + " gave the status Error");
        }
    }

    /** JavaFMI puts the instance's name and the category before each message, and leaves FMI's escapes in it. */
    private static String explain(RuntimeException failure, String log) {
        String reasons = log.lines()
                .map(line -> line.replaceFirst("^\\[.*?:log\\w+] ", "").replaceAll("([%#])\\1", "$1"))
                .collect(Collectors.joining("; "));
        String what = failure.getMessage() + (failure.getCause() == null ? "" : ": " + failure.getCause());
        return reasons.isEmpty() ? what : reasons + " (" + what + ")";
    }
}
