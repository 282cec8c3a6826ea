package org.petrifmu.engine.quadrature;

import org.petrifmu.engine.distribution.StandardNormal;

/**
 * The absolute error that each quantity may have in one part of an integral.
 *
 * @param scales the sizes of the whole integrals, shared by all parts
 * @param weight about how much of an error in this part shows in the whole; at most 1
 */
record Tolerance(Integrand integrand, double relative, double[] scales, double weight) {
    /** About the width of the scores that matter. Dividing by it shares a tolerance out among them. */
    private static final double WIDTH = 12;

    double allowed(int quantity) {
        return integrand.isDecisive(quantity)
                ? (relative * scales[quantity] + Integrand.NEGLIGIBLE) / weight
                : Double.POSITIVE_INFINITY;
    }

    /** For one of several strata. */
    Tolerance within(Stratum stratum, int strata) {
        return times(stratum.probability() * strata);
    }

    /** For the inner integral at one score. */
    Tolerance at(double z) {
        return times(WIDTH * StandardNormal.density(z));
    }

    private Tolerance times(double factor) {
        return new Tolerance(integrand, relative, scales, weight * Math.min(1, factor));
    }
}
