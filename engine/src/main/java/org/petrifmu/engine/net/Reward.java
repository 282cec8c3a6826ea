package org.petrifmu.engine.net;

import java.util.List;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;

/** Accumulates at a rate per time unit, and by an impulse at each firing of some transitions. */
public record Reward(
        String name, Expression rate, List<Impulse> impulses, String unit, String description, Location location) {

    /** The amount is evaluated in the marking before the firing. */
    public record Impulse(int transition, Expression amount) {}
}
