package org.petrifmu.engine.splitting;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Bounds;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.sampling.WarmUp;
import org.petrifmu.engine.statistics.Interval;

/** A net as RESTART sees it. */
final class NetSubject implements Subject {
    private final @Nullable Output importance;

    NetSubject(@Nullable Output importance) {
        this.importance = importance;
    }

    @Override
    public Source source(Plan plan, Query query, double horizon) {
        return new NetSource(plan, query, horizon, importance);
    }

    @Override
    public List<Experiment> plain(Plan plan, List<Integer> queries) {
        return SimulationMethod.experiments(plan, queries);
    }

    @Override
    public List<String> beyondReach(Plan plan) {
        return Subject.drawnParameters(plan.net(), "");
    }

    @Override
    public Interval range(Plan plan, int index) {
        return new Bounds(plan).ofQuery(index);
    }

    @Override
    public WarmUp warmUp(Plan plan, int query, BooleanSupplier stop) {
        return WarmUp.find(plan, query, stop);
    }
}
