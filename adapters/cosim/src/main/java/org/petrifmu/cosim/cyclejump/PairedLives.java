package org.petrifmu.cosim.cyclejump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.regime.FastSystem;
import org.petrifmu.cosim.regime.Regime;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.trajectory.Streams;

/**
 * A fixed set of lives, run again with the same random numbers after a change of the regimes or of the way of jumping. The difference shows
 * what that change does to each query. Plain lives serve where they see the event often enough, and forced ones for the rest. If neither see an event, as when frequent faults have to meet within a brief repair, there are <em>last</em> lives in which any transition may be forced.
 */
final class PairedLives {
    private static final int CHUNK = 250;

    /** For each query, sums over some lives. */
    private static final class Sums {
        final double[] plain;
        final double[] rare;
        final double[] forced;
        final double[] last;

        /** The plain lives in which it was not 0, and not 1. */
        final double[] notZero;

        final double[] notOne;
        double plainWeight;
        double rareWeight;
        double forcedWeight;
        double lastWeight;
        final Map<Long, BitSet> visitors = new HashMap<>();
        final List<SlowState> unknown = new ArrayList<>();

        Sums(int queries) {
            plain = new double[queries];
            rare = new double[queries];
            forced = new double[queries];
            last = new double[queries];
            notZero = new double[queries];
            notOne = new double[queries];
        }

        void add(double[] row, double weight, boolean isForced, double rareLimit) {
            double rareShare = isForced && weight < rareLimit ? weight : 0;
            plainWeight += isForced ? 0 : 1;
            rareWeight += rareShare;
            forcedWeight += isForced ? weight : 0;
            for (int q = 0; q < row.length; q++) {
                plain[q] += isForced ? 0 : row[q];
                rare[q] += rareShare * row[q];
                forced[q] += isForced ? weight * row[q] : 0;
                notZero[q] += !isForced && row[q] != 0 ? 1 : 0;
                notOne[q] += !isForced && row[q] != 1 ? 1 : 0;
            }
        }

        void addLast(double[] row, double weight) {
            lastWeight += weight;
            Arrays.setAll(last, q -> last[q] + weight * row[q]);
        }

        void add(Sums other) {
            for (int q = 0; q < plain.length; q++) {
                plain[q] += other.plain[q];
                rare[q] += other.rare[q];
                forced[q] += other.forced[q];
                last[q] += other.last[q];
                notZero[q] += other.notZero[q];
                notOne[q] += other.notOne[q];
            }
            plainWeight += other.plainWeight;
            rareWeight += other.rareWeight;
            forcedWeight += other.forcedWeight;
            lastWeight += other.lastWeight;
            other.visitors.forEach((key, lives) ->
                    visitors.computeIfAbsent(key, absent -> new BitSet()).or(lives));
            unknown.addAll(other.unknown);
        }
    }

    private final FastSystem plant;
    private final List<Query> queries;
    private final Settings settings;
    private final Workers workers;
    private final BooleanSupplier stop;
    private final Map<Long, Regime> table;
    private final Variation usual;

    /** Even numbers are plain lives, and odd ones forced. */
    private final BitSet lives = new BitSet();

    private final Sums base;

    /** The forced lives before the last ones, which are as many. */
    private final int forced;

    /** The weight below which a forced life adds to the plain ones. It never counts for more than one of those, or its flip would be noise. */
    private final double rareLimit;

