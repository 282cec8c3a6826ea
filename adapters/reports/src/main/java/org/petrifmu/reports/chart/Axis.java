package org.petrifmu.reports.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * A range, its scale and its ticks. Probability paper is an axis with its own transform and ticks.
 *
 * @param transform a rising function that is linear on the page
 */
public record Axis(String label, double low, double high, DoubleUnaryOperator transform, List<Tick> ticks) {
    /** A labelled grid line. */
    public record Tick(double value, String label) {}

    public Axis {
        if (!(low < high)) {
            throw new IllegalArgumentException("axis '" + label + "' runs from " + low + " to " + high);
        }
        ticks = List.copyOf(ticks);
    }

    /** A linear axis over just this range. */
    public static Axis linear(String label, double low, double high) {
        double end = high > low ? high : low + Math.max(1, Math.abs(low));
        return linear(label, low, end, roundStep((end - low) / 7));
    }

    /** A linear axis widened to round numbers. It copes with a constant, and with no data (low above high). */
    public static Axis around(String label, double low, double high) {
        if (!(low <= high)) {
            return around(label, 0, 1);
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (size < 1e-290) {
            return around(label, 0, 1);
        }
        if (size > 1e300) {
            return around(label, Math.max(Math.min(low, 0), -1e300), Math.min(Math.max(high, 0), 1e300));
        }
        if (high - low <= 1e-9 * size) {
            return around(label, low - size / 10, high + size / 10);
        }
        double step = roundStep((high - low) / 6);
        return linear(label, Math.floor(low / step + 1e-6) * step, Math.ceil(high / step - 1e-6) * step, step);
    }

    /** A logarithmic axis widened to whole decades; the range must be positive. */
    public static Axis logarithmic(String label, double low, double high) {
        int first = (int) Math.floor(Math.log10(low));
        int last = Math.max(first + 1, (int) Math.ceil(Math.log10(high)));
        List<Tick> ticks = new ArrayList<>();
        for (int decade = first; decade <= last; decade += 1 + (last - first) / 8) {
            double value = Math.pow(10, decade);
            ticks.add(new Tick(value, last > 5 ? "1e" + decade : Numbers.format(value)));
        }
        return new Axis(label, Math.pow(10, first), Math.pow(10, last), Math::log10, ticks);
    }

    private static Axis linear(String label, double low, double high, double step) {
        List<Tick> ticks = new ArrayList<>();
        // Millions and more would not fit beside the chart if written out.
        int exponent = (int) Math.log10(Math.max(Math.abs(low), Math.abs(high))) / 3 * 3;
        long last = (long) Math.floor(high / step + 1e-6);
        for (long i = (long) Math.ceil(low / step - 1e-6); i <= last; i++) {
            String text = exponent < 6 || i == 0
                    ? Numbers.format(i * step, 12)
                    : Numbers.format(i * step / Math.pow(10, exponent), 12) + "e" + exponent;
            ticks.add(new Tick(i * step, text));
        }
        return new Axis(label, low, high, DoubleUnaryOperator.identity(), ticks);
    }

    /** The smallest of 1, 2 or 5 times a power of ten that is no less than the argument. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double digits = least / power - 1e-9;
        return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
    }

    /** Drops ticks evenly until their labels, side by side, fit into so many characters. */
    Axis thinned(int characters) {
        int longest =
                ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
        int stride = 1 + Math.max(0, ticks.size() - 1) * (longest + 1) / characters;
        List<Tick> kept = new ArrayList<>();
        for (int i = 0; i < ticks.size(); i += stride) {
            kept.add(ticks.get(i));
        }
        return new Axis(label, low, high, transform, kept);
    }

    /** Where a value lies: 0 at the low end, 1 at the high end, not finite if the scale has no place for it. */
    public double fraction(double value) {
        double start = transform.applyAsDouble(low);
        return (transform.applyAsDouble(value) - start) / (transform.applyAsDouble(high) - start);
    }
}
