package org.petrifmu.engine.quadrature;

import org.petrifmu.engine.distribution.QuantileFunction;
import org.petrifmu.engine.distribution.StandardNormal;

/**
 * A part of a parameter's distribution within which the net is known to have no jump or kink: one component of a mixture,
 * between two of its normal scores. A draw from the stratum is again written as a function of a standard normal score.
 * That makes its ends into tails, where a singularity does no harm to the trapezoidal rule.
 */
final class Stratum {
    /** Values stay this far from an end, relative to it, since rounding would put nearer ones on it or past it. */
    private static final double MARGIN = 1e-11;

    private static final double LEAST_MARGIN = 1e-290;

    /** {@code rough} says that there may be jumps or kinks all the same. */
    record Span(int component, double low, double high, boolean rough) {}

    private final Span span;
    private final QuantileFunction quantiles;
    private final double probability;
    private final double mass;
    private final double before;
    private final double after;
    private final double least;
    private final double greatest;

    /** {@code weight} is the probability of the component. */
    Stratum(Span span, QuantileFunction quantiles, double weight) {
        this.span = span;
        this.quantiles = quantiles;
        before = StandardNormal.below(span.low());
        after = StandardNormal.below(-span.high());
        mass = Math.max(
                0,
                span.low() > 0
                        ? StandardNormal.below(-span.low()) - after
                        : StandardNormal.below(span.high()) - before);
        probability = weight * mass;
        least = inside(span.low(), 1);
        greatest = inside(span.high(), -1);
    }

    private double inside(double score, int direction) {
        double end = quantiles.at(score);
        if (Double.isInfinite(end)) {
            return -direction * Double.MAX_VALUE;
        }
        // A cut at 0, as of a normal rate, is located only as well as the values around it.
        double scale = Math.max(Math.abs(end), Double.isFinite(score) ? Math.abs(unbounded(0) - end) : 0);
        return end + direction * Math.max(LEAST_MARGIN, MARGIN * scale);
    }

    Span span() {
        return span;
    }

    double probability() {
        return probability;
    }

    /** Whether its values cannot be told apart. */
    boolean isPoint() {
        return quantiles.isConstant() || !(least < greatest);
    }

    /** Whether it was cut on this side, -1 or 1, from a neighbour. */
    boolean isCut(int side) {
        return Double.isFinite(side < 0 ? span.low() : span.high());
    }

    double value(double z) {
        return isPoint() ? unbounded(0) : Math.max(least, Math.min(greatest, unbounded(z)));
    }

    /** False so near to an end that the value no longer follows the score. */
    boolean resolves(double z) {
        double value = unbounded(z);
        return value > least && value < greatest;
    }

    /** Nearly the last score that it {@link #resolves} between one that it does and one that it does not. */
    double lastResolved(double resolved, double unresolved) {
        double middle = (resolved + unresolved) / 2;
        if (Math.abs(unresolved - resolved) < 0.01) {
            return resolved;
        }
        return resolves(middle) ? lastResolved(middle, unresolved) : lastResolved(resolved, middle);
    }

    private double unbounded(double z) {
        return quantiles.at(
                isCut(-1) || isCut(1)
                        ? StandardNormal.quantile(
                                before + mass * StandardNormal.below(z), after + mass * StandardNormal.below(-z))
                        : z);
    }
}
