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
    /** However slow the net, the clock ticks about this often, or an event that takes several firings would not show. */
    private static final int LEAST_TICKS = 256;

    private final Swarm swarm;
    private final Query.Kind kind;
    private final double[] times;
    private double now;
    private double earned;

    /** The times ascend, and each has a column. */
    Mission(Swarm swarm, Query.Kind kind, double[] times) {
        this.swarm = swarm;
        this.kind = kind;
        this.times = times;
    }

    @Override
    public Batch.End replicate(Batch batch, long stream, double[] row, Effort effort) {
        swarm.random().seed(batch.seed(), stream);
        Chain.Row start = swarm.chain().start();
        swarm.start(start, false);
        now = 0;
        earned = start.earning();
        for (int column = 0; column < times.length; column++) {
            double earning = advance(times[column], effort);
            if (now < times[column]) {
                return Batch.End.GIVEN_UP;
            }
            row[column] = switch (kind) {
                case REACH -> swarm.arrived();
                case TOTAL -> earned;
                case AVERAGE -> now > 0 ? earned / now : earning;
                default -> earning;
            };
        }
        return Batch.End.COMPLETE;
    }

    /** Goes on to a time, unless the effort is spent before, and returns what the particles then earn. */
    private double advance(double end, Effort effort) {
        while (true) {
            double rate = LEAST_TICKS / end;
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
