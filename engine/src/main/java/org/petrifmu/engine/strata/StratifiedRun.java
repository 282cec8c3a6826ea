package org.petrifmu.engine.strata;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.Trajectory;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * One run of RESTART with forcing and failure biasing, whose levels are those of the strata.
 *
 * <p>In level k one path stands for N(k) = 4^k trials, each of weight 1 / N(k). A trial that rises from level a to b is joined by
 * (N(k) - N(k - 1)) / N(a) retrials for each k from a + 1 to b, and these end when they fall below k.
 *
 * <p>A firing of low hazard h is <em>forced</em>, in a copy, at Poisson inspections of rate r. Chosen there with probability p, it
 * yields the <em>share</em> h / (r p) of the retrials and rewards that the real firing would, and the real one yields none. By the
 * compensation formula all means stay the same. Unlikely choices among immediate transitions are treated alike: a copy takes one of them,
 * chosen evenly (balanced failure biasing), and its share is the likelihood ratio. The estimate is unbiased for any levels and rates.
 */
public final class StratifiedRun {
    /** How a run ended. */
    public enum End {
        COMPLETE,
        OUT_OF_WORK,
        /** A trial can no longer reach the condition whose mean time is wanted. */
        DEAD_END
    }

    /** Unwinds the trials. */
    private static final class Ended extends RuntimeException {
        final End end;

        Ended(End end) {
            super(null, null, false, false);
            this.end = end;
        }
    }

    private final MarkedTrajectory path;
    private final Stratification strata;
    private final Objective objective;
    private final @Nullable StrataStatistics statistics;
    private final int[] delays;
    private final double[] bins;
    private final double[] hazards;
    private final double[] flows = new double[StrataConstants.MOST_LEVELS + 2];
    private final double[] crossings = new double[flows.length];
    private final RandomStream random = new RandomStream(0, 0);
    private WorkCounter work = new WorkCounter(0, () -> true);
    private int eventWork;
    private long branches;
    private int slots;

    public StratifiedRun(MarkedTrajectory path, Stratification strata) {
        this(path, strata, null);
    }

    StratifiedRun(MarkedTrajectory path, Stratification strata, @Nullable StrataStatistics statistics) {
        this.path = path;
        this.strata = strata;
        this.statistics = statistics;
        objective = strata.objective;
        delays = path.delays();
        path.skipHazards(strata.neverForced);
        bins = new double[objective.bins()];
        hazards = new double[path.candidates()];
    }

    /** What the last run has gathered up to each time since the one before; for {@code at}, at that time. */
    public double[] bins() {
        return bins;
    }

    /** The weight of the trials that entered a level in the last run; -1 stands for the event itself. */
    public double flow(int level) {
        return flows[level + 1];
    }

    /** Their number. */
    public double crossings(int level) {
        return crossings[level + 1];
    }

    public End run(long seed, long stream, WorkCounter counter) {
        work = counter;
        Arrays.fill(bins, 0);
        Arrays.fill(flows, 0);
        Arrays.fill(crossings, 0);
        random.seed(Streams.decisionSeed(seed), stream);
        branches = 0;
        slots = 0;
        path.start(seed, stream);
        eventWork = StrataConstants.EVENT_WORK + (path.tokens().length + delays.length) / 4;
        work.add(0, path.costOfCopy());
        Trial main = new Trial(
                statistics == null && Arrays.stream(strata.ageSteps).allMatch(step -> step == 0) ? 0 : delays.length);
        try {
            if (settleNatural(main, 1, 0, Trajectory.NO_EVENT)) {
                follow(main);
            }
            return End.COMPLETE;
        } catch (Ended e) {
            return e.end;
        }
    }

    private void follow(Trial trial) {
        double[] times = objective.times().times();
        boolean alive = true;
        while (alive) {
            if (path.isVanishing()) {
                alive = settleNatural(trial, 1, path.impulses(), Trajectory.NO_EVENT);
                continue;
            }
            if (objective.passage() && path.isStuck()) {
                throw new Ended(End.DEAD_END);
            }
            double from = path.time();
            double rate = trial.inspectionRate();
            double inspection = rate > 0 ? from + random.exponential() / rate : Double.POSITIVE_INFINITY;
            double stop = times[trial.bin] * StrataConstants.TIME_ROUNDING;
            double horizon = Math.min(Math.min(stop, inspection), strata.nextBoundary(trial, from));
            double integral = path.integral();
            double impulses = path.impulses();
            boolean usual = statistics == null || strata.isUsual(path);
            int event = path.advance(horizon);
            if (statistics != null) {
                statistics.trackExcursion(trial, usual, path.time());
            }
            stay(trial, from >= times[trial.bin] ? 0 : path.time() - from, path.integral() - integral);
            if (event != Trajectory.NO_EVENT) {
                work.add(1, path.costOfEvent());
                boolean rare = event >= 0
                        && !strata.neverForced.get(event)
                        && path.lastHazard() < StrataConstants.RARE_HAZARD * rate;
                alive = settleNatural(trial, rare ? 0 : 1, impulses, event);
            } else if (horizon == stop) {
                alive = observe(trial);
            } else if (horizon == inspection) {
                inspect(trial, rate);
            } else {
                alive = arrive(trial, 1, Trajectory.OTHER_EVENT, Trajectory.NO_EVENT);
            }
        }
    }

