package org.petrifmu.engine.particles;

import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Effort;
import org.petrifmu.engine.sampling.Replicator;

/**
 * One regenerative cycle: a weight of 1 leaves the home state and is followed until it is all back. The long-run value
 * is the mean reward of a cycle over its mean duration, so there is no warm-up. A visit counts with its mean sojourn.
 */
final class Cycle implements Replicator {
    /** The reward less a guess at the long-run value times the duration. */
    static final int EXCESS = 0;

    static final int REWARD = 1;
    static final int DURATION = 2;
    static final int COLUMNS = 3;

    private final Swarm swarm;
    private final int[] home;
    private final double guess;
    private double duration;

    Cycle(Swarm swarm, int[] home, double guess) {
        this.swarm = swarm;
        this.home = home;
        this.guess = guess;
    }

    @Override
    public Batch.End replicate(Batch batch, long stream, double[] row, Effort effort) {
        swarm.random().seed(batch.seed(), stream);
        Chain.Row first = swarm.chain().row(swarm.chain().number(home));
        duration = 1 / first.exit();
        double reward = duration * first.earning();
        for (swarm.start(first, true); swarm.count() > 0; swarm.jump()) {
            for (int i = 0; i < swarm.count(); i++) {
                Chain.Row ways = swarm.row(i);
                if (ways.exit() == 0) {
                    return Batch.End.NEVER;
                }
                double sojourn = swarm.weight(i) / ways.exit();
                duration += sojourn;
                reward += sojourn * ways.earning();
            }
            effort.add(swarm.count(), 1);
            if (effort.isSpent()) {
                return Batch.End.GIVEN_UP;
            }
        }
        row[EXCESS] = reward - guess * duration;
        row[REWARD] = reward;
        row[DURATION] = duration;
        return Batch.End.COMPLETE;
    }

    @Override
    public double time() {
        return duration;
    }
}
