package org.petrifmu.engine.sampling;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.strata.Objective;
import org.petrifmu.engine.trajectory.ObservationTimes;
import org.petrifmu.engine.trajectory.Streams;

/**
 * The queries {@code steady} and {@code throughput}, by independent paths without their warm-up. A path is one
 * observation, so neither correlation within it nor several fates can make the interval too narrow. Trial rounds
 * lengthen the paths until {@link StationarityCheck} has no objection; those that count are longer again, and stay under test.
 */
final class LongRun extends Experiment {

    private enum Phase {
        TRIAL,
        COUNTING,
        /** The paths get no longer, and the objections to them stand. */
        AT_LIMIT,
        /** A path was given up, so there are no more. */
        ABANDONED
    }

    private final NetPlan netPlan;
    private final Bounds bounds;
    private final InstrumentedNet instrumented;
    private final LongPath.Columns columns;
    private final StationarityCheck settling;
    private final ForcedFirings forcedFirings;
    private final AbsorptionSearch absorption;

    /** The columns whose objections lengthen the paths. */
    private final int[] steering;

    private final boolean forRareEvent;

    /** For each steering column the last search for its rare strata, and the horizon at which that was made. */
    private final Map<Integer, Exploration> searches = new HashMap<>();

    private double searchedHorizon;
    private Phase phase = Phase.TRIAL;
    private double horizon;
    private int setbacks;
    private List<String> objections;

    /** The paths of the horizon before, which stand in until there are enough of the present one. */
    private Tally earlier;

    /** With {@code forRareEvent}, a query has to settle in its small distance from the usual value too. */
    LongRun(NetPlan plan, int number, List<Integer> queries, Bounds bounds, boolean forRareEvent) {
        super(plan, number, queries, columns(plan, queries).extra());
        netPlan = plan;
        this.forRareEvent = forRareEvent;
        this.bounds = bounds;
        instrumented = new InstrumentedNet(plan, queries);
        columns = columns(plan, queries);
        settling = new StationarityCheck(plan, instrumented, columns);
        forcedFirings = new ForcedFirings(plan, instrumented);
        absorption = new AbsorptionSearch(plan, instrumented, queries.size());
        BitSet decisive = plan.decisiveQueries();
        boolean any = queries.stream().anyMatch(decisive::get);
        steering = IntStream.range(0, queries.size())
                .filter(column -> !any || decisive.get(queries.get(column)))
                .toArray();
        objections = Collections.nCopies(queries.size(), "the warm-up has not been tested yet");
        earlier = tally();
        horizon = firstHorizon(plan, instrumented.newStepper());
    }

    private static LongPath.Columns columns(NetPlan plan, List<Integer> queries) {
        return new LongPath.Columns(
                queries.size(),
                plan.net().places().size(),
                plan.net().transitions().size());
    }

    /** The time that a few firings take, and enough periods of a trace for the warm-up to hold whole ones. */
    private static double firstHorizon(NetPlan plan, Stepper stepper) {
        stepper.start(plan.settings().seed(), Streams.of(Streams.Use.FIRST_HORIZON, 0));
        int steps = 0;
        double reached = 0;
        while (steps < SamplingConstants.FIRST_FIRINGS && stepper.fireNext(Double.POSITIVE_INFINITY) != Stepper.NONE) {
            steps += stepper.isVanishing() ? 0 : 1;
            reached = stepper.time();
        }
        InputTrace trace = plan.study().trace();
        double least = trace != null && trace.repeats() ? SamplingConstants.STRETCHES * trace.period() : 0;
        return Math.max(least, reached > 0 ? reached : 1);
    }

    @Override
    public Replicator newReplicator() {
        return new LongPath(netPlan, instrumented, columns);
    }

    @Override
    protected Batch batch(long firstStream, int count) {
        return new Batch(plan.settings().seed(), firstStream, count, horizon, Math.max(plan.patience(), work()));
    }

