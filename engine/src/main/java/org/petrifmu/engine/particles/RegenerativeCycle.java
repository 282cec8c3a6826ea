package org.petrifmu.engine.particles;

import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * One cycle of regenerative simulation: a weight of 1 leaves the regeneration state and is followed until all of it has
 * returned. The long-run value is E[reward of a cycle] / E[duration of a cycle], so there is no warm-up. A visit counts
 * with its mean sojourn time (discrete-time conversion). The state must be reachable from every other.
 */
final class RegenerativeCycle implements Replicator {
    /** The reward less a guess at the long-run value times the duration. */
    static final int EXCESS = 0;

    static final int REWARD = 1;
    static final int DURATION = 2;
    static final int COLUMNS = 3;

    private final ParticleSet particleSet;
    private final int[] regeneration;
    private final double guess;
    private double duration;

    RegenerativeCycle(ParticleSet particleSet, int[] regeneration, double guess) {
        this.particleSet = particleSet;
        this.regeneration = regeneration;
        this.guess = guess;
    }

    @Override
    public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
        particleSet.random().seed(batch.seed(), stream);
        ChainCache.Row first = particleSet.chain().row(particleSet.chain().number(regeneration));
        duration = 1 / first.exit();
        double reward = duration * first.rewardRate();
        for (particleSet.start(first, true); particleSet.count() > 0; particleSet.jump()) {
            for (int i = 0; i < particleSet.count(); i++) {
                ChainCache.Row transitions = particleSet.row(i);
                if (transitions.exit() == 0) {
                    return Batch.End.NEVER;
                }
                double sojourn = particleSet.weight(i) / transitions.exit();
                duration += sojourn;
                reward += sojourn * transitions.rewardRate();
            }
            workCounter.add(particleSet.count(), 1);
            if (workCounter.isSpent()) {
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
