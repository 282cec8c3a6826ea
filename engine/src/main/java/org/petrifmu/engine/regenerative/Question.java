package org.petrifmu.engine.regenerative;

/**
 * One transient value that is asked of a {@link RegenerativeProcess}.
 *
 * @param column one of the {@link RewardColumns}; of no account for the target
 */
public record Question(Kind kind, int column, double time) {
    /** What is read at that time. */
    public enum Kind {
        /** The mean rate of a reward that has no impulses. */
        RATE,
        /** What a reward has earned. */
        EARNED,
        /** The probability of the target. */
        REACHED
    }

    /** A value, and an estimate of its absolute error. */
    public record Answer(double value, double error) {
        boolean isWithin(double relativeError) {
            return error <= Math.max(RegenerativeProcess.TRUNCATION, relativeError * Math.abs(value));
        }
    }
}
