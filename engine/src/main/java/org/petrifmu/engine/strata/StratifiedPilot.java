package org.petrifmu.engine.strata;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.statistics.Tally;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * Finds the strata that a query's paths can visit, and how often they do, however seldom that is. Each round splits and forces with
 * the levels so far, and then sets them so that all strata get about the same work (the flat-histogram rule). So the search follows
 * rarity and not the query, and a frequent small term cannot draw it away from a rare large one.
 */
public final class StratifiedPilot {
    private final MarkedTrajectory path;
    private final Objective objective;
    private final Settings settings;
    private final double range;
    private final BooleanSupplier stop;
    private final Streams streams = new Streams(Streams.Use.STRATA_PILOT);
    private Stratification stratification;
    private StrataSurvey survey;
    private double eventsPerStratum = StrataConstants.LEAST_EVENTS;
    private long work;
    private long firings;
    private long workOfRun;
    private int quietRuns;
    private String obstacle = "";
    private @Nullable List<Integer> deadEnd;

    /** {@code range} is the width of the interval in which a run's value must lie. The caller closes the path. */
    public StratifiedPilot(
            MarkedTrajectory path, Objective objective, double range, Settings settings, BooleanSupplier stop) {
        this.path = path;
        this.objective = objective;
        this.range = range;
        this.settings = settings;
        this.stop = stop;
        stratification = new Stratification(objective, path.delays().length, null);
        survey = new StrataSurvey(stratification, path.candidates());
    }

    /** Explores until what is left cannot matter, or all rounds so far have taken this work, or a stop is requested. */
    public Exploration explore(long limit) {
        try {
            while (obstacle.isEmpty()
                    && deadEnd == null
                    && work < Math.max(limit, StrataConstants.THOROUGH_WORK)
                    && !isFinished()) {
                round(Math.max(limit, StrataConstants.THOROUGH_WORK));
            }
        } catch (CancellationException stopped) {
            survey.records().forEach(StratumRecord::forgetRound);
        } catch (BadInputException e) {
            // Trials go to markings so unlikely that the net's formulas need not be meant for them.
            obstacle = e.errors().get(0).toString();
        }

        return new Exploration(
                survey, stratification, path::name, unexplored(), isComplete(), unseen(), obstacle, deadEnd);
    }

    /** Whether each marking has strata of its own. */
    public boolean isFine() {
        return stratification.isFine();
    }

    public long firings() {
        return firings;
    }

    public long work() {
        return work;
    }

    private boolean isFinished() {
        boolean exhausted = survey.strata.stream().allMatch(record -> isDone(record) || !isWanted(record, 0));
        return work >= StrataConstants.LEAST_WORK
                && quietRuns >= StrataConstants.QUIET_RUNS
                && (exhausted || !isThorough())
                && (work >= StrataConstants.SAMPLING_WORK || unseen() == 0);
    }

    /** A marking of any rarity may be the long run, or hold a mean time up, or cost without bound. */
    private boolean isThorough() {
        return work < StrataConstants.THOROUGH_WORK
                && (objective.times().isLongRun() || objective.passage() || !Double.isFinite(range));
    }

    private double mean() {
        return survey.records().mapToDouble(record -> Math.abs(record.reward())).sum() / objective.divisor();
    }

    /** The probability of what is too rare to matter, even if it gave the most that a run can. */
    private double negligible() {
        // A measure may be the small distance of a query from its usual value, as in 1 - availability.
        double mean = Double.isFinite(range) ? survey.unusualReward() / objective.divisor() : mean();
        boolean waits = objective.passage() && !objective.isCycle();
        double share = waits || (mean > 0 && !Double.isFinite(range))
                ? 1 / StrataConstants.ASSUMED_RANGE
                : Double.isFinite(range) ? mean / range : 0;
        return StrataConstants.NEGLIGIBLE * settings.error() * share;
    }

