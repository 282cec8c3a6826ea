package org.petrifmu.cosim.exchange;

import java.util.Arrays;

/** The error that a step may make in a state x: {@code relative (|x| + nominal / 100)}. */
final class Tolerance {
    /** The share of its nominal value below which a state's error counts absolutely. */
    private static final double ABSOLUTE_SHARE = 0.01;

    private final double relative;
    private final double[] absolute;

    /** A nominal value that is not a positive number counts as 1. */
    Tolerance(double relative, double[] nominals) {
        this.relative = relative;
        absolute = Arrays.stream(nominals)
                .map(Math::abs)
                .map(nominal -> ABSOLUTE_SHARE * relative * (nominal > 0 && Double.isFinite(nominal) ? nominal : 1))
                .toArray();
    }

    double relative() {
        return relative;
    }

    double[] absolute() {
        return absolute.clone();
    }

    double of(int state, double value) {
        return absolute[state] + relative * Math.abs(value);
    }

    /** The root mean square of the errors, each over what is tolerated at the larger of a step's two ends. */
    double norm(double[] errors, double[] start, double[] end) {
        double sum = 0;
        for (int i = 0; i < errors.length; i++) {
            double ratio = errors[i] / of(i, Math.max(Math.abs(start[i]), Math.abs(end[i])));
            sum += ratio * ratio;
        }
        return Math.sqrt(sum / errors.length);
    }
}
