package org.petrifmu.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.petrifmu.application.Message;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.check.CheckRequest;
import org.petrifmu.application.net.CheckedNet;

/** A checked stochastic Petri net. It is immutable, and threads may share it. Errors are {@link NetException}s. */
public final class PetriNet {
    private final CheckedNet net;

    PetriNet(Supplier<CheckedNet> reader) {
        net = Refusals.translated(reader);
    }

    /** Reads a net file of any format that the command line reads, or a bundled model by its name. */
    public static PetriNet read(Path file) {
        return read(file, Map.of());
    }

    /** Reads a net file with values as in {@link #with(String, String)}, for a net that leaves parameters open. */
    public static PetriNet read(Path file, Map<String, String> values) {
        return new PetriNet(() -> CheckedNet.read(file, values));
    }

    /** Reads the text of a YAML or JSON net file. Paths in it are relative to the working directory. */
    public static PetriNet parse(String text) {
        return new PetriNet(() -> CheckedNet.parse(text));
    }

    /**
     * Begins a net in code.
     *
     * @param timeUnit {@code s}, {@code min}, {@code h} or {@code d}: the unit of its delays, rates and measures
     */
    public static NetBuilder builder(String name, String timeUnit) {
        return new NetBuilder(name, timeUnit);
    }

    public String name() {
        return net.name();
    }

    /** Doubts about the net that do not keep it from running. */
    public List<String> warnings() {
        return net.warnings().stream().map(Message::toString).toList();
    }

    /** This net with another value of a parameter, or another start value of an input. */
    public PetriNet with(String name, double value) {
        return with(name, Double.toString(value));
    }

    /** The same with an expression or a named value, as {@code --set} takes them. */
    public PetriNet with(String name, String value) {
        return new PetriNet(() -> net.with(name, value));
    }

    /** Begins an analysis of the net's measures. */
    public Analysis analysis() {
        return new Analysis(source());
    }

    /** Starts one random history at time 0, on stream 0. */
    public NetRun start(int seed) {
        return start(seed, 0);
    }

    /** Starts the history that the net's FMU plays for this seed and stream. Streams are independent of each other. */
    public NetRun start(int seed, int stream) {
        return new NetRun(Refusals.translated(() -> net.start(seed, stream)));
    }

    /** Begins an export as a co-simulation FMU. */
    public FmuExport export() {
        return new FmuExport(source());
    }

    /** Summarises the net and its FMU's interface. It also finds the errors that show only in the initial marking. */
    public Result check() {
        return new Result(Result.run(new CheckRequest(source(), net.warnings())));
    }

    /** Begins to write the net in another format. */
    public Conversion conversion() {
        return new Conversion(source());
    }

    /** Begins a page that draws the net and plays its token game. */
    public View view() {
        return new View(source());
    }

    ModelSource source() {
        return net.source();
    }
}
