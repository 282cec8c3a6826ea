package org.petrifmu.cosim.cyclejump;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.ModelError;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.engine.trajectory.Streams;

/**
 * What averaging may do to each query, from {@link PairedLives}. The error of each regime's measurements comes from resampling them. Each
 * approximation is varied once, and these changes are added to it in full.
 */
final class AveragingError {
    private static final String RUNS = "the real runs are too few for the spread between them";

    private final AveragedSystem system;
    private final PairedLives lives;
    private final Map<Long, Regime> table;
    private final Settings settings;
    private final int queries;

    /** For each regime, the variance that it gives each query. */
    private final Map<Long, double[]> variances = new LinkedHashMap<>();

    private final Map<String, double[]> approximations = new LinkedHashMap<>();

    AveragingError(AveragedSystem system, PairedLives lives, Map<Long, Regime> table, int queries, Settings settings) {
        this.system = system;
        this.lives = lives;
        this.table = table;
        this.queries = queries;
        this.settings = settings;
        RandomStream random =
                new RandomStream(Streams.plantSeed(settings.seed()), Streams.of(Streams.Use.REAL_RUNS, 0));
        table.forEach((key, regime) -> {
            List<double[]> changes = lives.changes(
                    key,
                    Stream.generate(() -> regime.resampled(random))
                            .limit(CycleJumpConstants.RESAMPLES)
                            .toList());
            variances.put(
                    key,
                    IntStream.range(0, queries)
                            .mapToDouble(q -> changes.stream()
                                    .mapToDouble(change -> change[q] * change[q])
                                    .average()
                                    .orElseThrow())
                            .toArray());
        });
    }

    /** The half-width that is due to the measurements. */
    private double ofRuns(int q) {
        return Quantiles.student(settings.confidence(), CycleJumpConstants.RESAMPLES)
                * Math.sqrt(
                        variances.values().stream().mapToDouble(each -> each[q]).sum());
    }

    /** The regimes that need more runs: those with a fair part of the variance of a query whose error is still too large. */
    Set<Long> weakRegimes(BitSet decisive) {
        Set<Long> weak = new LinkedHashSet<>();
        if (Boolean.getBoolean("dump")) {
            decisive.stream()
                    .forEach(q -> System.err.println("DUMP "
                            + variances.values().stream()
                                    .map(v -> String.format("%.3f", 100 * Math.sqrt(v[q]) / lives.size(q)))
                                    .toList()));
        }
        decisive.stream()
                .filter(q ->
                        ofRuns(q) > CycleJumpConstants.AVERAGING_SHARE * settings.error() * Math.abs(lives.size(q)))
                .forEach(q -> {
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

    /** Call once the regimes are final. */
    void varyApproximations() {
        Variation usual = lives.usual();
        if (system.ages()) {
            approximations.put(
                    "the rewards that act back change the plant too abruptly", lives.change(table, usual.finer()));
        }
        approximations.put(
                "it depends on what happens within a few periods of a firing, so the time scales are too close",
                lives.change(table, usual.lagging()));
        List<Quantity> quantities = system.quantities();
        if (table.values().stream()
                .anyMatch(regime -> IntStream.range(0, quantities.size())
                        .anyMatch(q -> quantities.get(q).kind() == Quantity.Kind.MARGIN && regime.spread(q) > 0))) {
            double[] higher = lives.change(table, usual.withPeaks(1));
            double[] lower = lives.change(table, usual.withPeaks(-1));
            approximations.put(
                    "a condition on the plant holds in some periods and not in others",
                    IntStream.range(0, queries)
                            .mapToDouble(q -> Math.max(Math.abs(higher[q]), Math.abs(lower[q])))
                            .toArray());
        }
    }

    /** As a share of the query, or of its complement if that is less. */
    double relative(int q, Query.Timed query) {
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
                + cutShort * Math.abs(lives.size(q));
    }

    ModelError of(int q, Query.Timed query) {
        if (Boolean.getBoolean("dump") && q < 4) {
            StringBuilder b = new StringBuilder("DUMP q" + q + " size " + lives.size(q) + " common " + lives.isCommon(q)
                    + " runs " + ofRuns(q) / lives.size(q));
            approximations.forEach((k, v) -> b.append(" | " + k.substring(0, 14) + " " + v[q] / lives.size(q)));
            System.err.println(b);
        }
        String cause = approximations.entrySet().stream()
                .filter(each -> Math.abs(each.getValue()[q]) > ofRuns(q))
                .max(Comparator.comparingDouble(each -> Math.abs(each.getValue()[q])))
                .map(Map.Entry::getKey)
                .orElse(RUNS);
        String remark = "cycle jumping cannot be more accurate, since " + cause
                + "; the interval allows for that, and --method simulation has no such error";
        boolean absolute = lives.isCommon(q) || lives.size(q) == 0;
        return new ModelError(
                absolute ? size(q, query) : 0, absolute || size(q, query) == 0 ? 0 : relative(q, query), remark);
    }
}
