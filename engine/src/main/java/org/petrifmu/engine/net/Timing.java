package org.petrifmu.engine.net;

import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.Expression;

/** When an enabled transition fires. */
public sealed interface Timing {
    /** At once, in competition by priority and weight. */
    record Immediate(Expression weight) implements Timing {}

    /** When a unit exponential has been worked off at this rate. */
    record Rate(Expression rate) implements Timing {}

    /** When a delay has been worked off. The distribution's arguments are read when the delay is drawn. */
    record Delay(Distribution distribution) implements Timing {}
}
