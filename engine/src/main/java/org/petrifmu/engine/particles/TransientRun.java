package org.petrifmu.engine.particles;

import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * One run of the particles from the start through some times, by adaptive uniformization: the particles share a Poisson
 * clock whose rate is at least the highest of their exit rates. So no bound on the rates of the whole net is needed.
 */
final class TransientRun implements Replicator {

    private final ParticleSet particleSet;
    private final Query.Reading reading;
    private final double[] times;
    private double now;
    private double earned;

    /** The times ascend, and each has a column. */
    TransientRun(ParticleSet particleSet, Query.Reading reading, double[] times) {
        this.particleSet = particleSet;
        this.reading = reading;
        this.times = times;
    }

    @Override
    public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
        particleSet.random().seed(batch.seed(), stream);
        ChainCache.Row start = particleSet.chain().start();
        particleSet.start(start, false);
        // However slow the net, the clock has to tick often.
        int ticks = Math.max(
                ParticleConstants.LEAST_TICKS,
                ParticleConstants.TICKS_PER_RANK * particleSet.importance().depth());
        now = 0;
        earned = start.rewardRate();
        for (int column = 0; column < times.length; column++) {
            double rewardRate = advance(times[column], ticks, workCounter);
            if (now < times[column]) {
                return Batch.End.GIVEN_UP;
            }
            row[column] = switch (reading) {
                case REACHED -> particleSet.absorbed();
                case ACCUMULATED -> earned;
                case TIME_AVERAGE -> now > 0 ? earned / now : rewardRate;
                case INSTANT -> rewardRate;
            };
        }
        return Batch.End.COMPLETE;
    }

    /** Goes on to a time, unless the work allowed is spent before, and returns what the particles then earn. */
    private double advance(double end, int ticks, WorkCounter workCounter) {
        while (true) {
            double rate = ticks / end;
            double rewardRate = 0;
            for (int i = 0; i < particleSet.count(); i++) {
                ChainCache.Row transitions = particleSet.row(i);
                rate = Math.max(rate, transitions.exit());
                rewardRate += particleSet.weight(i) * transitions.rewardRate();
            }
            workCounter.add(particleSet.count(), 1);
            double next = Math.min(end, now + particleSet.random().exponential() / rate);
            earned += rewardRate * (next - now);
            now = next;
            if (now >= end || workCounter.isSpent()) {
                return rewardRate;
            }
            particleSet.tick(rate);
        }
    }

    @Override
    public double time() {
        return now;
    }
}
