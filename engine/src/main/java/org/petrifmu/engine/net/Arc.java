package org.petrifmu.engine.net;

import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;

/** Joins a transition to a place, which is given by its index. */
public record Arc(int place, Expression multiplicity) {
    /** The multiplicity if it is a constant count, else -1. */
    public int count() {
        return multiplicity.isConstant() ? Arithmetic.count(multiplicity.value()) : -1;
    }
}
