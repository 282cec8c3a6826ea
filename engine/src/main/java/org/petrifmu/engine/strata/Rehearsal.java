package org.petrifmu.engine.strata;

import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.engine.statistics.Tally;

/**
 * What a few runs with a pilot's final levels show.
 *
 * @param relativeVariance of the mean, times the work; infinite if the runs have not shown it
 * @param plausible where the query lies, beyond reasonable doubt
 */
public record Rehearsal(double relativeVariance, Interval plausible) {
    public static final Rehearsal FAILED = new Rehearsal(Double.POSITIVE_INFINITY, Interval.UNKNOWN);

    private static final double BEYOND_DOUBT = 1 - 1e-5;

    static Rehearsal of(Tally values, long work) {
        if (!values.varies(0) || MeanIntervals.effectiveEvents(values, 0) < StrataConstants.ARRIVALS) {
            return FAILED;
        }
        double relative = values.moment(0, 2) / Math.pow(values.mean(0), 2);
        return new Rehearsal(
                relative * (double) work / (double) values.count(), MeanIntervals.score(values, 0, BEYOND_DOUBT));
    }

    /** The work that would bring an estimate to the error that is asked for. */
    public double workFor(Settings settings) {
        return relativeVariance * Math.pow(Quantiles.normal(settings.confidence()) / settings.error(), 2);
    }
}
