package org.petrifmu.cosim.exchange;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Single steps of Commons Math's explicit Runge-Kutta pair of Dormand and Prince, of orders 5 and 4, for equations that are
 * not stiff. The caller chooses the step sizes, since FMI lets a model interrupt after any step.
 *
 * <p>The last two stages lie at the same time, so {@code |k7 - k6| / |x7 - x6|} estimates the largest eigenvalue at no cost.
 */
final class DormandPrince {
    /** The local error that is estimated grows with this power of the step size. */
    static final int ERROR_ORDER = 5;

    private final HybridModel model;
    private final Tolerance tolerance;
    private final OneStep integrator;
    private double start;
    private double end;
    private boolean defined;
    private double error;
    private double stiffness;
    private double[] lastStage;
    private double[] stageBefore;
    private @Nullable StepInterpolator denseOutput;

    DormandPrince(HybridModel model, Tolerance tolerance) {
        this.model = model;
        this.tolerance = tolerance;
        lastStage = new double[model.stateCount()];
        stageBefore = new double[model.stateCount()];
        double[] relative = new double[model.stateCount()];
        Arrays.fill(relative, tolerance.relative());
        integrator = new OneStep(tolerance.absolute(), relative);
        integrator.addStepHandler(integrator);
    }

    Trial attempt(double from, double[] states, double to) {
        start = from;
        end = to;
        defined = true;
        double size = to - from;
        double[] reached = new double[states.length];
        // Time counts from the step's start, as the library refuses a step that is short against the time itself.
        integrator.setInitialStepSize(size);
        integrator.integrate(integrator, 0, states, size, reached);
        if (!defined || Double.isNaN(error)) {
            return Trial.FAILED;
        }
        StepInterpolator interpolator = Objects.requireNonNull(denseOutput);
        return new Trial(error, stiffness, elapsed -> {
            if (elapsed == size) {
                return reached;
            }
            interpolator.setInterpolatedTime(elapsed);
            return interpolator.getInterpolatedState().clone();
        });
    }

    /** Notes the error of its first step and accepts it. */
    private final class OneStep extends DormandPrince54Integrator
            implements FirstOrderDifferentialEquations, StepHandler {
        OneStep(double[] absolute, double[] relative) {
            super(0, Double.POSITIVE_INFINITY, absolute, relative);
        }

        @Override
        public int getDimension() {
            return lastStage.length;
        }

        @Override
        public void computeDerivatives(double elapsed, double[] states, double[] derivatives) {
            double[] free = stageBefore;
            stageBefore = lastStage;
            lastStage = free;
            System.arraycopy(states, 0, lastStage, 0, states.length);
            defined = defined && model.evaluate(Math.min(start + elapsed, end), states, derivatives);
        }

        @Override
        protected double estimateError(double[][] slopes, double[] before, double[] after, double size) {
            error = super.estimateError(slopes, before, after, size);
            double slopeChange = 0;
            double stateChange = 0;
            for (int i = 0; i < after.length; i++) {
                double scale = tolerance.of(i, after[i]);
                double slope = (slopes[6][i] - slopes[5][i]) / scale;
                double state = (lastStage[i] - stageBefore[i]) / scale;
                slopeChange += slope * slope;
                stateChange += state * state;
            }
            stiffness = stateChange > 0 ? size * Math.sqrt(slopeChange / stateChange) : 0;
            return 0;
        }

        @Override
        public void init(double time, double[] states, double target) {
            denseOutput = null;
        }

        @Override
        public void handleStep(StepInterpolator interpolator, boolean last) {
            denseOutput = interpolator.copy();
        }
    }
}
