package org.petrifmu.engine.expression;

import java.util.List;

/** An expression as parsed, before its names mean anything. */
public sealed interface Syntax {
    /** A number. */
    record Literal(double value) implements Syntax {}

    /** {@code true} or {@code false}. */
    record Truth(boolean value) implements Syntax {}

    /** A name; {@code marked} if it was written {@code #name} and so has to be a place. */
    record Name(String name, boolean marked) implements Syntax {}

    /** A negation, a comparison or a power. */
    record Operation(Operator operator, List<Syntax> operands) implements Syntax {}

    /** Operands joined from the left; flat, so that a long sum is not a deep tree. */
    record Chain(List<Syntax> operands, List<Operator> operators) implements Syntax {}

    /** A function, table, distribution or query with its arguments. */
    record Call(String function, List<Argument> arguments) implements Syntax {}

    /** An argument; its name is empty if it was given by position. */
    record Argument(String name, Syntax value) {}
}
