package org.petrifmu.cosim.cyclejump;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.ModelError;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.engine.trajectory.Streams;

/**
 * What averaging may do to each query, from {@link PairedLives}. The error of each regime's measurements comes from resampling them. Each
 * approximation is varied once, and these changes are added to it in full.
 */
final class AveragingError {
    private static final String RUNS =
            "the real runs are too few for the spread between them (if the plant has a longer cycle of its own, state a 'period' that spans it)";

    private final AveragedSystem system;
    private final PairedLives lives;
    private final Map<Long, Regime> table;
    private final Settings settings;
    private final int queries;
    private final int resamples;
    private final List<Measure> decisive;

    /** For each regime, the variance that it gives each query. */
    private final Map<Long, double[]> variances = new LinkedHashMap<>();

    private final Map<String, double[]> approximations = new LinkedHashMap<>();

    AveragingError(
            AveragedSystem system,
            PairedLives lives,
            Map<Long, Regime> table,
            int queries,
            List<Measure> decisive,
            Settings settings) {
        this.decisive = decisive;
        this.system = system;
        this.lives = lives;
        this.table = table;
        this.queries = queries;
        resamples = IntStream.iterate(2, count -> count + 1)
                .filter(count -> Quantiles.student(settings.confidence(), count)
                        <= CycleJumpConstants.STUDENT_EXCESS * Quantiles.normal(settings.confidence()))
                .findFirst()
                .orElseThrow();
        this.settings = settings;
        RandomStream random =
                new RandomStream(Streams.plantSeed(settings.seed()), Streams.of(Streams.Use.REAL_RUNS, 0));
        table.forEach((key, regime) -> {
            double factor = regime.magnification();
            variances.put(key, new double[queries]);
            if (factor > 0) {
                addVariances(key, () -> regime.resampled(random, factor), factor);
            }
        });
        // Mostly the transients are of no account, which one set of lives can show for all regimes together.
        Map<Long, Regime> halved = new LinkedHashMap<>(table);
        halved.replaceAll((key, regime) -> regime.withHalfTheEntries(random));
        double[] change = lives.change(halved, lives.usual());
        if (system.has(Quantity.Kind.MARGIN) || !isSlight(change, 0.5)) {
            table.forEach((key, regime) -> addVariances(key, () -> regime.withHalfTheEntries(random), 1));
        } else {
            approximations.put("it depends on the transients after its firings", change);
        }
    }

    private void addVariances(long key, Supplier<Regime> version, double magnification) {
        double[] sums = Objects.requireNonNull(variances.get(key));
        lives.changes(key, Stream.generate(version).limit(resamples).toList())
                .forEach(change ->
                        Arrays.setAll(sums, q -> sums[q] + Math.pow(change[q] / magnification, 2) / resamples));
    }

