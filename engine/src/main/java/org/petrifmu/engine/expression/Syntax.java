package org.petrifmu.engine.expression;

import java.util.List;

/** An expression as parsed, before its names mean anything. */
public sealed interface Syntax {
    /** A number. */
    record Literal(double value) implements Syntax {}

    /** A number with a unit of time or rate. */
    record Quantity(double value, QuantityUnit unit) implements Syntax {}

    /** {@code true} or {@code false}. */
    record Truth(boolean value) implements Syntax {}

    /**
     * A name.
     *
     * @param marked whether it was written {@code #name} and so has to be a place
     * @param mayBeUnit whether it stands as in {@code 1e-6/h}, and so is a unit unless something has that name
     */
    record Name(String name, boolean marked, boolean mayBeUnit) implements Syntax {}

    /** A negation, a comparison or a power. */
    record Operation(Operator operator, List<Syntax> operands) implements Syntax {}

    /** Operands joined from the left; flat, so that a long sum is not a deep tree. */
    record Chain(List<Syntax> operands, List<Operator> operators) implements Syntax {}

    /** A function, table, distribution or query with its arguments. */
    record Call(String function, List<Argument> arguments) implements Syntax {}

    /** An argument; its name is empty if it was given by position. */
    record Argument(String name, Syntax value) {}
}