    /** Runs as many lives as the {@code decisive} queries ask for. */
    PairedLives(
            FastSystem plant,
            Map<Long, Regime> table,
            Variation usual,
            List<Query> queries,
            BitSet decisive,
            Settings settings,
            Workers workers,
            BooleanSupplier stop) {
        this.plant = plant;
        this.table = table;
        this.usual = usual;
        this.queries = queries;
        this.settings = settings;
        this.workers = workers;
        this.stop = stop;
        base = new Sums(queries.size());
        int most = (int)
                Math.min(Integer.MAX_VALUE / 4.0, CycleJumpConstants.PAIRED_LIVES / Math.max(settings.error(), 1e-3));
        int plain = 0;
        for (int wanted = CycleJumpConstants.PAIRED_LIVES; wanted > plain && base.unknown.isEmpty(); ) {
            extend(plain, wanted, 0);
            plain = wanted;
            double fewest = decisive.stream()
                    .mapToDouble(this::events)
                    .filter(events -> events * most >= base.plainWeight * enoughEvents() / 4)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            wanted = fewest >= enoughEvents()
                    ? plain
                    : (int) Math.min(most, plain * Math.min(4, 1.2 * enoughEvents() / fewest));
        }
        forced = decisive.stream().allMatch(this::isCommon)
                ? CycleJumpConstants.EXPLORING_LIVES
                : Math.max(CycleJumpConstants.PAIRED_LIVES, most / 10);
        rareLimit = Math.min(CycleJumpConstants.RARE_WEIGHT, forcedOfEachDepth() / plain);
        extend(0, forced, 1);
        if (base.unknown.isEmpty() && decisive.stream().anyMatch(q -> !isCommon(q) && !forcingFinds(q))) {
            extend(forced, 2 * forced, 1);
        }
        if (base.unknown.isEmpty() && decisive.stream().anyMatch(this::restsOnFewLives)) {
            // An extreme draw, perhaps, which no forcing brings about. If these lives miss it too, they are of no use.
            BitSet more = numbers(plain, most, 0);
            Sums found = run(more, () -> Regimes.only(table), usual);
            if (!found.unknown.isEmpty()
                    || decisive.stream()
                            .anyMatch(q ->
                                    restsOnFewLives(q) && (isTurned(q) ? found.notOne[q] : found.notZero[q]) > 0)) {
                base.add(found);
                lives.or(more);
            }
        }
    }

    /** Of the life with this number. */
    static int forcedFirings(int number) {
        return number % 2 == 0 ? 0 : 1 + number / 2 % CycleJumpConstants.MOST_FORCED;
    }

    private static BitSet numbers(int from, int to, int parity) {
        BitSet numbers = new BitSet();
        IntStream.range(from, to).forEach(i -> numbers.set(2 * i + parity));
        return numbers;
    }

    private void extend(int from, int to, int parity) {
        BitSet more = numbers(from, to, parity);
        base.add(run(more, () -> Regimes.only(table), usual));
        lives.or(more);
    }

    Variation usual() {
        return usual;
    }

    /** The states in which lives came to regimes that have not been measured. Unless there are none, nothing else holds. */
    List<SlowState> unknown() {
        return base.unknown;
    }

    private double enoughEvents() {
        return CycleJumpConstants.PAIRED_EVENTS / settings.error();
    }

    /** A probability near 1 is judged by its complement. */
    private boolean isTurned(int q) {
        return queries.get(q).isProbability() && base.plain[q] > base.plainWeight / 2;
    }

    /** A mean over the life has no threshold that a single life could cross, so few lives do for it. */
    private double events(int q) {
        return (isTurned(q) ? base.notOne[q] : base.notZero[q])
                * (queries.get(q).isIndicator() ? 1 : 4);
    }

    boolean isCommon(int q) {
        return events(q) >= enoughEvents() / 4;
    }

    private boolean restsOnFewLives(int q) {
        return !isCommon(q) && !forcingFinds(q) && !finds(q, base.last[q], base.lastWeight);
    }

    /** The change that these lives are too few to show: half of what one of them gives. */
    double resolution(int q) {
        return restsOnFewLives(q) && events(q) > 0 ? Math.abs(size(q)) / events(q) / 2 : 0;
    }

    /** The query or its complement, or for a rare one a number in proportion to it. */
    double size(int q) {
        return mean(base, q);
    }

    /** The query's value, as far as {@link #size} gives it, after a change of that. */
    double value(int q, double change) {
        return isTurned(q) ? 1 - size(q) - change : size(q) + change;
    }

