package org.petrifmu.engine.distribution;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, to full relative accuracy in the lower tail down to 1e-300. */
public final class StandardNormal {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private StandardNormal() {}

    public static double density(double z) {
        return Math.exp(-z * z / 2 - LOG_ROOT_TWO_PI);
    }

    public static double below(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }

    /** The z that has the probabilities p below it and q above. The smaller one is used, since it has more digits. */
    public static double quantile(double p, double q) {
        if (q < p) {
            return -quantile(q, p);
        }
        // Newton's method on the logarithm, which is concave, approaches from below.
        double goal = Math.log(Math.max(p, 1e-300));
        double z = -Math.sqrt(-2 * goal);
        double step = 1;
        for (int i = 0; i < 50 && Math.abs(step) > 1e-9; i++) {
            double below = below(z);
            step = (goal - Math.log(below)) * below / density(z);
            z += step;
        }
        return z;
    }
}
