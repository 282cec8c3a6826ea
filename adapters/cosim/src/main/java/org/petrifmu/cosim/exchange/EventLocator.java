package org.petrifmu.cosim.exchange;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.petrifmu.cosim.exchange.AdaptiveIntegrator.Step;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * Finds the first state event within a step: the instant at which an indicator changes between {@code z > 0} and {@code z <= 0}.
 *
 * <p>An indicator may cross zero and come back between a step's ends. So the step is scanned in intervals, each so short that
 * every indicator is nearly straight on it, as told from one point inside. A crossing is then located by bisection, down to
 * the rounding of the time, and the event lies just after it.
 */
final class EventLocator {
    /** Where an interval is probed. The golden section does not keep in step with a periodic indicator. */
    private static final double PROBE = (3 - Math.sqrt(5)) / 2;

    /** The distance from the chord, over the larger end, up to which an indicator is straight. A parabola needs 0.24 to cross. */
    private static final double STRAIGHT = 0.1;

    /** The shortest interval as a share of the step, which bounds the work on an indicator that is all noise. */
    private static final double SHORTEST = 1e-3;

    private final HybridModel model;

    /** At the time reached. Like the next, it is replaced and never changed, so copies share it. */
    private double[] values;

    /** The sign that each indicator has had since the last event; 0 for one that was found exactly at zero by that event. */
    private int[] signs;

    private double width = Double.NaN;
    private boolean afterEvent;

    EventLocator(HybridModel model) {
        this.model = model;
        values = new double[model.indicatorCount()];
        signs = new int[values.length];
    }

    EventLocator(EventLocator other) {
        model = other.model;
        values = other.values;
        signs = other.signs;
        width = other.width;
        afterEvent = other.afterEvent;
    }

    /** How closely an event near this time is located. {@code span} is the communication step. */
    static double resolution(double time, double span) {
        return 2 * Math.ulp(Math.max(Math.abs(time), SHORTEST * span));
    }

    /** Takes the indicators as an event has left them. */
    void restart(double time) {
        double[] before = values;
        int[] signsBefore = signs;
        values = read(time, true);
        signs = new int[values.length];
        // A model that waits for z < 0 has not acted at z = 0, and needs another event as soon as z moves on.
        Arrays.setAll(signs, i -> values[i] > 0 ? 1 : values[i] == 0 && before[i] == 0 && signsBefore[i] > 0 ? 0 : -1);
        afterEvent = true;
    }

    /** The time of the first event, or else the step's end. {@link #crossings} tells which. */
    double scan(Step step, double span) {
        double from = step.start();
        while (values.length > 0 && from < step.end()) {
            // An event leaves its indicator near zero, from where the way back can be as short as any.
            double shortest =
                    Math.max(4 * resolution(from, span), afterEvent ? 0 : SHORTEST * (step.end() - step.start()));
            width = Double.isNaN(width) ? SHORTEST * span : width;
            width = Math.max(width, shortest);
            double to = Math.min(from + width, step.end());
            double probe = from + PROBE * (to - from);
            double[] inside = at(step, probe);
            double[] atEnd = at(step, to);
            if (Math.min(width, to - from) > shortest && !isStraight(inside, atEnd)) {
                width = probe - from;
                continue;
            }
            afterEvent = false;
            if (hasCrossed(inside)) {
                return bisect(step, from, probe, inside, span);
            }
            if (hasCrossed(atEnd)) {
                return bisect(step, probe, to, atEnd, span);
            }
            width = Math.max(width, 2 * (to - from));
            values = atEnd;
            from = to;
        }
        return step.end();
    }

    /** The indicators that have crossed at the time that the scan gave: 2i if the i-th fell, 2i + 1 if it rose. */
    int[] crossings() {
        return hasCrossed(values)
                ? IntStream.range(0, values.length)
                        .filter(i -> hasCrossed(i, values[i]))
                        .map(i -> 2 * i + (values[i] > 0 ? 1 : 0))
                        .toArray()
                : new int[0];
    }

    private double bisect(Step step, double before, double after, double[] atAfter, double span) {
        double low = before;
        double high = after;
        values = atAfter;
        while (high - low > resolution(high, span)) {
            double middle = low + (high - low) / 2;
            double[] there = at(step, middle);
            if (hasCrossed(there)) {
                high = middle;
                values = there;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private boolean isStraight(double[] inside, double[] atEnd) {
        for (int i = 0; i < values.length; i++) {
            double chord = values[i] + PROBE * (atEnd[i] - values[i]);
            if (Math.abs(inside[i] - chord) > STRAIGHT * Math.max(Math.abs(values[i]), Math.abs(atEnd[i]))) {
                return false;
            }
        }
        return true;
    }

    private boolean hasCrossed(double[] indicators) {
        for (int i = 0; i < indicators.length; i++) {
            if (hasCrossed(i, indicators[i])) {
                return true;
            }
        }
        return false;
    }

    private boolean hasCrossed(int indicator, double value) {
        return signs[indicator] == 0 ? value != 0 : (value > 0) != (signs[indicator] > 0);
    }

    private double[] at(Step step, double time) {
        return read(time, model.setTimeAndStates(time, step.states(time)));
    }

    private double[] read(double time, boolean defined) {
        double[] indicators = new double[signs.length];
        boolean known = defined && model.getIndicators(indicators);
        for (double indicator : indicators) {
            known &= !Double.isNaN(indicator);
        }
        if (!known) {
            throw new ComponentException("the FMU cannot compute its event indicators at the model's time "
                    + Numbers.format(time, 10) + "; check its parameters and inputs, or try a smaller tolerance");
        }
        return indicators;
    }
}
