package org.petrifmu.engine.net;

import java.util.List;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;

/** A signal to the outside. {@code labels} name its values 0, 1, ... if it has named ones. */
public record Output(
        String name,
        Expression value,
        ValueType type,
        List<String> labels,
        String unit,
        String description,
        Location location) {

    /** Whether it moves with time between firings, as the rewards that it reads do. */
    public boolean isContinuous() {
        return type == ValueType.REAL && value.uses(Operator.REWARD);
    }
}
