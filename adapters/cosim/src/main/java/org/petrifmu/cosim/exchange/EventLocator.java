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
 * every indicator is nearly straight on it, as told from two points inside. A crossing is then located by bisection, down to
 * the rounding of the time, and the event lies just after it.
 */
final class EventLocator {
    /** Where an interval is probed: Lobatto's points. They are irrational, so they keep in step with no periodic indicator. */
    private static final double[] PROBES = {(1 - Math.sqrt(0.2)) / 2, (1 + Math.sqrt(0.2)) / 2};

    /** The distance from the chord, over the larger end, up to which an indicator is straight. A parabola needs 0.2 to cross. */
    private static final double STRAIGHT = 0.05;

    /** The first interval as a share of the communication step, and the longest that is ever taken though it is not straight. */
    private static final double FINE = 1e-3;

    /** So many intervals are about as much work as a step of the integrator. */
    private static final int INTERVALS_PER_STEP = 4;

    /** A kink or a jump makes a few intervals crooked however short they are. So many in a step are something else. */
    private static final int MANY_CROOKED = 200;

    private final HybridModel model;

    /** At the time reached. Like the next, it is replaced and never changed, so copies share it. */
    private double[] values;

    /** The sign that each indicator has had since the last event; 0 for one that was found exactly at zero by that event. */
    private int[] signs;

    private double width = Double.NaN;

    /** No interval is made shorter. It rises while that does not help, as for an indicator that is all noise. */
    private double shortest;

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
        shortest = other.shortest;
    }

    /** How closely an event near this time is located. {@code span} is the communication step. */
    static double resolution(double time, double span) {
        return 2 * Math.ulp(Math.max(Math.abs(time), FINE * span));
    }

    /** Takes the indicators as an event has left them. */
    void restart(double time) {
        double[] before = values;
        int[] signsBefore = signs;
        values = read(time, true);
        signs = new int[values.length];
        // A model that waits for z < 0 has not acted at z = 0, and needs another event as soon as z moves on.
        Arrays.setAll(signs, i -> values[i] > 0 ? 1 : values[i] == 0 && before[i] == 0 && signsBefore[i] > 0 ? 0 : -1);
        shortest = 0;
    }

    /** The time of the first event, or else the step's end. {@link #crossings} tells which. */
    double scan(Step step, double span, WorkLimit work) {
        double from = step.start();
        int crooked = 0;
        for (int interval = 1; values.length > 0 && from < step.end(); interval++) {
            if (interval % INTERVALS_PER_STEP == 0) {
                work.countStep(from, false);
            }
            shortest = Math.max(shortest, 4 * resolution(from, span));
            width = Math.max(Double.isNaN(width) ? FINE * span : width, shortest);
            double to = Math.min(from + width, step.end());
            double[] times = {from + PROBES[0] * (to - from), from + PROBES[1] * (to - from), to};
            double[][] samples = {at(step, times[0]), at(step, times[1]), at(step, to)};
            double bend = bend(samples);
            // The distance from the chord grows with the square of the width.
            double proposed = (to - from) * Math.max(0.2, Math.min(2, 0.8 / Math.sqrt(bend)));
            if (bend > 1 && Math.min(width, to - from) > shortest) {
                width = Math.min(proposed, 0.8 * width);
                continue;
            }
            shortest = bend > 1 ? Math.min(4 * shortest, FINE * span) : shortest / 2;
            if (bend > 1 && ++crooked == MANY_CROOKED) {
                work.warnOfUnresolvedIndicator(from);
            }
            width = to == step.end() && proposed >= to - from ? Math.max(width, proposed) : proposed;
            for (int i = 0; i < times.length; i++) {
                if (hasCrossed(samples[i])) {
                    return bisect(step, from, times[i], samples[i], span);
                }
                from = times[i];
            }
            values = samples[PROBES.length];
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

    /** The largest distance of an indicator from its chord, over what counts as straight. */
    private double bend(double[][] samples) {
        double[] atEnd = samples[PROBES.length];
        double most = 0;
        for (int i = 0; i < values.length; i++) {
            double allowed = STRAIGHT * Math.max(Math.abs(values[i]), Math.abs(atEnd[i]));
            for (int probe = 0; probe < PROBES.length; probe++) {
                double distance = Math.abs(samples[probe][i] - (values[i] + PROBES[probe] * (atEnd[i] - values[i])));
                // Written so that an indicator which is 0 or infinite throughout is straight.
                most = distance > most * allowed ? distance / allowed : most;
            }
        }
        return most;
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
