package org.petrifmu.engine.splitting;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Bounds;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.NetTrajectories;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.sampling.WarmUp;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/** A net as RESTART sees it. */
final class NetSplittingModel implements SplittingModel {
    private final Study study;
    private final long patience;
    private final NetPlan plan;
    private final Bounds bounds;
    private final @Nullable Output importance;

    NetSplittingModel(Study study, long patience, @Nullable Output importance) {
        this.study = study;
        this.patience = patience;
        this.importance = importance;
        plan = new NetPlan(study, patience);
        bounds = new Bounds(plan);
    }

    @Override
    public NetPlan plan() {
        return plan;
    }

    @Override
    public SplittingModel asking(MeasureSet measures) {
        Net net = study.net().asking(measures.queries(), measures.all());
        return new NetSplittingModel(
                new Study(net, study.trace(), study.decisive(), study.settings()), patience, importance);
    }

    @Override
    public Source source(Query query, double horizon) {
        return new NetSource(plan, query, horizon, importance);
    }

    @Override
    public Optional<Supplier<MarkedTrajectory>> markedPaths(Query query) {
        return Optional.of(new NetTrajectories(plan, query)::open);
    }

    @Override
    public boolean isMarkedInFull() {
        return NetTrajectories.isMarkedInFull(plan.net());
    }

    @Override
    public boolean hasImportance() {
        return importance != null;
    }

    @Override
    public List<Experiment> plain(List<Integer> queries) {
        return SimulationMethod.experiments(plan, queries);
    }

    @Override
    public List<String> beyondReach() {
        return SplittingModel.drawnParameters(plan.net(), "");
    }

    @Override
    public Interval range(int index) {
        return bounds.ofQuery(index);
    }

    @Override
    public WarmUp warmUp(int query, BooleanSupplier stop) {
        return WarmUp.find(plan, query, stop);
    }
}