    /** The probability that a run comes to a stratum that is not explored. */
    private double unexplored() {
        return workOfRun == 0 ? 1 : Math.min(1, unexploredProbability() + (isSteep() ? unseen() : 0));
    }

    /** Whether what is not explored cannot matter. */
    public boolean isComplete() {
        return unexplored() <= negligible();
    }

    /** A stratum met by luck is given up only late, since the levels on the way to it take some rounds to rise. */
    private boolean isDone(StratumRecord record) {
        return record.isExplored() || (record.isAbandoned() && work >= StrataConstants.THOROUGH_WORK);
    }

    private double unexploredProbability() {
        return survey.strata.stream()
                .filter(record -> !isDone(record))
                .mapToDouble(StratumRecord::probability)
                .sum();
    }

    /** The probability of the markings that no trial has met, in a net with too many to meet them all; 0 if that is negligible. */
    private double unseen() {
        double probability = survey.strata.stream()
                .mapToDouble(record -> record.probability() * record.unseenShare())
                .sum();
        return probability <= negligible() ? 0 : probability;
    }

    /** Whether the event that runs see gives so little that it could well hide another. */
    private boolean isSteep() {
        return Double.isFinite(range)
                && range * survey.eventProbability()
                        > StrataConstants.STEEP * survey.unusualReward() / objective.divisor();
    }

    private boolean isWanted(StratumRecord record, double negligible) {
        return record.arrivals() > Stratification.weight(StrataConstants.MOST_LEVELS)
                && (record.probability() == 0 || record.probability() * survey.strata.size() > negligible);
    }

    private void round(long limit) {

        WorkCounter counter = new WorkCounter(
                workOfRun == 0 ? limit : Math.min(limit, 64 * Math.max(workOfRun, StrataConstants.ROUND_WORK)), stop);
        StratifiedRun run = new StratifiedRun(path, stratification, survey);
        StratifiedRun.End end = StratifiedRun.End.COMPLETE;
        int runs = 0;
        try {
            for (;
                    end == StratifiedRun.End.COMPLETE
                            && counter.work() < StrataConstants.ROUND_WORK
                            && !(survey.overflowed && stratification.isFine());
                    runs++) {
                survey.strata.forEach(record -> record.eventsInRun = 0);
                counter.beginReplication();
                end = run.run(settings.seed(), streams.next(), counter);
            }
        } finally {
            book(counter);
        }
        if (end == StratifiedRun.End.DEAD_END) {
            deadEnd = survey.latest.way;
        } else if (survey.overflowed && stratification.isFine()) {
            coarsen();
        } else if (end == StratifiedRun.End.COMPLETE || workOfRun > 0) {
            // A run that was given up counts too: to drop it would hide just what made it long.
            int completed = runs;
            workOfRun = counter.work() / runs + 1;
            survey.records().forEach(record -> record.endRound(completed));
            boolean changed = refine();
            quietRuns = !changed && end == StratifiedRun.End.COMPLETE && isComplete() ? quietRuns + runs : 0;
            setLevels(isThorough() ? 0 : negligible(), record -> 1, 1);
            if (changed) {
                survey.records().forEach(StratumRecord::outdate);
            }
        }
    }

    private void book(WorkCounter counter) {
        work += counter.work();
        firings += counter.firings();
    }

    private void coarsen() {
        WorkCounter counter = new WorkCounter(StrataConstants.LEAST_WORK, stop);
        UsualTokens usual = new UsualTokens(path, objective.times().end(), settings.seed(), counter);
        book(counter);
        stratification = new Stratification(objective, path.delays().length, usual);
        survey = new StrataSurvey(stratification, path.candidates());
        quietRuns = 0;
        workOfRun = 0;
    }

