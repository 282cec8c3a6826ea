package org.petrifmu.engine.trajectory;

import org.petrifmu.engine.net.Query;

/**
 * When a run observes, and from when it splits.
 *
 * @param times ascending; for a long-run query the end of the warm-up, the middle of what follows, and its end
 */
public record ObservationTimes(Query.Reading reading, boolean isLongRun, double[] times, double splitFrom) {
    /** Paths to the rare event that take this many times as long as the mean are too few to matter. */
    private static final double WINDOW = 12;

    /** A time that a pilot has measured is rough, so it is taken this much longer. */
    private static final double MARGIN = 1.5;

    /** A long-run path is this multiple of its warm-up, so that most of it counts. */
    private static final double LENGTH = 4;

    public static ObservationTimes longRun(double warmUp) {
        return new ObservationTimes(
                Query.Reading.TIME_AVERAGE, true, new double[] {warmUp, (1 + LENGTH) / 2 * warmUp, LENGTH * warmUp}, 0);
    }

    /** The query's value at each time, from what a run has gathered since the time before. A warm-up does not count, and gets 0. */
    public double[] values(double[] bins) {
        double[] values = new double[bins.length];
        double sum = 0;
        for (int bin = isLongRun ? 1 : 0; bin < bins.length; bin++) {
            sum += bins[bin];
            values[bin] = switch (reading) {
                case INSTANT -> bins[bin];
                case ACCUMULATED, REACHED -> sum;
                case TIME_AVERAGE -> sum / (times[bin] - (isLongRun ? times[0] : 0));
            };
        }
        return values;
    }

    public double end() {
        return times[times.length - 1];
    }

    /** Whether a warm-up lets paths of this mean duration reach the rare event before it is observed. */
    public boolean allows(double meanTimeToEvent) {
        return !isLongRun() || times[0] >= WINDOW * meanTimeToEvent;
    }

    /** Splitting long before the first observation is wasted. A slow way to the event need not show in the mean. */
    public ObservationTimes fitted(double meanTimeToEvent, double longestTimeToEvent) {
        if (!allows(meanTimeToEvent)) {
            return longRun(Math.max(2 * times[0], MARGIN * WINDOW * meanTimeToEvent));
        }
        double from = Math.max(0, times[0] - Math.max(WINDOW * meanTimeToEvent, MARGIN * longestTimeToEvent));
        // Runs that split late cannot show the ways that begin earlier, so the window never narrows again.
        return isLongRun() || reading == Query.Reading.INSTANT
                ? new ObservationTimes(reading, isLongRun, times, splitFrom > 0 ? Math.min(splitFrom, from) : from)
                : this;
    }
}
