package org.petrifmu.engine.sampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.trajectory.WorkCounter;

/** The queries with a time. One replication answers them all. */
final class Transient extends Experiment {
    private final Bounds bounds;
    private final InstrumentedNet instrumented;
    private final double[] times;
    private final Query.Reading[] kinds;
    private final NetPlan netPlan;

    /** The columns that are read at their time, the earliest first. */
    private final int[] readings;

    /** The columns of {@code reach}, their different outputs, and the last time at which one is asked about. */
    private final int[] reaches;

    private final int[] conditions;
    private final double lastReach;

    /** Whether a firing of each transition can change a condition. */
    private final boolean[] matters;

    Transient(NetPlan plan, int number, List<Integer> queries, Bounds bounds) {
        super(plan, number, queries, 0);
        this.bounds = bounds;
        instrumented = new InstrumentedNet(plan, queries);
        times = queries.stream().mapToDouble(plan.measures()::time).toArray();
        kinds = queries.stream().map(plan.measures()::reading).toArray(Query.Reading[]::new);
        reaches = IntStream.range(0, times.length)
                .filter(column -> kinds[column] == Query.Reading.REACHED)
                .toArray();
        readings = IntStream.range(0, times.length)
                .filter(column -> kinds[column] != Query.Reading.REACHED)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> times[column]))
                .mapToInt(column -> column)
                .toArray();
        conditions = Arrays.stream(reaches).map(instrumented::output).distinct().toArray();
        lastReach = Arrays.stream(reaches)
                .mapToDouble(column -> times[column])
                .max()
                .orElse(0);
        BitSet read = new BitSet();
        Arrays.stream(reaches)
                .forEach(column -> instrumented.observed(column).rate().collect(Operator.PLACE, read));
        matters = new boolean[plan.net().transitions().size()];
        for (int t = 0; t < matters.length; t++) {
            matters[t] =
                    InfluenceGraph.changedBy(plan.net().transitions().get(t)).anyMatch(read::get);
        }
        netPlan = plan;
    }

    @Override
    public Replicator newReplicator() {
        return new Path();
    }

    @Override
    protected Interval range(int column) {
        return bounds.ofQuery(queries().get(column));
    }

    @Override
    protected boolean canBeMasked(int column) {
        return !isIndicator(column);
    }

    @Override
    protected Exploration search(int column, BooleanSupplier stop) {
        int query = queries().get(column);
        return RareSearch.run(
                netPlan, query, RareSearch.upTo(plan, query, 0), range(column), searchLimit(column), stop);
    }

    @Override
    protected String slowness() {
        return instrumented.slowness(Arrays.stream(times).max().orElse(0));
    }

    @Override
    protected String note() {
        return "Measures at a time come from " + count(tally().count()) + " independent replications of up to "
                + duration(Arrays.stream(times).max().orElse(0)) + ".";
    }

    private final class Path implements Replicator {
        private final Stepper stepper = instrumented.newStepper();
        private final double[] firstHeld = new double[instrumented.compiled().outputs().length];

        /** The first {@link #awaitedCount} entries are the conditions that have not held yet. */
        private final int[] awaited = conditions.clone();

        private int awaitedCount;

        @Override
        public Batch.End replicate(Batch batch, long stream, double[] row, WorkCounter workCounter) {
            instrumented.start(stepper, batch.seed(), stream, workCounter);
            Arrays.fill(firstHeld, Double.POSITIVE_INFINITY);
            System.arraycopy(conditions, 0, awaited, 0, conditions.length);
            awaitedCount = conditions.length;
            look();
            double reached = -1;
            for (int column : readings) {
                if (times[column] > reached) {
                    reached = times[column];
                    search(InstrumentedNet.due(Math.min(reached, lastReach)), workCounter);
                    InstrumentedNet.advance(stepper, reached, workCounter);
                }
                row[column] = read(column);
            }
            if (lastReach > reached) {
                search(InstrumentedNet.due(lastReach), workCounter);
            }
            for (int column : reaches) {
                row[column] = read(column);
            }
            return Batch.End.COMPLETE;
        }

        private double read(int column) {
            return switch (kinds[column]) {
                case INSTANT -> instrumented.value(stepper, instrumented.output(column));
                case TIME_AVERAGE -> instrumented.accumulated(stepper, column) / times[column];
                case ACCUMULATED -> instrumented.accumulated(stepper, column);
                case REACHED -> firstHeld[instrumented.output(column)] <= InstrumentedNet.due(times[column]) ? 1 : 0;
            };
        }

        /** Fires up to a time, for as long as a condition is awaited. */
        private void search(double time, WorkCounter workCounter) {
            int firings = 0;
            while (awaitedCount > 0 && stepper.time() <= time) {
                int fired = stepper.fireNext(time);
                if (fired == Stepper.NONE) {
                    break;
                }
                if (fired < 0) {
                    workCounter.add(0, 1);
                } else if (++firings == WorkCounter.STRIDE) {
                    workCounter.add(firings, 0);
                    firings = 0;
                }
                if (fired < 0 || matters[fired]) {
                    look();
                }
            }
            workCounter.add(firings, 0);
        }

        private void look() {
            for (int i = awaitedCount - 1; i >= 0; i--) {
                if (instrumented.value(stepper, awaited[i]) != 0) {
                    firstHeld[awaited[i]] = stepper.time();
                    awaited[i] = awaited[--awaitedCount];
                }
            }
        }

        @Override
        public double time() {
            return stepper.time();
        }
    }
}
