package org.petrifmu.application.net;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.Message;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.Options;
import org.petrifmu.application.RefusedException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.io.document.Document;

/** A net that has been read and checked. It is immutable, and threads may share it. */
public final class CheckedNet {
    /** Stands in messages where a file's name would. */
    static final String UNSAVED = "net";

    private final Path name;
    private final LoadedNet loaded;
    private final Map<String, Text> values;
    private final List<Message> warnings;
    private SteppedNet.@Nullable Prepared prepared;

    private CheckedNet(
            Path name, Map<String, Text> values, List<Message> earlier, Function<Diagnostics, LoadedNet> loader) {
        Diagnostics diagnostics = new Diagnostics();
        this.name = name;
        this.loaded = RefusedException.translating(() -> loader.apply(diagnostics));
        this.values = Collections.unmodifiableMap(values);
        this.warnings = Stream.concat(
                        earlier.stream(), diagnostics.warnings().stream().map(Message::of))
                .distinct()
                .toList();
    }

    /** From a file of any format, or a scenario. */
    public static CheckedNet read(Path file, Map<String, String> values) {
        Map<String, Text> set = Options.texts("", values);
        return new CheckedNet(file, set, List.of(), found -> new ModelSource(file, null, set).loadNet(found));
    }

    public static CheckedNet parse(String text) {
        return unsaved(found -> Document.parse(UNSAVED, text, found));
    }

    public static CheckedNet of(Section net) {
        return unsaved(found -> Document.of(net.node(), found));
    }

    private static CheckedNet unsaved(Function<Diagnostics, Document> document) {
        return new CheckedNet(
                Path.of(UNSAVED), Map.of(), List.of(), found -> NetFile.loadUnsaved(UNSAVED, document, found));
    }

    /** With another value of a parameter, or another start of an input. */
    public CheckedNet with(String parameter, String value) {
        Map<String, Text> set = new LinkedHashMap<>(values);
        set.put(parameter, Text.of(value));
        NetSpec spec = Objects.requireNonNull(loaded.spec());
        return new CheckedNet(
                name, set, warnings, found -> new LoadedNet(NetResolver.resolve(spec, set, found), spec, set));
    }

    public String name() {
        return loaded.net().name();
    }

    public List<Message> warnings() {
        return warnings;
    }

    public ModelSource source() {
        return new ModelSource(name, loaded, values);
    }

    public SteppedNet start(int seed, int stream) {
        return RefusedException.translating(() -> new SteppedNet(prepared(), seed, stream));
    }

    private synchronized SteppedNet.Prepared prepared() {
        if (prepared == null) {
            prepared = new SteppedNet.Prepared(loaded.net());
        }
        return prepared;
    }
}
