package org.petrifmu.formats.port;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.io.unit.DeclaredUnit;

/**
 * A variable of a model. Every value travels as a double: a truth value as 0 or 1, a named value as its number.
 *
 * @param declaredUnit with the definitions of its file
 * @param relative whether it is a difference, so that a unit's offset does not apply: 1 K more is 1 degC more
 * @param labels the names of its values, in rising order, or empty
 * @param start NaN where the model calculates it
 * @param role in a net, or in an FMU exported from one; null elsewhere
 * @param fitted whether it is a parameter of such a net that a fit to data made
 */
public record Port(
        String name,
        Kind kind,
        Settable settable,
        ValueType type,
        DeclaredUnit declaredUnit,
        boolean relative,
        String description,
        Map<Integer, String> labels,
        double start,
        double min,
        double max,
        Variable.@Nullable Role role,
        boolean fitted) {

    /** Inputs and outputs are signals: they can be connected and are recorded. */
    public enum Kind {
        INPUT,
        OUTPUT,
        PARAMETER,
        LOCAL
    }

    /** When the master may set a variable. */
    public enum Settable {
        NEVER,
        BEFORE_START,
        ALWAYS
    }

    /** An output without bounds. */
    public static Port output(
            String name, ValueType type, String unit, String description, Map<Integer, String> labels) {
        return output(name, type, DeclaredUnit.named(unit), description, labels);
    }

    public static Port output(
            String name, ValueType type, DeclaredUnit unit, String description, Map<Integer, String> labels) {
        double unbounded = Double.POSITIVE_INFINITY;
        return new Port(
                name,
                Kind.OUTPUT,
                Settable.NEVER,
                type,
                unit,
                false,
                description,
                labels,
                Double.NaN,
                -unbounded,
                unbounded,
                null,
                false);
    }

    /** Names for the values 0, 1, ... */
    public static Map<Integer, String> numbered(Iterable<String> names) {
        Map<Integer, String> labels = new TreeMap<>();
        names.forEach(name -> labels.put(labels.size(), name));
        return Collections.unmodifiableMap(labels);
    }

    /** Empty where none is declared. */
    public String unit() {
        return declaredUnit.name();
    }

    /** Whether each rise is a firing, which that of a mean number of firings is not. */
    public boolean countsFirings() {
        return role == Variable.Role.FIRED && type == ValueType.INTEGER;
    }

    /** The name of its type in FMI 2. */
    public String fmi2Type() {
        return switch (type) {
            case REAL -> "Real";
            case INTEGER -> "Integer";
            case BOOLEAN -> "Boolean";
        };
    }

    /** A value as a person would write it in a system file. */
    public String format(double value) {
        if (type == ValueType.BOOLEAN) {
            return Boolean.toString(value != 0);
        }
        return labels.getOrDefault((int) value, Numbers.format(value));
    }

    /** The same variable, to be treated as one of another kind. */
    public Port as(Kind other) {
        return new Port(
                name,
                other,
                settable,
                type,
                declaredUnit,
                relative,
                description,
                labels,
                start,
                min,
                max,
                role,
                fitted);
    }

    /** A second name of that variable: it keeps its own kind, and is set as that one is. */
    public Port aliasOf(Port base) {
        return new Port(
                name,
                kind,
                base.settable,
                type,
                declaredUnit,
                relative,
                description,
                labels,
                base.start,
                min,
                max,
                role,
                fitted);
    }

    public Port renamed(String other) {
        return new Port(
                other,
                kind,
                settable,
                type,
                declaredUnit,
                relative,
                description,
                labels,
                start,
                min,
                max,
                role,
                fitted);
    }
}
