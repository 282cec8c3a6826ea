package org.petrifmu.engine.splitting;

import java.util.Arrays;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.trajectory.ObservationTimes;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.Trajectory;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * One run of RESTART (Villén-Altamirano). A trial that rises from level i to level j is joined by retrials, so that
 * {@code trials[j] / trials[i]} go on. Each retrial belongs to one of the levels crossed and ends when it falls below
 * that; what is seen in level k has the weight {@code 1 / trials[k]}. Retrials run depth first, so the saved states are
 * about as many as the levels.
 *
 * <p>Splitting alone never shows an event that is rare in a single step, such as a common-cause failure. So events
 * whose hazard is low are <em>forced</em> at random inspections instead, each with its hazard over the rate of
 * inspection as its <em>share</em>. A forced event yields that share of the retrials and rewards that the real one
 * would, and the real one, when it comes, yields none. By the compensation formula the means  stay the same.
 *
 * <p>A rare event that raises no level would still go unexplored, though it may be what leads to the goal. When such an
 * event is forced, it starts a <em>side trial</em> that carries its share as a weight, and the real one ends its trial.
 */
final class Splitter {

    /** The run has used up its work. */
    private static final class Spent extends RuntimeException {
        Spent() {
            super(null, null, false, false);
        }
    }

    private final Trajectory path;
    private final ObservationTimes observationTimes;
    private final Thresholds thresholds;
    private final TrialObserver observer;
    private final WorkCounter workCounter;
    private final boolean endsAtTarget;
    private final double[] bins;
    private final double[] hazards;

    /** The inspections that a state gets however briefly it lasts. By time alone, a short phase would get none. */
    private final double inspectionsPerState;

    private final RandomStream random = new RandomStream(0, 0);
    private long branches;
    private int slots;

    Splitter(
            Trajectory path,
            ObservationTimes observationTimes,
            Thresholds thresholds,
            TrialObserver observer,
            WorkCounter workCounter) {
        this.path = path;
        this.observationTimes = observationTimes;
        this.thresholds = thresholds;
        this.observer = observer;
        this.workCounter = workCounter;
        endsAtTarget = observationTimes.reading() == Query.Reading.REACHED;
        bins = new double[observationTimes.times().length];
        hazards = new double[path.candidates()];
        inspectionsPerState = 1.0 / (RestartConstants.STATES_PER_INSPECTION * path.costOfCopy());
    }

    /** What the last run has gathered up to each time since the one before; for {@code at}, at that time. */
    double[] bins() {
        return bins;
    }

    /** False if the run was given up. */
    boolean run(long seed, long stream) {
        Arrays.fill(bins, 0);
        random.seed(Streams.decisionSeed(seed), stream);
        branches = 0;
        slots = 0;
        path.start(seed, stream);
        workCounter.add(0, path.costOfCopy());
        Trial main = new Trial(thresholds.trials());
        main.splitting = observationTimes.splitFrom() == 0;
        try {
            if (settle(main, 1, 0, Trajectory.NO_EVENT, 0)) {
                follow(main);
            }
            return true;
        } catch (Spent e) {
            return false;
        }
    }

    private void follow(Trial trial) {
        double[] times = observationTimes.times();
        double untilInspection = random.exponential();
        while (trial.bin < times.length) {
            double stop = trial.splitting ? times[trial.bin] : observationTimes.splitFrom();
            double rate = trial.splitting && hazards.length > 0 ? thresholds.inspections()[trial.level] : 0;
            double from = path.time();
            double sojourn = rate > 0 ? path.nextEvent() - from : 0;
            double actualRate = sojourn >= Double.MIN_NORMAL ? rate + inspectionsPerState / sojourn : rate;
            double inspection = rate > 0 ? from + untilInspection / actualRate : Double.POSITIVE_INFINITY;
            double integral = path.integral();
            double impulses = path.impulses();
            int event = path.advance(Math.min(stop, inspection));
            untilInspection -= (path.time() - from) * actualRate;
            stay(trial, from, path.integral() - integral);
            if (event != Trajectory.NO_EVENT) {
                boolean rare = happened(trial, event) && isRare(event, path.lastHazard(), rate);
                if (rare) {
                    complete(trial);
                }
                if ((rare && goesAside(trial, event))
                        || !settle(trial, rare ? 0 : 1, impulses, Trajectory.NO_EVENT, 0)) {
                    return;
                }
                // A rare event may take time, in which nothing is forced.
                untilInspection = untilInspection > 0 ? untilInspection : random.exponential();
            } else if (inspection < stop) {
                inspect(trial, rate, actualRate);
                untilInspection = random.exponential();
            } else if (!trial.splitting) {
                trial.splitting = true;
                untilInspection = random.exponential();
                arrive(trial, 1, Trajectory.NO_EVENT);
            } else {
                bins[trial.bin++] +=
                        observationTimes.reading() == Query.Reading.INSTANT ? weight(trial) * path.value() : 0;
            }
        }
    }

