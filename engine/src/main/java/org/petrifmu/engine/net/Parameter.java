package org.petrifmu.engine.net;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.ValueType;

/**
 * A number that stays the same through a run. It depends only on parameters that come before it in the net.
 *
 * @param value unused if the parameter is drawn
 * @param nominal the value in the net as resolved; NaN if it is drawn or follows from one that is
 * @param structural whether a number of subnet copies depends on it, so that a change needs the net resolved again
 * @param fitted whether a fit to data made it; its location is then the data file
 */
public record Parameter(
        String name,
        Expression value,
        @Nullable Distribution draw,
        double nominal,
        double min,
        double max,
        boolean structural,
        String unit,
        String description,
        boolean fitted,
        Location location) {

    /** Whether a run may be given another value. */
    public boolean isSettable() {
        return draw == null && value.isConstant() && !structural;
    }

    /** A settable one, with this value in place of its draw or formula. */
    public Parameter withValue(double fixed) {
        return new Parameter(
                name,
                Expression.constant(fixed, ValueType.REAL),
                null,
                fixed,
                min,
                max,
                false,
                unit,
                description,
                fitted,
                location);
    }

    public Parameter asStructural() {
        return new Parameter(name, value, draw, nominal, min, max, true, unit, description, fitted, location);
    }
}
