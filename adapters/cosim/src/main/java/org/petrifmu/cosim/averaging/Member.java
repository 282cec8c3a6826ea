package org.petrifmu.cosim.averaging;

import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;

/** A net among a system's components, and where its parts begin in the {@link MergedNet}. */
public record Member(
        int component, String name, Net net, int firstParameter, int firstPlace, int firstTransition, int firstReward) {

    /** What turns a rate in the net's unit into one per second. */
    Expression perSecond() {
        return Expression.constant(1 / net.timeUnit().seconds());
    }

    String qualified(String part) {
        return name + "." + part;
    }
}
