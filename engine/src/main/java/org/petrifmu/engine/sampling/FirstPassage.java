package org.petrifmu.engine.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.strata.Objective;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * A {@code mean_time_to}: each replication runs until the condition holds. One that can no longer get there proves the
 * mean infinite. One that is given up leaves only a lower bound, since nothing says how long it would have taken.
 */
final class FirstPassage extends Experiment {
    private final InstrumentedNet instrumented;
    private final Bounds bounds;
    private final Expression condition;
    private final NetPlan netPlan;
    private final boolean constantInputs;

    /** The transitions that can bring the condition about, by any way. */
    private final int[] upstream;

    private double endTime;

    /** How far the longest replication had come that a stop cut short. To drop it silently would flatter the mean. */
    private final DoubleAccumulator interrupted = new DoubleAccumulator(Math::max, 0);

    FirstPassage(NetPlan plan, int number, int query, Bounds bounds) {
        super(plan, number, List.of(query), 0);
        this.bounds = bounds;
        constantInputs = plan.study().trace() == null;
        instrumented =
                new InstrumentedNet(plan, plan.runnableFor(plan.measures().query(query)), List.of(query));
        condition = instrumented.observed(0).rate();
        upstream = new InfluenceGraph(plan.net()).transitionsUpstreamOf(condition.references(Operator.PLACE));
        netPlan = plan;
    }

    @Override
    public Replicator newReplicator() {
        return new Path();
    }

    @Override
    protected Batch batch(long firstStream, int count) {
        return new Batch(plan.settings().seed(), firstStream, count, 0, plan.patience());
    }

    @Override
    protected boolean absorb(Batch.Outcome outcome) {

        endTime = outcome.endTime();
        return super.absorb(outcome);
    }

    @Override
    void cutShortAt(double time) {
        interrupted.accumulate(time);
    }

    @Override
    protected Interval range(int column) {
        return bounds.holdsAtStart(condition) ? Interval.exactly(0) : Interval.NOT_NEGATIVE;
    }

    @Override
    protected QueryEstimate sampleEstimate(int column) {
        long n = tally().count();

        if (end() == Batch.End.COMPLETE) {
            QueryEstimate found = super.sampleEstimate(column);
            Interval interval = found.interval();
            return n == 0 || interrupted.get() <= tally().max(column)
                    ? found
                    : new QueryEstimate(
                            new Interval(interval.value(), interval.low(), Double.POSITIVE_INFINITY),
                            Standing.PROVISIONAL,
                            "a replication was still waiting after " + duration(interrupted.get())
                                    + ", longer than any that ended, so the mean may be far larger");
        }
        if (end() == Batch.End.NEVER || bounds.ofCondition(condition).high() == 0) {
            return QueryEstimate.never("replication " + count(n + 1) + " came");
        }
        // Markov's inequality, with the least probability that could show one such path among so many.
        double confidence = plan.settings().confidence();
        double low = endTime * (1 - confidence) / 2 / (n + 1);
        if (n >= SamplingConstants.FIRST_ROUND && tally().varies(column)) {
            low = Math.max(low, MeanIntervals.score(tally(), column, confidence).low());
        }
        return new QueryEstimate(
                Interval.between(low, Double.POSITIVE_INFINITY),
                Standing.FAILED,
                "replication " + count(n + 1) + " had not met the condition after " + duration(endTime)
                        + ", so there is only a lower bound, and the mean may be infinite; " + plan.advice());
    }

    @Override
    protected boolean canBeMasked(int column) {
        return true;
    }

    @Override
    protected Exploration search(int column, BooleanSupplier stop) {
        Objective waiting = Objective.passage(SamplingConstants.PASSAGE_HORIZON * tally().mean(column));
        return RareSearch.run(netPlan, queries().get(column), waiting, range(column), searchLimit(column), stop);
    }

    @Override
    protected QueryEstimate allowFor(QueryEstimate found, Exploration exploration, int column, double growth) {
        return exploration
                .deadEnd()
                .map(QueryEstimate::deadEndAfter)
                .orElseGet(() -> super.allowFor(found, exploration, column, growth));
    }

    @Override
    protected String slowness() {
        return instrumented.slowness(Math.max(interrupted.get(), tally().count() > 0 ? tally().max(0) : endTime));
    }

    @Override
    protected String note() {
        return "A mean time comes from " + count(tally().count())
                + " independent replications, each run until its condition held.";
    }

    private final class Path implements Replicator {
        private final Stepper stepper = instrumented.newStepper();

        @Override
        public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
            instrumented.start(stepper, batch.seed(), stream, workCounter);

            int firings = 0;
            int steps = 0;
            while (instrumented.value(stepper, 0) == 0) {
                if (++steps == WorkCounter.STRIDE) {
                    try {
                        workCounter.add(firings, steps - firings);
                    } catch (CancellationException stopped) {
                        cutShortAt(stepper.time());
                        throw stopped;
                    }
                    firings = 0;
                    steps = 0;
                    if (isCutOff()) {
                        return Batch.End.NEVER;
                    }
                    if (workCounter.isSpent()) {
                        return Batch.End.GIVEN_UP;
                    }
                }
                int fired = stepper.fireNext(Double.POSITIVE_INFINITY);
                if (fired == Stepper.NONE) {
                    workCounter.add(firings, 0);
                    return Batch.End.NEVER;
                }
                firings += fired >= 0 ? 1 : 0;
            }
            workCounter.add(firings, 0);
            row[0] = stepper.time();
            return Batch.End.COMPLETE;
        }

        /** Whether all that could lead to the condition is dead, though the rest of the net goes on. */
        private boolean isCutOff() {
            return constantInputs && Arrays.stream(upstream).allMatch(t -> stepper.degree(t) == 0);
        }

        @Override
        public double time() {
            return stepper.time();
        }
    }
}
