package org.petrifmu.engine.importance;

import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.simulation.TokenGame;

/** One way to raise a sum of tokens and conditions, in steps. */
interface Achiever {
    /** What one step adds; positive. */
    double step(TokenGame game, Formulas formulas);

    /** Of one or more steps. */
    double cost(double steps, TokenGame game, Formulas formulas);
}
