package org.petrifmu.engine.net;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;

/** A place, with the tokens that it starts with. */
public record Place(
        String name, Expression tokens, @Nullable Expression capacity, String description, Location location) {}
