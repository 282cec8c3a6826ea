package org.petrifmu.engine.expression;

import java.util.Locale;

/** The kinds of node in an {@link Expression}. */
public enum Operator {
    CONSTANT(0),
    PLACE(0),
    PARAMETER(0),
    INPUT(0),
    /** What a reward has accumulated so far; only in a net's outputs. */
    REWARD(0),
    /** The result of one of the net's queries; only in measures. */
    QUERY(0),
    /** An entry of a run's value array; only in compiled nets. */
    SLOT(0),
    /** The result of another compiled function; only in compiled nets. */
    CALL(0),
    LOOK_UP(1),
    NEGATE(1),
    NOT(1),
    ABS(1),
    EXP(1),
    LOG(1),
    SQRT(1),
    FLOOR(1),
    CEIL(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    MIN(2),
    MAX(2),
    LESS(2),
    AT_MOST(2),
    GREATER(2),
    AT_LEAST(2),
    EQUAL(2),
    UNEQUAL(2),
    AND(2),
    OR(2),
    CHOOSE(3);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    public boolean isComparison() {
        return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
    }

    public boolean givesTruth() {
        return isComparison() || this == AND || this == OR || this == NOT;
    }

    /** The name of this operator's method in {@link Arithmetic}. */
    public String methodName() {
        String[] words = name().toLowerCase(Locale.ROOT).split("_", -1);
        return words.length == 1
                ? words[0]
                : words[0] + Character.toUpperCase(words[1].charAt(0)) + words[1].substring(1);
    }

    /** Operands beyond the arity are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case NEGATE -> Arithmetic.negate(a);
            case NOT -> Arithmetic.not(a);
            case ABS -> Arithmetic.abs(a);
            case EXP -> Arithmetic.exp(a);
            case LOG -> Arithmetic.log(a);
            case SQRT -> Arithmetic.sqrt(a);
            case FLOOR -> Arithmetic.floor(a);
            case CEIL -> Arithmetic.ceil(a);
            case ADD -> Arithmetic.add(a, b);
            case SUBTRACT -> Arithmetic.subtract(a, b);
            case MULTIPLY -> Arithmetic.multiply(a, b);
            case DIVIDE -> Arithmetic.divide(a, b);
            case POWER -> Arithmetic.power(a, b);
            case MIN -> Arithmetic.min(a, b);
            case MAX -> Arithmetic.max(a, b);
            case LESS -> Arithmetic.less(a, b);
            case AT_MOST -> Arithmetic.atMost(a, b);
            case GREATER -> Arithmetic.greater(a, b);
            case AT_LEAST -> Arithmetic.atLeast(a, b);
            case EQUAL -> Arithmetic.equal(a, b);
            case UNEQUAL -> Arithmetic.unequal(a, b);
            case AND -> Arithmetic.and(a, b);
            case OR -> Arithmetic.or(a, b);
            case CHOOSE -> Arithmetic.choose(a, b, c);
            case CONSTANT, PLACE, PARAMETER, INPUT, REWARD, QUERY, SLOT, CALL, LOOK_UP ->
                throw new IllegalStateException(this + " is no arithmetic");
        };
    }
}