    /** The error that a query may have: so much as moves no decisive measure by more than its share. */
    private double goal(int q) {
        double probe = 1e-4 * lives.size(q);
        return decisive.stream()
                .map(Measure::value)
                .filter(formula -> formula.references(Operator.QUERY).get(q))
                .mapToDouble(formula -> {
                    double value = formula.evaluate(query -> lives.value(query.index(), 0));
                    double moved =
                            formula.evaluate(query -> lives.value(query.index(), query.index() == q ? probe : 0));
                    double share = CycleJumpConstants.AVERAGING_SHARE
                            * settings.error()
                            / Math.sqrt(formula.references(Operator.QUERY).cardinality());
                    return moved == value
                            ? share * Math.abs(lives.size(q))
                            : Math.abs(share * value * probe / (moved - value));
                })
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean isSlight(double[] change, double share) {
        return IntStream.range(0, queries).allMatch(q -> Math.abs(change[q]) <= share * goal(q));
    }

    /** Whether this error of the jumps, with that of the runs, leaves sampling a fair part of the whole. */
    private boolean leavesRoom(double[] change) {
        return IntStream.range(0, queries)
                .allMatch(q -> Math.abs(change[q])
                        <= goal(q) * CycleJumpConstants.JUMP_SHARE + Math.max(0, goal(q) - ofRuns(q)));
    }

    /** The half-width that is due to the measurements. */
    private double ofRuns(int q) {
        return Quantiles.student(settings.confidence(), resamples)
                * Math.sqrt(
                        variances.values().stream().mapToDouble(each -> each[q]).sum());
    }

    /** The regimes that need more runs: those with a fair part of the variance of a query whose error is still too large. */
    Set<Long> weakRegimes() {
        Set<Long> weak = new LinkedHashSet<>();
        IntStream.range(0, queries).filter(q -> ofRuns(q) > goal(q)).forEach(q -> {
            double most = variances.values().stream()
                    .mapToDouble(each -> each[q])
                    .max()
                    .orElseThrow();
            variances.forEach((key, each) -> {
                if (each[q] >= most / 4) {
                    weak.add(key);
                }
            });
        });
        return weak;
    }

    /** Call once the regimes are final. Returns the way of jumping that the result is for, with jumps halved while that matters. */
    Variation varyApproximations() {
        Variation usual = lives.usual();
        double[] before = new double[queries];
        for (int halvings = 0; system.ages(); halvings++) {
            double[] after = lives.change(table, usual.finer());
            double[] change =
                    MathArrays.scale(CycleJumpConstants.HALVING_FACTOR, MathArrays.ebeSubtract(after, before));
            approximations.put("the rewards that act back change the plant too abruptly", change);
            if (halvings == CycleJumpConstants.MOST_HALVINGS || leavesRoom(change)) {
                break;
            }
            usual = usual.finer();
            before = after;
        }
        varyTimes(lives.usual());
        return usual;
    }

    private void varyTimes(Variation usual) {
        approximations.put(
                "it depends on what happens within a few periods of a firing, so the time scales are too close",
                lives.change(table, usual.lagging()));
        approximations.put(
                "it depends on the instant of the period at which a brief marking begins",
                lives.change(table, usual.bursting()));
        List<Quantity> quantities = system.quantities();
        if (table.values().stream()
                .anyMatch(regime -> IntStream.range(0, quantities.size())
                        .anyMatch(
                                q -> PlantModel.differsByPeriod(system, quantities.get(q)) && regime.spread(q) > 0))) {
            double[] higher = lives.change(table, usual.withPeaks(1));
            double[] lower = lives.change(table, usual.withPeaks(-1));
            approximations.put(
                    "it depends on single periods, and the plant differs from one to the next",
                    IntStream.range(0, queries)
                            .mapToDouble(q -> Math.max(Math.abs(higher[q]), Math.abs(lower[q])))
                            .toArray());
        }
    }

    /** As a share of a measure, whose queries' errors are added up. */
    double relative(Measure measure, List<Query> all) {
        Expression formula = measure.value();
        double value = formula.evaluate(query -> lives.value(query.index(), 0));
        double error = formula.indices(Operator.QUERY)
                .mapToDouble(q -> Math.abs(formula.evaluate(query ->
                                lives.value(query.index(), query.index() == q ? size(q, (Query.Timed) all.get(q)) : 0))
                        - value))
                .sum();
        return value == 0 ? 0 : error / Math.abs(value);
    }

    /** As a share of the query, or of its complement if that is less. */
    private double relative(int q, Query.Timed query) {
        return lives.size(q) == 0 ? 0 : size(q, query) / Math.abs(lives.size(q));
    }

    private double size(int q, Query.Timed query) {
        // A last period that is cut short need not give its share of the mean.
        double periods = (query.time().value() - system.system().grid().start())
                / system.period().seconds();
        double cutShort = query.reading() == Query.Reading.INSTANT || periods < 1
                ? 0
                : Math.abs(periods - Math.rint(periods)) / periods;
        return ofRuns(q)
                + approximations.values().stream()
                        .mapToDouble(each -> Math.abs(each[q]))
                        .sum()
                + lives.resolution(q)
                + cutShort * Math.abs(lives.size(q));
    }

    ModelError of(int q, Query.Timed query) {
        String cause = approximations.entrySet().stream()
                .filter(each -> Math.abs(each.getValue()[q]) > ofRuns(q))
                .max(Comparator.comparingDouble(each -> Math.abs(each.getValue()[q])))
                .map(Map.Entry::getKey)
                .orElse(
                        lives.resolution(q) > ofRuns(q)
                                ? "few of the lives that find its error have come to this event"
                                : RUNS);
        if (lives.size(q) == 0) {
            // A value of 0 stays as it is. Of any other, nothing is known.
            return new ModelError(
                    size(q, query),
                    1,
                    remark(
                            size(q, query) > 0
                                    ? cause
                                    : "none of the lives that find its error has come to this event"));
        }
        boolean absolute = lives.isCommon(q);
        return new ModelError(absolute ? size(q, query) : 0, absolute ? 0 : relative(q, query), remark(cause));
    }

    private static String remark(String cause) {
        return "cycle jumping cannot be more accurate, since " + cause
                + "; the interval allows for that, and --method simulation has no such error";
    }
}
