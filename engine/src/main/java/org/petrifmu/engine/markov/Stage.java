package org.petrifmu.engine.markov;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One interval of a piecewise constant chain: its rates and rewards. Rewards are not negative, and an empty array
 * stands for zeros.
 */
public final class Stage {
    final RateMatrix rates;
    final double[][] rewards;
    final @Nullable RateMatrix entry;
    final double[][] entryRewards;

    /** The uniformization rate: a little above every exit rate, so that no chance of staying is lost to cancellation. */
    final double uniformizationRate;

    /** For each state, the chance that a step of the uniformized chain stays there. */
    final double[] stay;

    /**
     * Describes a stage.
     *
     * @param rewards for each reward, its rate in each state
     * @param entry where each state goes, with what probability, when the stage follows another; null if all stay
     * @param entryRewards for each reward, what each state earns on that occasion
     */
    public Stage(RateMatrix rates, double[][] rewards, @Nullable RateMatrix entry, double[][] entryRewards) {
        this.rates = rates;
        this.rewards = rewards;
        this.entry = entry;
        this.entryRewards = entryRewards;
        stay = new double[rates.size()];
        Arrays.setAll(stay, rates::exitRate);
        uniformizationRate = Math.max(1e-100, 1.0625 * Arrays.stream(stay).max().orElse(0));
        Arrays.setAll(stay, state -> 1 - stay[state] / uniformizationRate);
    }

    public RateMatrix rates() {
        return rates;
    }

    public double[] reward(int index) {
        return rewards[index];
    }

    public double[] entryReward(int index) {
        return entry == null ? new double[0] : entryRewards[index];
    }

    int size() {
        return stay.length;
    }

    /** The work of moving one vector on by this time. */
    double work(double time) {
        return steps(time) * stepWork();
    }

    /** About the steps of the uniformized chain that this time takes. */
    double steps(double time) {
        double mean = uniformizationRate * time;
        return mean < 1 ? 2 + 100 / (2.5 - Math.log(mean)) : 1.05 * mean + 14 * Math.sqrt(mean) + 28;
    }

    double stepWork() {
        return rates.entries() + 3.0 * size() + 20;
    }
}
