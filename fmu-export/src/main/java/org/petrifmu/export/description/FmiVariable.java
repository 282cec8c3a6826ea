package org.petrifmu.export.description;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.io.xml.XmlWriter;

/**
 * A variable of a model in the terms of FMI.
 *
 * @param continuous whether it is an input or an output that may change without an event
 * @param startDependencies the value references that its value during initialisation depends on, if it is calculated
 */
public record FmiVariable(int reference, Variable variable, boolean continuous, BitSet startDependencies) {
    String causality() {
        return switch (variable.role()) {
            case SEED, STREAM, PARAMETER -> "parameter";
            case CALCULATED_PARAMETER -> "calculatedParameter";
            case CONSTANT -> "local";
            case INPUT, INJECT -> "input";
            case OUTPUT, REWARD, MARKING, FIRED -> "output";
        };
    }

    String variability() {
        return switch (variable.role()) {
            case SEED, PARAMETER, CALCULATED_PARAMETER -> "fixed";
            case STREAM -> "tunable";
            case CONSTANT -> "constant";
            case INPUT, INJECT, OUTPUT, REWARD, MARKING, FIRED -> continuous ? "continuous" : "discrete";
        };
    }

    boolean isReal() {
        return variable.type() == ValueType.REAL;
    }

    boolean isCalculated() {
        return isCalculated(variable.role());
    }

    public static boolean isCalculated(Variable.Role role) {
        return role.isOutput() || role == Variable.Role.CALCULATED_PARAMETER;
    }

    /** Empty where the net calculates it. */
    String start() {
        if (isCalculated()) {
            return "";
        }
        return variable.type() == ValueType.BOOLEAN
                ? String.valueOf(variable.start() != 0)
                : XmlWriter.number(variable.start());
    }

    /** With the names of the values, if it has any. */
    String description() {
        List<String> labels = variable.labels();
        return withNote(
                variable.description(),
                IntStream.range(0, labels.size())
                        .mapToObj(value -> value + " = " + labels.get(value))
                        .collect(Collectors.joining(", ")));
    }

    static String withNote(String text, String note) {
        if (note.isEmpty()) {
            return text;
        }
        return text.isBlank() ? note : text.strip() + " (" + note + ")";
    }
}