    private double mean(Sums sums, int q) {
        double plain = side(q, sums.plain[q], sums.plainWeight) / base.plainWeight;
        if (isCommon(q)) {
            return plain + side(q, sums.rare[q], sums.rareWeight) / forcedOfEachDepth();
        }
        if (forcingFinds(q)) {
            return side(q, sums.forced[q], sums.forcedWeight) / forcedOfEachDepth();
        }
        return finds(q, base.last[q], base.lastWeight)
                ? side(q, sums.last[q], sums.lastWeight) / forcedOfEachDepth()
                : plain;
    }

    private double side(int q, double sum, double weight) {
        return isTurned(q) ? weight - sum : sum;
    }

    private double forcedOfEachDepth() {
        return (double) forced / CycleJumpConstants.MOST_FORCED;
    }

    private boolean forcingFinds(int q) {
        return finds(q, base.forced[q], base.forcedWeight);
    }

    /** Whether forced lives with these sums come near to what plain ones show. */
    private boolean finds(int q, double sum, double weight) {
        return Math.abs(side(q, sum, weight)) / forcedOfEachDepth()
                > Math.abs(side(q, base.plain[q], base.plainWeight)) / base.plainWeight / 4;
    }

    /** By how much the {@link #size} of each query changes. */
    double[] change(Map<Long, Regime> other, Variation variation) {
        return difference(rerun(lives, other, variation), base);
    }

    /** The same for each of some versions of one regime. Only the lives that come to it are run. */
    List<double[]> changes(long key, List<Regime> versions) {
        BitSet visitors = base.visitors.getOrDefault(key, new BitSet());

        Sums before = visitors.equals(lives) ? base : rerun(visitors, table, usual);
        return versions.stream()
                .map(version -> {
                    Map<Long, Regime> other = new HashMap<>(table);
                    other.put(key, version);
                    return difference(rerun(visitors, other, usual), before);
                })
                .toList();
    }

    private double[] difference(Sums after, Sums before) {
        return IntStream.range(0, queries.size())
                .mapToDouble(q -> mean(after, q) - mean(before, q))
                .toArray();
    }

    private Sums rerun(BitSet which, Map<Long, Regime> regimes, Variation variation) {
        return run(which, () -> Regimes.measuring(regimes, plant, settings), variation);
    }

    private Sums run(BitSet which, Supplier<Regimes> regimes, Variation variation) {
        int[] numbers = which.stream().toArray();
        Sums all = new Sums(queries.size());
        workers.map(
                        (numbers.length + CHUNK - 1) / CHUNK,
                        chunk -> run(
                                Arrays.copyOfRange(
                                        numbers, chunk * CHUNK, Math.min(numbers.length, (chunk + 1) * CHUNK)),
                                regimes.get(),
                                variation))
                .forEach(all::add);
        return all;
    }

    private Sums run(int[] numbers, Regimes regimes, Variation variation) {
        Sums sums = new Sums(queries.size());
        Set<Long> met = new HashSet<>();
        Regimes noting = new Regimes() {
            @Override
            public Regime find(long key, SlowState state) {
                met.add(key);
                return regimes.find(key, state);
            }

            @Override
            public void forget() {
                met.clear();
                regimes.forget();
            }
        };
        LifeRun run = new LifeRun(plant.averaged(), new Life(plant.averaged(), noting, variation), queries);
        double[] row = new double[queries.size()];
        for (int number : numbers) {
            if (stop.getAsBoolean()) {
                throw new CancellationException();
            }
            try {
                boolean isLast = number % 2 == 1 && number > 2 * forced;
                run.setForcesAny(isLast);
                double weight = run.run(
                        settings.seed(), Streams.of(Streams.Use.PILOT_LIVES, number), forcedFirings(number), row);
                if (isLast) {
                    sums.addLast(row, weight);
                } else {
                    sums.add(row, weight, number % 2 == 1, rareLimit);
                }
                met.forEach(key -> sums.visitors
                        .computeIfAbsent(key, absent -> new BitSet())
                        .set(number));
            } catch (Regimes.Unknown unknown) {
                sums.unknown.add(unknown.state);
            }
        }
        return sums;
    }
}
