package org.petrifmu.engine.analysis;

import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;

/**
 * A question for a {@link Method}: all measures of a net.
 *
 * @param trace drives the inputs; without one they stay at their start values
 * @param decisive how many of the net's measures, from the first, decide when to stop and whether the result has
 *     converged; the others, such as the points of a curve, come along as accurate as they then are
 */
public record Study(Net net, @Nullable InputTrace trace, int decisive, Settings settings) {
    public static Study of(Net net, Settings settings) {
        return new Study(net, null, net.measures().size(), settings);
    }

    public Study with(Settings other) {
        return new Study(net, trace, decisive, other);
    }
}
