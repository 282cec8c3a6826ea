package org.petrifmu.reports.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.lifetime.EmpiricalDistribution;
import org.petrifmu.engine.lifetime.Fit;
import org.petrifmu.engine.lifetime.LifeData;
import org.petrifmu.engine.lifetime.LifeDistribution;
import org.petrifmu.engine.lifetime.LifeFamily;
import org.petrifmu.engine.lifetime.MedianRanks;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.formats.fielddata.FitResults;
import org.petrifmu.io.text.Digits;
import org.petrifmu.reports.chart.Axis;
import org.petrifmu.reports.chart.Chart;
import org.petrifmu.reports.chart.Colour;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.Page;

/** The charts of a lifetime fit. */
final class FitCharts {
    private static final int CURVE_POINTS = 300;
    private static final int BAND_POINTS = 24;
    private static final int MAX_DATA_POINTS = 1500;
    private static final int MAX_CURVES = 3;
    private static final double[] PAPER_TICKS = {
        1e-12, 1e-10, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.25, 0.5, 0.9, 0.99, 0.9999, 0.999999
    };

    private final FitResults results;
    private final LifeData data;
    private final Fit best;
    private final EmpiricalDistribution empirical;
    private final Axis age;
    private final double[] ages;

    FitCharts(FitResults results) {
        this.results = results;
        data = results.job().data();
        best = results.entries().get(0).fit();
        empirical = EmpiricalDistribution.of(data);
        String unit = results.job().unit();
        // A few survivors of great age should not squeeze the failures into a corner.
        double end = Math.min(data.longest(), 1.5 * empirical.ages()[empirical.ages().length - 1]);
        age = Axis.linear(unit.isEmpty() ? "age" : "age (" + unit + ")", 0, end);
        ages = IntStream.rangeClosed(1, CURVE_POINTS)
                .mapToDouble(i -> age.high() * i / CURVE_POINTS)
                .toArray();
    }

    List<Html> againstData() {
        String points = data.hasClusteredFailures()
                ? "The points are Turnbull's estimate at the ends of the clusters."
                : "The points are the failures' median ranks, adjusted for suspensions.";
        return List.of(
                probabilityPlot(),
                Page.note(points + " The band joins likelihood-ratio intervals, each of which holds for its own age."),
                distribution());
    }

    List<Html> rates() {
        return List.of(
                rateChart("Density", (life, t) -> Math.exp(life.logDensity(t))),
                rateChart("Hazard", (life, t) -> Math.exp(life.logDensity(t) - life.logSurvival(t))));
    }

    private Html probabilityPlot() {
        MedianRanks ranks = data.hasClusteredFailures() ? null : MedianRanks.of(data, MAX_DATA_POINTS);
        double[] x = subsample(ranks == null ? empirical.ages() : ranks.ages());
        double[] y = subsample(ranks == null ? empirical.failed() : ranks.positions());
        boolean linear = best.family().support() == LifeFamily.Support.REAL;
        double last = x[x.length - 1] > 0 ? x[x.length - 1] : data.longest();
        double first = Arrays.stream(x).filter(t -> t > 0).min().orElse(last);
        Axis across = linear ? Axis.around(age.label(), x[0], last) : logarithmic(first / 1.3, last * 1.3);
        double least = Math.max(1e-12, Math.max(0.3 / data.units(), Math.min(0.1, y[0])) / 2);
        double most = Math.max(4 * least, 1 - Math.pow(1 - y[y.length - 1], 1.7));
        boolean gaussian =
                switch (best.family()) {
                    case NORMAL, LOGNORMAL -> true;
                    case EXPONENTIAL, WEIBULL, WEIBULL3, BATHTUB -> false;
                };
        Axis paper = probabilityAxis(gaussian, least, Math.min(most, 1 - 0.05 / data.units()));
        String name = gaussian ? best.family().label() : "Weibull";
        Chart chart = new Chart("Probability plot, on " + name + " paper", across, paper);
        if (best.hasBounds()) {
            double[] at = bandAges(grid(across, linear, CURVE_POINTS), paper);
            List<Interval> bounds =
                    Arrays.stream(at).mapToObj(best::reliability).toList();
            double[] low =
                    bounds.stream().mapToDouble(bound -> 1 - bound.high()).toArray();
            double[] high =
                    bounds.stream().mapToDouble(bound -> 1 - bound.low()).toArray();
            // The share failed cannot fall with age, so a neighbour's bound closes an open end.
            for (int i = 1; i < at.length; i++) {
                int back = at.length - 1 - i;
                low[i] = low[i] == 0 ? low[i - 1] : low[i];
                high[back] = high[back] == 1 ? high[back + 1] : high[back];
            }
            chart.range(Digits.percent(results.confidence()) + " bounds", Colour.BLUE, at, low, high);
        }
        double[] along = grid(across, linear, CURVE_POINTS);
        double[] curve = Arrays.stream(along)
                .map(best.life()::failedBy)
                .map(p -> p < paper.low() || p > paper.high() ? Double.NaN : p)
                .toArray();
        return chart.points("data", Colour.GREY, x, y)
                .line(best.family().label(), Colour.BLUE, along, curve)
                .render();
    }

