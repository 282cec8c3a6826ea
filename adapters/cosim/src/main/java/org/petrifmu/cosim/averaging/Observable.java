package org.petrifmu.cosim.averaging;

import org.petrifmu.engine.expression.Expression;

/**
 * How a life answers one query.
 *
 * @param value over the averaged net and its rewards: the query's expression, whether its condition has held, or the rate of its reward
 * @param reward the averaged net's reward that accumulates for it, or -1
 */
public record Observable(Expression value, int reward) {}
