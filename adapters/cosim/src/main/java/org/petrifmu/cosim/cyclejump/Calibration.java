package org.petrifmu.cosim.cyclejump;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Quantity;
import org.petrifmu.cosim.regime.FastSystem;
import org.petrifmu.cosim.regime.Measurement;
import org.petrifmu.cosim.regime.RealRun;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.cosim.regime.Scaling;
import org.petrifmu.cosim.regime.Settled;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.io.text.Digits;

/**
 * Builds the table of regimes. Lives on the table so far show which states matter, real runs measure some of them, and so on until the
 * error of averaging is small enough or the budget is spent. What it does depends on the system and the seed alone.
 */
final class Calibration {
    private final FastSystem plant;
    private final AveragedSystem system;
    private final List<Query> queries;
    private final Settings settings;
    private final Workers workers;
    private final Monitor monitor;
    private final BooleanSupplier stop;
    private final RandomStream random;
    private final Map<Long, List<Measurement>> measured = new LinkedHashMap<>();
    private Map<Long, Regime> table = Map.of();
    private final int[] extremeLives;
    private Visits visits;
    private long runs;
    private long steps;

    Calibration(
            FastSystem plant,
            List<Query> queries,
            Settings settings,
            Workers workers,
            Monitor monitor,
            BooleanSupplier stop) {
        this.plant = plant;
        this.queries = queries;
        this.settings = settings;
        this.workers = workers;
        this.monitor = monitor;
        this.stop = stop;
        system = plant.averaged();
        random = new RandomStream(Streams.choiceSeed(settings.seed()), Streams.of(Streams.Use.REAL_RUNS, 0));
        extremeLives = Visits.extremeLives(system, settings.seed());
        visits = new Visits(system, table, queries, extremeLives, settings, stop);
    }

    /** Measures every regime that exploring lives meet, each with its least number of runs. */
    void explore() {
        while (true) {
            if (visits.unknown.isEmpty()) {
                measure(table.keySet().stream()
                        .flatMap(key -> design().firstEntries(key).stream())
                        .toList());
                List<RealRun> more = table.keySet().stream()
                        .flatMap(key -> design().leastRuns(key).stream())
                        .toList();
                if (more.isEmpty()) {
                    return;
                }
                measure(more);
            } else {
                measureFirst(visits.unknown.values());
            }
            revisit();
        }
    }

    /** Adds runs where they lower the error of the {@code decisive} measures most. */
    Refined refine(List<Measure> decisive, BooleanSupplier timeIsShort) {
        BitSet used = new BitSet();
        decisive.forEach(measure -> measure.value().collect(Operator.QUERY, used));
        double budget = CycleJumpConstants.PHYSICS_STEPS
                * Math.max(1, Settings.defaults().error() / settings.error());
        Variation usual = Variation.usual(settings.error());

        while (true) {
            explore();
            report();
            PairedLives lives = new PairedLives(plant, table, usual, queries, used, settings, workers, stop);
            if (!lives.unknown().isEmpty()) {
                measureFirst(lives.unknown());
                revisit();
                continue;
            }

            AveragingError error = new AveragingError(system, lives, table, queries.size(), decisive, settings);
            List<RealRun> more = error.weakRegimes().stream()
                    .flatMap(key -> {
                        int count = Objects.requireNonNull(measured.get(key)).size();
                        return design()
                                .more(
                                        key,
                                        Math.min(
                                                        CycleJumpConstants.MOST_RUNS,
                                                        1 + (int) Math.ceil(CycleJumpConstants.RUN_GROWTH * count))
                                                - count,
                                        true)
                                .stream();
                    })
                    .toList();
            if (more.isEmpty() || (double) steps > budget || timeIsShort.getAsBoolean()) {
                return new Refined(lives, error, error.varyApproximations());
            }
            measure(more);
            revisit();
        }
    }

    /** The lives that have judged the final table, and what they have found. */
    record Refined(PairedLives lives, AveragingError error, Variation variation) {}

    private RunDesign design() {
        return new RunDesign(system, visits, table, settings.error(), random);
    }

    private void revisit() {
        visits = new Visits(system, table, queries, extremeLives, settings, stop);
        fit();
    }

    private void measureFirst(Collection<SlowState> states) {
        Map<Long, RealRun> first = new LinkedHashMap<>();
        states.stream()
                .limit(table.isEmpty() ? 1 : states.size())
                .forEach(state ->
                        first.putIfAbsent(system.key(state), RealRun.of(state).watching(watched())));
        if (measured.size() + first.size() > CycleJumpConstants.MOST_REGIMES) {
            throw refusal("the slow markings put the plant into more than " + CycleJumpConstants.MOST_REGIMES
                    + " regimes; let the nets' outputs tell fewer of them apart");
        }
        measure(List.copyOf(first.values()));
    }

    /** The periods of a regime's first run. If the plant has once changed after it had seemed settled, it may do so in any regime. */
    private int watched() {
        boolean warned =
                table.values().stream().map(regime -> regime.first().settled()).anyMatch(Settled::changedLate);
        double share = table.isEmpty() || warned ? 1 : CycleJumpConstants.WATCHED_SHARE;
        return (int) Math.min(
                Math.min(
                        CycleJumpConstants.MOST_PERIODS,
                        system.life() / system.period().seconds()),
                share
                        * CycleJumpConstants.WATCHED_STEPS
                        / (double) system.period().steps());
    }

    private void measure(List<RealRun> wanted) {
        report();
        List<RealRun.Outcome> outcomes = make(plant, wanted);
        checkMemory(
                outcomes.stream().filter(each -> each.measurements().size() > 1).toList());
        outcomes.forEach(outcome -> outcome.measurements()
                .forEach(each -> measured.computeIfAbsent(each.regime(), absent -> new ArrayList<>())
                        .add(each)));
        fit();
    }