    /** Counts the age of new time-outs, and the time to an instant as finely as the briefest stratum asks. True if that is a change. */
    private boolean refine() {
        boolean changed = false;
        for (int delay = 0; delay < stratification.ageSteps.length; delay++) {
            if (stratification.ageSteps[delay] == 0 && survey.ageStep(delay) != 0) {
                stratification.ageSteps[delay] = survey.ageStep(delay);
                changed = true;
            }
        }
        int epochs = objective.isInstant() ? epochsNeeded() : 0;
        changed |= epochs > stratification.epochs;
        stratification.epochs = Math.max(epochs, stratification.epochs);
        return changed;
    }

    /** The last epoch should be about as long as the time that a run spends, if any, in the briefest stratum of an unusual value. */
    private int epochsNeeded() {
        double end = objective.times().end();
        double usual = survey.strata.stream()
                .max(Comparator.comparingDouble(StratumRecord::time))
                .map(record -> record.value)
                .orElse(0.0);

        double briefest = survey.strata.stream()
                .filter(record -> record.isMeasured()
                        && Math.abs(record.value - usual) > 0
                        && record.time() > 0
                        && record.probability() > 0)
                .mapToDouble(record ->
                        Math.max(record.time() / record.probability(), record.trialTime / (double) record.visits))
                .filter(time -> time > StrataConstants.RESOLUTION * end)
                .min()
                .orElse(end);
        return (int) Math.min(
                StrataConstants.MOST_EPOCHS,
                Math.log(end / Math.max(briefest, path.resolution())) / Math.log(StrataConstants.EPOCH_FACTOR));
    }

    /** {@code effort} is the share of the full work that a stratum gets, and all together get that of {@code unsplitRuns}. */
    private void setLevels(double negligible, ToDoubleFunction<StratumRecord> effort, double unsplitRuns) {
        Map<Boolean, List<StratumRecord>> wanted =
                survey.strata.stream().collect(Collectors.partitioningBy(record -> isWanted(record, negligible)));
        List<StratumRecord> split = Objects.requireNonNull(wanted.get(true));
        double events =
                survey.strata.stream().mapToDouble(StratumRecord::arrivals).sum();
        eventsPerStratum = Math.max(
                StrataConstants.LEAST_EVENTS,
                unsplitRuns
                        * events
                        / Math.max(
                                StrataConstants.FACTOR,
                                split.stream().mapToDouble(effort).sum()));
        // Long stays may cost far more than that, and the brief strata should then keep up with them.
        eventsPerStratum = Math.max(
                eventsPerStratum,
                split.stream()
                                .mapToDouble(record ->
                                        effort.applyAsDouble(record) * leastTrials(record) * record.arrivals())
                                .average()
                                .orElse(0)
                        / 2);
        survey.mostRetrials = StrataConstants.LEAST_EVENTS * eventsPerStratum;
        survey.mostEvents =
                Math.max(survey.mostRetrials + split.size() * eventsPerStratum, StrataConstants.FACTOR * events);
        for (StratumRecord record : Objects.requireNonNull(wanted.get(false))) {
            Stratum stratum = Objects.requireNonNull(record.stratum);
            stratum.level = Stratum.INHERITED;
            stratum.inspectionRate = 0;
        }
        for (StratumRecord record : split) {
            Stratum stratum = Objects.requireNonNull(record.stratum);
            // A new stratum starts with few trials, since each of them may go through many events.
            int most = record.time() == 0 && record.visits < StrataConstants.VISITS
                    ? Stratification.level(StrataConstants.FACTOR / record.arrivals())
                    : Math.max(stratum.level + 2, Stratification.level(StrataConstants.FACTOR / record.arrivals()));

            double trials = Math.max(eventsPerStratum / record.arrivals(), leastTrials(record));
            stratum.level = Math.min(most, Stratification.level(effort.applyAsDouble(record) * trials));
        }
        double length = survey.strata.stream().mapToDouble(StratumRecord::time).sum();
        split.forEach(record -> setInspectionRate(record, effort.applyAsDouble(record), length));
    }

