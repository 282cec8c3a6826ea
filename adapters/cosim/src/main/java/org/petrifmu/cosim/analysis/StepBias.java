package org.petrifmu.cosim.analysis;

import java.util.function.DoubleFunction;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.Quantiles;

/**
 * The error that the communication step h gives a measure m, by Richardson extrapolation. The Jacobi scheme is of first order, so
 * m(h) - m(0) is about 2 (m(h) - m(h/2)). That holds once the step is small beside the system's own times; a larger step shows
 * as a large error, but not by its right size.
 *
 * @param difference the interval of m(h/2) - m(h) at a confidence
 */
record StepBias(double coarse, DoubleFunction<Interval> difference) {
    private static final double USUAL = 0.95;

    /** A step is looked at several times and for several measures, so each look has to be all but certain. */
    private static final double STRICT = 0.999;

    /** Three standard errors, for the last look at an error that has seemed too large at all earlier ones. */
    private static final double LAST = 0.997;

    /** From estimates that are taken as independent, which errs on the wide side where they share their seeds. */
    static StepBias between(Estimate coarse, Estimate fine, double confidence) {
        double moved = fine.value() - coarse.value();
        double down = Math.hypot(fine.value() - fine.low(), coarse.high() - coarse.value());
        double up = Math.hypot(fine.high() - fine.value(), coarse.value() - coarse.low());
        return new StepBias(coarse.value(), level -> {
            double factor = Quantiles.normal(level) / Quantiles.normal(confidence);
            return new Interval(moved, moved - factor * down, moved + factor * up);
        });
    }

    double fine() {
        return coarse + difference.apply(USUAL).value();
    }

    /** What a relative error refers to. One of the two values may be near 0 for the step's sake alone. */
    double scale() {
        return Math.max(Math.abs(coarse), Math.abs(fine()));
    }

    Interval at(double confidence) {
        Interval moved = difference.apply(confidence);
        return new Interval(0 - 2 * moved.value(), 0 - 2 * moved.high(), 0 - 2 * moved.low());
    }

    double size() {
        return Math.abs(at(USUAL).value());
    }

    double most() {
        Interval error = at(USUAL);
        return Math.max(-error.low(), error.high());
    }

    private double least(double confidence) {
        Interval error = at(confidence);
        return Math.max(0, Math.max(error.low(), -error.high()));
    }

    boolean isSignificant() {
        return least(USUAL) > 0;
    }

    boolean isWithin(double tolerance) {
        return most() <= tolerance;
    }

    boolean isBeyond(double tolerance) {
        return size() > tolerance && least(STRICT) > tolerance / 2;
    }

    /** Whether more runs are due: the error seems too large, and is either significant or so large that halving alone exceeds the tolerance. */
    boolean isSuspect(double tolerance) {
        return size() > tolerance && (size() > 2 * tolerance || isSignificant());
    }

    /** The verdict when no more runs follow. */
    boolean remainsBeyond(double tolerance) {
        return size() > tolerance && least(LAST) > 0;
    }
}