    private List<RealRun.Outcome> make(FastSystem on, List<RealRun> wanted) {
        long first = runs + 1;
        runs += wanted.size();
        List<RealRun.Outcome> outcomes = workers.map(
                wanted.size(), i -> wanted.get(i).numbered(first + i).make(on, settings, this::firstRun, stop));
        steps += outcomes.stream().mapToLong(RealRun.Outcome::steps).sum();
        return outcomes;
    }

    private @Nullable Settled firstRun(long key) {
        Regime regime = table.get(key);
        return regime == null ? null : regime.first().settled();
    }

    /** A regime has to be the same by whatever way it is reached. A run that seems to say otherwise is made again from a cold start. */
    private void checkMemory(List<RealRun.Outcome> outcomes) {
        List<RealRun.Outcome> suspect = outcomes.stream()
                .filter(outcome -> {
                    Measurement found = outcome.last();
                    Regime regime = Objects.requireNonNull(table.get(found.regime()));
                    double[] expected = new double[system.quantities().size()];
                    regime.predict(found.features(), new Regime.Buffer(), expected);
                    return differing(found.settled(), expected, q -> regime.uncertainty(q, expected[q]) / 2)
                            .isPresent();
                })
                .toList();
        List<RealRun.Outcome> cold = make(
                plant,
                suspect.stream()
                        .map(outcome -> RealRun.of(outcome.last().state()))
                        .toList());
        for (int i = 0; i < cold.size(); i++) {
            Settled own = suspect.get(i).last().settled();
            Settled other = cold.get(i).last().settled();
            OptionalInt q = differing(own, other.values(), each -> other.spreads()[each]);
            if (q.isPresent()) {
                throw refusal("the plant remembers its past: "
                        + system.quantities().get(q.getAsInt()).name() + " settles at "
                        + Numbers.format(own.values()[q.getAsInt()], 4) + " after '"
                        + RegimeNames.of(
                                system, suspect.get(i).measurements().get(0).state()) + "' has changed to '"
                        + RegimeNames.of(system, suspect.get(i).last().state()) + "', but at "
                        + Numbers.format(other.values()[q.getAsInt()], 4)
                        + " from the start; let a place of a net hold what it remembers");
            }
        }
    }

    private OptionalInt differing(Settled found, double[] expected, IntToDoubleFunction uncertainty) {
        return IntStream.range(0, expected.length)
                .filter(q -> {
                    Quantity.Kind kind = system.quantities().get(q).kind();
                    double chance = CycleJumpConstants.DIFFERENT
                            * Math.hypot(Math.max(found.spreads()[q], found.errors()[q]), uncertainty.applyAsDouble(q));
                    return (kind == Quantity.Kind.REWARD || kind == Quantity.Kind.MEAN || kind == Quantity.Kind.MARGIN)
                            && Math.abs(found.values()[q] - expected[q])
                                    > chance
                                            + settings.error()
                                                    * Math.max(
                                                            Math.abs(expected[q]),
                                                            CycleJumpConstants.LEAST_SCALE * largest(q));
                })
                .findFirst();
    }

    private double largest(int q) {
        return table.values().stream()
                .mapToDouble(regime -> regime.scale(q))
                .max()
                .orElse(0);
    }

    private void fit() {
        Map<Long, Regime> fitted = new LinkedHashMap<>();
        measured.forEach((key, all) -> {
            Stream<double[]> met = Stream.ofNullable(visits.stays.get(key))
                    .flatMap(stay -> Stream.concat(
                            stay.states.runs().stream().map(RealRun::state),
                            stay.extremes.values().stream().map(Visits.Extreme::state)))
                    .map(state -> state.features(system));
            fitted.put(
                    key,
                    new Regime(
                            system,
                            List.copyOf(all),
                            new Scaling(Stream.concat(all.stream().map(Measurement::features), met)
                                    .toList())));
        });
        table = fitted;
    }

    /** The table as half the communication step would give it, from each regime's first states. */
    Map<Long, Regime> atHalfStep() {
        LongToIntFunction count = key -> Math.min(
                Objects.requireNonNull(measured.get(key)).size(),
                visits.timeShare(key) < CycleJumpConstants.MAIN_SHARE ? 1 : CycleJumpConstants.HALF_STEP_RUNS);
        Iterator<RealRun.Outcome> outcomes = make(
                        plant.halved(),
                        measured.entrySet().stream()
                                .flatMap(each -> each.getValue().stream().limit(count.applyAsInt(each.getKey())))
                                .map(each -> RealRun.of(each.state()))
                                .toList())
                .iterator();
        Map<Long, Regime> moved = new LinkedHashMap<>();
        table.forEach((key, regime) -> moved.put(
                key,
                regime.movedTo(Stream.generate(() -> outcomes.next().last().settled())
                        .limit(count.applyAsInt(key))
                        .toList())));
        return moved;
    }

    private void report() {
        monitor.report(new Monitor.Progress(
                Digits.count(periods()) + " periods of real steps, in " + measured.size() + " regimes",
                Map.of(),
                Double.NaN));
    }

    private static NotApplicableException refusal(String reason) {
        return new NotApplicableException(CycleJumpConstants.METHOD, List.of(reason + ", or use --method simulation"));
    }

    FastSystem plant() {
        return plant;
    }

    Map<Long, Regime> table() {
        return table;
    }

    Visits visits() {
        return visits;
    }

    /** Of real steps. */
    long periods() {
        return steps / system.period().steps();
    }
}
