package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.QuerySupport;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.WarmUp;
import org.petrifmu.engine.splitting.Restart;
import org.petrifmu.engine.splitting.SplittingModel;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/** RESTART across a whole co-simulation. */
public final class SystemRestart implements SplittingModel {
    public static final QuerySupport QUERIES =
            () -> EnumSet.of(Query.Kind.AT, Query.Kind.AVERAGE, Query.Kind.TOTAL, Query.Kind.REACH);

    private final SystemMeasures measures;

    /** The same measures on the system that is split. */
    private final SystemMeasures split;

    private final @Nullable Output importance;
    private final Plan plan;

    private SystemRestart(SystemMeasures measures, @Nullable Output importance, int decisive, Settings settings) {
        this.measures = measures;
        split = measures.on(ForceableSystem.exact(measures.system()));
        this.importance = importance;
        plan = new Plan(measures.set(), decisive, settings, Plan.PATIENCE);
    }

    /** Without an {@code importance}, it is the distance of each query's comparison from its bound. */
    public static Result run(
            SystemMeasures measures, @Nullable Output importance, int decisive, Settings settings, Monitor monitor) {
        NotApplicableException.throwIfAny(Restart.NAME, obstacles(measures));
        return Restart.run(new SystemRestart(measures, importance, decisive, settings), monitor);
    }

    /** Plain simulation, which turns to RESTART for the measures of which a pilot run sees too few events. */
    public static Result runIfNeeded(SystemMeasures measures, int decisive, Settings settings, Monitor monitor) {
        NotApplicableException.throwIfAny(Restart.NAME, obstacles(measures));
        return Restart.runIfNeeded(new SystemRestart(measures, null, decisive, settings), monitor);
    }

    /** Every reason why the system's runs cannot be split. */
    public static List<String> obstacles(SystemMeasures measures) {
        List<String> obstacles = new ArrayList<>(QUERIES.refusals(measures.set()));
        for (Component component : measures.system().components()) {
            if (!component.model().canSaveState()) {
                obstacles.add("component '" + component.name()
                        + "' cannot save and restore its state; use --method simulation");
            }
        }
        if (Seeds.streamPorts(measures.system()).isEmpty()) {
            obstacles.add(
                    "no component is a net or has a tunable integer parameter 'stream', so copies would share one fate;"
                            + " use --method simulation");
        }
        TimeGrid grid = measures.system().grid();
        for (Query query : measures.set().queries()) {
            if (!(query instanceof Query.Timed timed)) {
                continue;
            }
            double time = timed.time().value();
            if (Math.abs(grid.time(Math.min(grid.pointAtOrAfter(time), grid.steps())) - time) > grid.rounding()) {
                obstacles.add("the time " + Numbers.format(time) + " s of "
                        + query.kind().keyword()
                        + " is no communication point; move it to one, or use --method simulation");
            }
        }
        return obstacles;
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public SplittingModel asking(MeasureSet others) {
        return new SystemRestart(
                new SystemMeasures(measures.system(), measures.signals(), others),
                importance,
                plan.decisive().size(),
                plan.settings());
    }

    @Override
    public double startTime() {
        return measures.system().grid().start();
    }

    @Override
    public Source source(Query query, double horizon) {
        return new SystemSource(
                split, (Query.Timed) query, importance, plan.settings().seed());
    }

    @Override
    public Optional<Supplier<MarkedTrajectory>> markedPaths(Query query) {
        // Strata would leave out what cannot be forced, which plain runs allow for.
        return MarkedSystemTrajectory.suits(split.system())
                        && HiddenChance.owners(split.system()).isEmpty()
                ? Optional.of(() -> MarkedSystemTrajectory.open(
                        split, (Query.Timed) query, plan.settings().seed()))
                : Optional.empty();
    }

    @Override
    public boolean isMarkedInFull() {
        return MarkedSystemTrajectory.isMarkedInFull(split);
    }

    @Override
    public boolean hasImportance() {
        return importance != null;
    }

    @Override
    public List<Experiment> plain(List<Integer> queries) {
        return queries.isEmpty() ? List.of() : List.of(new CoupledRuns(plan, measures, queries));
    }

    @Override
    public List<String> beyondReach() {
        List<String> found = new ArrayList<>();
        split.system()
                .components()
                .forEach(component -> component
                        .netModel()
                        .ifPresent(model ->
                                found.addAll(SplittingModel.drawnParameters(model.net(), component.name() + "."))));
        split.system()
                .parameters()
                .parameters()
                .net()
                .ifPresent(own -> found.addAll(SplittingModel.drawnParameters(own.net(), "")));
        return found;
    }

    @Override
    public Interval range(int query) {
        return plan.measures().query(query).range(measures::range);
    }

    @Override
    public WarmUp warmUp(int query, BooleanSupplier stop) {
        throw new IllegalArgumentException("a system has no long-run queries");
    }
}
