package org.petrifmu.engine.importance;

import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.simulation.TokenGame;

/** Firing one transition again and again, with all that it needs for that. */
final class RepeatedFiring implements Achiever {
    /** An input place: the first firing needs {@code tokens} there, and each uses up {@code used}. */
    record Need(int place, double tokens, double used, Subgoal supply) {}

    private final int effect;
    private final int rate;
    private final double rivals;
    private final double typicalPrice;
    private final boolean steadyRate;
    private final Need[] needs;
    private final Cost gate;

    /**
     * Takes {@code effect} and {@code rate} as formulas.
     *
     * @param rivals the rate, or weight, of what happens instead
     * @param gate until the guard, the inhibitors and the rate allow a firing
     */
    RepeatedFiring(
            int effect, int rate, double rivals, double typicalRate, boolean steadyRate, Need[] needs, Cost gate) {
        this.effect = effect;
        this.rate = rate;
        this.rivals = rivals;
        this.typicalPrice = price(typicalRate > 0 ? typicalRate : Math.max(rivals, Double.MIN_NORMAL));
        this.steadyRate = steadyRate;
        this.needs = needs;
        this.gate = gate;
    }

    @Override
    public double step(TokenGame game, Formulas formulas) {
        double step = game.value(formulas, effect);
        return step > 0 ? step : 1;
    }

    @Override
    public double cost(double steps, TokenGame game, Formulas formulas) {
        double now = steadyRate ? 0 : game.value(formulas, rate);
        double cost = steps * (now > 0 ? price(now) : typicalPrice) + gate.of(game, formulas);
        for (Need need : needs) {
            cost += need.supply()
                    .cost(need.tokens() + (steps - 1) * need.used() - game.marking()[need.place()], game, formulas);
        }
        return cost;
    }

    private double price(double atRate) {
        return Math.min(Cost.FAR, Math.log1p(rivals / atRate));
    }
}
