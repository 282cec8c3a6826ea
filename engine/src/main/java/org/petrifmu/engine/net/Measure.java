package org.petrifmu.engine.net;

import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;

/** Arithmetic over parameters and the net's queries; {@code text} is the formula as written. */
public record Measure(String name, Expression value, String text, String unit, String description, Location location) {}
