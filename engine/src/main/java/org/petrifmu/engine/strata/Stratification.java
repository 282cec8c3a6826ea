package org.petrifmu.engine.strata;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/**
 * Sorts states into strata. A stratum is a marking, or in a large net a number of unusual tokens, together with the order of
 * magnitude of the query's expression, the age of any running time-out or heavy-tailed delay, and how near the instant of an {@code at} is. Only a pilot
 * changes it, and only between runs.
 */
public final class Stratification {
    private static final double[] WEIGHTS = IntStream.rangeClosed(0, StrataConstants.MOST_LEVELS)
            .mapToDouble(level -> Math.pow(StrataConstants.FACTOR, -level))
            .toArray();

    final Objective objective;
    final Map<Long, Stratum> strata = new LinkedHashMap<>();

    /** For each of the path's delays the step in which its age counts; positive for a time-out. For a heavy tail it is minus the mean, and steps grow fourfold. Else it is 0. */
    final double[] ageSteps;

    int epochs;

    /** The timed candidates that come only by themselves. */
    BitSet neverForced = new BitSet();

    /** Null while each marking has strata of its own. */
    private final @Nullable UsualTokens usual;

    Stratification(Objective objective, int delays, @Nullable UsualTokens usual) {
        this.objective = objective;
        this.usual = usual;
        ageSteps = new double[delays];
    }

    public Objective objective() {
        return objective;
    }

    /** Whether each marking has strata of its own. */
    public boolean isFine() {
        return usual == null;
    }

    public int size() {
        return (int) strata.values().stream()
                .filter(stratum -> stratum.level != Stratum.INHERITED)
                .count();
    }

    /** The levels above 0 that are in use, ascending. */
    public int[] levels() {
        return strata.values().stream()
                .mapToInt(stratum -> stratum.level)
                .filter(level -> level > 0)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The share of one unsplit path that a trial in this level stands for. */
    public static double weight(int level) {
        return WEIGHTS[level];
    }

    /** The highest level with no more than this many trials for a path. */
    static int level(double trials) {
        return (int)
                Math.max(0, Math.min(StrataConstants.MOST_LEVELS, Math.log(trials) / Math.log(StrataConstants.FACTOR)));
    }

    /** Two states that share a key by accident share a stratum, which biases nothing. */
    long key(MarkedTrajectory path, Trial trial) {
        int[] tokens = path.tokens();
        long key = usual == null ? key(tokens) : usual.key(tokens);
        key = mix(key, path.isVanishing() ? Integer.MIN_VALUE : objective.endsAtEvent() ? 0 : magnitude(path.value()));
        return mix(mix(mix(key, ageStep(trial, path.time())), epoch(trial, path.time())), trial.regenerations);
    }

    /** Of a large net; in a small one all markings count as usual. */
    boolean isUsual(MarkedTrajectory path) {
        return usual == null || usual.isUsual(path.tokens());
    }

    static long key(int[] tokens) {
        long key = 0;
        for (int count : tokens) {
            key = mix(key, count);
        }
        return key;
    }

    /** When the key changes next if nothing happens. */
    double nextBoundary(Trial trial, double now) {
        double next = Double.POSITIVE_INFINITY;
        int step = ageStep(trial, now);
        for (int delay = 0; delay < trial.runningSince.length && step < StrataConstants.MOST_AGE_STEPS; delay++) {
            if (isAgeing(trial, delay)) {
                next = Math.min(next, timeOfStep(trial, delay, step + 1));
            }
        }
        int epoch = epoch(trial, now);
        return epoch < epochs ? Math.min(next, startOfEpoch(trial, epoch + 1)) : next;
    }

    private int ageStep(Trial trial, double now) {
        int step = 0;
        for (int delay = 0; delay < trial.runningSince.length; delay++) {
            while (isAgeing(trial, delay)
                    && step < StrataConstants.MOST_AGE_STEPS
                    && timeOfStep(trial, delay, step + 1) <= now) {
                step++;
            }
        }
        return step;
    }

    private boolean isAgeing(Trial trial, int delay) {
        return ageSteps[delay] != 0 && !Double.isNaN(trial.runningSince[delay]);
    }

    private double timeOfStep(Trial trial, int delay, int step) {
        return trial.runningSince[delay]
                + (ageSteps[delay] > 0 ? step * ageSteps[delay] : Math.scalb(-ageSteps[delay], 2 * step));
    }

    int epoch(Trial trial, double now) {
        int epoch = 0;
        while (epoch < epochs && startOfEpoch(trial, epoch + 1) <= now) {
            epoch++;
        }
        return epoch;
    }

    private double startOfEpoch(Trial trial, int epoch) {
        return objective.times().times()[trial.bin]
                - objective.times().end() / Math.pow(StrataConstants.EPOCH_FACTOR, epoch);
    }

    /** The sign and the power of 16. */
    static int magnitude(double value) {
        return value == 0 ? 0 : (int) Math.signum(value) * (1 + ((Math.getExponent(value) + 1024) >> 2));
    }

    static long mix(long key, long part) {
        long mixed = (key + part + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}
