package org.petrifmu.cosim.system;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.system.SymbolTable.Symbol;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ComponentSpec;
import org.petrifmu.formats.system.ConnectionSpec;
import org.petrifmu.formats.system.Scalars;

/** Works out what each component is given before the start: its {@code set}, the command line, seed and stream. */
final class StartValues {
    private final SymbolTable symbols;
    private final Diagnostics diagnostics;
    private final int seed;
    private final boolean seedOverrides;

    /** {@code seedOverrides}: the seed is from the command line, and so beats one under a component's {@code set}. */
    StartValues(SymbolTable symbols, int seed, boolean seedOverrides, Diagnostics diagnostics) {
        this.symbols = symbols;
        this.seed = seed;
        this.seedOverrides = seedOverrides;
        this.diagnostics = diagnostics;
    }

    /** The models of these declarations must have been loaded. */
    List<Component> components(List<ComponentSpec> loaded, List<ConnectionSpec> connections) {
        Map<String, Integer> streams = defaultStreams(loaded);
        Set<String> connected = connections.stream()
                .flatMap(connection ->
                        Stream.ofNullable(symbols.lookUpTarget(connection.to().value())))
                .map(Symbol::name)
                .collect(Collectors.toSet());
        List<Component> components = loaded.stream()
                .map(declared -> component(declared, streams, connected))
                .toList();
        warnOfSharedStreams(components);
        return components;
    }

    private void warnOfSharedStreams(List<Component> components) {
        Map<String, Component> users = new HashMap<>();
        for (Component component : components) {
            Map<Role, Double> given = new EnumMap<>(Role.class);
            component.values().forEach((port, value) -> {
                Role role = component.model().ports().get(port).role();
                if (role == Role.SEED || role == Role.STREAM) {
                    given.put(role, value);
                }
            });
            Double ownSeed = given.get(Role.SEED);
            Double stream = given.get(Role.STREAM);
            if (ownSeed == null || stream == null || Double.isNaN(ownSeed + stream)) {
                continue;
            }
            String source = "seed " + ownSeed.intValue() + " and stream " + stream.intValue();
            Component first = users.putIfAbsent(source, component);
            if (first != null) {
                diagnostics.warning(
                        Code.ASSUMPTION,
                        component.location(),
                        "component '" + component.name() + "'",
                        "shares " + source + " with '" + first.name() + "', so both draw the same random numbers and"
                                + " their failures are not independent; give one of them another stream");
            }
        }
    }

    /** 0, 1, ... in the order of the names, so that the order in the file does not matter. */
    private Map<String, Integer> defaultStreams(List<ComponentSpec> declarations) {
        List<ComponentSpec> random = declarations.stream()
                .filter(declared -> {
                    Symbol stream = symbols.lookUp(declared.name().value() + ".stream");
                    return stream != null && stream.port().role() == Role.STREAM;
                })
                .sorted(Comparator.comparing(declared -> declared.name().value()))
                .toList();
        Set<Double> taken = new HashSet<>();
        for (ComponentSpec declared : random) {
            Text chosen = declared.values().get("stream");
            if (chosen != null) {
                taken.add(new Scalars(new Diagnostics()).number(chosen, "", 0));
            }
        }
        Map<String, Integer> streams = new HashMap<>();
        int next = 0;
        for (ComponentSpec declared : random) {
            if (!declared.values().containsKey("stream")) {
                while (!taken.add((double) next)) {
                    next++;
                }
                streams.put(declared.name().value(), next);
            }
        }
        return streams;
    }

    /** A net from another tool takes its {@code time_unit} when it is loaded, and has no such variable. */
    private static boolean isTimeUnit(Model model, String variable) {
        return variable.equals("time_unit")
                && model.loadedNet().isPresent()
                && model.ports().stream().noneMatch(port -> port.name().equals(variable));
    }

    private Component component(ComponentSpec declared, Map<String, Integer> streams, Set<String> connected) {
        String name = declared.name().value();
        Model model = Objects.requireNonNull(symbols.model(name));
        Map<Integer, Double> values = new TreeMap<>();
        Map<String, String> texts = new TreeMap<>();
        declared.values().forEach((variable, text) -> {
            if (model.textVariables().contains(variable)) {
                texts.put(variable, text.value());
            } else if (!isTimeUnit(model, variable)) {
                assign(declared, model, variable, new Text(text.value().strip(), text.location()), values);
            }
        });
        List<Port> ports = model.ports();
        for (int index = 0; index < ports.size(); index++) {
            Role role = ports.get(index).role();
            if (keepsItsStart(declared, model, index)
                    && !connected.contains(name + "." + ports.get(index).name())) {
                values.putIfAbsent(index, ports.get(index).start());
            } else if (role == Role.SEED
                    && seedOverrides
                    && !declared.overrides().containsKey("seed")) {
                values.put(index, (double) seed);
            } else if (role == Role.SEED) {
                values.putIfAbsent(index, (double) seed);
            } else if (role == Role.STREAM) {
                values.putIfAbsent(index, (double) streams.getOrDefault(name, 0));
            }
        }
        return new Component(
                name,
                declared.kind(),
                declared.source().value(),
                declared.file(),
                declared.name().location(),
                model,
                Collections.unmodifiableMap(values),
                Collections.unmodifiableMap(texts));
    }

    /** Also the elements of an array of tunable parameters, which become inputs when one of them is connected. */
    private static boolean keepsItsStart(ComponentSpec declared, Model model, int index) {
        Port port = model.ports().get(index);
        return port.kind() == Port.Kind.INPUT
                && port.role() != Role.INJECT
                && !Double.isNaN(port.start())
                && (declared.options().inputsAtStart()
                        || (model instanceof FmuModel fmu && fmu.declaredKind(index) == Port.Kind.PARAMETER));
    }

    private void assign(ComponentSpec declared, Model model, String variable, Text text, Map<Integer, Double> values) {
        String element = declared.element() + ", set '" + variable + "'";
        Text name = new Text(declared.name().value() + "." + variable, text.location());
        Symbol symbol = symbols.findTarget(name, element, port -> port.settable() != Port.Settable.NEVER);
        if (symbol == null) {
            return;
        }
        Port port = symbol.port();
        if (port.settable() != Port.Settable.NEVER) {
            double value = new Scalars(diagnostics).value(port, model.timeUnit(), text, element);
            Double earlier = values.put(symbol.index(), value);
            // The command line replaces what the file gives under any name.
            if (earlier != null
                    && Math.abs(earlier - value) > 0
                    && !declared.overrides().containsKey(variable)) {
                diagnostics.error(
                        Code.CONFLICT,
                        text.location(),
                        element,
                        "the variable '" + port.name() + "' is given two values, under two of its names; remove one");
            }
        } else if (!(model.loadedNet().isPresent() && port.role() == Role.CONSTANT)) {
            diagnostics.error(
                    Code.CONFLICT,
                    text.location(),
                    element,
                    "the model fixes or calculates this variable, so it cannot be set");
        }
    }
}
