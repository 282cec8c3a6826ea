package org.petrifmu.engine.statespace;

import java.util.Arrays;

/** Rewards by state. Reward r has two columns, for its gains and its losses, so that the solvers never subtract. */
public final class RewardColumns {
    private final int states;
    private final double[][] columns;

    RewardColumns(int rewards, int states) {
        this.states = states;
        columns = new double[2 * rewards][];
        Arrays.fill(columns, new double[0]);
    }

    public static int gains(int reward) {
        return 2 * reward;
    }

    public static int losses(int reward) {
        return 2 * reward + 1;
    }

    void set(int state, double[] values) {
        for (int reward = 0; reward < columns.length / 2; reward++) {
            if (values[reward] != 0) {
                int column = values[reward] < 0 ? losses(reward) : gains(reward);
                if (columns[column].length == 0) {
                    columns[column] = new double[states];
                }
                columns[column][state] = Math.abs(values[reward]);
            }
        }
    }

    /** One that holds only zeros is empty. */
    double[][] columns() {
        return columns;
    }
}
