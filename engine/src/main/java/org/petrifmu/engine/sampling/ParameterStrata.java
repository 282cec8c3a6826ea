package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.QuantileFunction;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;
import org.petrifmu.engine.distribution.StandardNormal;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;

/**
 * The distribution of a drawn parameter, cut into strata by the component of its mixture and by the normal score of its quantile.
 * A stratum chosen by its probability, and then a draw from it, give a draw from the whole.
 */
record ParameterStrata(int parameter, List<Stratum> strata) {
    /** The quantiles from {@code from} to {@code to} of a component, counted from the top if {@code depth} is positive. */
    record Stratum(int component, int depth, double from, double to, double probability) {
        double draw(Family[] families, double[] numbers, RandomStream random) {
            double p = from + (to - from) * random.uniform();
            int at = component * Sampler.COMPONENT_SIZE;
            double score = StandardNormal.quantile(p, 1 - p);
            return new QuantileFunction(families[component], numbers[at + 1], numbers[at + 2], numbers[at + 3])
                    .at(depth > 0 ? -score : score);
        }
    }

    /** Empty unless the parameter is drawn, with weights that are the same in every run. */
    static Optional<ParameterStrata> of(NetPlan plan, int parameter) {
        return of(plan.net(), parameter, plan::nominal);
    }

    /** {@code nominal} writes in the parameters that are known. */
    static Optional<ParameterStrata> of(Net net, int parameter, UnaryOperator<Expression> nominal) {
        Distribution draw = net.parameters().get(parameter).draw();
        if (draw == null
                || !draw.components().stream()
                        .allMatch(part -> nominal.apply(part.weight()).isConstant())) {
            return Optional.empty();
        }
        double[] weights = draw.components().stream()
                .mapToDouble(part -> nominal.apply(part.weight()).value())
                .toArray();
        List<Stratum> strata = new ArrayList<>();
        for (int component = 0; component < weights.length; component++) {
            double weight = weights[component] / Arrays.stream(weights).sum();
            int depths = draw.components().get(component).family() == Family.DETERMINISTIC
                    ? 0
                    : SamplingConstants.TAIL_STRATA;
            strata.add(new Stratum(
                    component, 0, tail(1, depths), 1 - tail(1, depths), weight * (1 - 2 * tail(1, depths))));
            for (int depth = 1; depth <= depths; depth++) {
                double from = tail(depth + 1, depths);
                double to = tail(depth, depths);
                strata.add(new Stratum(component, depth, from, to, weight * (to - from)));
                strata.add(new Stratum(component, -depth, from, to, weight * (to - from)));
            }
        }
        return Optional.of(new ParameterStrata(parameter, List.copyOf(strata)));
    }

    /** The probability of one tail from this depth on. */
    private static double tail(int depth, int depths) {
        return depth > depths
                ? 0
                : StandardNormal.below(
                        -SamplingConstants.FIRST_TAIL_SCORE - (depth - 1) * SamplingConstants.TAIL_SCORE_STEP);
    }
}
