package org.petrifmu.engine.numerical;

import org.petrifmu.engine.markov.Schedule;
import org.petrifmu.engine.markov.Stage;
import org.petrifmu.engine.statespace.ReachabilityGraph;
import org.petrifmu.engine.statespace.RewardColumns;

/** The most that each reward can earn per time unit, which turns misplaced probability into an error of the reward. */
final class RewardBounds {
    private final double[] rates;

    /** Refuses a reward that is not finite in some state. */
    RewardBounds(QueryGroup group, int rewards, ReachabilityGraph space, Schedule schedule) {
        rates = new double[rewards];
        for (int reward = 0; reward < rewards; reward++) {
            group.finite(reward, space.initialImpulse(reward));
            for (int index = 0; index < schedule.stages().size(); index++) {
                Stage stage = schedule.stages().get(index);
                for (int column = RewardColumns.gains(reward); column <= RewardColumns.losses(reward); column++) {
                    double rate = largest(stage.reward(column))
                            + largest(stage.entryReward(column)) / schedule.duration(index);
                    rates[reward] = Math.max(rates[reward], group.finite(reward, rate));
                }
            }
        }
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }

    double rate(int reward) {
        return rates[reward];
    }
}
