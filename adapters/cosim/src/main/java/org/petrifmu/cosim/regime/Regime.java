package org.petrifmu.cosim.regime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.engine.distribution.RandomStream;

/** What is remembered of one regime: its quantities over the features, by kriging, and the transients that lead into it. It is immutable. */
public final class Regime {
    /** Room for one thread's predictions. */
    public static final class Buffer {
        private double[] point = {};
        private double[] correlations = {};
    }

    /** One quantity, with the error that its runs share. It is fitted in logarithms if it was always positive, as rates that follow a temperature are. */
    private record Column(
            double[] data,
            double noise,
            boolean logarithmic,
            double least,
            double most,
            Kriging.@Nullable Fit fit,
            double shift) {}

    private final AveragedSystem system;
    private final List<Measurement> measurements;
    private final Scaling scaling;
    private final Kriging kriging;
    private final Column[] columns;
    private final Map<Long, List<StepResponse>> entries;
    private final double[] scales;
    private final double[] spreads;
    private final double timeConstant;

    public Regime(AveragedSystem system, List<Measurement> measurements, Scaling scaling) {
        this.system = system;
        this.measurements = measurements;
        this.scaling = scaling;
        double[][] points = measurements.stream()
                .map(each -> scaling.scaled(each.features(), new double[scaling.dimensions()]))
                .toArray(double[][]::new);
        kriging = new Kriging(
                points,
                scaling.dimensions(),
                scaling.gap(measurements.stream().map(Measurement::features).toList()));
        int count = system.quantities().size();
        columns = IntStream.range(0, count).mapToObj(q -> column(q, points)).toArray(Column[]::new);
        entries = measurements.stream()
                .flatMap(each -> Stream.ofNullable(each.entry()))
                .collect(Collectors.groupingBy(StepResponse::origin, TreeMap::new, Collectors.toList()));
        scales = IntStream.range(0, count)
                .mapToDouble(q -> mean(settled -> Math.abs(settled.values()[q])))
                .toArray();
        spreads = IntStream.range(0, count)
                .mapToDouble(q -> mean(settled -> settled.spreads()[q]))
                .toArray();
        timeConstant = entries.values().stream()
                .flatMap(List::stream)
                .filter(each -> each.origin() != StepResponse.START)
                .mapToDouble(StepResponse::timeConstant)
                .average()
                .orElse(0);
    }

    private Regime(Regime other, Column[] columns, Map<Long, List<StepResponse>> entries) {
        system = other.system;
        measurements = other.measurements;
        scaling = other.scaling;
        kriging = other.kriging;
        scales = other.scales;
        spreads = other.spreads;
        timeConstant = other.timeConstant;
        this.columns = columns;
        this.entries = entries;
    }

    private double mean(ToDoubleFunction<Settled> value) {
        return measurements.stream()
                .map(Measurement::settled)
                .mapToDouble(value)
                .average()
                .orElseThrow();
    }

    private Column column(int q, double[][] points) {
        double[] values = measurements.stream()
                .mapToDouble(each -> each.settled().values()[q])
                .toArray();
        Quantity.Kind kind = system.quantities().get(q).kind();
        boolean signed = kind == Quantity.Kind.MARGIN || StatUtils.min(values) < 0;
        boolean logarithmic = !signed && StatUtils.min(values) > 0;
        double[] data = Arrays.stream(values)
                .map(value -> logarithmic ? Math.log(value) : value)
                .toArray();
        double noise = sharedError(q) / (logarithmic ? StatUtils.mean(values) : 1);
        double least = signed ? Double.NEGATIVE_INFINITY : 0;
        if (kind == Quantity.Kind.SIGNAL || (StatUtils.min(values) == StatUtils.max(values) && noise == 0)) {
            return new Column(values, noise, false, least, Double.POSITIVE_INFINITY, null, 0);
        }
        Kriging.Fit fit = kriging.fit(data);
        // The mean of noisy logarithms is below the logarithm of the mean (Duan's smearing estimate).
        double[] correlations = new double[points.length];
        double smearing = IntStream.range(0, points.length)
                .mapToDouble(i -> {
                    kriging.correlations(points[i], correlations);
                    return Math.exp(data[i] - kriging.predict(fit, points[i], correlations));
                })
                .average()
                .orElseThrow();
        return new Column(
                data,
                noise,
                logarithmic,
                least,
                CycleJumpConstants.MOST_EXTRAPOLATION * StatUtils.max(values),
                fit,
                logarithmic ? Math.log(smearing) : 0);
    }

    /**
     * What is left of a transient is alike in all runs. Noise evens out among the runs of a random plant. An irregular plant without a seed may
     * have the same disturbance in the same period of every run, so there only different periods count as independent.
     */
    private double sharedError(int q) {
        double[] weights = new double[CycleJumpConstants.MOST_DECAYING_PERIODS];
        double independent = 0;
        double deviation = 0;
        double regular = 0;
        int runs = measurements.size();
        for (Measurement each : measurements) {
            Settled run = each.settled();
            int width = run.periods() - run.periods() / 2;
            if (run.irregular()) {
                IntStream.range(run.periods() / 2, run.periods())
                        .forEach(period -> weights[period] += 1.0 / width / runs);
                independent += 1.0 / width / runs / runs;
                deviation += run.errors()[q] * Math.sqrt(width) / runs;
            } else {
                regular += run.errors()[q] / runs;
            }
        }
        return regular + deviation * Math.sqrt(system.random() ? independent : StatUtils.sumSq(weights));
    }

    /** The largest among the means, relative to their size. */
    public double sharedError() {
        return IntStream.range(0, columns.length)
                .filter(q -> scales[q] > 0
                        && (system.quantities().get(q).kind() == Quantity.Kind.REWARD
                                || system.quantities().get(q).kind() == Quantity.Kind.MEAN))
                .mapToDouble(q -> sharedError(q) / scales[q])
                .max()
                .orElse(0);
    }

