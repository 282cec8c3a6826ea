package org.petrifmu.formats.netfile;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.resolve.NetResolver;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Node;

/**
 * The way in for a net in a file. Its methods throw a {@link BadInputException} with all of the file's errors, and
 * add errors and warnings to the given diagnostics. Errors that those held before have no effect.
 */
public final class NetFile {
    private NetFile() {}

    /** The net as declared, with its keys and shapes checked but not its names and expressions. */
    public static NetSpec read(Path file, Diagnostics diagnostics) {
        Diagnostics found = new Diagnostics();
        Optional<NetSpec> spec = new NetReader(found).read(file);
        handOver(found, diagnostics);
        return spec.orElseThrow();
    }

    /** The net, ready to run, with {@code overrides} in place of its parameters' values. */
    public static Net load(Path file, Map<String, Text> overrides, Diagnostics diagnostics) {
        return loadWithSpec(file, overrides, diagnostics).net();
    }

    /** As {@link #load}, for a caller that will draw the net. */
    public static LoadedNet loadWithSpec(Path file, Map<String, Text> overrides, Diagnostics diagnostics) {
        return loaded(found -> new NetReader(found).read(file), overrides, diagnostics);
    }

    /** A net that is in no file. It is read as if it were one of this name, in the working directory. */
    public static LoadedNet loadUnsaved(
            String name, Function<Diagnostics, Document> document, Diagnostics diagnostics) {
        return loaded(found -> new NetReader(found).read(name, () -> document.apply(found)), Map.of(), diagnostics);
    }

    private static LoadedNet loaded(
            Function<Diagnostics, Optional<NetSpec>> reader, Map<String, Text> overrides, Diagnostics diagnostics) {
        Diagnostics found = new Diagnostics();
        Optional<NetSpec> spec = reader.apply(found);
        Optional<Net> net = spec.flatMap(declared -> resolve(declared, overrides, found));
        handOver(found, diagnostics);
        return new LoadedNet(net.orElseThrow(), spec.orElseThrow(), overrides);
    }

    /** The entries of a section {@code parameters} in another kind of file. */
    public static List<NetSpec.Parameter> parameters(
            Document document, List<Node.Entry> entries, Diagnostics diagnostics) {
        return entries.stream()
                .map(new Declarations(document, Set.of(), diagnostics)::parameter)
                .toList();
    }

    /** Of the values that a system gives a net, those that it is loaded with: its unit, open parameters, and those where a quantity is given or replaced, whose units are checked with the net. */
    public static Map<String, Text> needed(Path file, Map<String, Text> values) {
        Map<String, Text> needed = new LinkedHashMap<>();
        Optional<NetSpec> spec = values.isEmpty() ? Optional.empty() : new NetReader(new Diagnostics()).read(file);
        spec.ifPresent(net -> {
            Set<String> open = net.parameters().stream()
                    .filter(each -> each.value() == null ? each.draw() == null : isQuantity(each.value()))
                    .map(each -> each.name().value())
                    .collect(Collectors.toSet());
            needed.putAll(values);
            needed.entrySet()
                    .removeIf(each -> !each.getKey().equals("time_unit")
                            && !open.contains(each.getKey())
                            && !isQuantity(each.getValue()));
        });
        return needed;
    }

    private static boolean isQuantity(Text text) {
        return TimeQuantity.withUnit(text.value()).isPresent();
    }

    private static Optional<Net> resolve(NetSpec spec, Map<String, Text> overrides, Diagnostics found) {
        Diagnostics resolver = new Diagnostics();
        try {
            Net net = NetResolver.resolve(spec, overrides, resolver);
            // What the reader had to leave out would give false warnings of unused or unconnected parts.
            if (!found.hasErrors()) {
                found.warningsOf(resolver);
            }
            return Optional.of(net);
        } catch (BadInputException e) {
            found.errors(e.errors().stream()
                    .filter(error -> !error.location().equals(Declarations.UNREAD.location()))
                    .toList());
            return Optional.empty();
        }
    }

    private static void handOver(Diagnostics found, Diagnostics diagnostics) {
        diagnostics.warningsOf(found);
        diagnostics.errors(found.errors());
        found.throwIfErrors();
    }

    /** The files that a net came from: its own, those that it extends, its subnets' and the data of its fitted delays. */
    public static List<Path> filesRead(Net net) {
        return Stream.of(
                        net.files().stream(),
                        net.parameters().stream()
                                .filter(Parameter::fitted)
                                .map(each -> each.location().source()))
                .flatMap(sources -> sources)
                .distinct()
                .map(Path::of)
                .toList();
    }
}
