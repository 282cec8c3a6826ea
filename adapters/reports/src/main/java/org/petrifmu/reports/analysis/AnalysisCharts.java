package org.petrifmu.reports.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.expression.QuantityUnit;
import org.petrifmu.engine.expression.TimeQuantity;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.io.text.ValueList;
import org.petrifmu.reports.chart.Axis;
import org.petrifmu.reports.chart.Chart;
import org.petrifmu.reports.chart.Colour;
import org.petrifmu.reports.chart.IntervalChart;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.Page;

/** The charts of an analysis: measures against a swept parameter, curves over time, and intervals side by side. */
final class AnalysisCharts {
    /** From this ratio of the largest value to the smallest, a linear axis would hide the small ones. */
    private static final double WIDE_SWEEP = 100;

    private static final double WIDE_CURVE = 10_000;
    private static final int MAX_SERIES = 4 * Colour.DISTINCT;

    private record Sample(double x, Estimate estimate) {}

    private final AnalysisResults analysis;

    AnalysisCharts(AnalysisResults analysis) {
        this.analysis = analysis;
    }

    /** Against the sweep with the most values, with a line for each model and each value of the other sweeps. */
    List<Html> sweep(Formula measure) {
        Sweep along = Collections.max(
                analysis.sweeps(),
                Comparator.comparingInt(sweep -> sweep.values().size()));
        List<String> values = along.values();
        QuantityUnit unit =
                TimeQuantity.withUnit(values.get(0)).map(TimeQuantity::unit).orElse(null);
        boolean numeric = values.stream().noneMatch(value -> Double.isNaN(position(value, unit)));
        Map<String, List<Sample>> series = new LinkedHashMap<>();
        for (SweepPoint point : analysis.points()) {
            String value = point.parameters().getOrDefault(along.name(), "");
            series.computeIfAbsent(analysis.label(point, along.name()), label -> new ArrayList<>())
                    .add(new Sample(
                            numeric ? position(value, unit) : values.indexOf(value), point.estimate(measure.name())));
        }
        series.values().forEach(samples -> samples.sort(Comparator.comparingDouble(Sample::x)));
        String label = along.name() + (unit == null ? unitOf(along.name()) : numeric ? " [" + unit.name() + "]" : "");
        Axis horizontal = numeric
                ? horizontal(label, values.stream().mapToDouble(value -> position(value, unit)))
                : new Axis(
                        label,
                        -0.5,
                        values.size() - 0.5,
                        position -> position,
                        IntStream.range(0, values.size())
                                .mapToObj(i -> new Axis.Tick(i, values.get(i)))
                                .toList());
        return charts(measure, horizontal, series, true);
    }

    /** In the time unit of the first model. */
    List<Html> curve(Formula formula) {
        TimeUnit own = analysis.outline(0).map(ModelOutline::timeUnit).orElse(TimeUnit.SECOND);
        // A system's times are seconds, in which a life cannot be read.
        boolean life = analysis.points().stream()
                .anyMatch(point -> point.result() != null && point.result().averaging() != null);
        TimeUnit unit = life ? TimeUnit.HOUR : own;
        Map<String, List<Sample>> series = new LinkedHashMap<>();
        for (SweepPoint point : analysis.points()) {
            double scale = point.timeUnit().seconds() / unit.seconds();
            point.curve(formula.name())
                    .ifPresent(curve -> series.put(
                            analysis.label(point),
                            curve.times().stream()
                                    .map(time -> new Sample(time * scale, point.estimate(curve.nameAt(time))))
                                    .toList()));
        }
        DoubleStream times = series.values().stream().flatMap(List::stream).mapToDouble(Sample::x);
        return charts(formula, horizontal("time [" + unit.symbol() + "]", times), series, false);
    }

    Html intervals(Formula measure) {
        List<Estimate> estimates = analysis.points().stream()
                .map(point -> point.estimate(measure.name()))
                .toList();
        DoubleSummaryStatistics extent = bounds(estimates).summaryStatistics();
        // Narrower than this, the ticks would need too many digits to be told apart.
        double margin = Math.max((extent.getMax() - extent.getMin()) / 10, Math.abs(extent.getMax()) * 1e-5);
        double low = extent.getMin() >= 0 ? Math.max(0, extent.getMin() - margin) : extent.getMin() - margin;
        double high = extent.getMax() <= 1 ? Math.min(1, extent.getMax() + margin) : extent.getMax() + margin;
        IntervalChart chart = new IntervalChart(measure.name(), Axis.around("", low, high));
        for (int i = 0; i < estimates.size(); i++) {
            Estimate estimate = estimates.get(i);
            String label = analysis.label(analysis.points().get(i));
            chart.estimate(label, Colour.ofSeries(i), estimate.value(), estimate.low(), estimate.high());
        }
        return chart.render(measure.unit());
    }

