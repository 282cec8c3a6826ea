package org.petrifmu.engine.statistics;

/**
 * Confidence intervals for the mean of n independent, identically distributed observations, a column of a {@link Tally}.
 *
 * <p>Student's interval, mean ± t s / sqrt(n), is corrected for skewness by {@link #score}. It is asymptotic and needs a finite fourth
 * moment, and it says nothing of values too rare to be in the sample. A proportion gets Wilson's score interval, which is approximate.
 * An event never seen gets the Clopper-Pearson bound 1 - ((1 - confidence) / 2)^(1/n), which holds for every n.
 */
public final class MeanIntervals {
    private MeanIntervals() {}

    /**
     * A score interval: all m with (m - mean)^2 at most t^2 (v + s (m - mean)). Here v is the variance of the mean, and
     * s, its third cumulant over v, is the slope at which the variance grows with the mean. So the interval leans
     * towards a long tail, as Wilson's does for a proportion. The degrees of freedom of t follow from the kurtosis, so
     * that a variance which rests on few observations counts as uncertain. The column must vary.
     */
    public static Interval score(Tally tally, int column, double confidence) {
        double n = (double) tally.count();
        double second = tally.moment(column, 2);
        double freedom = Math.min(n - 1, 2 / Math.max(0, 1 / effectiveSize(tally, column) - 1 / n));
        double t = Quantiles.student(confidence, freedom);
        double lean = t * t * tally.moment(column, 3) / second / n / 2;
        double reach = Math.sqrt(t * t * second / (n - 1) + lean * lean);
        double mean = tally.mean(column);
        return Double.isFinite(reach)
                ? new Interval(mean, mean + lean - reach, mean + lean + reach)
                : Interval.UNKNOWN.withValue(mean);
    }

    /**
     * The effective sample size of the variance: k if k equal observations differ from all others, and a third of all
     * for a normal sample.
     */
    public static double effectiveSize(Tally tally, int column) {
        double second = tally.moment(column, 2);
        return tally.count() * second * second / tally.moment(column, 4);
    }

    /**
     * The effective number of events, which are observations away from the usual value: k if there are k equal ones.
     */
    public static double effectiveEvents(Tally tally, int column) {
        double mean = tally.mean(column);
        double distance = Math.min(mean - tally.min(column), tally.max(column) - mean);
        return tally.count() * distance * distance / (tally.moment(column, 2) + distance * distance);
    }

    /** Wilson's interval with the continuity correction, for a share strictly between 0 and 1 of n trials. */
    public static Interval wilson(double share, long n, double confidence) {
        double z = Quantiles.normal(confidence);
        return new Interval(share, wilsonEnd(share - 0.5 / n, n, -z), wilsonEnd(share + 0.5 / n, n, z));
    }

    private static double wilsonEnd(double share, long n, double z) {
        double pull = z * z / n;
        return (share + pull / 2 + z * Math.sqrt((share * (1 - share) + pull / 4) / n)) / (1 + pull);
    }

    /** The upper end of Clopper and Pearson's interval for the probability of what n trials have never shown. */
    public static double zeroEventBound(long n, double confidence) {
        return -Math.expm1(Math.log((1 - confidence) / 2) / n);
    }

    /** For n equal observations: at most the share {@link #zeroEventBound} of all others lie elsewhere in the range. */
    public static Interval forConstantSample(double value, long n, double confidence, Interval range) {
        double share = zeroEventBound(n, confidence);
        return new Interval(
                value,
                value - share * Math.max(0, value - range.low()),
                value + share * Math.max(0, range.high() - value));
    }
}
