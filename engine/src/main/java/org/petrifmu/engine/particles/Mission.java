package org.petrifmu.engine.particles;

import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Effort;
import org.petrifmu.engine.sampling.Replicator;

/**
 * One run from the start through some times. The particles share a Poisson clock as fast as the fastest of them, which
 * is uniformization without a bound on the rates of the whole net.
 */
final class Mission implements Replicator {
    private static final int LEAST_TICKS = 128;
    private static final int TICKS_PER_RANK = 32;

    private final Swarm swarm;
    private final Query.Reading reading;
    private final double[] times;
    private double now;
    private double earned;

    /** The times ascend, and each has a column. */
    Mission(Swarm swarm, Query.Reading reading, double[] times) {
        this.swarm = swarm;
        this.reading = reading;
        this.times = times;
    }

    @Override
    public Batch.End replicate(Batch batch, long stream, double[] row, Effort effort) {
        swarm.random().seed(batch.seed(), stream);
        Chain.Row start = swarm.chain().start();
        swarm.start(start, false);
        // However slow the net, the clock has to tick often: with n ticks, the estimate for an event that takes k
        // firings varies by about k / sqrt(n), and the rarer events take more.
        int ticks = Math.max(LEAST_TICKS, TICKS_PER_RANK * swarm.guide().depth());
        now = 0;
        earned = start.earning();
        for (int column = 0; column < times.length; column++) {
            double earning = advance(times[column], ticks, effort);
            if (now < times[column]) {
                return Batch.End.GIVEN_UP;
            }
            row[column] = switch (reading) {
                case REACHED -> swarm.arrived();
                case ACCUMULATED -> earned;
                case TIME_AVERAGE -> now > 0 ? earned / now : earning;
                case INSTANT -> earning;
            };
        }
        return Batch.End.COMPLETE;
    }

    /** Goes on to a time, unless the effort is spent before, and returns what the particles then earn. */
    private double advance(double end, int ticks, Effort effort) {
        while (true) {
            double rate = ticks / end;
            double earning = 0;
            for (int i = 0; i < swarm.count(); i++) {
                Chain.Row ways = swarm.row(i);
                rate = Math.max(rate, ways.exit());
                earning += swarm.weight(i) * ways.earning();
            }
            effort.add(swarm.count(), 1);
            double next = Math.min(end, now + swarm.random().exponential() / rate);
            earned += earning * (next - now);
            now = next;
            if (now >= end || effort.isSpent()) {
                return earning;
            }
            swarm.tick(rate);
        }
    }

    @Override
    public double time() {
        return now;
    }
}
