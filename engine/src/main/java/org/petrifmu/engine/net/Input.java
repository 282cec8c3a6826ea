package org.petrifmu.engine.net;

import java.util.List;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.ValueType;

/** A signal from outside. {@code labels} name its values 0, 1, ... if it has named ones. */
public record Input(
        String name,
        ValueType type,
        List<String> labels,
        double start,
        double min,
        double max,
        String unit,
        String description,
        Location location) {}
