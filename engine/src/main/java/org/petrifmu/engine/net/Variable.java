package org.petrifmu.engine.net;

import java.util.List;
import org.petrifmu.engine.expression.ValueType;

/**
 * One variable of a net's co-simulation interface. Its position in {@code Net.variables()} is its value reference.
 *
 * @param index of the parameter, input, output, reward, place or transition that the role names
 * @param start the value of a new instance; NaN where the net calculates it
 * @param min negative infinity where there is no bound
 * @param max infinity where there is no bound
 * @param labels the names of the values 0, 1, ..., or empty
 * @param fitted whether it is a parameter that a fit to data made
 */
public record Variable(
        String name,
        Role role,
        int index,
        ValueType type,
        double start,
        double min,
        double max,
        List<String> labels,
        String unit,
        String description,
        boolean fitted) {

    /** What a variable stands for, which also says when it can be set. */
    public enum Role {
        /** Set before the start. */
        SEED,
        /** Set at any time; in mid-run it starts a new random future. */
        STREAM,
        /** Set before the start. */
        PARAMETER,
        /** Follows from other parameters or is drawn at the start. */
        CALCULATED_PARAMETER,
        /** A parameter that a number of subnet copies depends on, and so is fixed with the net's structure. */
        CONSTANT,
        INPUT,
        INJECT,
        OUTPUT,
        REWARD,
        MARKING,
        FIRED;

        public boolean isInput() {
            return this == INPUT || this == INJECT;
        }

        public boolean isOutput() {
            return this == OUTPUT || this == REWARD || this == MARKING || this == FIRED;
        }

        public boolean isSettable() {
            return this == SEED || this == STREAM || this == PARAMETER || isInput();
        }
    }
}
