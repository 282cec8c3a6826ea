package org.petrifmu.engine.lifetime;

/**
 * Units that failed, or were last seen working, at one age or somewhere in a cluster of ages.
 *
 * @param end equal to {@code time} unless this is a cluster
 * @param count need not be whole where it is an estimate
 */
public record Observation(double time, double end, boolean failed, double count) {
    public Observation {
        if (!(time >= 0 && end >= time && count > 0 && Double.isFinite(end + count))) {
            throw new IllegalArgumentException(count + " units from " + time + " to " + end);
        }
    }

    public static Observation failure(double time, double count) {
        return new Observation(time, time, true, count);
    }

    public static Observation suspension(double time, double count) {
        return new Observation(time, time, false, count);
    }

    public boolean isCluster() {
        return end > time;
    }

    public double middle() {
        return time + (end - time) / 2;
    }

    Observation withCount(double other) {
        return new Observation(time, end, failed, other);
    }
}
