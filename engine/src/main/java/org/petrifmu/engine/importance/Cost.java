package org.petrifmu.engine.importance;

import java.util.List;
import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.simulation.TokenGame;

/** An estimate of minus the logarithm of the probability that a goal is reached from a marking. */
interface Cost {

    Cost NOTHING = (game, formulas) -> 0;
    Cost IMPOSSIBLE = (game, formulas) -> ImportanceConstants.IMPOSSIBLE_STEPS * ImportanceConstants.UNREACHABLE_STEP;

    double of(TokenGame game, Formulas formulas);

    static Cost all(List<Cost> parts) {
        Cost[] needed = parts.stream().filter(part -> part != NOTHING).toArray(Cost[]::new);
        if (parts.contains(IMPOSSIBLE) || needed.length <= 1) {
            return parts.contains(IMPOSSIBLE) ? IMPOSSIBLE : needed.length == 0 ? NOTHING : needed[0];
        }
        return (game, formulas) -> {
            double sum = 0;
            for (Cost part : needed) {
                sum += part.of(game, formulas);
            }
            return sum;
        };
    }

    static Cost any(List<Cost> parts) {
        Cost[] possible = parts.stream().filter(part -> part != IMPOSSIBLE).toArray(Cost[]::new);
        if (parts.contains(NOTHING) || possible.length <= 1) {
            return parts.contains(NOTHING) ? NOTHING : possible.length == 0 ? IMPOSSIBLE : possible[0];
        }
        return (game, formulas) -> {
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < possible.length && least > 0; i++) {
                least = Math.min(least, possible[i].of(game, formulas));
            }
            return least;
        };
    }
}