    /** The real event has to be discounted over just the stretch that a forced one stands for. */
    private void complete(Trial trial) {
        double from = path.time();
        double integral = path.integral();
        path.completeEvent();
        if (path.time() > from) {
            stay(trial, from, path.integral() - integral);
        }
    }

    private void stay(Trial trial, double from, double integral) {
        double weight = weight(trial);
        bins[trial.bin] += weight * integral;
        observer.stayed(trial.importance, weight, trial.splitting ? path.time() - from : 0);
        if (trial.inTarget) {
            observer.dwelt(weight * (path.time() - from), age(trial));
        }
        if (workCounter.isSpent()) {
            throw new Spent();
        }
    }

    private boolean happened(Trial trial, int event) {
        workCounter.add(1, path.costOfEvent() - 1);
        if (event >= 0) {
            observer.happened(event, trial.level);
        }
        return event >= 0;
    }

    /**
     * Forces one of the rare events, chosen half by hazard and half evenly, since the rarest may matter most.
     *
     * @param rate the level's rate of inspection, which says what is rare and may depend only on the past
     * @param actualRate the rate at which this inspection came
     */
    private void inspect(Trial trial, double rate, double actualRate) {
        int count = 0;
        double total = 0;
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            double hazard = path.hazard(candidate);
            if (path.isEnabled(candidate)) {
                observer.pending(candidate);
            }
            if (hazard >= RestartConstants.RARE * rate && hazard < Double.POSITIVE_INFINITY) {
                observer.fast(candidate, hazard < RestartConstants.RARE * actualRate);
            }
            hazards[candidate] = isRare(candidate, hazard, rate) ? hazard : 0;
            count += hazards[candidate] > 0 ? 1 : 0;
            total += hazards[candidate];
        }
        workCounter.add(0, 1 + hazards.length / RestartConstants.HAZARDS_PER_WORK);
        double chances = 0;
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            chances += chance(candidate, count, total);
        }
        double rest = random.uniform() * chances;
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            double chance = chance(candidate, count, total);
            rest -= chance;
            if (rest < 0) {
                double share = hazards[candidate] * chances / (actualRate * chance);
                observer.forced(candidate, share);
                boolean aside = goesAside(trial, candidate);
                // Side trials are too costly to start as often as the events come.
                boolean thinned = aside
                        && !(trial.sideTrials == 0 && thresholds.sideTrials().isOutrun(candidate));
                if (!thinned || random.uniform() * actualRate < rate) {
                    force(trial, candidate, thinned ? share * actualRate / rate : share, 0, aside);
                }
                return;
            }
        }
    }

    private boolean isRare(int candidate, double hazard, double rate) {
        return hazard < RestartConstants.RARE * rate
                || (rate > 0 && thresholds.sideTrials().isOutrun(candidate) && hazard < Double.POSITIVE_INFINITY);
    }

    private double chance(int candidate, int count, double totalHazard) {
        return hazards[candidate] > 0
                ? thresholds.sideTrials().favour(candidate) * (1.0 / count + hazards[candidate] / totalHazard)
                : 0;
    }

    private boolean goesAside(Trial trial, int candidate) {
        return trial.sideTrials < RestartConstants.MOST_NESTING
                && thresholds.sideTrials().holds(candidate);
    }

    private void force(Trial trial, int candidate, double share, int nesting, boolean aside) {
        // A side trial may run to the end, so only some are started.
        double kept = aside ? keptAside(trial) : 1;
        if (aside && random.uniform() >= kept) {
            return;
        }
        int slot = slots++;
        double impulses = path.impulses();
        path.save(slot);
        path.force(candidate, ++branches);
        workCounter.add(1, path.costOfCopy());
        if (aside) {
            Trial side = trial.aside(candidate, share / kept, thresholds.trials(), path.time());
            path.branch(++branches);
            if (settle(side, 1, impulses, Trajectory.NO_EVENT, 0)) {
                follow(side);
            }
        } else {
            settle(trial.copy(), share, impulses, candidate, nesting);
        }
        path.restore(slot);
        slots--;
    }

    /** A side trial may stay long in a level whose inspections are meant for brief visits, so it keeps to those of level 0. */
    private double keptAside(Trial trial) {
        double lowest = thresholds.inspections()[0];
        double here = thresholds.inspections()[trial.level];
        return thresholds.sideTrials().kept()
                * (trial.sideTrials > 0 && lowest > 0 && lowest < here ? lowest / here : 1);
    }

    /**
     * Plays out the instant after an event, and says whether the trial goes on.
     *
     * @param forced the candidate if the event was forced
     */
    private boolean settle(Trial trial, double firstShare, double impulsesBefore, int forced, int nesting) {
        double share = firstShare;
        double impulses = impulsesBefore;
        int cause = forced;
        boolean chained = nesting > 0 && nesting < RestartConstants.MOST_CHAINED_CHOICES;
        while (true) {
            double gain = endsAtTarget ? (path.value() != 0 ? 1 : 0) : path.impulses() - impulses;
            if (gain != 0) {
                bins[trial.bin] += share * weight(trial) * gain;
                hit(trial, share, forced);
                cause = Trajectory.NO_EVENT;
                if (endsAtTarget) {
                    return false;
                }
            }
            if (!path.isVanishing()) {
                return arrive(trial, share, cause);
            }
            impulses = path.impulses();
            boolean forcing = trial.splitting
                    && thresholds.inspections()[trial.level] > 0
                    && share > 0
                    && nesting < RestartConstants.MOST_NESTING;
            // What was only forced stands for no trial that goes on, so it cannot start one.
            boolean real = forced < 0;
            if (chained && forceOneChoice(trial, share, nesting + 1)) {
                chained = false;
                forcing = true;
            } else if (forcing && random.uniform() < RestartConstants.CHOICES_FORCED) {
                forceChoices(trial, share / RestartConstants.CHOICES_FORCED, nesting + 1, real);
            }
            int event = path.advance(path.time());
            if (happened(trial, event) && forcing && path.lastHazard() < RestartConstants.RARE) {
                if (real && goesAside(trial, event)) {
                    return false;
                }
                share = 0;
            }
        }
    }

    private void forceChoices(Trial trial, double share, int nesting, boolean real) {
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            double probability = path.hazard(candidate);
            if (probability > 0 && probability < RestartConstants.RARE) {
                force(trial, candidate, share * probability, nesting, real && goesAside(trial, candidate));
            }
        }
    }

    /** False if no choice is rare. */
    private boolean forceOneChoice(Trial trial, double share, int nesting) {
        int count = 0;
        int chosen = 0;
        for (int candidate = 0; candidate < hazards.length; candidate++) {
            double probability = path.hazard(candidate);
            if (probability > 0 && probability < RestartConstants.RARE && random.uniform() * ++count < 1) {
                chosen = candidate;
            }
        }
        if (count > 0) {
            force(trial, chosen, share * count * path.hazard(chosen), nesting, false);
        }
        return count > 0;
    }

    private boolean arrive(Trial trial, double share, int forced) {
        if (!trial.splitting) {
            return true;
        }
        double importance = path.importance();
        int level = thresholds.levelOf(importance, trial.level);
        boolean inTarget = !endsAtTarget && path.value() != 0;
        double weight = share * weight(trial);
        if (inTarget && !trial.inTarget) {
            hit(trial, share, forced);
        } else if (forced >= 0 && share > 0 && level == trial.level) {
            observer.unnoticed(forced, trial.level, share, weight);
        }
        if (forced >= 0 && share > 0 && level > trial.level) {
            observer.raised(forced, trial.level, weight * trial.trials[level], weight);
        }
        if (level < trial.floor) {
            // Only retrials may ever get here, and then the threshold that ends them belongs below this importance.
            observer.stayed(importance, 0, 0);
        }
        if (share > 0 && importance > trial.importance) {
            observer.moved(trial.importance, importance, trial.level, level, weight, forced >= 0);
        }
        int from = trial.level;
        trial.level = level;
        trial.importance = importance;
        trial.inTarget = inTarget;
        if (level > from && share > 0) {
            retry(trial, from, share);
        }
        return level >= trial.floor;
    }

    /** The numbers of retrials are rounded at random, so that factors need not be whole. */
    private void retry(Trial trial, int from, double share) {
        double[] trials = trial.trials;
        double perTrial = share / trials[from];
        double scale = Math.max(1, perTrial * (trials[trial.level] - trials[from]) / RestartConstants.MOST_RETRIALS);
        double due = random.uniform();
        int slot = -1;
        for (int floor = from + 1; floor <= trial.level; floor++) {
            for (due += perTrial * (trials[floor] - trials[floor - 1]) / scale; due >= 1; due--) {
                if (slot < 0) {
                    slot = slots++;
                    path.save(slot);
                }
                Trial retrial = trial.copy();
                retrial.floor = floor;
                retrial.trials = scale == 1
                        ? trials
                        : Arrays.stream(trials).map(each -> each / scale).toArray();
                retrial.born = Double.isNaN(trial.born) ? path.time() : trial.born;
                path.branch(++branches);
                workCounter.add(0, path.costOfCopy());
                follow(retrial);
                path.restore(slot);
            }
        }
        slots -= slot < 0 ? 0 : 1;
    }

    private void hit(Trial trial, double share, int forced) {
        if (share > 0) {
            observer.hit(trial.importance, share * weight(trial), age(trial), forced >= 0, trial.origin);
        }
    }

    private double weight(Trial trial) {
        return 1 / trial.trials[trial.level];
    }

    private double age(Trial trial) {
        return Double.isNaN(trial.born) ? 0 : path.time() - trial.born;
    }
}