    private static List<Html> charts(
            Formula formula, Axis horizontal, Map<String, List<Sample>> series, boolean swept) {
        List<Estimate> all = series.values().stream()
                .flatMap(List::stream)
                .map(Sample::estimate)
                .toList();
        Axis vertical = vertical(formula.unit(), all, swept ? WIDE_SWEEP : WIDE_CURVE);
        List<Map.Entry<String, List<Sample>>> lines = List.copyOf(series.entrySet());
        List<Html> charts = new ArrayList<>();
        for (int first = 0; first < Math.min(lines.size(), MAX_SERIES); first += Colour.DISTINCT) {
            Chart chart = new Chart(formula.name(), horizontal, vertical);
            List<Sample> rough = new ArrayList<>();
            for (int i = first; i < Math.min(lines.size(), first + Colour.DISTINCT); i++) {
                List<Sample> samples = lines.get(i).getValue();
                Colour colour = Colour.ofSeries(i);
                double[] x = positions(samples);
                chart.range("", colour, x, column(samples, Estimate::low), column(samples, Estimate::high))
                        .line(lines.get(i).getKey(), colour, x, column(samples, Estimate::value));
                if (swept) {
                    chart.points("", colour, x, column(samples, Estimate::value));
                    samples.stream()
                            .filter(sample -> !sample.estimate().converged()
                                    && !Double.isNaN(sample.estimate().value()))
                            .forEach(rough::add);
                }
            }
            if (!rough.isEmpty()) {
                chart.points("not converged", Colour.RED, positions(rough), column(rough, Estimate::value));
            }
            charts.add(chart.render());
        }
        if (lines.size() > MAX_SERIES) {
            charts.add(Page.note("The first " + MAX_SERIES + " of " + lines.size() + " lines are drawn."));
        }
        return charts;
    }

    private static double[] positions(List<Sample> samples) {
        return samples.stream().mapToDouble(Sample::x).toArray();
    }

    private static double[] column(List<Sample> samples, ToDoubleFunction<Estimate> part) {
        return samples.stream()
                .map(Sample::estimate)
                .mapToDouble(estimate -> Double.isFinite(estimate.value()) ? part.applyAsDouble(estimate) : Double.NaN)
                .toArray();
    }

    /** Logarithmic where the values crowd at the low end of a range of decades. */
    private static Axis horizontal(String label, DoubleStream values) {
        double[] sorted = values.distinct().sorted().toArray();
        double low = sorted[0];
        double high = sorted[sorted.length - 1];
        boolean crowded = low > 0 && high >= 20 * low && sorted[(sorted.length - 1) / 2] < high / 4;
        return crowded && sorted.length > 2 ? Axis.logarithmic(label, low, high) : Axis.linear(label, low, high);
    }

    private static Axis vertical(String unit, List<Estimate> estimates, double wide) {
        // An event never seen has no value to draw on such an axis, but its bound has a place there.
        DoubleSummaryStatistics positive = estimates.stream()
                .mapToDouble(estimate -> estimate.value() == 0 ? estimate.high() : estimate.value())
                .filter(value -> value > 1e-300 && value < 1e300)
                .summaryStatistics();
        DoubleSummaryStatistics extent = bounds(estimates).summaryStatistics();
        boolean signed = estimates.stream().anyMatch(estimate -> estimate.value() < 0);
        if (!signed && positive.getCount() > 1 && positive.getMax() >= wide * positive.getMin()) {
            return Axis.logarithmic(unit, positive.getMin(), Math.min(1e300, extent.getMax()));
        }
        return Axis.around(unit, extent.getMin(), extent.getMax());
    }

    private static DoubleStream bounds(List<Estimate> estimates) {
        return estimates.stream()
                .filter(estimate -> Double.isFinite(estimate.value()))
                .flatMapToDouble(estimate -> DoubleStream.of(estimate.low(), estimate.value(), estimate.high()))
                .filter(Double::isFinite);
    }

    /** A swept value on an axis in that unit; NaN if it has no place there. */
    private static double position(String value, @Nullable QuantityUnit axis) {
        if (axis == null) {
            return ValueList.number(value);
        }
        TimeQuantity quantity = TimeQuantity.withUnit(value).orElse(null);
        QuantityUnit own = quantity == null ? null : quantity.unit();
        return quantity == null || own == null || own.power() != axis.power()
                ? Double.NaN
                : own.convert(quantity.number(), axis);
    }

    private String unitOf(String parameter) {
        return analysis.outline(0).stream()
                .flatMap(outline -> outline.parameters().stream())
                .filter(setting ->
                        setting.name().equals(parameter) && !setting.unit().isEmpty())
                .map(setting -> " [" + setting.unit() + "]")
                .findFirst()
                .orElse("");
    }
}
