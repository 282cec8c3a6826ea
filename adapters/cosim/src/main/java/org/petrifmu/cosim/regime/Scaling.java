package org.petrifmu.cosim.regime;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Puts the features that vary on a common scale: their spread in a set of states, in logarithms if they span a decade. */
public final class Scaling {
    private static final double DECADE = 10;

    /** As a squared distance: a quarter of the spread. */
    private static final double NEAR = 1.0 / 16;

    /** A spread below this share of the value is rounding. */
    private static final double ROUNDING = 1e-12;

    private final List<double[]> states;
    private final int[] used;
    private final boolean[] logarithmic;
    private final double[] centres;
    private final double[] spreads;

    public Scaling(List<double[]> states) {
        this.states = states;
        IntFunction<DoubleSummaryStatistics> range =
                feature -> states.stream().mapToDouble(state -> state[feature]).summaryStatistics();
        used = IntStream.range(0, states.get(0).length)
                .filter(feature -> {
                    DoubleSummaryStatistics seen = range.apply(feature);
                    return seen.getMax() - seen.getMin() > ROUNDING * Math.abs(seen.getMax());
                })
                .toArray();
        logarithmic = new boolean[used.length];
        centres = new double[used.length];
        spreads = new double[used.length];
        for (int i = 0; i < used.length; i++) {
            int axis = i;
            DoubleSummaryStatistics seen = range.apply(used[i]);
            logarithmic[i] = seen.getMin() > 0 && seen.getMax() > DECADE * seen.getMin();
            double[] values =
                    states.stream().mapToDouble(state -> raw(state, axis)).toArray();
            centres[i] = StatUtils.mean(values);
            spreads[i] = Math.sqrt(StatUtils.populationVariance(values));
        }
    }

    public int dimensions() {
        return used.length;
    }

    private double raw(double[] features, int axis) {
        return logarithmic[axis] ? Math.log(Math.max(features[used[axis]], Double.MIN_NORMAL)) : features[used[axis]];
    }

    /** Fills the first {@link #dimensions} entries. */
    double[] scaled(double[] features, double[] into) {
        for (int axis = 0; axis < used.length; axis++) {
            into[axis] = (raw(features, axis) - centres[axis]) / spreads[axis];
        }
        return into;
    }

    /** The mean squared distance from a state to the nearest of these. */
    double gap(List<double[]> measured) {
        return states.stream()
                .mapToDouble(state -> measured.stream()
                        .mapToDouble(other -> distance(state, other))
                        .min()
                        .orElseThrow())
                .average()
                .orElseThrow();
    }

    /** How many of these lie well apart from each other. */
    public int countApart(List<double[]> measured) {
        List<double[]> apart = new ArrayList<>();
        measured.forEach(each -> {
            if (apart.stream().allMatch(other -> distance(each, other) > NEAR)) {
                apart.add(each);
            }
        });
        return apart.size();
    }

    /** Whether a state lies so many spreads outside the range of the measured ones, in any feature that varies. */
    public boolean liesBeyond(double[] features, List<double[]> measured, double spreadsAway) {
        return IntStream.range(0, used.length).anyMatch(axis -> {
            DoubleSummaryStatistics range =
                    measured.stream().mapToDouble(each -> raw(each, axis)).summaryStatistics();
            return Math.max(raw(features, axis) - range.getMax(), range.getMin() - raw(features, axis))
                    > spreadsAway * spreads[axis];
        });
    }

    /** Squared. */
    public double distance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < used.length; axis++) {
            double apart = (raw(a, axis) - raw(b, axis)) / spreads[axis];
            sum += apart * apart;
        }
        return sum;
    }
}
