package org.petrifmu.reports.view;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A piecewise linear function of time: each entry has a frame, a value, and the slope until the next entry. */
final class PiecewiseLinearSeries {
    private static final MathContext SHOWN = new MathContext(10);

    /** Relative to the value; it allows for rounding, and lies below the digits that a page shows. */
    private static final double TOLERANCE = 1e-9;

    private int[] frames = new int[2];
    private double[] values = new double[2];
    private double[] slopes = new double[2];
    private int size;
    private double since;

    /** Whether the last entry already gives this value and slope. NaN stands for no value. */
    boolean extrapolatesTo(double time, double value, double slope) {
        if (size == 0) {
            return false;
        }
        double last = slopes[size - 1];
        if (last == 0) {
            return slope == 0 && Double.compare(values[size - 1], value) == 0;
        }
        return isClose(last, slope) && isClose(values[size - 1] + last * (time - since), value);
    }

    private static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= TOLERANCE * Math.abs(b);
    }

    void add(int frame, double time, double value, double slope) {
        if (size == frames.length) {
            frames = Arrays.copyOf(frames, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
            slopes = Arrays.copyOf(slopes, 2 * size);
        }
        frames[size] = frame;
        values[size] = value;
        slopes[size++] = slope;
        since = time;
    }

    /** {@code [frames, values, slopes]}: each frame as its distance from the one before, and no slopes if all are 0. */
    void write(JsonGenerator json) throws IOException {
        json.writeStartArray();
        json.writeStartArray();
        for (int i = 0; i < size; i++) {
            json.writeNumber(frames[i] - (i == 0 ? 0 : frames[i - 1]));
        }
        json.writeEndArray();
        write(json, values);
        if (Arrays.stream(slopes).anyMatch(slope -> slope != 0)) {
            write(json, slopes);
        }
        json.writeEndArray();
    }

    private void write(JsonGenerator json, double[] numbers) throws IOException {
        json.writeStartArray();
        for (int i = 0; i < size; i++) {
            if (Double.isFinite(numbers[i])) {
                json.writeNumber(BigDecimal.valueOf(numbers[i]).round(SHOWN).stripTrailingZeros());
            } else {
                json.writeNull();
            }
        }
        json.writeEndArray();
    }
}
