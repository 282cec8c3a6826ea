package org.petrifmu.engine.strata;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * Finds the strata that a query's paths can visit, and how often they do, however seldom that is. Each round splits and forces with
 * the levels so far, and then sets them so that all strata get about the same work (the flat-histogram rule). So the search follows
 * rarity and not the query, and a frequent small term cannot draw it away from a rare large one.
 */
public final class StratifiedPilot {
    private final MarkedTrajectory path;
    private final Objective objective;
    private final Settings settings;
    private final double range;
    private final MarkedTrajectory.LargestReward largest;
    private final BooleanSupplier stop;
    private final Streams streams = new Streams(Streams.Use.STRATA_PILOT);
    private Stratification stratification;
    private StrataStatistics statistics;

    private long work;
    private long firings;
    private long workOfRun;
    private int quietRuns;
    private String obstacle = "";
    private @Nullable List<Integer> deadEnd;

    /** {@code range} is the width of the interval in which a run's value must lie. The caller closes the path. */
    public StratifiedPilot(
            MarkedTrajectory path, Objective objective, double range, Settings settings, BooleanSupplier stop) {
        this.path = path;
        this.objective = objective;
        this.range = range;
        largest = Double.isFinite(range) ? MarkedTrajectory.LargestReward.UNKNOWN : path.largestReward();
        this.settings = settings;
        this.stop = stop;
        stratification = new Stratification(objective, path.delays().length, null);
        statistics = new StrataStatistics(stratification, path.candidates());
    }

    /** Explores until what is left cannot matter, or all rounds so far have taken this work, or a stop is requested. */
    public Exploration explore(long limit) {
        try {
            while (obstacle.isEmpty()
                    && deadEnd == null
                    && work < Math.max(limit, StrataConstants.THOROUGH_WORK)
                    && !isFinished()) {
                round(Math.max(limit, StrataConstants.THOROUGH_WORK));
            }
        } catch (CancellationException stopped) {
            statistics.records().forEach(StratumRecord::forgetRound);
        } catch (BadInputException e) {
            // Trials go to markings so unlikely that the net's formulas need not be meant for them.
            obstacle = e.errors().get(0).toString();
        }

        Remainder remainder = remainder();
        return new Exploration(
                statistics,
                stratification,
                path::name,
                new Exploration.Gaps(
                        unexplored(),
                        isComplete(),
                        remainder.unseen(),
                        remainder.largestGain(),
                        remainder.assumedRange(),
                        obstacle),
                deadEnd,
                work);
    }

    /** Whether each marking has strata of its own. */
    public boolean isFine() {
        return stratification.isFine();
    }

    public long firings() {
        return firings;
    }

    private boolean isFinished() {
        boolean exhausted = statistics.strata.stream()
                .allMatch(record -> isDone(record) || !allocation().isWanted(record, 0));
        return work >= StrataConstants.LEAST_WORK
                && quietRuns >= StrataConstants.QUIET_RUNS
                && (exhausted || !isThorough())
                && (work >= StrataConstants.SAMPLING_WORK || remainder().unseen() == 0);
    }

    /** A marking of any rarity may be the long run, or hold a mean time up, or cost without bound. */
    private boolean isThorough() {
        return work < StrataConstants.THOROUGH_WORK
                && (objective.times().isLongRun() || objective.passage() || !Double.isFinite(range));
    }

    private Remainder remainder() {
        return new Remainder(statistics, objective, range, largest, settings.error());
    }

    private LevelAllocation allocation() {
        return new LevelAllocation(statistics, objective, settings.error());
    }

    private double unexplored() {
        return workOfRun == 0 ? 1 : remainder().probability(this::isDone);
    }

    private boolean isComplete() {
        return unexplored() <= remainder().negligible();
    }

    /** A stratum met by luck is given up only late, since the levels on the way to it take some rounds to rise. */
    private boolean isDone(StratumRecord record) {
        return record.isExplored() || (record.isAbandoned() && work >= StrataConstants.THOROUGH_WORK);
    }

    private void round(long limit) {

        WorkCounter counter = new WorkCounter(
                workOfRun == 0 ? limit : Math.min(limit, 64 * Math.max(workOfRun, StrataConstants.ROUND_WORK)), stop);
        StratifiedRun run = new StratifiedRun(path, stratification, statistics);
        StratifiedRun.End end = StratifiedRun.End.COMPLETE;
        int runs = 0;
        try {
            for (;
                    end == StratifiedRun.End.COMPLETE
                            && counter.work() < StrataConstants.ROUND_WORK
                            && !(statistics.overflowed && stratification.isFine());
                    runs++) {
                statistics.strata.forEach(record -> record.eventsInRun = 0);
                counter.beginReplication();
                end = run.run(settings.seed(), streams.next(), counter);
            }
        } finally {
            book(counter);
        }
        if (end == StratifiedRun.End.DEAD_END) {
            deadEnd = statistics.latest.way;
        } else if (statistics.overflowed && stratification.isFine()) {
            coarsen();
        } else if (end == StratifiedRun.End.COMPLETE || workOfRun > 0) {
            // A run that was given up counts too: to drop it would hide just what made it long.
            int completed = runs;
            workOfRun = counter.work() / runs + 1;
            statistics.records().forEach(record -> record.endRound(completed));
            boolean changed = TimeRefinement.refine(stratification, statistics, path.resolution());
            quietRuns = !changed && end == StratifiedRun.End.COMPLETE && isComplete() ? quietRuns + runs : 0;
            allocation().forPilot(isThorough() ? 0 : remainder().negligible());
            if (changed) {
                statistics.records().forEach(StratumRecord::outdate);
            }
        }
    }

    private void book(WorkCounter counter) {
        work += counter.work();
        firings += counter.firings();
    }

    private void coarsen() {
        WorkCounter counter = new WorkCounter(StrataConstants.LEAST_WORK, stop);
        UsualTokens usual = new UsualTokens(path, objective.times().end(), settings.seed(), counter);
        book(counter);
        stratification = new Stratification(objective, path.delays().length, usual);
        statistics = new StrataStatistics(stratification, path.candidates());
        quietRuns = 0;
        workOfRun = 0;
    }

    /** Ends the exploration, and sets the levels for an estimate. */
    public Stratification forEstimation() {
        allocation().forEstimation();
        stratification.neverForced = statistics.neverForced();
        return stratification;
    }

    /** Adds to an exploration what a few runs with the present levels give. */
    public Exploration withEstimate(Exploration exploration) {
        PilotEstimate estimate = estimate();
        return exploration.with(estimate, work);
    }

    private PilotEstimate estimate() {
        long least = Math.max(StrataConstants.LEAST_WORK, work / StrataConstants.FACTOR);
        Tally values = new Tally(1, new long[0]);
        WorkCounter counter = new WorkCounter(64 * Math.max(workOfRun, StrataConstants.ROUND_WORK), stop);
        StratifiedRun run = new StratifiedRun(path, stratification);
        try {
            while (counter.work() < least || values.count() < StrataConstants.LEAST_EVENTS) {
                counter.beginReplication();
                if (run.run(settings.seed(), streams.next(), counter) != StratifiedRun.End.COMPLETE) {
                    return PilotEstimate.FAILED;
                }
                values.add(new double[] {objective.value(run.bins())});
            }
        } catch (CancellationException | BadInputException e) {
            return PilotEstimate.FAILED;
        } finally {
            book(counter);
        }
        return PilotEstimate.of(values, counter.work());
    }
}
