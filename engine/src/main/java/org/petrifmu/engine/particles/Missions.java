package org.petrifmu.engine.particles;

import java.util.List;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;

/** Runs from the start for queries that differ only in their time, the earliest first. */
final class Missions extends SwarmRuns {
    private final double[] times;

    Missions(Plan plan, List<Integer> queries, Pilot pilot, List<Interval> ranges) {
        super(plan, queries, 0, pilot, ranges);
        times = queries.stream().mapToDouble(plan.measures()::time).toArray();
    }

    @Override
    public Replicator newReplicator() {
        return new Mission(pilot.newSwarm(), plan.measures().reading(queries().get(0)), times);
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
