package org.petrifmu.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.io.document.Document;

/** A checked stochastic Petri net. It is immutable, and threads may share it. Faults are {@link NetException}s. */
public final class PetriNet {
    /** Stands in messages where a file's name would. */
    static final String UNSAVED = "net";

    private final LoadedNet loaded;
    private final Map<String, Text> values;
    private final List<String> warnings;
    private NetRun.@Nullable Prepared prepared;

    private PetriNet(Map<String, Text> values, List<String> earlierWarnings, Function<Diagnostics, LoadedNet> loader) {
        Diagnostics diagnostics = new Diagnostics();
        this.loaded = NetException.translating(() -> loader.apply(diagnostics));
        this.values = Collections.unmodifiableMap(values);
        this.warnings = Stream.concat(earlierWarnings.stream(), NetException.sentences(diagnostics.warnings()).stream())
                .distinct()
                .toList();
    }

    /** Reads a net file of any format that the command line reads. */
    public static PetriNet read(Path file) {
        return read(file, Map.of());
    }

    /** Reads a net file with values as in {@link #with(String, String)}, for a net that leaves parameters open. */
    public static PetriNet read(Path file, Map<String, String> values) {
        Map<String, Text> set = new LinkedHashMap<>();
        values.forEach((name, value) -> set.put(name, Text.of(value)));
        return new PetriNet(set, List.of(), diagnostics -> NetFile.loadWithSpec(file, set, diagnostics));
    }

    /** Reads the text of a YAML or JSON net file. Paths in it are relative to the working directory. */
    public static PetriNet parse(String text) {
        return of(diagnostics -> Document.parse(UNSAVED, text, diagnostics));
    }

    /**
     * Begins a net in code.
     *
     * @param timeUnit {@code s}, {@code min}, {@code h} or {@code d}: the unit of its delays, rates and measures
     */
    public static NetBuilder builder(String name, String timeUnit) {
        return new NetBuilder(name, timeUnit);
    }

    static PetriNet of(Function<Diagnostics, Document> document) {
        return new PetriNet(Map.of(), List.of(), diagnostics -> NetFile.loadUnsaved(UNSAVED, document, diagnostics));
    }

    public String name() {
        return loaded.net().name();
    }

    /** Doubts about the net that do not keep it from running. */
    public List<String> warnings() {
        return warnings;
    }

    /** This net with another value of a parameter, or another start value of an input. */
    public PetriNet with(String name, double value) {
        return with(name, Double.toString(value));
    }

    /** The same with an expression or a named value, as {@code --set} takes them. */
    public PetriNet with(String name, String value) {
        Map<String, Text> set = new LinkedHashMap<>(values);
        set.put(name, Text.of(value));
        return new PetriNet(
                set, warnings, diagnostics -> new LoadedNet(NetResolver.resolve(spec(), set, diagnostics), spec()));
    }

    /** Begins an analysis of the net's measures. */
    public Analysis analysis() {
        return new Analysis(this);
    }

    /** Starts one random history at time 0, on stream 0. */
    public NetRun start(int seed) {
        return start(seed, 0);
    }

    /** Starts the history that the net's FMU plays for this seed and stream. Streams are independent of each other. */
    public NetRun start(int seed, int stream) {
        return NetException.translating(() -> new NetRun(prepared(), seed, stream));
    }

    /** Begins an export as a co-simulation FMU. */
    public FmuExport export() {
        return new FmuExport(loaded);
    }

    NetSpec spec() {
        return Objects.requireNonNull(loaded.spec());
    }

    Map<String, Text> values() {
        return values;
    }

    private synchronized NetRun.Prepared prepared() {
        if (prepared == null) {
            prepared = new NetRun.Prepared(loaded.net());
        }
        return prepared;
    }
}
