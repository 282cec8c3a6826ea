package org.petrifmu.engine.strata;

import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;

/**
 * What a few runs with a pilot's final levels show.
 *
 * @param relativeVariance of the mean, times the work; infinite if the runs have not shown it
 * @param plausible where the query lies, beyond reasonable doubt
 */
public record PilotEstimate(double relativeVariance, Interval plausible) {
    public static final PilotEstimate FAILED = new PilotEstimate(Double.POSITIVE_INFINITY, Interval.UNKNOWN);

    static PilotEstimate of(Tally values, long work) {
        if (!values.varies(0) || MeanIntervals.effectiveEvents(values, 0) < StrataConstants.ARRIVALS) {
            return FAILED;
        }
        double relative = values.moment(0, 2) / Math.pow(values.mean(0), 2);
        return new PilotEstimate(
                relative * (double) work / (double) values.count(),
                MeanIntervals.score(values, 0, StrataConstants.BEYOND_DOUBT));
    }
}
