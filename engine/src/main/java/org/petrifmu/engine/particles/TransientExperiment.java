package org.petrifmu.engine.particles;

import java.util.List;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;

/** Independent transient runs for queries that differ only in their time, the earliest first. */
final class TransientExperiment extends ParticleExperiment {
    private final double[] times;

    TransientExperiment(NetPlan plan, List<Integer> queries, ParticleTuning tuning, List<Interval> ranges) {
        super(plan, queries, 0, tuning, ranges);
        times = queries.stream().mapToDouble(plan.measures()::time).toArray();
    }

    @Override
    public Replicator newReplicator() {
        return new TransientRun(
                tuning.newParticleSet(), plan.measures().reading(queries().get(0)), times);
    }

    @Override
    Interval estimate(int column) {
        return sample().varies(column)
                ? MeanIntervals.score(sample(), column, plan.settings().confidence())
                : Interval.exactly(sample().mean(column));
    }

    @Override
    protected String note() {
        return origin("runs of " + duration(times[times.length - 1]));
    }
}