    @Override
    protected boolean absorb(Batch.Outcome outcome) {
        if (!super.absorb(outcome)) {
            phase = Phase.ABANDONED;
            objections = Collections.nCopies(columns.queries(), "longer ones take too many firings");
        }
        return phase != Phase.ABANDONED;
    }

    @Override
    protected void review(BooleanSupplier stop) {
        if (phase == Phase.ABANDONED || tally().count() < SamplingConstants.FIRST_ROUND) {
            return;
        }
        List<String> first = presentObjections();
        if (phase != Phase.AT_LIMIT
                && horizon > SamplingConstants.LENGTHENING * searchedHorizon
                && IntStream.of(steering).allMatch(column -> first.get(column).isEmpty())) {
            searchAll(stop);
        }
        List<String> found = IntStream.range(0, first.size())
                .mapToObj(column -> first.get(column).isEmpty() ? slowStratum(column) : first.get(column))
                .toList();
        List<String> before = objections;
        objections = phase != Phase.AT_LIMIT
                ? found
                : IntStream.range(0, found.size())
                        .mapToObj(column -> (before.get(column).isEmpty() ? found : before).get(column))
                        .toList();
        boolean settled =
                IntStream.of(steering).allMatch(column -> found.get(column).isEmpty());
        if (phase == Phase.AT_LIMIT || (settled && phase == Phase.COUNTING)) {
            return;
        }
        // The first objection to paths that had passed may be chance, so it is never the last word.
        boolean reprieve = settled || (phase == Phase.COUNTING && setbacks++ == 0);
        if ((!reprieve && work() >= plan.patience() / SamplingConstants.TRIAL_DIVISOR)
                || horizon > SamplingConstants.MOST_HORIZON) {
            phase = Phase.AT_LIMIT;
            return;
        }
        phase = settled ? Phase.COUNTING : phase;
        earlier = tally();
        horizon *= SamplingConstants.LENGTHENING;
        startAgain();
    }

    private List<String> presentObjections() {
        List<String> drifts = settling.objections(
                tally(),
                phase == Phase.TRIAL ? SamplingConstants.TRIAL_RISK : SamplingConstants.COUNTING_RISK,
                t -> forcedFirings.isBrief(t, horizon));
        return IntStream.range(0, drifts.size())
                .mapToObj(column -> drifts.get(column).isEmpty()
                                && absorption.isAhead(column, horizon / SamplingConstants.EARLY_DIVISOR)
                        ? "they can still come to a marking in which nothing acts on it any more"
                        : drifts.get(column).isEmpty() ? slowStratum(column) : drifts.get(column))
                .toList();
    }

    private void searchAll(BooleanSupplier stop) {
        searchedHorizon = horizon;
        searches.clear();
        IntStream.of(steering)
                .filter(column -> isDecisive(column)
                        && !bounds.ofQuery(queries().get(column)).isPoint())
                .forEach(column -> search(column, stop));
    }

    @Override
    protected boolean canBeMasked(int column) {
        return true;
    }

    @Override
    protected Exploration search(int column, BooleanSupplier stop) {
        int query = queries().get(column);
        Objective paths = Objective.of(ObservationTimes.longRun(LongPath.origin(netPlan) + warmUpTime() / 2));
        return searches.computeIfAbsent(
                column,
                absent -> RareSearch.run(netPlan, query, paths, bounds.ofQuery(query), searchLimit(column), stop));
    }

    /** Objects if the rates between the strata show that the query has not settled after the warm-up. */
    private String slowStratum(int column) {
        Exploration search = searches.get(column);
        if (search == null) {
            return "";
        }
        Exploration.Drift drift = search.driftAfter(warmUpTime());
        double scale = forRareEvent ? Math.min(drift.mean(), drift.deviation()) : drift.mean();
        return drift.size() <= SamplingConstants.DRIFT_ALLOWED * plan.settings().error() * scale
                ? ""
                : drift.way().isEmpty()
                        ? "it is still changing slowly"
                        : "what follows from " + drift.way() + " lasts longer";
    }

