package org.petrifmu.cosim.exchange;

import java.util.function.DoubleFunction;

/**
 * An attempted step of an integrator.
 *
 * @param error its estimated local error over the tolerance; the step is good up to 1
 * @param stiffness its size times the estimated size of the Jacobian's largest eigenvalue, or 0 if that is not known
 * @param states the dense output: the states at a time since the step's start
 */
record Trial(double error, double stiffness, DoubleFunction<double[]> states) {
    /** The model is not defined somewhere on the way, or an iteration did not converge. */
    static final Trial FAILED = new Trial(Double.POSITIVE_INFINITY, 0, elapsed -> {
        throw new IllegalStateException("a failed step has no states");
    });
}
