package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.MeanIntervals;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * Independent replications that answer some of a study's queries, a column for each, and what they have shown so far.
 * Only {@link #newReplicator} and {@link #execute} are called from several threads.
 */
public abstract class Experiment {

    protected final Plan plan;

    private final List<Integer> queries;
    private final int columns;
    private final long[] pairs;
    private final BitSet decisive;
    private final Map<Integer, Exploration> explorations = new HashMap<>();
    private Tally tally;
    private long nextStream;
    private long firings;
    private long work;
    private long discardedWork;
    private Batch.End end = Batch.End.COMPLETE;

    /**
     * Makes an experiment without replications.
     *
     * @param number different for each experiment of a study, which keeps their streams apart
     * @param extraColumns observations of its own, after those of the queries
     */
    protected Experiment(Plan plan, int number, List<Integer> queries, int extraColumns) {
        this(plan, number, queries, extraColumns, plan.pairs(queries));
    }

    /** With the {@link Tally#pair pairs} of columns whose covariance is wanted, sorted. */
    protected Experiment(Plan plan, int number, List<Integer> queries, int extraColumns, long[] pairs) {
        this.plan = plan;
        this.queries = List.copyOf(queries);
        columns = queries.size() + extraColumns;
        this.pairs = pairs;
        decisive = plan.decisiveQueries();
        tally = new Tally(columns, pairs);
        nextStream = Streams.firstOfExperiment(number);
    }

    public abstract Replicator newReplicator();

    /** Where the observations of a column must lie, as far as that is known. */
    protected abstract Interval range(int column);

    /** How the result came about, in a sentence. */
    protected abstract String note();

    protected List<String> warnings() {
        return List.of();
    }

    /** Why the replications are slow, in a sentence, if the user can do something about it; else empty. */
    protected String slowness() {
        return "";
    }

    /** Runs a batch. This changes nothing in the experiment, so it can be done anywhere. */
    public final Batch.Outcome execute(Batch batch, Replicator replicator, BooleanSupplier cancelled) {
        Tally rows = new Tally(columns, pairs);
        WorkCounter workCounter = new WorkCounter(batch.limit(), cancelled);
        double[] row = new double[columns];
        for (int i = 0; i < batch.count(); i++) {
            workCounter.beginReplication();
            Batch.End end = replicator.replicate(batch, batch.firstStream() + i, row, workCounter);
            if (end != Batch.End.COMPLETE) {
                return new Batch.Outcome(rows, workCounter.firings(), workCounter.work(), end, replicator.time());
            }
            workCounter.add(0, 1 + (columns + pairs.length) / SamplingConstants.COLUMNS_PER_WORK);
            rows.add(row);
        }
        return new Batch.Outcome(rows, workCounter.firings(), workCounter.work(), Batch.End.COMPLETE, 0);
    }

    /** The batches that bring the replications to about {@code growth} times their number. */
    final Round nextRound(double growth) {
        long done = tally.count();
        long wanted = Math.max(SamplingConstants.FIRST_ROUND, (long) Math.ceil(done * growth));
        long more = Math.min(wanted, mostReplications()) - done;
        long size = done == 0
                ? 1
                : Math.max(1, (long) ((double) SamplingConstants.BATCH_WORK * done / (work - discardedWork)));
        // A long round gets longer batches, so that it can keep a large cluster busy.
        size = Math.min(Integer.MAX_VALUE, Math.max(size, more / SamplingConstants.MOST_BATCHES + 1));
        more = Math.min(more, size * SamplingConstants.MOST_BATCHES);
        List<Batch> batches = new ArrayList<>();
        for (long planned = 0; planned < more; planned += size) {
            batches.add(batch(nextStream + planned, (int) Math.min(size, more - planned)));
        }
        nextStream += more;
        return new Round(this, batches);
    }

    protected Batch batch(long firstStream, int count) {
        return new Batch(plan.settings().seed(), firstStream, count, 0, Long.MAX_VALUE);
    }

    /** Takes the next outcome, and says whether the rest of the round is still wanted. */
    protected boolean absorb(Batch.Outcome outcome) {
        tally.merge(outcome.tally());
        firings += outcome.firings();
        work += outcome.work();
        end = outcome.end();
        return end == Batch.End.COMPLETE;
    }

    /** How the last batch ended. Any but a complete one ends the experiment. */
    protected final Batch.End end() {
        return end;
    }

    /** Learns how far a replication had come when a stop ended it. */
    void cutShortAt(double time) {}

    /** Called after each round, before the searches for rare contributions. */
    protected void review(BooleanSupplier stop) {}

    /** Searches for rare contributions to each decisive query whose interval could otherwise be taken as it is. */
    final void endRound(BooleanSupplier stop) {
        review(stop);
        for (int column = 0; column < queries.size() && !stop.getAsBoolean(); column++) {
            if (isDecisive(column)) {
                searchIfNeeded(column, stop);
            }
        }
    }

    /** Returns the work that the search has taken. */
    final long searchIfNeeded(int column, BooleanSupplier stop) {
        if (explorations.containsKey(column) || !needsSearch(column, sampleEstimate(column))) {
            return 0;
        }
        Exploration found = plan.explorationOf(queries.get(column)).orElseGet(() -> search(column, stop));
        explorations.put(column, found);
        return found.work();
    }

    /** For a decisive query, more replications may be the cheaper way. */
    private boolean needsSearch(int column, QueryEstimate found) {
        return mayBeMasked(column, found)
                && workToOutrun(column) > (isDecisive(column) ? SamplingConstants.CHEAPER_THAN_SEARCH : 0);
    }

    /** The work of so many replications that the worst which none has met is within a share of the error. No search need take more. */
    private double workToOutrun(int column) {
        Interval range = range(column);
        double value = sampleEstimate(column).interval().value();
        double scale = Math.max(0, Math.min(Math.abs(value), Math.min(value - range.low(), range.high() - value)));
        double growth =
                MeanIntervals.zeroEventBound(sample().count(), plan.settings().confidence())
                        * (range.high() - range.low())
                        / (SamplingConstants.UNSEEN_SHARE * plan.settings().error() * scale);
        return growth <= 1
                ? 0
                : growth > 1 && plan.settings().replications() == 0 && tally().count() > 0
                        ? (growth - 1) * (double) (work - discardedWork)
                        : Double.POSITIVE_INFINITY;
    }

    /** The most work that a search may take: the patience, or as much as the replications have had. */
    protected final long searchLimit(int column) {
        return isDecisive(column)
                ? (long) Math.min((double) Math.max(plan.patience(), work), workToOutrun(column))
                : (long) (SamplingConstants.SIDE_SEARCH_SHARE * (double) plan.patience());
    }

    private boolean mayBeMasked(int column, QueryEstimate found) {
        Interval interval = found.interval();
        double error = sample().count() > 0 && sample().varies(column)
                ? (interval.high() - interval.low()) / 2
                : range(column).isBounded() ? Double.POSITIVE_INFINITY : 0;
        return found.standing().compareTo(Standing.ROUGH) <= 0
                && !interval.isPoint()
                && canBeMasked(column)
                && !MaskedContributions.cannotMatter(range(column), error, sample().count(), plan.settings());
    }

    protected final boolean isDecisive(int column) {
        return decisive.get(queries.get(column));
    }

    /** Whether {@link #search} has to vouch for a column. Where a run gives 0 or 1, a rare way is as small as it is rare. */
    protected boolean canBeMasked(int column) {
        return false;
    }

    protected Exploration search(int column, BooleanSupplier stop) {
        throw new IllegalStateException("nothing can be masked in " + getClass().getSimpleName());
    }

    /**
     * Applies an allowance, which is given the factor by which the replications are to be taken as grown. The result is
     * {@link Standing#LIMITED} if, with the patience spent, the allowance for far more replications would alone exceed the error.
     */
    protected final QueryEstimate allowed(
            QueryEstimate found, BiFunction<QueryEstimate, Double, QueryEstimate> allowance, int column) {
        QueryEstimate now = allowance.apply(found, 1.0);
        if (patienceUsed() < 1 || now.standing().compareTo(Standing.ROUGH) > 0) {
            return now;
        }
        double value = found.interval().value();
        Interval later = allowance
                .apply(
                        new QueryEstimate(Interval.exactly(value), Standing.SOUND, ""),
                        Math.max(1, SamplingConstants.MOST_PATIENCE / patienceUsed()))
                .interval();
        double scale = range(column).high() == 1 ? Math.min(value, 1 - value) : value;
        return later.high() - later.low() > plan.settings().error() * Math.abs(scale)
                        && now.interval().high() - now.interval().low()
                                > SamplingConstants.DOMINANT_ALLOWANCE
                                        * (found.interval().high()
                                                - found.interval().low())
                ? new QueryEstimate(now.interval(), Standing.LIMITED, now.remark())
                : now;
    }

    /** With what the search has found, for {@code growth} times the replications so far. */
    protected QueryEstimate allowFor(QueryEstimate found, Exploration exploration, int column, double growth) {
        return MaskedContributions.allowFor(
                found, exploration, range(column), growth * (double) sample().count(), plan);
    }

    /** The {@link #sampleEstimate}, with allowances for the rare contributions that the replications may have missed, and for the model's error. */
    final QueryEstimate estimate(int column) {
        QueryEstimate found = withRareContributions(column);
        int query = queries.get(column);
        return plan.modelErrorOf(query)
                .map(error -> error.addedTo(
                        found,
                        plan.measures().query(query).isProbability(),
                        range(column),
                        plan.settings().error()))
                .orElse(found);
    }

    private QueryEstimate withRareContributions(int column) {
        QueryEstimate found = sampleEstimate(column);
        Exploration exploration = explorations.get(column);
        if (exploration != null
                && found.standing() != Standing.FAILED
                && !Double.isNaN(found.interval().value())
                && !found.interval().isPoint()) {
            return allowed(found, (plain, growth) -> allowFor(plain, exploration, column, growth), column);
        }
        if (!mayBeMasked(column, found)) {
            return found;
        }
        return needsSearch(column, found)
                ? new QueryEstimate(
                        found.interval(),
                        Standing.PROVISIONAL,
                        isDecisive(column)
                                ? "it has not been searched for rare contributions yet"
                                : "not searched for rare contributions, as a measure would be")
                : MaskedContributions.allowForUnseen(
                        found,
                        MeanIntervals.zeroEventBound(
                                sample().count(), plan.settings().confidence()),
                        range(column),
                        found.remark());
    }

    /** Whether a run gives only 0 or 1 for a column. */
    protected final boolean isIndicator(int column) {
        return plan.measures().query(queries.get(column)).isIndicator();
    }

    /** Forgets the replications so far; those to come have new streams. */
    protected final void startAgain() {
        tally = new Tally(columns, pairs);
        discardedWork = work;
        explorations.clear();
    }

    protected long mostReplications() {
        return plan.settings().replications() > 0 ? plan.settings().replications() : Long.MAX_VALUE;
    }

    /** Whether no further round can be run. */
    protected boolean isFinished() {
        return end != Batch.End.COMPLETE || tally.count() >= mostReplications();
    }

    /** Whether there are enough replications to judge by: a thousand, or fewer where they are costly. */
    protected boolean hasMinimum() {
        return tally.count() >= SamplingConstants.LEAST_REPLICATIONS || isDiligent();
    }

    /** Whether the replications so far say how much work is left. */
    protected boolean isPredictable() {
        return tally.count() > 1;
    }

    /** Whether enough has been done to accept an interval that rests on few events, or on none. */
    final boolean isDiligent() {
        return tally.count() >= SamplingConstants.LEAST_FOR_FEW_EVENTS && patienceUsed() >= SamplingConstants.DILIGENCE;
    }

    final double patienceUsed() {
        return (double) (work - discardedWork) / plan.patience();
    }

    /** Whether a column's interval comes from the spread of its observations. */
    protected boolean varies(int column) {
        return sample().varies(column);
    }

    /** The replications that estimates rest on. */
    protected Tally sample() {
        return tally;
    }

    /** What the replications alone show of a column. */
    protected QueryEstimate sampleEstimate(int column) {
        Tally sample = sample();
        long n = sample.count();
        if (n == 0) {
            return new QueryEstimate(Interval.UNKNOWN, Standing.PROVISIONAL, "no replication has come to its end");
        }
        if (!sample.varies(column)) {
            return unvaried(sample, column);
        }
        double confidence = plan.settings().confidence();
        boolean binary = sample.isWhole(column) && sample.min(column) == 0 && sample.max(column) == 1;
        Interval interval = binary
                ? MeanIntervals.wilson(sample.mean(column), n, confidence)
                : MeanIntervals.score(sample, column, confidence);
        if (sample.min(column) >= 0 && interval.low() < 0) {
            interval = interval.within(range(column));
        }
        double support = MeanIntervals.effectiveSize(sample, column);
        boolean thin = !(support >= SamplingConstants.SUPPORT);
        boolean outliers = thin && !binary && support < n / SamplingConstants.OUTLIER_RATIO;
        if (outliers && MeanIntervals.effectiveEvents(sample, column) < SamplingConstants.LONE_OUTLIERS) {
            interval = withUnseen(interval, n, range(column));
        }
        String remark = outliers || (thin && !binary && n < SamplingConstants.FIRST_ROUND)
                ? "only about " + Math.round(support) + " of " + count(n)
                        + " replications differ much from the others, so the interval is rough"
                : "";
        Standing standing = standing(thin);
        return new QueryEstimate(
                interval, standing == Standing.SOUND && !remark.isEmpty() ? Standing.ROUGH : standing, remark);
    }

    /** A few small outliers must not make an interval narrower than it would be without any. */
    private Interval withUnseen(Interval seen, long n, Interval range) {
        double value = seen.value();
        Interval possible = Interval.between(
                Double.isFinite(range.low()) ? range.low() : value - Math.abs(value),
                Double.isFinite(range.high()) ? range.high() : value + Math.abs(value));
        Interval unseen =
                MeanIntervals.forConstantSample(value, n, plan.settings().confidence(), possible);
        return new Interval(value, Math.min(seen.low(), unseen.low()), Math.max(seen.high(), unseen.high()));
    }

    private QueryEstimate unvaried(Tally sample, int column) {
        long n = sample.count();
        double value = sample.mean(column);
        Interval range = range(column);
        if (range.isPoint()) {
            return new QueryEstimate(Interval.exactly(range.low()), Standing.SOUND, "");
        }
        double confidence = plan.settings().confidence();
        String remark = "was " + Numbers.format(value, 6) + " in all " + count(n)
                + " replications, so anything else has a probability below "
                + Numbers.format(MeanIntervals.zeroEventBound(n, confidence), 2);
        if (!range.isBounded() && value != 0 && n >= SamplingConstants.FIRST_ROUND) {
            range = new Interval(value, value - Math.abs(value), value + Math.abs(value)).within(range);
            remark += " (the interval assumes that it would not be more than twice as large)";
        }
        return new QueryEstimate(
                MeanIntervals.forConstantSample(value, n, confidence, range),
                standing(true),
                remark + "; " + plan.advice());
    }

    private Standing standing(boolean thin) {
        boolean enough = thin ? isDiligent() : hasMinimum();
        return enough || isFinished() ? Standing.SOUND : Standing.PROVISIONAL;
    }

    /**
     * Of two columns that vary. Counts that nearly always agree may yet differ by a rare event, so they are held apart
     * by about as much as the bound on an event never seen. So are any others that have never differed.
     */
    final double correlation(int a, int b) {
        Tally sample = sample();
        double correlation = sample.correlation(a, b);
        boolean counts = sample.isWhole(a) && sample.isWhole(b);
        if (!counts && Math.abs(correlation) < 1 - SamplingConstants.CORRELATION_ROUNDING) {
            return correlation;
        }
        double support = Math.min(MeanIntervals.effectiveSize(sample, a), MeanIntervals.effectiveSize(sample, b));
        return correlation * support / (support + SamplingConstants.UNSEEN_DIFFERENCES);
    }

    protected final List<Integer> queries() {
        return queries;
    }

    protected final Tally tally() {
        return tally;
    }

    final long firings() {
        return firings;
    }

    protected final long work() {
        return work;
    }

    protected static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    protected final String duration(double time) {
        return Numbers.format(time, 3) + " " + plan.measures().timeUnit().symbol();
    }
}