    @Override
    protected QueryEstimate allowFor(QueryEstimate found, Exploration exploration, int column, double growth) {
        return MaskedContributions.allowForDrift(
                super.allowFor(found, exploration, column, growth),
                exploration.driftAfter(warmUpTime()),
                range(column));
    }

    /** The least warm-up of the paths that count. */
    private double warmUpTime() {
        return horizon / (phase == Phase.TRIAL ? 2 : 2 * SamplingConstants.LENGTHENING);
    }

    @Override
    protected String slowness() {
        return instrumented.slowness(horizon);
    }

    @Override
    protected long mostReplications() {
        return phase == Phase.TRIAL ? SamplingConstants.FIRST_ROUND : super.mostReplications();
    }

    @Override
    protected boolean isFinished() {
        boolean futile = phase == Phase.AT_LIMIT && objections.stream().noneMatch(String::isEmpty);
        return futile || phase == Phase.ABANDONED || (phase != Phase.TRIAL && super.isFinished());
    }

    @Override
    protected boolean hasMinimum() {
        return phase == Phase.AT_LIMIT || (phase == Phase.COUNTING && tally().count() >= SamplingConstants.LEAST_PATHS);
    }

    boolean isOnTrial() {
        return phase == Phase.TRIAL;
    }

    /** Half of the shortest path that has passed: eight times the warm-up that it was tested with. */
    WarmUp warmUp() {
        return new WarmUp(
                horizon / (phase == Phase.COUNTING ? 2 * SamplingConstants.LENGTHENING : 2),
                objections.get(0),
                firings());
    }

    @Override
    protected boolean isPredictable() {
        return phase != Phase.TRIAL && super.isPredictable();
    }

    private boolean showsEarlier() {
        return tally().count() < Math.min(SamplingConstants.FIRST_ROUND / 2, mostReplications())
                && earlier.count() > tally().count();
    }

    @Override
    protected Tally sample() {
        return showsEarlier() ? earlier : tally();
    }

    private double shownHorizon() {
        return showsEarlier() ? horizon / SamplingConstants.LENGTHENING : horizon;
    }

    @Override
    protected Interval range(int column) {
        if (!(instrumented.query(column) instanceof Query.Throughput throughput)) {
            return bounds.ofQuery(queries().get(column));
        }
        if (throughput.transitions().stream().allMatch(bounds::neverFires)) {
            return Interval.exactly(0);
        }
        // One firing a path gives the Poisson bound on the rate of a transition that has never fired.
        return sample().max(column) == 0 && objections.get(column).isEmpty()
                ? Interval.between(0, 1 / (LongPath.OBSERVED * shownHorizon()))
                : Interval.NOT_NEGATIVE;
    }

    @Override
    protected QueryEstimate sampleEstimate(int column) {
        QueryEstimate found = super.sampleEstimate(column);
        String objection = objections.get(column);
        Interval interval = found.interval();
        if (objection.isEmpty() || interval.isPoint() || sample().count() == 0) {
            return found;
        }
        boolean last = phase == Phase.AT_LIMIT || phase == Phase.ABANDONED;
        return new QueryEstimate(
                range(column).withValue(interval.value()),
                last ? Standing.FAILED : Standing.PROVISIONAL,
                "paths of " + duration(shownHorizon()) + " do not show the long run: " + objection + ". They give "
                        + Numbers.format(interval.low(), 4) + " to " + Numbers.format(interval.high(), 4)
                        + (last ? ", but the net has no steady state, or a slower one; " + plan.advice() : ""));
    }

    @Override
    protected String note() {
        return "Long-run measures come from " + count(sample().count()) + " independent paths of up to "
                + duration(shownHorizon()) + ", each without a warm-up of at least " + duration(shownHorizon() / 8)
                + ".";
    }

    @Override
    protected List<String> warnings() {
        long dead = Math.round(sample().sum(columns.dead()));
        return dead == 0
                ? List.of()
                : List.of(count(dead) + " of " + count(sample().count())
                        + " paths ended in a dead marking, where nothing fires any more; long-run measures count it.");
    }
}
