package org.petrifmu.cosim.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SymbolTable.Symbol;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.port.PortValues;
import org.petrifmu.formats.system.ConnectionSpec;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.Units.Conversion;

/** Checks the connections for direction, type and unit, and that each input has one source. */
final class ConnectionResolver {
    private final SymbolTable symbols;
    private final Diagnostics diagnostics;
    private final Map<String, Integer> signals = new HashMap<>();
    private final Map<String, ConnectionSpec> sources = new HashMap<>();
    private final List<Connection> connections = new ArrayList<>();

    /** Inputs that an invalid connection was probably meant for. */
    private final Set<String> probablyMeant = new HashSet<>();

    ConnectionResolver(
            List<Component> components,
            List<ConnectionSpec> declarations,
            SymbolTable symbols,
            Diagnostics diagnostics) {
        this.symbols = symbols;
        this.diagnostics = diagnostics;
        CoupledSystem.signalsOf(components).forEach(signal -> signals.put(signal.name(), signals.size()));
        declarations.forEach(this::connect);
        components.forEach(this::checkInputs);
    }

    List<Connection> connections() {
        return List.copyOf(connections);
    }

    boolean isConnected(String input) {
        return sources.containsKey(input);
    }

    private void connect(ConnectionSpec declared) {
        Symbol from = symbols.find(declared.from(), declared.element(), port -> port.kind() == Port.Kind.OUTPUT);
        Symbol to = symbols.findTarget(declared.to(), declared.element(), port -> port.kind() == Port.Kind.INPUT);
        if (to == null) {
            Suggestion.nearest(declared.to().value(), signals.keySet()).ifPresent(probablyMeant::add);
            return;
        }
        if (from != null && from.port().kind() == Port.Kind.INPUT && to.port().kind() == Port.Kind.OUTPUT) {
            error(declared, "runs from an input to an output; write '" + to.name() + " -> " + from.name() + "'");
            probablyMeant.add(from.name());
            return;
        }
        if (!is(Port.Kind.INPUT, to, declared)) {
            return;
        }
        ConnectionSpec earlier = sources.putIfAbsent(to.name(), declared);
        if (earlier != null) {
            error(
                    declared,
                    to.name() + " is connected twice: line "
                            + earlier.location().line() + " already feeds it from "
                            + earlier.from().value() + "; remove one");
        }
        if (from != null && is(Port.Kind.OUTPUT, from, declared)) {
            Conversion units = conversion(declared, from, to);
            Connection connection = new Connection(
                    Objects.requireNonNull(signals.get(from.name())),
                    Objects.requireNonNull(signals.get(to.name())),
                    declared.gain() * units.gain(),
                    declared.gain() * units.offset() + declared.offset());
            checkTypes(declared, from, to, connection);
            connections.add(connection);
        }
    }

    private boolean is(Port.Kind kind, Symbol end, ConnectionSpec declared) {
        if (end.port().kind() != kind) {
            String actual =
                    switch (end.port().kind()) {
                        case INPUT -> "an input";
                        case OUTPUT -> "an output";
                        case PARAMETER -> kind == Port.Kind.INPUT ? "a parameter that is not tunable" : "a parameter";
                        case LOCAL -> "a local variable";
                    };
            error(declared, end.name() + " is " + actual + ", not an " + word(kind));
        }
        return end.port().kind() == kind;
    }

    private Conversion conversion(ConnectionSpec declared, Symbol from, Symbol to) {
        DeclaredUnit source = from.port().declaredUnit();
        DeclaredUnit target = to.port().declaredUnit();
        if (!declared.convert()) {
            return Conversion.NONE;
        }
        if (source.isNone() != target.isNone()) {
            if (!declared.hasGain()) {
                checkMissingUnit(declared, source.isNone() ? from : to, source.isNone() ? target : source);
            }
            return Conversion.NONE;
        }
        Conversion conversion = source.to(target).orElse(null);
        if (conversion == null) {
            if (!declared.hasGain()) {
                error(
                        declared,
                        "cannot convert " + source.describe() + " to " + target.describe()
                                + "; if the connection is meant, give the factor: " + longForm(declared, "..."));
            }
            return Conversion.NONE;
        }
        source.doubt(target)
                .ifPresent(doubt -> diagnostics.warning(Code.UNIT, declared.location(), declared.element(), doubt));
        if (from.port().relative() || to.port().relative()) {
            conversion = new Conversion(conversion.gain(), 0);
        }
        boolean sameGain = conversion.gain() != 1 && Math.abs(declared.gain() / conversion.gain() - 1) < 0.01;
        boolean sameOffset = conversion.offset() != 0 && Math.abs(declared.offset() / conversion.offset() - 1) < 0.01;
        if ((declared.hasGain() && sameGain) || sameOffset) {
            error(
                    declared,
                    source.name() + " is converted to " + target.name()
                            + " anyway, so this gain or offset would convert twice;"
                            + " remove it, or add 'convert: false'");
        }
        return conversion;
    }

