package org.petrifmu.engine.simulation;

import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;

/** Draws a parameter at the start of a run. A rare-event method replaces it to draw from one stratum of the distribution. */
@FunctionalInterface
public interface ParameterSampler {
    ParameterSampler PLAIN = (parameter, families, numbers, random) ->
            Sampler.draw(families, numbers, 0, Double.NEGATIVE_INFINITY, random);

    /** The distribution is given as {@link Sampler} takes it. */
    double draw(int parameter, Family[] families, double[] numbers, RandomStream random);
}
