package org.petrifmu.engine.numerical;

/**
 * The value of a query, with a bound on its error.
 *
 * @param error absolute; infinite where there is no bound
 * @param extrapolated whether the error is estimated from ever finer approximations; such a value need only meet the
 *     error that the study asks for
 */
record BoundedValue(double value, double error, String remark, boolean extrapolated) {
    BoundedValue(double value, double error, String remark) {
        this(value, error, remark, false);
    }

    /** Gains less losses, each known to a relative error, and the whole to a further absolute one. */
    static BoundedValue of(double gains, double losses, double relativeError, double absoluteError) {
        return relativeError < 1
                ? new BoundedValue(gains - losses, relativeError * (gains + losses) + absoluteError, "")
                : new BoundedValue(
                        gains - losses,
                        Double.POSITIVE_INFINITY,
                        "the solver did not converge, so this value may be far off");
    }

    BoundedValue over(double time) {
        return new BoundedValue(value / time, error / time, remark, extrapolated);
    }
}
