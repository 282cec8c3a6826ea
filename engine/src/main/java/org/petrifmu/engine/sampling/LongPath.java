package org.petrifmu.engine.sampling;

import java.util.Arrays;
import org.petrifmu.engine.compile.FiringRule;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * One path of a {@link LongRun}. Its warm-up ends between 1/8 and 1/4 of the horizon, and the path itself in the
 * horizon's second half. Both are drawn, so that a periodic net is not always met in the same phase. Drift is tested
 * at half the warm-up: what is too small for that test would still bias the mean if counting began there.
 */
final class LongPath implements Replicator {
    /** Where a row holds what, after the mean of each query. */
    record Columns(int queries, int places, int transitions) {
        /** The query over the last stretch of the path, less that over an equal one halfway through the warm-up. */
        int queryDrift(int query) {
            return queries + query;
        }

        /** The tokens at the end of the path, less those halfway through the warm-up. */
        int placeDrift(int place) {
            return 2 * queries + place;
        }

        /** The firings from then on. */
        int fired(int transition) {
            return placeDrift(places) + transition;
        }

        /** 1 if the transition was seen on its way to firing from then on. */
        int pending(int transition) {
            return fired(transitions) + transition;
        }

        /** 1 if nothing can fire at the end. */
        int dead() {
            return pending(transitions);
        }

        int extra() {
            return dead() + 1 - queries;
        }
    }

    /** The mean length of a path after its warm-up, as a share of the horizon. */
    static final double OBSERVED = 0.75 - 0.1875;

    private final NetPlan plan;
    private final InstrumentedNet instrumented;
    private final Columns columns;
    private final FiringRule[] rules;
    private final Stepper stepper;
    private final RandomStream lengths = new RandomStream(0, 0);
    private final double[][] sums;
    private final int[] timesPending;
    private final double origin;
    private final double period;

    LongPath(NetPlan plan, InstrumentedNet instrumented, Columns columns) {
        this.plan = plan;
        this.instrumented = instrumented;
        this.columns = columns;
        rules = instrumented.compiled().rules();
        stepper = instrumented.newStepper();
        sums = new double[5][columns.queries()];
        timesPending = new int[rules.length];
        InputTrace trace = plan.study().trace();
        origin = origin(plan);
        period = trace != null && trace.repeats() ? trace.period() : 0;
    }

    @Override
    public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
        lengths.seed(batch.seed(), Streams.ofPathLength(stream));
        double stretch = wholePeriods(batch.horizon() * (1 + lengths.uniform()) / SamplingConstants.STRETCHES);
        double from = origin + 4 * stretch;
        double to = origin + wholePeriods(batch.horizon() * (1 + lengths.uniform()) / 2);
        Arrays.fill(row, 0);
        Arrays.fill(timesPending, 0);
        instrumented.start(stepper, batch.seed(), stream, workCounter);
        if (!read(origin + stretch, sums[0], workCounter) || !read(origin + 2 * stretch, sums[1], workCounter)) {
            return Batch.End.GIVEN_UP;
        }
        addCounts(-1, row);
        if (!read(from, sums[4], workCounter)) {
            return Batch.End.GIVEN_UP;
        }
        for (int look = 0; look < SamplingConstants.LOOKS; look++) {
            double time = from + (to - stretch - from) * (look + lengths.uniform()) / SamplingConstants.LOOKS;
            if (!InstrumentedNet.advance(stepper, time, workCounter)) {
                return Batch.End.GIVEN_UP;
            }
            notePending();
        }
        if (!read(to - stretch, sums[2], workCounter) || !read(to, sums[3], workCounter)) {
            return Batch.End.GIVEN_UP;
        }
        addCounts(1, row);
        for (int query = 0; query < columns.queries(); query++) {
            double mean = (sums[3][query] - sums[4][query]) / (to - from);
            row[query] = Math.abs(mean - 1) < SamplingConstants.MEAN_ROUNDING ? 1 : mean;
            double drift = (sums[3][query] - sums[2][query]) - (sums[1][query] - sums[0][query]);
            row[columns.queryDrift(query)] =
                    Math.abs(drift) > SamplingConstants.DRIFT_ROUNDING * Math.abs(sums[3][query]) ? drift / stretch : 0;
        }
        for (int t = 0; t < rules.length; t++) {
            // A delay that loses its clock may be a time-out that never fires, unless it is hardly ever disabled.
            boolean cumulative = rules[t].kind() == FiringRule.Kind.RATE || rules[t].keepsClocks();
            row[columns.pending(t)] = timesPending[t] >= (cumulative ? 1 : SamplingConstants.LOOKS) ? 1 : 0;
        }
        row[columns.dead()] = plan.study().trace() == null && Double.isInfinite(stepper.nextFiringTime()) ? 1 : 0;
        workCounter.add(0, SamplingConstants.LOOKS * (1L + rules.length / SamplingConstants.LOOKS_PER_WORK));
        return Batch.End.COMPLETE;
    }

    /** When the long run can begin: at the last row of a trace that does not repeat. */
    static double origin(NetPlan plan) {
        InputTrace trace = plan.study().trace();
        return trace == null || trace.repeats() ? 0 : trace.times()[trace.times().length - 1];
    }

    private double wholePeriods(double time) {
        return period > 0 ? Math.ceil(time / period) * period : time;
    }

    private boolean read(double time, double[] into, WorkCounter workCounter) {
        boolean reached = InstrumentedNet.advance(stepper, time, workCounter);
        for (int query = 0; query < into.length; query++) {
            into[query] = instrumented.accumulated(stepper, query);
        }
        return reached;
    }

    private void addCounts(double sign, double[] row) {
        int[] marking = stepper.game().marking();
        for (int p = 0; p < columns.places(); p++) {
            row[columns.placeDrift(p)] += sign * marking[p];
        }
        for (int t = 0; t < rules.length; t++) {
            row[columns.fired(t)] += sign * stepper.fired(t);
        }
    }

    private void notePending() {
        for (int t = 0; t < rules.length; t++) {
            timesPending[t] += isPending(stepper, rules[t], t) ? 1 : 0;
        }
    }

    /** Whether a transition's clock runs. The marking must be tangible. */
    static boolean isPending(Stepper stepper, FiringRule rule, int t) {
        return stepper.degree(t) > 0
                && switch (rule.kind()) {
                    case RATE -> stepper.game().rate(t, 1) > 0;
                    case DELAY -> stepper.game().speed(t) > 0;
                    case IMMEDIATE -> false;
                };
    }

    @Override
    public double time() {
        return stepper.time();
    }
}
