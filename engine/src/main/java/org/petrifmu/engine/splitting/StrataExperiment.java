package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.engine.analysis.Levels;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.QueryEstimate;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.strata.Stratification;
import org.petrifmu.engine.strata.StratifiedRun;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Independent runs of splitting over strata. After its own columns a row has two for each level, and two for the event. */
abstract class StrataExperiment extends SplitExperiment {
    final StrataPlan strata;
    private final int[] levels;
    private final int firstLevelColumn;

    StrataExperiment(
            SplittingModel model, int number, List<Integer> queries, int ownColumns, long[] pairs, StrataPlan strata) {
        super(model, number, queries, ownColumns + 2 * (strata.strata().levels().length + 1), pairs);
        this.strata = strata;
        levels = IntStream.concat(IntStream.of(strata.strata().levels()), IntStream.of(-1))
                .toArray();
        firstLevelColumn = queries.size() + ownColumns;
    }

    /** Fills the columns of the queries and its own. */
    abstract void read(double[] bins, double[] row);

    @Override
    public final Replicator newReplicator() {
        MarkedTrajectory path = strata.paths().get();
        StratifiedRun run = new StratifiedRun(path, strata.strata());
        return new Replicator() {
            @Override
            public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
                StratifiedRun.End ended = run.run(batch.seed(), stream, workCounter);
                read(run.bins(), row);
                for (int i = 0; i < levels.length; i++) {
                    row[firstLevelColumn + 2 * i] = run.flow(levels[i]);
                    row[firstLevelColumn + 2 * i + 1] = run.crossings(levels[i]);
                }
                return switch (ended) {
                    case COMPLETE -> Batch.End.COMPLETE;
                    case OUT_OF_WORK -> Batch.End.GIVEN_UP;
                    case DEAD_END -> Batch.End.NEVER;
                };
            }

            @Override
            public double time() {
                return path.time();
            }

            @Override
            public void close() {
                path.close();
            }
        };
    }

    @Override
    protected final Batch batch(long firstStream, int count) {
        return new Batch(
                plan.settings().seed(),
                firstStream,
                count,
                0,
                Math.max(Math.max(Plan.PATIENCE, plan.patience()), work()));
    }

    final boolean hasExploded() {
        return end() == Batch.End.GIVEN_UP;
    }

    final boolean metDeadEnd() {
        return end() == Batch.End.NEVER;
    }

    static QueryEstimate exploded(Interval possible) {
        return new QueryEstimate(
                possible,
                Standing.FAILED,
                "one run split without end; " + "the numerical method, or an importance function, may help");
    }

    /** An interval stands once its variance rests on enough runs. */
    final QueryEstimate judged(Interval interval, double support, Interval range) {
        if (support >= SamplingConstants.SUPPORT) {
            return new QueryEstimate(interval, Standing.SOUND, "");
        }
        boolean last = work() >= RestartConstants.MOST_PATIENCE * Math.max(Plan.PATIENCE, plan.patience());
        return new QueryEstimate(
                last || isFinished() ? range.withValue(interval.value()) : interval,
                last ? Standing.FAILED : Standing.PROVISIONAL,
                "only about " + Math.round(support) + " of " + count(sample().count())
                        + " runs differ much from the others, too few for a reliable interval");
    }

    final String measure() {
        return plan.measures().asker(queries()).name();
    }

    @Override
    public final Levels levels() {
        List<Levels.Step> steps = new ArrayList<>();
        for (int i = 0; i < levels.length; i++) {
            boolean event = levels[i] < 0;
            double weight = event ? 1 : Stratification.weight(levels[i]);
            steps.add(new Levels.Step(
                    event ? Double.NaN : -Math.log10(weight),
                    event ? 1 : Stratification.weight(i == 0 ? 0 : levels[i - 1]) / weight,
                    Math.round(sample().sum(firstLevelColumn + 2 * i + 1)),
                    sample().mean(firstLevelColumn + 2 * i)));
        }
        return new Levels(measure(), "the rarity of the marking, in decades", List.copyOf(steps));
    }
}