    private void checkMissingUnit(ConnectionSpec declared, Symbol bare, DeclaredUnit other) {
        String unit = other.name();
        double ratio = other.to(DeclaredUnit.named("1")).map(Conversion::gain).orElse(Double.NaN);
        if (Double.isNaN(ratio)) {
            diagnostics.warning(
                    Code.ASSUMPTION,
                    declared.location(),
                    declared.element(),
                    bare.name() + " has no unit and is taken to be in " + unit);
        } else if (ratio != 1) {
            String gain = Numbers.format(bare.port().kind() == Port.Kind.INPUT ? ratio : 1 / ratio);
            error(
                    declared,
                    bare.name() + " has no unit, so it may be a fraction or in " + unit + "; give it the unit 1 or "
                            + unit + ", or write " + longForm(declared, gain) + " if it is a fraction");
        }
    }

    private void checkTypes(ConnectionSpec declared, Symbol from, Symbol to, Connection connection) {
        ValueType source = from.port().type();
        ValueType target = to.port().type();
        double gain = connection.gain();
        double offset = connection.offset();
        String clash = from.name() + " is " + word(source) + ", but " + to.name() + " is " + word(target);
        if (source == ValueType.BOOLEAN && target != ValueType.BOOLEAN && !declared.hasGain()) {
            error(declared, clash + "; to pass it as 0 or 1, write " + longForm(declared, "1"));
        } else if (source != target && target != ValueType.REAL && source != ValueType.BOOLEAN) {
            error(declared, clash + "; connect an output of the same type");
        } else if (target == ValueType.BOOLEAN && !((gain == 1 && offset == 0) || (gain == -1 && offset == 1))) {
            error(
                    declared,
                    "a truth value takes no gain or offset, other than gain -1 with offset 1, which negates it");
        } else if (target == ValueType.INTEGER && (gain != Math.rint(gain) || offset != Math.rint(offset))) {
            error(
                    declared,
                    to.name() + " is integer, so gain, offset and any conversion of units must be whole numbers");
        } else if (!to.port().labels().isEmpty()) {
            checkLabels(declared, from, to, connection);
        }
    }

    /** Named values travel as numbers, so both ends must mean the same by them. */
    private void checkLabels(ConnectionSpec declared, Symbol from, Symbol to, Connection connection) {
        List<String> foreign = new ArrayList<>();
        for (Map.Entry<Integer, String> label : from.port().labels().entrySet()) {
            double arrives = connection.gain() * label.getKey() + connection.offset();
            double wanted = PortValues.named(to.port(), label.getValue());
            if (Double.isNaN(wanted)) {
                foreign.add(label.getValue() + " as " + to.port().format(arrives));
            } else if (wanted != arrives) {
                error(
                        declared,
                        "'" + label.getValue() + "' arrives as " + Numbers.format(arrives) + ", but " + to.name()
                                + " has it as " + Numbers.format(wanted) + "; list the values in the same order, or"
                                + " give an offset");
                return;
            }
        }
        if (!foreign.isEmpty()) {
            diagnostics.warning(
                    Code.ASSUMPTION, declared.location(), declared.element(), "passes " + String.join(", ", foreign));
        }
    }

    private void checkInputs(Component component) {
        List<Port> ports = component.model().ports();
        for (int index : component.model().portsOf(Port.Kind.INPUT)) {
            String input = ports.get(index).name();
            String name = component.name() + "." + input;
            ConnectionSpec declared = sources.get(name);
            boolean set = component.values().containsKey(index);
            if (declared != null && set) {
                error(declared, name + " is both connected and set to a value; remove one");
            } else if (declared == null && !set && !input.startsWith("inject.") && !probablyMeant.contains(name)) {
                diagnostics.error(
                        Code.MISSING,
                        component.location(),
                        "component '" + component.name() + "'",
                        "the input '" + input + "' is not connected; add '... -> " + name
                                + "' to the connections, give it a value under 'set', or leave it at its start value with 'inputs: start'");
            }
        }
    }

    private static String longForm(ConnectionSpec declared, String gain) {
        return "{from: " + declared.from().value() + ", to: " + declared.to().value() + ", gain: " + gain + "}";
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private void error(ConnectionSpec declared, String message) {
        diagnostics.error(Code.CONFLICT, declared.location(), declared.element(), message);
    }
}
