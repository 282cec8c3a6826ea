package org.petrifmu.engine.analysis;

/**
 * How hard an analysis works.
 *
 * @param error the relative half-width at which a sampling method stops
 * @param replications a fixed number of replications, or 0 to run until the error is reached
 * @param maxSeconds of wall time; infinity for no limit
 * @param maxStates the most tangible states that the numerical method stores, or 0 for as many as fit in memory
 * @param screening whether sampling leaves a measure unconverged as soon as its event shows itself to be rare, since
 *     a rare-event method is to follow
 */
public record Settings(
        double error,
        double confidence,
        long replications,
        double maxSeconds,
        long seed,
        int threads,
        long maxStates,
        boolean screening) {
    /** One per cent at 95 % confidence, seed 1, on all cores. */
    public static Settings defaults() {
        return new Settings(
                0.01, 0.95, 0, Double.POSITIVE_INFINITY, 1, Runtime.getRuntime().availableProcessors(), 0, false);
    }

    public Settings withError(double value) {
        return new Settings(value, confidence, replications, maxSeconds, seed, threads, maxStates, screening);
    }

    public Settings withConfidence(double value) {
        return new Settings(error, value, replications, maxSeconds, seed, threads, maxStates, screening);
    }

    public Settings withReplications(long value) {
        return new Settings(error, confidence, value, maxSeconds, seed, threads, maxStates, screening);
    }

    public Settings withMaxSeconds(double value) {
        return new Settings(error, confidence, replications, value, seed, threads, maxStates, screening);
    }

    public Settings withSeed(long value) {
        return new Settings(error, confidence, replications, maxSeconds, value, threads, maxStates, screening);
    }

    public Settings withThreads(int value) {
        return new Settings(error, confidence, replications, maxSeconds, seed, value, maxStates, screening);
    }

    public Settings withMaxStates(long value) {
        return new Settings(error, confidence, replications, maxSeconds, seed, threads, value, screening);
    }

    public Settings withScreening(boolean value) {
        return new Settings(error, confidence, replications, maxSeconds, seed, threads, maxStates, value);
    }
}
