package org.petrifmu.engine.quadrature;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.StandardNormal;

/**
 * The mean over a few draws as an iterated integral: over the first draw, of the mean over the later ones given it. Each
 * integral is a sum over the draw's strata. The points grow by a factor of about 30 with each draw.
 */
public final class NestedQuadrature {
    /** About the points that a stratum takes at a loose tolerance. */
    private static final int SMOOTH_POINTS = 14;

    private static final int ROUGH_POINTS = 100;

    private final Draws draws;
    private final Integrand integrand;
    private final double[] scales;
    private boolean scaled;
    private long pointsLeft;

    private static final class OutOfPointsException extends RuntimeException {}

    public NestedQuadrature(Draws draws, Integrand integrand) {
        this.draws = draws;
        this.integrand = integrand;
        scales = new double[integrand.size()];
    }

    /** A guess at the points that a first, loose integration takes. */
    public double points() {
        double[] centre = draws.centre();
        return IntStream.range(0, draws.count())
                .mapToDouble(draw -> draws.strata(draw, centre).stream()
                        .mapToDouble(each -> each.isPoint() || each.probability() < 1e-6
                                ? 1
                                : each.span().rough() ? ROUGH_POINTS : SMOOTH_POINTS)
                        .sum())
                .reduce(1, (a, b) -> a * b);
    }

    /** Aims at an error relative to the means of the last call, or to the largest contributions in the first. Empty if that takes too many points. */
    public Optional<Values> mean(double relativeError, long mostPoints) {
        pointsLeft = mostPoints;
        try {
            Values mean = over(0, draws.centre(), new Tolerance(integrand, relativeError, scales, 1), 1);
            Arrays.setAll(scales, i -> Math.abs(mean.values()[i]));
            scaled = true;
            return Optional.of(mean);
        } catch (OutOfPointsException e) {
            return Optional.empty();
        }
    }

    private Values over(int draw, double[] point, Tolerance tolerance, double density) {
        if (draw == draws.count()) {
            if (pointsLeft-- == 0) {
                throw new OutOfPointsException();
            }
            Values values = integrand.at(point);
            for (int i = 0; i < scales.length && !scaled; i++) {
                scales[i] = Math.max(scales[i], density * Math.abs(values.values()[i]));
            }
            return values;
        }
        Values sum = Values.zeros(scales.length);
        List<Stratum> strata = draws.strata(draw, point).stream()
                .filter(each -> each.probability() > 0)
                .toList();
        for (Stratum stratum : strata) {
            sum.add(
                    stratum.probability(),
                    over(
                            stratum,
                            draw,
                            point,
                            tolerance.within(stratum, strata.size()),
                            density * stratum.probability()));
        }
        return sum;
    }

    private Values over(Stratum stratum, int draw, double[] point, Tolerance tolerance, double density) {
        if (stratum.isPoint()) {
            point[draws.parameter(draw)] = stratum.value(0);
            return over(draw + 1, point, tolerance, density);
        }
        Map<Double, Values> known = new HashMap<>();
        DoubleFunction<Values> function = score -> known.computeIfAbsent(score, z -> {
            point[draws.parameter(draw)] = stratum.value(z);
            return over(draw + 1, point, tolerance.at(z), density * StandardNormal.density(z));
        });
        ScoreRange range = new ScoreRange(stratum, function, tolerance);
        Values mean = (stratum.span().rough()
                        ? Optional.<Values>empty()
                        : TrapezoidalRule.mean(function, range, tolerance))
                .orElseGet(() -> ClenshawCurtis.mean(function, range, tolerance));
        Arrays.setAll(mean.errors(), i -> mean.errors()[i] + range.remainders[i]);
        return mean;
    }
}
