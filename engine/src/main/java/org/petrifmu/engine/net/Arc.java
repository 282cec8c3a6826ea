package org.petrifmu.engine.net;

import org.petrifmu.engine.expression.Expression;

/** Joins a transition to a place, which is given by its index. */
public record Arc(int place, Expression multiplicity) {}
