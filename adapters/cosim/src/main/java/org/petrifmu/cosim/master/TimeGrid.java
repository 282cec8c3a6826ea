package org.petrifmu.cosim.master;

/**
 * The communication points {@code start + n * step}, in seconds. Where the span is no multiple of the step, the last
 * step is shorter and ends at {@code stop}.
 */
public record TimeGrid(double start, double step, double stop) {
    public TimeGrid {
        if (!(step > 0 && stop >= start && Double.isFinite(stop - start))) {
            throw new IllegalArgumentException("start " + start + ", step " + step + ", stop " + stop);
        }
    }

    public long steps() {
        return pointAtOrAfter(stop);
    }

    public double time(long point) {
        double time = start + (double) point * step;
        return time > stop + rounding() ? stop : time;
    }

    public long pointAtOrAfter(double time) {
        return (long) Math.ceil((time - start - rounding()) / step);
    }

    /** Whether a time is {@code start + n * step} but for rounding. */
    public boolean isRegular(double time) {
        return Math.abs(start + (double) pointAtOrAfter(time) * step - time) <= rounding();
    }

    /** How far two computations of the same instant can lie apart. */
    public double rounding() {
        return 4 * Math.ulp(Math.max(Math.abs(start), Math.abs(stop)));
    }
}