    /** Bounds are costly, so they are sought at even steps, and then wherever a straight join strays most. */
    private double[] bandAges(double[] along, Axis paper) {
        double[] height = Arrays.stream(along)
                .map(t -> paper.fraction(
                        Math.max(paper.low(), Math.min(paper.high(), best.life().failedBy(t)))))
                .toArray();
        NavigableSet<Integer> chosen = new TreeSet<>();
        IntStream.rangeClosed(0, BAND_POINTS / 2).forEach(i -> chosen.add(i * CURVE_POINTS / (BAND_POINTS / 2)));
        IntToDoubleFunction stray = i -> {
            int from = chosen.headSet(i, true).last();
            int to = chosen.tailSet(i, true).first();
            return from == to
                    ? 0
                    : Math.abs(height[from] + (height[to] - height[from]) * (i - from) / (to - from) - height[i]);
        };
        for (int added = 0; added < BAND_POINTS / 2; added++) {
            chosen.add(IntStream.range(0, along.length)
                    .boxed()
                    .max(Comparator.comparingDouble(stray::applyAsDouble))
                    .orElseThrow());
        }
        return chosen.stream().mapToDouble(i -> along[i]).toArray();
    }

    /** Lives often span less than a decade, so the ticks are finer than whole decades. */
    private Axis logarithmic(double low, double high) {
        Axis decades = Axis.logarithmic(age.label(), low, high);
        List<Axis.Tick> ticks = high / low < 5 ? Axis.linear("", low, high).ticks() : decades.ticks();
        if (high / low >= 5 && high / low < 300) {
            ticks = decades.ticks().stream()
                    .flatMap(tick -> IntStream.of(1, 2, 5).mapToObj(step -> step * tick.value()))
                    .map(value -> new Axis.Tick(value, Numbers.format(value)))
                    .toList();
        }
        return new Axis(
                age.label(),
                low,
                high,
                Math::log10,
                ticks.stream()
                        .filter(tick -> tick.value() >= low && tick.value() <= high)
                        .toList());
    }

    private static Axis probabilityAxis(boolean gaussian, double low, double high) {
        DoubleUnaryOperator scale = p -> gaussian ? Quantiles.normal(2 * p - 1) : Math.log(-Math.log1p(-p));
        double gap = (scale.applyAsDouble(high) - scale.applyAsDouble(low)) / 12;
        List<Axis.Tick> ticks = new ArrayList<>();
        double before = Double.NEGATIVE_INFINITY;
        for (double p : PAPER_TICKS) {
            if (p >= low && p <= high && scale.applyAsDouble(p) - before > gap) {
                ticks.add(new Axis.Tick(p, Numbers.format(100 * p)));
                before = scale.applyAsDouble(p);
            }
        }
        return new Axis("% failed", low, high, scale, ticks);
    }

    private static double[] grid(Axis axis, boolean linear, int steps) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> linear
                        ? axis.low() + (axis.high() - axis.low()) * i / steps
                        : axis.low() * Math.pow(axis.high() / axis.low(), (double) i / steps))
                .toArray();
    }

    private Html distribution() {
        double[] x = subsample(empirical.ages());
        double[] y = subsample(empirical.failed());
        double top = Math.max(y[y.length - 1], best.life().failedBy(age.high()));
        Chart chart = new Chart("Distribution function", age, Axis.around("share failed", 0, top));
        if (data.hasClusteredFailures()) {
            chart.points("Turnbull", Colour.GREY, x, y);
        } else {
            double[] stepX = new double[2 * x.length + 2];
            double[] stepY = new double[stepX.length];
            Arrays.setAll(stepX, i -> i == 0 ? 0 : i > 2 * x.length ? age.high() : x[(i - 1) / 2]);
            Arrays.setAll(stepY, i -> i < 2 ? 0 : y[i / 2 - 1]);
            chart.line("Kaplan-Meier", Colour.GREY, stepX, stepY);
        }
        return curves(chart, LifeDistribution::failedBy, Axis.around("", 0, top).high());
    }

    private Html rateChart(String title, ToDoubleBiFunction<LifeDistribution, Double> rate) {
        // Early failures have no highest rate, so the first ages do not set the scale.
        double top = Arrays.stream(ages, CURVE_POINTS / 50, CURVE_POINTS)
                .map(t -> rate.applyAsDouble(best.life(), t))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        String unit = results.job().unit();
        Axis up = Axis.around(unit.isEmpty() ? "" : "1 / " + unit, 0, 1.1 * top);
        return curves(new Chart(title, age, up), rate, up.high());
    }

    private Html curves(Chart chart, ToDoubleBiFunction<LifeDistribution, Double> function, double top) {
        for (int i = 0; i < Math.min(MAX_CURVES, results.entries().size()); i++) {
            LifeDistribution life = results.entries().get(i).fit().life();
            double[] values = Arrays.stream(ages)
                    .map(t -> function.applyAsDouble(life, t))
                    .map(value -> value > top ? Double.NaN : value)
                    .toArray();
            if (i == 0) {
                chart.line(life.family().label(), Colour.BLUE, ages, values);
            } else {
                chart.dashed(life.family().label(), Colour.ofSeries(i), ages, values);
            }
        }
        return chart.render();
    }

    /** Keeps both tails whole, since they take up most of a probability plot. */
    private static double[] subsample(double[] values) {
        int tail = MAX_DATA_POINTS / 10;
        int stride = 1 + values.length / MAX_DATA_POINTS;
        return IntStream.range(0, values.length)
                .filter(i -> i < tail || i >= values.length - tail || i % stride == 0)
                .mapToDouble(i -> values[i])
                .toArray();
    }
}
