package org.petrifmu.engine.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.StandardNormal;

/** The integrand along one draw, at whole steps of the score in each stratum, with the other draws held still. */
final class Profile {
    /** Tails are followed as for this relative error, which is below any that sampling reaches. */
    private static final double TAIL_ERROR = 1e-6;

    private final List<Stratum> strata;
    private final List<ScoreRange> ranges = new ArrayList<>();

    /** For each stratum and step: the decisive quantities' sizes, each relative to its mean along the draw, averaged. */
    private final List<double[]> tilts = new ArrayList<>();

    private final double[] means;
    private final double[] remainders;

    Profile(List<Stratum> strata, BiFunction<Stratum.Span, Double, Values> along, Integrand integrand) {
        this.strata = strata;
        means = new double[integrand.size()];
        remainders = new double[means.length];
        List<DoubleFunction<Values>> functions = new ArrayList<>();
        for (Stratum stratum : strata) {
            Map<Double, Values> known = new HashMap<>();
            DoubleFunction<Values> function = score -> known.computeIfAbsent(score, z -> {
                Values values = stratum.probability() > 0 ? along.apply(stratum.span(), z) : Values.zeros(means.length);
                Arrays.setAll(
                        means,
                        i -> means[i]
                                + stratum.probability() * StandardNormal.density(z) * Math.abs(values.values()[i]));
                return values;
            });
            // A stratum that cannot occur here may do so at other values of the earlier draws.
            Tolerance whole = new Tolerance(integrand, TAIL_ERROR, means, 1);
            ScoreRange range = new ScoreRange(
                    stratum, function, stratum.probability() > 0 ? whole.within(stratum, strata.size()) : whole);
            Arrays.setAll(
                    remainders,
                    i -> remainders[i] + (stratum.probability() > 0 ? stratum.probability() * range.remainders[i] : 0));
            functions.add(function);
            ranges.add(range);
        }
        int[] guides = IntStream.range(0, means.length)
                .filter(i -> integrand.isDecisive(i) && means[i] > 0 && Double.isFinite(remainders[i]))
                .toArray();
        for (int s = 0; s < strata.size(); s++) {
            DoubleFunction<Values> function = functions.get(s);
            tilts.add(IntStream.rangeClosed(range(s).first, range(s).last)
                    .mapToObj(step -> function.apply(ScoreRange.OFFSET + step).values())
                    .mapToDouble(values -> Arrays.stream(guides)
                            .mapToDouble(i -> Math.abs(values[i]) / means[i])
                            .average()
                            .orElse(1))
                    .toArray());
        }
    }

    List<Stratum> strata() {
        return strata;
    }

    ScoreRange range(int stratum) {
        return ranges.get(stratum);
    }

    /** Between the steps it is interpolated geometrically, or beside a zero taken from the other end. */
    double tilt(int stratum, double steps) {
        double[] known = tilts.get(stratum);
        double position = Math.max(0, Math.min(known.length - 1, steps - range(stratum).first));
        int left = Math.min((int) position, known.length - 2);
        return known[left] > 0 && known[left + 1] > 0
                ? Math.pow(known[left], left + 1 - position) * Math.pow(known[left + 1], position - left)
                : Math.max(known[left], known[left + 1]);
    }

    /** What the tails beyond the ranges may hold of a quantity whose whole mean is this. */
    double omitted(int quantity, double mean) {
        return remainders[quantity] * (means[quantity] > 0 ? Math.max(1, Math.abs(mean) / means[quantity]) : 1);
    }
}
