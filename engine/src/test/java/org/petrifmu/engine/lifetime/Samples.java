package org.petrifmu.engine.lifetime;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Seeded lives, drawn by inversion without the code under test. */
final class Samples {
    /** Greiner's two examples, whose alpha is our scale plus location. */
    static final double[] WEIBULL3 = {110_000, 3.2, 40_000};

    static final double[] BATHTUB = {0.15, 3000, 0.5, 15_000, 4.2, 65_000};

    private final SplittableRandom random;

    Samples(long seed) {
        random = new SplittableRandom(seed);
    }

    double weibull(double scale, double shape) {
        return scale * Math.pow(random.nextExponential(), 1 / shape);
    }

    double weibull3() {
        return WEIBULL3[2] + weibull(WEIBULL3[0], WEIBULL3[1]);
    }

    double bathtub() {
        return random.nextDouble() < BATHTUB[0]
                ? weibull(BATHTUB[1], BATHTUB[2])
                : BATHTUB[5] + weibull(BATHTUB[3], BATHTUB[4]);
    }

    SplittableRandom random() {
        return random;
    }

    static List<Observation> failures(int count, DoubleSupplier life) {
        return Stream.generate(() -> Observation.failure(life.getAsDouble(), 1))
                .limit(count)
                .toList();
    }

    static Fitter fitter(List<Observation> rows) {
        return fitter(rows, Map.of());
    }

    static Fitter fitter(List<Observation> rows, Map<String, Double> fixed) {
        return new Fitter(new LifeData(rows), Fitter.Method.MLE, fixed, 0.95);
    }
}