    /** Writes the settled value of each measured quantity. */
    public void predict(double[] features, Buffer buffer, double[] values) {
        if (buffer.correlations.length < measurements.size() || buffer.point.length < features.length) {
            buffer.point = new double[features.length];
            buffer.correlations = new double[measurements.size()];
        }
        kriging.correlations(scaling.scaled(features, buffer.point), buffer.correlations);
        for (int q = 0; q < columns.length; q++) {
            Column column = columns[q];
            Kriging.Fit fit = column.fit();
            double value = column.shift()
                    + (fit == null ? column.data()[0] : kriging.predict(fit, buffer.point, buffer.correlations));
            values[q] =
                    column.logarithmic() ? Math.min(column.most(), Math.exp(value)) : Math.max(column.least(), value);
        }
    }

    /**
     * The factor by which errors may be magnified and still act about linearly. A life's outcome jumps, so magnified errors show their effect in
     * far fewer lives. A margin's effect need not be linear at all.
     */
    public double magnification() {
        double largest = 0;
        for (int q = 0; q < columns.length; q++) {
            double error = uncertainty(q, scales[q]) + columns[q].noise() * (columns[q].logarithmic() ? scales[q] : 1);
            largest = columns[q].fit() == null
                    ? largest
                    : Math.max(
                            largest,
                            system.quantities().get(q).kind() == Quantity.Kind.MARGIN
                                    ? 1
                                    : error / scales[q] / Math.sqrt(measurements.size()));
        }
        return largest > 0
                ? Math.max(
                        1, Math.min(CycleJumpConstants.MOST_MAGNIFICATION, CycleJumpConstants.LINEAR_CHANGE / largest))
                : 0;
    }

    /** What other runs might have given, by the wild bootstrap: each is off by its residual of cross-validation with a random sign, and all by their shared error. */
    public Regime resampled(RandomStream random, double factor) {
        double[] signs = measurements.stream()
                .mapToDouble(each -> random.uniform() < 0.5 ? -factor : factor)
                .toArray();
        double common = random.uniform() < 0.5 ? -factor : factor;
        return new Regime(
                this,
                Arrays.stream(columns)
                        .map(column -> {
                            Kriging.Fit fit = column.fit();
                            if (fit == null) {
                                return column;
                            }
                            double[] errors = IntStream.range(0, signs.length)
                                    .mapToDouble(i -> signs[i] * fit.residuals()[i] + common * column.noise())
                                    .toArray();
                            return new Column(
                                    column.data(),
                                    column.noise(),
                                    column.logarithmic(),
                                    column.least(),
                                    column.most(),
                                    kriging.disturbed(fit, errors),
                                    column.shift());
                        })
                        .toArray(Column[]::new),
                entries);
    }

    /** With a random half of the transients of each way in. A way that has only one loses it, unless it is the start of a life, which is always alike. */
    public Regime withHalfTheEntries(RandomStream random) {
        Map<Long, List<StepResponse>> half = new TreeMap<>();
        entries.forEach((origin, all) -> {
            List<StepResponse> kept = new ArrayList<>(all);
            while (kept.size() > (origin == StepResponse.START ? all.size() + 1 : all.size()) / 2) {
                kept.remove((int) (random.uniform() * kept.size()));
            }
            half.put(origin, kept);
        });
        return new Regime(this, columns, half);
    }

    /** Moved as far as further runs of its first states differ from the first ones beyond chance. */
    public Regime movedTo(List<Settled> others) {
        Column[] moved = columns.clone();
        for (int q = 0; q < moved.length; q++) {
            Column column = columns[q];
            double from = 0;
            double to = 0;
            double variance = 0;
            for (int i = 0; i < others.size(); i++) {
                Settled own = measurements.get(i).settled();
                from += own.values()[q];
                to += others.get(i).values()[q];
                // An irregular plant may lock into another pattern at the least change, which shows as scatter about
                // the fit.
                variance += Math.pow(own.errors()[q], 2)
                        + Math.pow(others.get(i).errors()[q], 2)
                        + (first().settled().irregular() ? 2 * Math.pow(uncertainty(q, own.values()[q]), 2) : 0);
            }
            if (Math.abs(to - from) > CycleJumpConstants.TREND * Math.sqrt(variance)) {
                moved[q] = new Column(
                        column.data(),
                        column.noise(),
                        column.logarithmic(),
                        column.least(),
                        column.most(),
                        column.fit(),
                        column.shift()
                                + (column.logarithmic()
                                        ? Math.log(Math.max(to, Double.MIN_NORMAL) / from)
                                        : (to - from) / others.size()));
            }
        }
        return new Regime(this, moved, entries);
    }

    /** How far a prediction of a quantity near this value is usually off. */
    public double uncertainty(int q, double value) {
        Kriging.Fit fit = columns[q].fit();
        return fit == null
                ? 0
                : Math.sqrt(StatUtils.sumSq(fit.residuals()) / measurements.size())
                        * (columns[q].logarithmic() ? value : 1);
    }

    public Measurement first() {
        return measurements.get(0);
    }

    public List<Measurement> measurements() {
        return measurements;
    }

    public Scaling scaling() {
        return scaling;
    }

    public List<StepResponse> entriesFrom(long origin) {
        return entries.getOrDefault(origin, List.of());
    }

    /** The usual size of a quantity. */
    public double scale(int q) {
        return scales[q];
    }

    /** Its standard deviation from period to period. */
    public double spread(int q) {
        return spreads[q];
    }

    /** The mean of its transients', in seconds. */
    public double timeConstant() {
        return timeConstant;
    }
}
