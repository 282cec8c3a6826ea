package org.petrifmu.engine.importance;

import org.petrifmu.engine.compile.Formulas;
import org.petrifmu.engine.simulation.TokenGame;

/** All ways to raise one sum. With none, because the search stopped here, each unit has a flat cost. */
record Subgoal(Achiever[] ways, double flatCost) {

    double cost(double amount, TokenGame game, Formulas formulas) {
        if (!(amount > 0)) {
            return Double.isNaN(amount) ? ImportanceConstants.UNREACHABLE_STEP : 0;
        }
        if (ways.length == 0) {
            return flatCost * Math.min(Math.ceil(amount), Integer.MAX_VALUE);
        }
        double least = Double.POSITIVE_INFINITY;
        double fewest = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Achiever way : ways) {
            double steps = Math.min(
                    Math.ceil(amount * ImportanceConstants.ROUNDING / way.step(game, formulas)), Integer.MAX_VALUE);
            least = Math.min(least, way.cost(steps, game, formulas));
            fewest = Math.min(fewest, steps);
            most = Math.max(most, steps);
        }
        if (ways.length == 1 || most == 1) {
            return least;
        }
        return Math.min(least, mixed(amount, Math.max(1, fewest / ImportanceConstants.MOST_MIXED), game, formulas));
    }

    /** Takes the cheapest next step for what it adds, again and again: the k likeliest of n components. */
    private double mixed(double amount, double stretch, TokenGame game, Formulas formulas) {
        double[] taken = new double[ways.length];
        double[] paid = new double[ways.length];
        double[] next = new double[ways.length];
        for (int i = 0; i < ways.length; i++) {
            next[i] = ways[i].cost(1, game, formulas);
        }
        double left = amount * ImportanceConstants.ROUNDING / stretch;
        double total = 0;
        for (int round = 0; left > 0; round++) {
            int best = 0;
            double bestPrice = Double.POSITIVE_INFINITY;
            for (int i = 0; i < ways.length; i++) {
                double firingCost = (next[i] - paid[i]) / Math.min(left, ways[i].step(game, formulas));
                if (firingCost < bestPrice) {
                    bestPrice = firingCost;
                    best = i;
                }
            }
            if (round == ImportanceConstants.MOST_MIXED) {
                return (total + left * bestPrice) * stretch;
            }
            total += next[best] - paid[best];
            left -= ways[best].step(game, formulas);
            paid[best] = next[best];
            next[best] = ways[best].cost(++taken[best] + 1, game, formulas);
        }
        return total * stretch;
    }
}
