package org.petrifmu.engine.numerical;

/**
 * What a {@link Question} came to.
 *
 * @param error absolute; infinite where nothing is vouched for
 */
record Answer(double value, double error, String remark) {
    /** Gains less losses, each known to a relative error, and the whole to a further absolute one. */
    static Answer of(double gains, double losses, double relativeError, double absoluteError) {
        return relativeError < 1
                ? new Answer(gains - losses, relativeError * (gains + losses) + absoluteError, "")
                : new Answer(
                        gains - losses,
                        Double.POSITIVE_INFINITY,
                        "the solver did not converge, so this value may be far off");
    }

    Answer over(double time) {
        return new Answer(value / time, error / time, remark);
    }
}
