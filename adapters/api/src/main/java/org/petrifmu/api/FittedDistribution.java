package org.petrifmu.api;

import java.util.List;
import java.util.Map;
import org.petrifmu.application.fit.FitResult.Fitted;

/** A lifetime distribution that has been fitted to data. Immutable. */
public final class FittedDistribution {
    private final Fitted fitted;

    FittedDistribution(Fitted fitted) {
        this.fitted = fitted;
    }

    public String name() {
        return fitted.distribution();
    }

    /** As {@link TransitionBuilder#delay} takes it, in the unit of the data. */
    public String delay() {
        return fitted.delay();
    }

    public Map<String, Estimate> parameters() {
        return Estimate.ofAll(fitted.parameters());
    }

    /** The age by which a tenth has failed. */
    public Estimate b10() {
        return new Estimate(fitted.b10());
    }

    /** By the ages of {@link Fit#at}. */
    public Map<Double, Estimate> reliabilities() {
        return Estimate.ofAll(fitted.reliabilities());
    }

    public double logLikelihood() {
        return fitted.logLikelihood();
    }

    public double aic() {
        return fitted.aic();
    }

    /** Whether a test of goodness of fit speaks against it. */
    public boolean rejected() {
        return fitted.rejected();
    }

    /** What a reader has to know about this fit. */
    public List<String> notes() {
        return fitted.notes();
    }

    @Override
    public String toString() {
        return delay();
    }
}
