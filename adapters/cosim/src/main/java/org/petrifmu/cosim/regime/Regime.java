package org.petrifmu.cosim.regime;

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

    /** One quantity. It is fitted in logarithms if it was always positive, as rates that follow a temperature are. */
    private record Column(
            double[] data,
            double[] noise,
            boolean logarithmic,
            double least,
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
        kriging = new Kriging(points, scaling.dimensions());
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
        double[] noise = IntStream.range(0, values.length)
                .mapToDouble(i -> measurements.get(i).settled().errors()[q] / (logarithmic ? values[i] : 1))
                .toArray();
        double least = signed ? Double.NEGATIVE_INFINITY : 0;
        if (kind == Quantity.Kind.SIGNAL
                || (StatUtils.min(values) == StatUtils.max(values) && StatUtils.max(noise) == 0)) {
            return new Column(values, noise, false, least, null, 0);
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
        return new Column(data, noise, logarithmic, least, fit, logarithmic ? Math.log(smearing) : 0);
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
            values[q] = column.logarithmic() ? Math.exp(value) : Math.max(column.least(), value);
        }
    }

    /**
     * What other runs might have given. By the wild bootstrap, each run is off by its leave-one-out residual with a random sign, and by its own error. Each transient is kept with probability 1/2.
     */
    public Regime resampled(RandomStream random) {
        double[] signs = measurements.stream()
                .mapToDouble(each -> random.uniform() < 0.5 ? -1 : 1)
                .toArray();
        // What is left of a transient is alike in all runs, and noise evens out among them.
        double common =
                (random.uniform() < 0.5 ? -1 : 1) / (first().settled().irregular() ? Math.sqrt(signs.length) : 1);
        Column[] changed = Arrays.stream(columns)
                .map(column -> {
                    Kriging.Fit fit = column.fit();
                    if (fit == null) {
                        return column;
                    }
                    double[] errors = IntStream.range(0, signs.length)
                            .mapToDouble(i -> signs[i] * fit.residuals()[i] + common * column.noise()[i])
                            .toArray();
                    return new Column(
                            column.data(),
                            column.noise(),
                            column.logarithmic(),
                            column.least(),
                            kriging.disturbed(fit, errors),
                            column.shift());
                })
                .toArray(Column[]::new);
        Map<Long, List<StepResponse>> half = new TreeMap<>();
        entries.forEach((origin, all) -> {
            List<StepResponse> kept =
                    all.stream().filter(each -> random.uniform() < 0.5).toList();
            // A life's start is always the same, and one of two transients is no worse than either.
            half.put(
                    origin,
                    kept.isEmpty() && (all.size() > 1 || origin == StepResponse.START)
                            ? List.of(all.get((int) (random.uniform() * all.size())))
                            : kept);
        });
        return new Regime(this, changed, half);
    }

    /** Moved as far as a second run of its first state differs from the first beyond chance. */
    public Regime movedTo(Settled other) {
        Settled own = first().settled();
        Column[] moved = columns.clone();
        for (int q = 0; q < moved.length; q++) {
            Column column = columns[q];
            double from = own.values()[q];
            double to = other.values()[q];
            if (Math.abs(to - from) > CycleJumpConstants.TREND * Math.hypot(own.errors()[q], other.errors()[q])) {
                moved[q] = new Column(
                        column.data(),
                        column.noise(),
                        column.logarithmic(),
                        column.least(),
                        column.fit(),
                        column.shift()
                                + (column.logarithmic()
                                        ? Math.log(Math.max(to, Double.MIN_NORMAL) / from)
                                        : to - from));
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
