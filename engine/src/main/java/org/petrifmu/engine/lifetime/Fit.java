package org.petrifmu.engine.lifetime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.statistics.Interval;

/**
 * One family fitted to data. Every interval is a likelihood-ratio interval, worked out when it is asked for. An end that
 * does not exist is infinite.
 */
public final class Fit {
    private final LifeDistribution life;
    private final LifeData data;
    private final Map<String, Double> fixed;
    private final @Nullable ProfileLikelihood profile;
    private final double rSquared;
    private final List<String> notes;
    private final double logLikelihood;

    Fit(
            LifeDistribution life,
            LifeData data,
            Map<String, Double> fixed,
            @Nullable ProfileLikelihood profile,
            double rSquared,
            List<String> notes) {
        this.life = life;
        this.data = data;
        this.fixed = fixed;
        this.profile = profile;
        this.rSquared = rSquared;
        this.notes = List.copyOf(notes);
        double[] gradient = new double[life.family().parameters().size()];
        logLikelihood = life.logLikelihood(data.recorded(), gradient)
                + data.unrecorded().logLikelihood(life, gradient);
    }

    public LifeDistribution life() {
        return life;
    }

    public LifeFamily family() {
        return life.family();
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    /** Akaike's information criterion; the lower the better. */
    public double aic() {
        return 2 * fitted() - 2 * logLikelihood;
    }

    /** A regression's R squared; not finite for a maximum-likelihood fit or a single age. */
    public double rSquared() {
        return rSquared;
    }

    public List<String> notes() {
        return notes;
    }

    /** False for a regression whose family has no maximum of the likelihood; its intervals are then open. */
    public boolean hasBounds() {
        return profile != null;
    }

    public boolean isFixed(int parameter) {
        return fixed.containsKey(family().parameters().get(parameter));
    }

    public Interval parameter(int index) {
        double value = life.value(index);
        if (isFixed(index)) {
            return Interval.exactly(value);
        }
        return profile == null ? Interval.UNKNOWN.withValue(value) : profile.parameter(index, value);
    }

    /** The age by which this share has failed: B10 for 0.1. */
    public Interval quantile(double share) {
        double value = life.quantile(share);
        return profile == null ? Interval.UNKNOWN.withValue(value) : profile.quantile(share, value);
    }

    /** An end that the data do not bound is 0 or 1. */
    public Interval reliability(double age) {
        double hazard = -life.logSurvival(age);
        if (profile == null) {
            return Interval.UNKNOWN.withValue(Math.exp(-hazard));
        }
        if (age == 0 && family().support() != LifeFamily.Support.REAL) {
            return Interval.exactly(1);
        }
        Interval bounds = profile.cumulativeHazard(age, hazard);
        return new Interval(Math.exp(-hazard), Math.exp(-bounds.high()), Math.exp(-bounds.low()));
    }

    public Optional<ChiSquare> chiSquare() {
        return ChiSquare.of(life, data, fitted());
    }

    private int fitted() {
        return (int) family().parameters().stream()
                .filter(name -> !fixed.containsKey(name))
                .count();
    }
}
