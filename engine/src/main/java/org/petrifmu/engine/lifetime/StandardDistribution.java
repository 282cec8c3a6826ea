package org.petrifmu.engine.lifetime;

import org.apache.commons.math3.special.Erf;

/** The two distributions of a standardised age z, in logarithms that hold far into both tails. */
enum StandardDistribution {
    /** The smallest extreme value, S = exp(-exp(z)): that of a Weibull life's logarithm. */
    EXTREME {
        @Override
        double logDensity(double z) {
            return z - Math.exp(z);
        }

        @Override
        double score(double z) {
            return 1 - Math.exp(z);
        }

        @Override
        double logSurvival(double z) {
            return -Math.exp(z);
        }

        @Override
        double hazard(double z, double logSurvival) {
            return -logSurvival;
        }

        @Override
        double logBetween(double from, double to) {
            return to < -40 ? logDifference(to, from) : logDifference(logSurvival(from), logSurvival(to));
        }

        @Override
        double quantile(double p) {
            return Math.log(-Math.log1p(-p));
        }
    },
    GAUSS {
        @Override
        double logDensity(double z) {
            return -z * z / 2 - LOG_ROOT_TWO_PI;
        }

        @Override
        double score(double z) {
            return -z;
        }

        @Override
        double logSurvival(double z) {
            if (z > 30) {
                double w = 1 / (z * z);
                return logDensity(z) - Math.log(z) + Math.log1p(-w * (1 - 3 * w * (1 - 5 * w * (1 - 7 * w))));
            }
            double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
            return z < 0 ? Math.log1p(-tail) : Math.log(tail);
        }

        @Override
        double hazard(double z, double logSurvival) {
            return Math.exp(logDensity(z) - logSurvival);
        }

        @Override
        double logBetween(double from, double to) {
            return to < 0
                    ? logDifference(logSurvival(-to), logSurvival(-from))
                    : logDifference(logSurvival(from), logSurvival(to));
        }

        @Override
        double quantile(double p) {
            return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
        }
    };

    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    abstract double logDensity(double z);

    /** The slope of the log density. */
    abstract double score(double z);

    abstract double logSurvival(double z);

    abstract double hazard(double z, double logSurvival);

    abstract double logBetween(double from, double to);

    abstract double quantile(double p);

    private static double logDifference(double larger, double smaller) {
        return larger > smaller ? larger + Math.log(-Math.expm1(smaller - larger)) : Double.NEGATIVE_INFINITY;
    }
}
