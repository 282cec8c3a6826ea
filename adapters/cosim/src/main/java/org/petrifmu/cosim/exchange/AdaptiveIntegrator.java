package org.petrifmu.cosim.exchange;

import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * Chooses the size of each step, by {@code h' = 0.9 h error^(-1 / order)}, and its method: {@link DormandPrince} at first, and
 * {@link RadauIia} while the equations are stiff and its dearer steps pay.
 */
final class AdaptiveIntegrator {
    /** An accepted step. */
    record Step(double start, double end, DoubleFunction<double[]> denseOutput) {
        double[] states(double time) {
            return denseOutput.apply(time - start);
        }
    }

    /** The first step as a share of the communication step: small, so that the model is not tried far from its solution. */
    private static final double FIRST_STEP = 1e-4;

    private static final double SAFETY = 0.9;
    private static final double MOST_SHRINKING = 0.2;
    private static final double MOST_GROWTH = 5;

    /** A step is stretched by up to this factor rather than leave a sliver before its limit. */
    private static final double STRETCH = 1.1;

    /** A step that spans a time constant is accurate only if that mode has died away, and yet the mode limits the step. */
    private static final double STIFF = 1;

    /** The lead, in steps, that the other method must have before it takes over. */
    private static final int STEPS_TO_SWITCH = 15;

    /** Beyond this, the dense matrices of the implicit method take seconds a step. */
    static final int MOST_IMPLICIT_STATES = 500;

    private final HybridModel model;
    private Tolerance tolerance;
    private DormandPrince explicit;
    private double size = Double.NaN;
    private boolean implicit;
    private int votes;

    /** The size to which stiffness held the explicit method when it last gave way. */
    private double explicitSize;

    /** With the Jacobian at the end of the last implicit step. */
    private @Nullable RadauIia prepared;

    AdaptiveIntegrator(HybridModel model, Tolerance tolerance) {
        this.model = model;
        this.tolerance = tolerance;
        explicit = new DormandPrince(model, tolerance);
    }

    AdaptiveIntegrator(AdaptiveIntegrator other) {
        model = other.model;
        tolerance = other.tolerance;
        explicit = other.explicit;
        size = other.size;
        implicit = other.implicit;
        votes = other.votes;
        explicitSize = other.explicitSize;
        prepared = other.prepared;
    }

    void tolerance(Tolerance other) {
        tolerance = other;
        explicit = new DormandPrince(model, other);
    }

    /** Whether stiffness limits the steps of a model that is too large for the implicit method. */
    boolean isTooStiff() {
        return model.stateCount() > MOST_IMPLICIT_STATES && votes > 0;
    }

    /** One step that meets the tolerance and ends at the limit or before it. {@code span} is the communication step. */
    Step step(double start, double[] states, double limit, double span) {
        if (states.length == 0) {
            return new Step(start, limit, elapsed -> states);
        }
        double least = 4 * Math.ulp(Math.max(Math.abs(start), Math.ulp(span)));
        size = Math.max(Double.isNaN(size) ? FIRST_STEP * span : size, least);
        RadauIia radau = implicit && prepared != null && prepared.startsAt(states) ? prepared : null;
        double growth = MOST_GROWTH;
        while (true) {
            double end = start + STRETCH * size >= limit ? limit : start + size;
            if (implicit && radau == null) {
                radau = new RadauIia(model, tolerance, start, states);
            }
            Trial trial = radau != null ? radau.attempt(end) : explicit.attempt(start, states, end);
            double factor = SAFETY
                    * StrictMath.pow(
                            trial.error(), -1.0 / (implicit ? RadauIia.ERROR_ORDER : DormandPrince.ERROR_ORDER));
            double proposed = (end - start) * Math.max(MOST_SHRINKING, Math.min(growth, factor));
            if (trial.error() <= 1) {
                // A step that was cut short says little about the next.
                size = end == limit && factor >= 1 ? Math.max(size, proposed) : proposed;
                if (end < limit) {
                    chooseMethod(trial, end - start, span);
                }
                prepared = radau == null ? null : radau.takeSuccessor();
                return new Step(start, end, trial.states());
            }
            size = Math.min(proposed, SAFETY * size);
            growth = 1;
            if (size < least) {
                if (implicit || states.length > MOST_IMPLICIT_STATES) {
                    throw breakdown(start, states);
                }
                implicit = true;
                explicitSize = 0;
                size = Math.max(FIRST_STEP * span, least);
            }
        }
    }

    private void chooseMethod(Trial trial, double taken, double span) {
        // In explicit steps of 7 evaluations: those for the Jacobian and the iteration, and the decomposition.
        double count = model.stateCount();
        double implicitCost = (count + 14 + count * count / 8) / 7;
        boolean otherIsBetter = implicit
                ? taken < implicitCost * explicitSize
                : trial.stiffness() > STIFF && implicitCost * taken < span;
        votes = Math.max(0, Math.min(STEPS_TO_SWITCH, votes + (otherIsBetter ? 1 : -1)));
        if (votes == STEPS_TO_SWITCH && count <= MOST_IMPLICIT_STATES) {
            explicitSize = taken;
            implicit = !implicit;
            votes = 0;
        }
    }

    private ComponentException breakdown(double time, double[] states) {
        String stop = "the solver cannot get past the model's time " + Numbers.format(time, 10) + ": ";
        double[] slopes = new double[states.length];
        if (!model.setTimeAndStates(time, states) || !model.getDerivatives(slopes)) {
            return new ComponentException(
                    stop + "the FMU cannot compute its derivatives there; check its parameters and inputs");
        }
        // NaN sorts last.
        int worst = IntStream.range(0, states.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(slopes[i]) / tolerance.of(i, states[i])))
                .orElseThrow();
        return new ComponentException(
                stop + "the state '" + model.stateName(worst) + "' is "
                        + Numbers.format(states[worst]) + " and its derivative " + Numbers.format(slopes[worst])
                        + ". The solution may grow without bound, leave the range in which the model is defined, or change faster than times as large as this can be told apart");
    }
}
