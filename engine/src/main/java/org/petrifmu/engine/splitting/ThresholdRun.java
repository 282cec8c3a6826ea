package org.petrifmu.engine.splitting;

import java.util.Arrays;
import org.petrifmu.engine.sampling.Batch;
import org.petrifmu.engine.sampling.Replicator;
import org.petrifmu.engine.trajectory.ObservationTimes;
import org.petrifmu.engine.trajectory.Trajectory;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Turns one run of RESTART into a row of observations. */
final class ThresholdRun implements Replicator, TrialObserver {
    /** After the queries: their drift, and two columns for each threshold, the rare event and each deadline. */
    record Columns(int queries, int levels, int deadlines) {
        static Columns of(int queries, PilotStudy.Outcome pilot) {
            return new Columns(queries, pilot.thresholds().levels(), pilot.unmetDeadlines().length);
        }

        int drift() {
            return queries;
        }

        int flow(int level) {
            return queries + 2 * level - 1;
        }

        int crossings(int level) {
            return queries + 2 * level;
        }

        int deadline(int index) {
            return queries + 2 * levels + 1 + 2 * index;
        }

        int forcedDeadline(int index) {
            return deadline(index) + 1;
        }

        int extra() {
            return 2 * levels + 1 + 2 * deadlines;
        }
    }

    private final Trajectory path;
    private final PilotStudy.Outcome pilot;
    private final Columns columns;
    private final int[] binOfQuery;
    private double[] row = new double[0];

    ThresholdRun(Trajectory path, PilotStudy.Outcome pilot, Columns columns, int[] binOfQuery) {
        this.path = path;
        this.pilot = pilot;
        this.columns = columns;
        this.binOfQuery = binOfQuery;
    }

    @Override
    public Batch.End replicate(Batch batch, long stream, double[] observations, WorkCounter workCounter) {
        row = observations;
        Arrays.fill(row, 0);
        ObservationTimes observationTimes = pilot.observationTimes();
        Splitter splitter = new Splitter(path, observationTimes, pilot.thresholds(), this, workCounter);
        if (!splitter.run(batch.seed(), stream)) {
            return Batch.End.GIVEN_UP;
        }
        double[] bins = splitter.bins();
        double[] values = observationTimes.values(bins);
        for (int column = 0; column < binOfQuery.length; column++) {
            row[column] = values[binOfQuery[column]];
        }
        if (observationTimes.isLongRun()) {
            row[columns.drift()] = bins[2] - bins[1];
        }
        return Batch.End.COMPLETE;
    }

    @Override
    public void moved(double from, double to, int fromLevel, int toLevel, double weight, boolean forced) {
        for (int level = fromLevel + 1; level <= toLevel; level++) {
            row[columns.flow(level)] += weight;
            row[columns.crossings(level)]++;
        }
    }

    @Override
    public void hit(double from, double weight, double age, boolean forced, int origin) {
        row[columns.flow(columns.levels())] += weight;
        row[columns.crossings(columns.levels())]++;
    }

    @Override
    public void happened(int candidate, int level) {
        int index = columns.deadlines() == 0 ? -1 : Arrays.binarySearch(pilot.unmetDeadlines(), candidate);
        if (index >= 0) {
            row[columns.deadline(index)]++;
        }
    }

    @Override
    public void forced(int candidate, double share) {
        int index = Arrays.binarySearch(pilot.unmetDeadlines(), candidate);
        if (index >= 0) {
            row[columns.forcedDeadline(index)] += share;
        }
    }

    @Override
    public double time() {
        return path.time();
    }

    @Override
    public void close() {
        path.close();
    }
}
