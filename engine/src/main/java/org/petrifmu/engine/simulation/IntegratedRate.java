package org.petrifmu.engine.simulation;

import org.petrifmu.engine.net.InputTrace;

/**
 * The integral of a rate that is constant in each row of a trace, and its inverse. Any number of periods is crossed in
 * one step.
 */
final class IntegratedRate {
    /** Work that ends with a row, but for rounding, must not slip past the idle rows after it. */
    private static final double ROUNDING = 1 - 1e-13;

    private final InputTrace trace;
    private final double[] rates;

    /** The integral from the start of the period to the start of each row, then to the period's end. */
    private final double[] integrals;

    IntegratedRate(InputTrace trace, double[] rates) {
        this.trace = trace;
        this.rates = rates;
        integrals = new double[rates.length + 1];
        for (int row = 0; row < rates.length; row++) {
            integrals[row + 1] =
                    integrals[row] + (rates[row] == 0 ? 0 : rates[row] * (trace.end(row) - trace.times()[row]));
        }
    }

    double between(double from, double to) {
        double periods = trace.periodsBy(to) - trace.periodsBy(from);
        return (periods == 0 ? 0 : periods * integrals[rates.length]) + (inPeriod(to) - inPeriod(from));
    }

    /** When the integral from {@code from} reaches {@code work}; infinity if never. No rate may be negative. */
    double timeAfter(double from, double work) {
        double total = integrals[rates.length];
        double done = inPeriod(from);
        // Even a delay of 0 waits while its speed is 0.
        boolean idle = rateAt(from * (1 - MissionProfile.ROUNDING)) == 0;
        double target = done + (idle ? Math.max(work, 2 * (1 - ROUNDING) * done) : work);
        double periods = trace.repeats() && total > 0 ? Math.max(0, Math.ceil(target * ROUNDING / total) - 1) : 0;
        if (total == 0 || periods == Double.POSITIVE_INFINITY || (!trace.repeats() && target * ROUNDING > total)) {
            return Double.POSITIVE_INFINITY;
        }
        double skipped = periods == 0 ? 0 : periods * total;
        double sought = Math.min(total, Math.max(Double.MIN_VALUE, target * ROUNDING - skipped));
        int low = 0;
        int high = rates.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (integrals[middle + 1] >= sought) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        double phase = Math.min(trace.end(low), trace.times()[low] + (target - skipped - integrals[low]) / rates[low]);
        return Math.max(from, trace.startOfPeriod(trace.periodsBy(from) + periods) + phase);
    }

    double rateAt(double time) {
        return rates[trace.rowAt(trace.phaseOf(time))];
    }

    private double inPeriod(double time) {
        double phase = trace.phaseOf(time);
        int row = trace.rowAt(phase);
        return integrals[row] + rates[row] * (phase - trace.times()[row]);
    }
}
