package org.petrifmu.cosim.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.sampling.SequentialSampling;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.statistics.UncertaintyPropagation;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * Runs of a system, each made at its step and again at half of it with the same seeds (common random numbers). A row has the
 * decisive queries at the whole step, and then by how much each has moved. The two runs of a pair may drift apart, which only
 * widens the interval of the difference.
 */
final class PairedRuns extends Experiment {
    /** The method's name for a {@link Dispatcher}. */
    static final String NAME = "step check";

    private final SystemMeasures measures;
    private final CoupledSystem halved;
    private final boolean seeded;
    private final int differences;

    private long wanted;
    private LongSupplier next = () -> 0;

    private PairedRuns(Plan plan, SystemMeasures measures, List<Integer> queries) {
        super(plan, 0, queries, queries.size(), shifted(plan.pairs(queries), queries.size()));
        this.measures = measures;
        halved = measures.system().halved();
        seeded = new Seeds(measures.system(), 0).areUsed();
        differences = queries.size();
    }

    /** For the measures that are decisive, of which there are so many from the first. */
    static PairedRuns of(SystemMeasures all, int decisive, Settings settings) {
        SystemMeasures measures =
                all.only(new Selection(IntStream.range(0, decisive).boxed().toList(), decisive));
        // The caller says when to stop, and no measure's error does.
        Settings open = settings.withReplications(Long.MAX_VALUE).withMaxSeconds(Double.POSITIVE_INFINITY);
        return new PairedRuns(
                new Plan(measures.set(), 0, open, Plan.PATIENCE),
                measures,
                measures.set().used());
    }

    private static long[] shifted(long[] pairs, int columns) {
        return Arrays.stream(pairs)
                .map(pair -> pair + Tally.pair(columns, columns))
                .toArray();
    }

    /** Makes pairs until there are as many as {@code goal} says. It is asked first, and after each round. */
    void sample(LongSupplier goal, Monitor monitor) {
        next = goal;
        wanted = goal.getAsLong();
        if (wanted > pairs()) {
            SequentialSampling.run(NAME, plan, List.of(this), monitor);
        }
    }

    /** Only offers itself to the monitor's runner. */
    Result prepare(Monitor monitor) {
        return SequentialSampling.run(NAME, plan, List.of(this), monitor);
    }

    long pairs() {
        return tally().count();
    }

    boolean isSeeded() {
        return seeded;
    }

    long spent() {
        return work();
    }

    /** Whether nothing has a seed, and the pairs have indeed been alike. */
    boolean isExact() {
        return !seeded && pairs() > 0 && IntStream.range(0, 2 * differences).noneMatch(tally()::varies);
    }

    /** Of the measure at this position. There has to be a pair. */
    StepBias bias(int measure) {
        Expression formula = plan.nominal(plan.measures().all().get(measure).value());
        double coarse = formula.evaluate(query -> tally().mean(column(query.index())));
        Expression moved = formula.substitute(
                Operator.QUERY,
                query -> Expression.of(Operator.ADD, Expression.constant(tally().mean(column(query.index()))), query));
        return new StepBias(coarse, confidence -> {
            Interval fine = UncertaintyPropagation.of(moved, new Differences(confidence));
            return new Interval(fine.value() - coarse, fine.low() - coarse, fine.high() - coarse);
        });
    }

    private int column(int query) {
        return Collections.binarySearch(queries(), query);
    }

    @Override
    protected void review(BooleanSupplier stop) {
        wanted = next.getAsLong();
    }

    @Override
    protected long mostReplications() {
        return wanted;
    }

    @Override
    protected Interval range(int column) {
        return Interval.UNKNOWN;
    }

    @Override
    protected String note() {
        return count(pairs()) + " runs were repeated at half the step.";
    }

    @Override
    public Replicator newReplicator() {
        PlainRun whole = new PlainRun(measures, queries(), plan.settings().seed());
        PlainRun half =
                new PlainRun(measures.on(halved), queries(), plan.settings().seed(), whole);
        double[] finer = new double[differences];
        return new Replicator() {
            @Override
            public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
                whole.make(stream, row, workCounter);
                half.make(stream, finer, workCounter);
                for (int column = 0; column < differences; column++) {
                    row[differences + column] = finer[column] - row[column];
                }
                return Batch.End.COMPLETE;
            }

            @Override
            public double time() {
                return half.time();
            }

            @Override
            public void close() {
                whole.close();
            }
        };
    }

    /** The mean differences of the queries. */
    private final class Differences implements UncertaintyPropagation.Operands {
        private final double confidence;

        Differences(double confidence) {
            this.confidence = confidence;
        }

        @Override
        public Interval interval(int query) {
            int column = column(query);
            double mean = tally().mean(differences + column);
            if (isSpread(query)) {
                return MeanIntervals.score(tally(), differences + column, confidence);
            }
            // A pair that none has met may differ by a whole event, or by the query's own size.
            double unseen = isExact() ? 0 : isIndicator(column) ? 1 : Math.abs(tally().mean(column)) + Math.abs(mean);
            return MeanIntervals.forConstantSample(
                    mean, pairs(), confidence, Interval.between(mean - unseen, mean + unseen));
        }

        @Override
        public boolean isSpread(int query) {
            return tally().varies(differences + column(query));
        }

        @Override
        public double correlation(int a, int b) {
            return tally().correlation(differences + column(a), differences + column(b));
        }
    }
}
