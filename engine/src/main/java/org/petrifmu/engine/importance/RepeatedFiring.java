package org.petrifmu.engine.importance;

import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.simulation.TokenGame;

/** Firing one transition again and again, with all that it needs for that. */
final class RepeatedFiring implements Achiever {
    /** An input place: the first firing needs {@code tokens} there, and each uses up {@code used}. */
    record Precondition(int place, double tokens, double used, Subgoal supply) {}

    private final int effect;
    private final int rate;
    private final double competingRate;
    private final double typicalFiringCost;
    private final boolean steadyRate;
    private final Precondition[] preconditions;
    private final Cost enabling;

    /**
     * Takes {@code effect} and {@code rate} as formulas.
     *
     * @param competingRate the rate, or weight, of what happens instead
     * @param enabling until the guard, the inhibitors and the rate allow a firing
     */
    RepeatedFiring(
            int effect,
            int rate,
            double competingRate,
            double typicalRate,
            boolean steadyRate,
            Precondition[] preconditions,
            Cost enabling) {
        this.effect = effect;
        this.rate = rate;
        this.competingRate = competingRate;
        this.typicalFiringCost = firingCost(typicalRate > 0 ? typicalRate : Math.max(competingRate, Double.MIN_NORMAL));
        this.steadyRate = steadyRate;
        this.preconditions = preconditions;
        this.enabling = enabling;
    }

    @Override
    public double step(TokenGame game, Formulas formulas) {
        double step = game.value(formulas, effect);
        return step > 0 ? step : 1;
    }

    @Override
    public double cost(double steps, TokenGame game, Formulas formulas) {
        double now = steadyRate ? 0 : game.value(formulas, rate);
        double cost = steps * (now > 0 ? firingCost(now) : typicalFiringCost) + enabling.of(game, formulas);
        for (Precondition precondition : preconditions) {
            cost += precondition
                    .supply()
                    .cost(
                            precondition.tokens()
                                    + (steps - 1) * precondition.used()
                                    - game.marking()[precondition.place()],
                            game,
                            formulas);
        }
        return cost;
    }

    private double firingCost(double atRate) {
        return Math.min(ImportanceConstants.UNREACHABLE_STEP, Math.log1p(competingRate / atRate));
    }
}