    private void stay(Trial trial, double span, double integral) {
        if (objective.isCycle()) {
            bins[Objective.CYCLE_TIME * trial.regenerations] += trial.weight() * span;
        } else if (!objective.endsAtEvent()) {
            bins[trial.bin] += trial.weight() * integral;
        }
        if (statistics != null) {
            statistics.stayed(trial, span, objective.endsAtEvent() ? 0 : integral);
        }
        work.add(0, eventWork);
        if (work.isSpent()) {
            throw new Ended(End.OUT_OF_WORK);
        }
    }

    /** Passes one of the query's times, and says whether the trial goes on. */
    private boolean observe(Trial trial) {
        boolean last = trial.bin == objective.times().times().length - 1;
        if (objective.isInstant()) {
            double value = path.value();
            bins[trial.bin] += trial.weight() * value;
            if (last && value != 0) {
                cross(-1, trial.weight());
            }
            if (last && statistics != null) {
                statistics.observed(trial, value);
            }
        }
        trial.bin++;
        return !last && (!objective.isInstant() || arrive(trial, 1, Trajectory.OTHER_EVENT, Trajectory.NO_EVENT));
    }

    /** Forces one of the rare firings, chosen half by hazard and half evenly, since the rarest may matter most. */
    private void inspect(Trial trial, double rate) {
        double total = 0;
        int count = 0;
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            double hazard = strata.neverForced.get(candidate) ? 0 : path.hazard(candidate);
            hazards[candidate] = hazard < StrataConstants.RARE_HAZARD * rate ? hazard : 0;
            count += hazards[candidate] > 0 ? 1 : 0;
            total += hazards[candidate];
        }
        work.add(0, hazards.length / 2);
        if (statistics != null) {
            statistics.inspected(trial, count);
        }
        double rest = random.uniform();
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            double chance = hazards[candidate] > 0 ? (1.0 / count + hazards[candidate] / total) / 2 : 0;
            rest -= chance;
            if (rest < 0) {
                double share = hazards[candidate] / (rate * chance);
                double impulses = path.impulses();
                int slot = save();
                path.force(candidate, ++branches);
                work.add(1, eventWork);
                settle(new Trial(trial), share, impulses, candidate, candidate, 0);
                restore(slot);
                return;
            }
        }
    }

    private boolean settleNatural(Trial trial, double share, double impulsesBefore, int event) {
        return settle(trial, share, impulsesBefore, event, Trajectory.NO_EVENT, 0);
    }

    /** Plays out the instant after an event, and says whether the trial goes on. {@code forced} is the last forced candidate, if any. */
    private boolean settle(
            Trial trial, double firstShare, double impulsesBefore, int event, int forced, int earlierChoices) {
        boolean natural = forced == Trajectory.NO_EVENT;
        double share = firstShare;
        double impulses = impulsesBefore;

        int choices = earlierChoices;
        noteFiring(natural ? event : forced);
        while (true) {
            double gain = objective.endsAtEvent() ? (path.value() != 0 ? 1 : 0) : path.impulses() - impulses;
            if (gain != 0 && share > 0) {
                earn(trial, share, gain, event, forced);
            }
            if (gain != 0 && objective.endsAtEvent()) {
                if (statistics != null && natural) {
                    statistics.ended(trial, delays, event, path.time());
                }
                return false;
            }
            boolean vanishing = path.isVanishing();
            double likeliest = vanishing ? readChoices() : 1;
            // A chain of choices, none of them unlikely, can still be rare, so it is split on the way.
            if (!vanishing || (countBelow(1) > 0 && choices >= StrataConstants.CHOICES_PER_STRATUM)) {
                return (share > 0 || natural) && arrive(trial, share, event, forced);
            }
            impulses = path.impulses();

            choices += countBelow(likeliest) > 0 ? StrataConstants.CHOICES_PER_STRATUM : countBelow(1) > 0 ? 1 : 0;
            double unlikely = share > 0 && countBelow(StrataConstants.RARE_CHOICE * likeliest) > 0
                    ? StrataConstants.RARE_CHOICE * likeliest
                    : 0;
            if (unlikely > 0) {
                int slot = save();
                int unlikelyOne = anyBelow(unlikely);
                double chance = share * hazards[unlikelyOne] * countBelow(unlikely);
                path.force(unlikelyOne, ++branches);
                settle(new Trial(trial), chance, impulses, event, unlikelyOne, choices);
                restore(slot);
            }
            int next = path.advance(path.time());
            work.add(1, 1);
            noteFiring(next);
            if (next >= 0 && path.lastHazard() < unlikely) {
                share = 0;
            }
        }
    }

    private void noteFiring(int candidate) {
        if (statistics != null) {
            statistics.fired(candidate);
        }
    }

    /** Reads the probabilities in a vanishing marking, and returns the largest. */
    private double readChoices() {
        double likeliest = 0;
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            hazards[candidate] = path.hazard(candidate);
            likeliest = hazards[candidate] > likeliest ? hazards[candidate] : likeliest;
        }
        work.add(0, hazards.length / 4);
        return likeliest;
    }

    private int countBelow(double bound) {
        int count = 0;
        for (double probability : hazards) {
            count += probability > 0 && probability < bound ? 1 : 0;
        }
        return count;
    }

    private int anyBelow(double bound) {
        int skipped = (int) (random.uniform() * countBelow(bound));
        int candidate = 0;
        while (!(hazards[candidate] > 0 && hazards[candidate] < bound) || skipped-- > 0) {
            candidate++;
        }
        return candidate;
    }

    private void earn(Trial trial, double share, double gain, int event, int forced) {
        bins[objective.isCycle() ? Objective.FIRST_HIT + Objective.CYCLE_TIME * trial.regenerations : trial.bin] +=
                share * trial.weight() * gain;
        cross(-1, share * trial.weight());
        if (statistics != null) {
            statistics.earned(trial, share, gain, event, forced);
        }
    }

    /** Enters the stratum of a tangible state, starts the retrials that are due, and says whether the trial goes on. */
    private boolean arrive(Trial trial, double share, int event, int forced) {
        boolean renews = objective.isCycle()
                && event != Trajectory.OTHER_EVENT
                && !path.isVanishing()
                && path.regenerationPoint() == objective.regeneration();
        trackDelays(trial, event, forced == Trajectory.NO_EVENT);
        if (renews && trial.regenerations++ > 0) {
            return false;
        }
        long key = strata.key(path, trial);
        Stratum stratum =
                statistics == null ? strata.strata.get(key) : statistics.arrived(trial, key, share, event, forced);
        if (statistics != null && stratum != null && share > 0 && !strata.isFine()) {
            statistics.latest.draw(Stratification.key(path.tokens()));
        }
        if (statistics != null && stratum != null && objective.isInstant() && !path.isVanishing()) {
            statistics.latest.value = strata.epoch(trial, path.time()) == 0 ? path.value() : Double.NaN;
        }
        int from = trial.level;
        if (share > 0
                && stratum != trial.stratum
                && !objective.endsAtEvent()
                && !objective.isInstant()
                && !path.isVanishing()
                && path.value() != 0) {
            cross(-1, share * trial.weight());
        }
        trial.stratum = stratum;
        trial.level = stratum == null || stratum.level == Stratum.INHERITED ? from : stratum.level;
        if (trial.level > from && share > 0) {
            retry(trial, from, share);
        }
        return trial.level >= trial.floor;
    }

    private void trackDelays(Trial trial, int event, boolean natural) {
        for (int delay = 0; delay < trial.runningSince.length; delay++) {
            double since = trial.runningSince[delay];
            boolean runs = path.isEnabled(delays[delay]);
            boolean over = !Double.isNaN(since) && (!runs || event == delays[delay]);
            if (over && natural && statistics != null) {
                statistics.spellEnded(delay, trial.weight(), path.time() - since, event == delays[delay]);
            }
            trial.runningSince[delay] = !runs ? Double.NaN : over || Double.isNaN(since) ? path.time() : since;
        }
    }

    /** The numbers of retrials are rounded at random, so that shares need not be whole. */
    private void retry(Trial trial, int from, double share) {
        double weight = share * Stratification.weight(from);
        double due = random.uniform();
        int slot = -1;
        for (int floor = from + 1; floor <= trial.level; floor++) {
            cross(floor, weight);
            for (due += weight / Stratification.weight(floor) - weight / Stratification.weight(floor - 1);
                    due >= 1;
                    due--) {
                slot = slot < 0 ? save() : slot;
                Trial retrial = new Trial(trial);
                retrial.floor = floor;
                path.branch(++branches);
                work.add(0, path.costOfCopy());
                if (statistics != null) {
                    statistics.visited(retrial);
                }
                follow(retrial);
                path.restore(slot);
            }
        }
        slots -= slot < 0 ? 0 : 1;
    }

    private void cross(int level, double weight) {
        flows[level + 1] += weight;
        crossings[level + 1]++;
    }

    private int save() {
        path.save(slots);
        work.add(0, path.costOfCopy());
        return slots++;
    }

    private void restore(int slot) {
        path.restore(slot);
        slots--;
    }
}
