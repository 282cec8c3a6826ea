package org.petrifmu.cosim.exchange;

import java.util.Arrays;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.engine.diagnostic.Numbers;

/**
 * Ends a run in which state events follow ever faster, as those of a ball that bounces without coming to rest. Once they are
 * closer than times can be told apart, one is missed and the ball falls through the floor.
 */
final class ZenoCheck {
    /** So many crossings of an indicator in one direction are kept; their three gaps must shrink geometrically. */
    private static final int KEPT = 4;

    /** The factor by which the two ratios of these gaps may differ. A model that switches to and fro once or twice is not meant. */
    private static final double RATIO_SPREAD = 2;

    /** The run ends when the gap after next would be below so many resolutions. */
    private static final double LEAST_GAP = 1e4;

    /** For each crossing, as {@link EventLocator#crossings} numbers them, its last times in order. */
    private final double[] times;

    ZenoCheck(int indicators) {
        times = new double[2 * indicators * KEPT];
        Arrays.fill(times, Double.NaN);
    }

    ZenoCheck(ZenoCheck other) {
        times = other.times.clone();
    }

    void note(int crossing, double time, double resolution) {
        int at = crossing * KEPT;
        System.arraycopy(times, at + 1, times, at, KEPT - 1);
        times[at + KEPT - 1] = time;
        double first = times[at + 1] - times[at];
        double second = times[at + 2] - times[at + 1];
        double last = time - times[at + 2];
        double ratio = last / second;
        double change = ratio * first / second;
        boolean geometric = first > second && ratio < 1 && Math.max(change, 1 / change) < RATIO_SPREAD;
        if (geometric && last * ratio * ratio < LEAST_GAP * resolution) {
            throw new ComponentException(
                    "the events of its indicator " + (crossing / 2 + 1)
                            + " follow ever faster and pile up at the model's time " + Numbers.format(time, 10)
                            + " (Zeno behaviour); the model needs a state of rest or a hysteresis there, or the run must stop earlier");
        }
    }
}
