package org.petrifmu.cosim.system;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.cosim.fmu.FmuSettings;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ComponentSpec;
import org.petrifmu.formats.system.ConnectionSpec;

/**
 * Chooses which of an FMU's other variables become signals: the local ones that are under {@code record} or that a
 * connection or a measure reads, and the tunable parameters at which a connection ends.
 */
final class SignalSelection {
    /** A name in an expression, in backquotes or plain. */
    private static final Pattern NAME = Pattern.compile("`([^`]*)`|([\\p{L}_](?:[\\p{L}\\p{N}_.]|\\[[\\d,]+\\])*+)");

    private final Set<String> sources = new HashSet<>();
    private final Set<String> targets = new HashSet<>();
    private final Set<String> measured = new HashSet<>();
    private final Diagnostics diagnostics;

    SignalSelection(List<ConnectionSpec> connections, List<Text> expressions, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        for (ConnectionSpec connection : connections) {
            sources.add(connection.from().value());
            targets.add(connection.to().value());
        }
        expressions.stream()
                .flatMap(text -> NAME.matcher(text.value()).results())
                .forEach(name -> measured.add(name.group(name.group(1) == null ? 2 : 1)));
    }

    FmuSettings settings(ComponentSpec declared, Model fmu) {
        Set<Integer> recorded = new HashSet<>();
        Set<Integer> read = new HashSet<>();
        Set<Integer> tuned = new HashSet<>();
        List<Port> ports = fmu.ports();
        for (int index = 0; index < ports.size(); index++) {
            String name = declared.name().value() + "." + ports.get(index).name();
            Port base = ports.get(fmu.basePort(index));
            if (targets.contains(name)
                    && base.kind() == Port.Kind.PARAMETER
                    && base.settable() == Port.Settable.ALWAYS) {
                tuned.add(fmu.basePort(index));
            }
            if (canBeRecorded(ports.get(index)) && (sources.contains(name) || measured.contains(name))) {
                recorded.add(index);
                if (sources.contains(name)) {
                    read.add(index);
                }
            }
        }
        declared.options()
                .recorded()
                .forEach(name -> recorded.addAll(matches(name, ports, declared.element() + ", record")));
        return new FmuSettings(
                declared.earlyReturn(),
                declared.options().tolerance(),
                Set.copyOf(recorded),
                Set.copyOf(read),
                Set.copyOf(tuned),
                declared.options().isolation());
    }

    private static boolean canBeRecorded(Port port) {
        return switch (port.kind()) {
            case LOCAL -> true;
            case PARAMETER -> port.settable() == Port.Settable.NEVER;
            case INPUT, OUTPUT -> false;
        };
    }

    private List<Integer> matches(Text name, List<Port> ports, String element) {
        // The name of an array stands for all its elements.
        Pattern pattern = Pattern.compile(
                Arrays.stream(name.value().split("\\*+", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*")) + "(\\[[\\d,]+\\])?");
        List<Integer> found = IntStream.range(0, ports.size())
                .filter(port -> pattern.matcher(ports.get(port).name()).matches())
                .boxed()
                .toList();
        List<Integer> recordable =
                found.stream().filter(port -> canBeRecorded(ports.get(port))).toList();
        if (found.isEmpty()) {
            List<String> known = ports.stream()
                    .filter(SignalSelection::canBeRecorded)
                    .map(Port::name)
                    .toList();
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    name.location(),
                    element,
                    "there is no local variable '" + name.value() + "' that holds a number or a truth value"
                            + Suggestion.hint(name.value(), known));
        } else if (recordable.isEmpty()
                && found.stream().allMatch(port -> ports.get(port).kind() == Port.Kind.PARAMETER)) {
            diagnostics.error(
                    Code.CONFLICT,
                    name.location(),
                    element,
                    "'" + name.value()
                            + "' is a parameter, which keeps the value that it is given; remove it from the list");
        }
        return recordable;
    }
}
