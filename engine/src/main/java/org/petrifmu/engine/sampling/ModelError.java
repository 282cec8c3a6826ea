package org.petrifmu.engine.sampling;

import org.petrifmu.engine.statistics.Interval;

/**
 * How far the model that is sampled may be off the real one, for one query.
 *
 * @param relative as a share of the value, or for a probability of its complement if that is less
 * @param remark for a result that this keeps from converging
 */
public record ModelError(double absolute, double relative, String remark) {
    /** It is independent of the error of sampling. More runs are of no use once it is the larger by far. */
    QueryEstimate addedTo(QueryEstimate found, boolean probability, Interval range, double error) {
        Interval seen = found.interval();
        double value = seen.value();
        double scale = probability ? Math.min(value, 1 - value) : Math.abs(value);
        double size = absolute + relative * scale;
        if (!(size > 0) || range.isPoint()) {
            return found;
        }
        Interval wider = new Interval(
                        value,
                        value - Math.hypot(value - seen.low(), size),
                        value + Math.hypot(seen.high() - value, size))
                .within(range);
        boolean limits = found.standing().compareTo(QueryEstimate.Standing.ROUGH) <= 0
                && size > error * scale / 2
                && size > SamplingConstants.DOMINANT_ALLOWANCE * (seen.high() - seen.low());
        return new QueryEstimate(
                wider,
                limits ? QueryEstimate.Standing.LIMITED : found.standing(),
                limits && size > error * scale ? remark : found.remark());
    }
}
