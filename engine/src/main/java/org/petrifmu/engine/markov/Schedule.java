package org.petrifmu.engine.markov;

import java.util.Arrays;
import java.util.List;

/**
 * A piecewise constant chain: stages that follow each other, once or periodically.
 *
 * @param starts when each stage begins; ascending from 0
 * @param period when the first stage follows the last; infinity if that one lasts for ever
 */
public record Schedule(List<Stage> stages, double[] starts, double period) {
    /** A time as a number of whole periods, the stage that then holds, and the time since that began. */
    record Moment(double periods, int stage, double offset) {
        static final Moment START = new Moment(0, 0, 0);
    }

    public static Schedule of(Stage only) {
        return new Schedule(List.of(only), new double[1], Double.POSITIVE_INFINITY);
    }

    public boolean repeats() {
        return period < Double.POSITIVE_INFINITY;
    }

    public double duration(int stage) {
        return (stage + 1 < starts.length ? starts[stage + 1] : period) - starts[stage];
    }

    /** A time that misses the start of a stage by rounding alone counts as that start. */
    Moment moment(double time) {
        double slack = starts.length == 1 ? 0 : 1e-14 * time;
        double phase = time % period;
        double periods = repeats() ? Math.rint((time - phase) / period) : 0;
        if (phase + slack >= period) {
            return new Moment(periods + 1, 0, 0);
        }
        int found = Arrays.binarySearch(starts, phase + slack);
        int stage = found >= 0 ? found : -found - 2;
        return new Moment(periods, stage, Math.max(0, phase - starts[stage]));
    }

    /** The work of moving one vector through a period. */
    double work() {
        double work = 0;
        for (int stage = 0; stage < starts.length; stage++) {
            work += stages.get(stage).work(duration(stage));
        }
        return work;
    }
}
