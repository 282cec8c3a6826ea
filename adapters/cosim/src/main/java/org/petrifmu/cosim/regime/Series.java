package org.petrifmu.cosim.regime;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.petrifmu.cosim.averaging.CycleJumpConstants;

/** One number for each period of a run, and the tests that are made on its later half. */
final class Series {
    private double[] values = new double[CycleJumpConstants.LEAST_IRREGULAR];
    private int count;

    void add(double value) {
        values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
        values[count++] = value;
    }

    double get(int period) {
        return values[period];
    }

    double last() {
        return values[count - 1];
    }

    private DoubleStream window() {
        return Arrays.stream(values, count / 2, count);
    }

    private int width() {
        return count - count / 2;
    }

    double mean() {
        return window().average().orElseThrow();
    }

    double max() {
        return window().max().orElseThrow();
    }

    double deviation() {
        double mean = mean();
        return Math.sqrt(window().map(x -> (x - mean) * (x - mean)).sum() / (width() - 1));
    }

    /** Whether it has gone up and down by more than this, whatever it has done just now. */
    boolean hasSwung(double tolerance) {
        return max() - window().min().orElseThrow() > tolerance && turns() >= 2;
    }

    /** Whether it keeps going one way, ever more slowly. */
    boolean isDecaying() {
        return turns() == 0 && !isDrifting();
    }

    /** By batch means, since neighbouring periods are not independent. */
    double standardError() {
        int size = Math.max(1, width() / CycleJumpConstants.BATCHES);
        double[] means = IntStream.range(0, width() / size)
                .mapToDouble(batch -> StatUtils.mean(values, count - (batch + 1) * size, size))
                .toArray();
        return Math.sqrt(StatUtils.variance(means) / means.length);
    }

    /** Whether the window is wide enough for {@link #taperedMean}. */
    boolean isLong() {
        return width() >= CycleJumpConstants.TAPERED_WIDTH;
    }

    /** With a Hann window, under which a cycle of several periods evens out much sooner than in a plain mean. */
    double taperedMean() {
        return tapered(count / 2, width());
    }

    /** From three windows of half the width that overlap by half, as in Welch's method. */
    double taperedError() {
        double[] means = IntStream.range(0, 3)
                .mapToDouble(i -> tapered(count / 2 + i * width() / 4, width() / 2))
                .toArray();
        return Math.sqrt(StatUtils.variance(means) / 2);
    }

    private double tapered(int from, int length) {
        double[] weights = IntStream.range(0, length)
                .mapToDouble(i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2))
                .toArray();
        return new Mean().evaluate(Arrays.copyOfRange(values, from, from + length), weights);
    }

    /** What a tolerance refers to. */
    double scale() {
        return Math.max(
                Math.abs(last()),
                CycleJumpConstants.LEAST_SCALE
                        * Arrays.stream(values, 0, count).map(Math::abs).max().orElseThrow());
    }

    /** The larger of the last two changes. */
    double change() {
        return Math.max(
                Math.abs(values[count - 1] - values[count - 2]), Math.abs(values[count - 2] - values[count - 3]));
    }

    private SimpleRegression line() {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(count / 2, count).forEach(i -> line.addData(i, values[i]));
        return line;
    }

    /** For each period. */
    double slope() {
        return line().getSlope();
    }

    /** Whether it goes up and down, with no trend beyond chance. */
    boolean isLevel() {
        SimpleRegression line = line();
        return deviation() == 0
                || (turns() >= 2 && !(Math.abs(line.getSlope()) > CycleJumpConstants.TREND * line.getSlopeStdErr()));
    }

    private long turns() {
        return IntStream.range(count / 2 + 2, count)
                .filter(i -> Math.signum(values[i] - values[i - 1]) != Math.signum(values[i - 1] - values[i - 2]))
                .count();
    }

    /** Whether it keeps going one way, at a pace that has not halved. */
    boolean isDrifting() {
        int middle = count - 1 - width() / 2;
        int first = middle - width() / 2;
        return turns() == 0
                && first >= 0
                && (last() - values[middle]) / (values[middle] - values[first]) > 0.5
                && values[middle] != values[first];
    }
}
