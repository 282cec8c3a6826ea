package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.RareSearch;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Independent runs of a system, each of which answers all queries. */
final class CoupledRuns extends Experiment {
    /** A component's step counts as so many firings. */
    static final int STEP_WORK = 3;

    private final SystemMeasures measures;
    private final Seeds seeds;

    /** The same measures on the system that is searched. */
    private final SystemMeasures searched;

    /** For each column, the random parts that act on it and cannot be forced. */
    private final List<List<String>> hidden;

    private final BitSet searchable = new BitSet();

    /** For each column, see {@link RewardBounds#largestStep}. */
    private final double[] largestSteps;

    private final int endedColumn;
    private final int warnedColumn;

    private final Set<Runs> inUse = ConcurrentHashMap.newKeySet();

    /** The first warning of the first run. */
    private final AtomicReference<String> example = new AtomicReference<>("");

    CoupledRuns(Plan plan, SystemMeasures measures, List<Integer> queries) {
        super(plan, 0, queries, 2);
        this.measures = measures;
        seeds = new Seeds(measures.system(), plan.settings().seed());
        List<Query> asked = queries.stream().map(plan.measures()::query).toList();
        searched = asked.stream().allMatch(Query::isIndicator)
                ? measures
                : measures.on(ForceableSystem.forSearch(measures.system()));
        List<String> owners = HiddenChance.owners(searched.system());
        List<String> random = HiddenChance.random(measures.system());
        hidden = asked.stream()
                .map(query -> HiddenChance.actingOn(measures, query, owners))
                .toList();
        largestSteps = new double[asked.size()];
        for (int column = 0; column < asked.size(); column++) {
            Query query = asked.get(column);
            largestSteps[column] = hidden.get(column).isEmpty()
                    ? Double.NaN
                    : RewardBounds.largestStep(searched, query, plan.settings());
            searchable.set(
                    column,
                    !query.isIndicator()
                            && MarkedSystemTrajectory.suits(searched.system())
                            && !HiddenChance.actingOn(measures, query, random).isEmpty());
        }
        endedColumn = queries().size();
        warnedColumn = endedColumn + 1;
    }

    @Override
    public Replicator newReplicator() {
        return new Runs();
    }

    /** Whether nothing has a seed, and the runs have indeed all been alike. */
    private boolean isDeterministic() {
        return !seeds.areUsed() && IntStream.range(0, endedColumn).noneMatch(tally()::varies);
    }

    @Override
    protected long mostReplications() {
        return isDeterministic() && plan.settings().replications() == 0 ? 2 : super.mostReplications();
    }

    @Override
    protected Interval range(int column) {
        Query query = plan.measures().query(queries().get(column));
        if (isDeterministic()) {
            return Interval.exactly(tally().mean(column));
        }
        return query.range(measures::range);
    }

    @Override
    protected QueryEstimate sampleEstimate(int column) {
        QueryEstimate found = super.sampleEstimate(column);
        Interval possible = hidden.get(column).isEmpty() || range(column).isBounded()
                ? range(column)
                : possibleTotal(column, found.interval().value());
        return hidden.get(column).isEmpty() || isIndicator(column) || !possible.isBounded() || tally().count() == 0
                ? found
                : MaskedContributions.allowForUnseen(
                        found,
                        MeanIntervals.zeroEventBound(
                                tally().count(), plan.settings().confidence()),
                        possible,
                        HiddenChance.cannotBeForced(hidden.get(column))
                                + ", so the interval allows for the worst that no run has met"
                                + HiddenChance.advice(false));
    }

    /** Nothing bounds a total, but one costly event adds about what the net's reward can give at once. */
    private Interval possibleTotal(int column, double value) {
        double most = largestSteps[column];
        return Double.isFinite(most + value)
                ? Interval.between(value - (value < 0 ? most : Math.min(most, value)), value + most)
                : Interval.UNKNOWN;
    }

    @Override
    protected boolean canBeMasked(int column) {
        return searchable.get(column);
    }

    @Override
    protected Exploration search(int column, BooleanSupplier stop) {
        // The search takes the place of the idle runs, since one more instance of some FMUs needs a slow process of its
        // own.
        inUse.forEach(Runs::close);
        int query = queries().get(column);
        MarkedTrajectory path = MarkedSystemTrajectory.open(
                searched,
                (Query.Timed) plan.measures().query(query),
                plan.settings().seed());
        return RareSearch.run(
                plan,
                path,
                RareSearch.upTo(plan, query, measures.system().grid().start()),
                range(column),
                searchLimit(column),
                stop);
    }

    @Override
    protected String note() {
        return "The measures come from " + count(tally().count()) + " coupled runs"
                + (seeds.areUsed()
                        ? ", each with a new seed for " + String.join(", ", HiddenChance.random(measures.system()))
                        : "")
                + ". Signals are seen at the communication points.";
    }

    @Override
    protected List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (isDeterministic() && tally().count() > 0) {
            warnings.add(
                    "No component is a net or has an integer parameter 'seed', so all runs are taken to be alike.");
        }

        if (tally().sum(endedColumn) > 0) {
            warnings.add("A component ended " + share(endedColumn)
                    + " early. The signals keep their values of the last whole step, so what"
                    + " happened within the step that ended a run is not in the measures.");
        }
        if (tally().sum(warnedColumn) > 0) {
            warnings.add("There were warnings in " + share(warnedColumn) + example.get() + ".");
        }
        return warnings;
    }

    private String share(int column) {
        return count(Math.round(tally().sum(column))) + " of " + count(tally().count()) + " runs";
    }

    private final class Runs implements Replicator {
        /** Null until it is needed, and again once it is closed. */
        private volatile @Nullable PlainRun open;

        @Override
        public synchronized Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
            PlainRun run = open;
            if (run == null) {
                run = new PlainRun(measures, queries(), plan.settings().seed());
                open = run;
                inUse.add(this);
            }
            row[endedColumn] = run.make(stream, row, workCounter) ? 1 : 0;
            row[warnedColumn] = run.warning().isPresent() ? 1 : 0;
            if (stream == 0) {
                run.warning().ifPresent(first -> example.set(", such as: " + first));
            }
            return Batch.End.COMPLETE;
        }

        @Override
        public double time() {
            PlainRun run = open;
            return run == null ? 0 : run.time();
        }

        @Override
        public synchronized void close() {
            PlainRun run = open;
            open = null;
            inUse.remove(this);
            if (run != null) {
                run.close();
            }
        }
    }
}