    /** However long a stay is, about one trial of each run should make it. */
    private static double leastTrials(StratumRecord record) {
        return record.probability() > 0 ? (StrataConstants.FACTOR - 1) / record.probability() : 0;
    }

    /** About one inspection for each retrial that a stratum starts, and some more to look for firings not seen yet. */
    private void setInspectionRate(StratumRecord record, double effort, double length) {
        Stratum stratum = Objects.requireNonNull(record.stratum);
        double trialTime = record.time() / Stratification.weight(stratum.level);
        if (!(trialTime > 0)) {
            return;
        }
        // The mean stay is known far better than the number of stays, of which there should be about one a run at
        // least.
        trialTime = Math.max(
                trialTime, effort * record.trialTime / (double) Math.max(1, record.visits) / StrataConstants.FACTOR);
        double retrials = 0;
        for (Map.Entry<StratumRecord, double[]> move : record.trialMoves.entrySet()) {
            int level = Objects.requireNonNull(move.getKey().stratum).level;
            retrials += level > stratum.level
                    ? move.getValue()[0] / record.trialTime * record.time() / Stratification.weight(level)
                    : 0;
        }
        double least = record.isExplored() ? 1 + eventsPerStratum / StrataConstants.LEAST_EVENTS : eventsPerStratum / 2;
        stratum.inspectionRate = Math.min(
                Math.max(effort * least, Math.min(retrials, eventsPerStratum / 2)) / trialTime,
                1 / (StrataConstants.RESOLUTION * length));
    }

    /** The strata for an estimate: each gets work in proportion to the reward that comes by way of it, and the negligible get none. */
    public Stratification forEstimation() {
        double total = mean() * objective.divisor();
        double rarest = rarestThatMatters(record -> Math.max(record.laterReward(), Math.abs(record.reward())), total);
        setLevels(
                Math.min(
                                rarest,
                                objective.isCycle()
                                        ? rarestThatMatters(
                                                StratumRecord::time,
                                                survey.records()
                                                        .mapToDouble(StratumRecord::time)
                                                        .sum())
                                        : 1)
                        / StrataConstants.FACTOR,
                record -> objective.isCycle() || total == 0
                        ? 1
                        : Math.max(StrataConstants.LEAST_EFFORT, Math.min(1, 2 * record.laterReward() / total)),
                StrataConstants.SPLIT_WORK);
        stratification.neverForced = survey.neverForced();

        return stratification;
    }

    /** The probability below which all strata together hold a negligible part of a sum; 0 if the sum is 0. */
    private double rarestThatMatters(ToDoubleFunction<StratumRecord> part, double total) {
        double allowed = StrataConstants.NEGLIGIBLE / StrataConstants.FACTOR * settings.error() * total;
        for (StratumRecord record : survey.records()
                .sorted(Comparator.comparingDouble(StratumRecord::probability))
                .toList()) {
            allowed -= part.applyAsDouble(record);
            if (allowed < 0) {
                return record.probability();
            }
        }
        return 0;
    }

    /** Tries the present levels out.  */
    public Rehearsal rehearse() {
        long least = Math.max(StrataConstants.LEAST_WORK, work / StrataConstants.FACTOR);
        Tally values = new Tally(1, new long[0]);
        WorkCounter counter = new WorkCounter(64 * Math.max(workOfRun, StrataConstants.ROUND_WORK), stop);
        StratifiedRun run = new StratifiedRun(path, stratification);
        try {
            while (counter.work() < least || values.count() < StrataConstants.LEAST_EVENTS) {
                counter.beginReplication();
                if (run.run(settings.seed(), streams.next(), counter) != StratifiedRun.End.COMPLETE) {
                    return Rehearsal.FAILED;
                }
                values.add(new double[] {objective.value(run.bins())});
            }
        } catch (CancellationException | BadInputException e) {
            return Rehearsal.FAILED;
        } finally {
            book(counter);
        }
        return Rehearsal.of(values, counter.work());
    }
}
