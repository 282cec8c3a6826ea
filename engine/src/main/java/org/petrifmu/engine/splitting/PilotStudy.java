package org.petrifmu.engine.splitting;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.trajectory.ObservationTimes;
import org.petrifmu.engine.trajectory.Streams;
import org.petrifmu.engine.trajectory.Trajectory;
import org.petrifmu.engine.trajectory.WorkCounter;

/**
 * Finds thresholds and splitting factors. Each round is RESTART with the thresholds so far, and shows the flows a little
 * beyond its top. Pilot runs have streams of their own and never enter the estimate, which they would bias.
 */
final class PilotStudy implements AutoCloseable {

    /**
     * What the pilot has settled on.
     *
     * @param summit the highest importance seen, if the rare event never was; else NaN
     * @param objection why the runs are too short for the long run, or empty
     */
    record Outcome(
            ObservationTimes observationTimes,
            Thresholds thresholds,
            List<MissedPaths.Unnoticed> unnoticed,
            int[] unmetDeadlines,
            double summit,
            String objection) {}

    /** What runs without splitting show: the query's last sum, the work of one, and whether they would do for it. */
    record UnsplitEstimate(double mean, double work, boolean common) {}

    private final Plan plan;
    private final SplittingModel.Source source;
    private final Trajectory path;
    private final BooleanSupplier stop;
    private ObservationTimes observationTimes;
    private final Streams streams = new Streams(Streams.Use.RESTART_PILOT);
    private long firings;
    private long work;
    private double plainWork = 1;

    PilotStudy(Plan plan, SplittingModel.Source source, ObservationTimes observationTimes, BooleanSupplier stop) {
        this.plan = plan;
        this.source = source;
        this.observationTimes = observationTimes;
        this.stop = stop;
        path = source.open();
    }

    long firings() {
        return firings;
    }

    /** The event is common if plain simulation would reach the error within {@code affordable} work. */
    UnsplitEstimate unsplitEstimate(double affordable) {
        WorkCounter workCounter = new WorkCounter(plan.patience(), stop);
        Splitter splitter =
                new Splitter(path, observationTimes, Thresholds.flat(0), new TrialObserver() {}, workCounter);
        int runs = 0;
        int seen = 0;
        double sum = 0;
        double squares = 0;
        boolean common = false;
        try {
            // Runs that all see the event are worth a few more, to tell their spread.
            while (!(common && workCounter.work() >= RestartConstants.LEAST_ROUND)
                    && (workCounter.work()
                                    < Math.max(
                                            RestartConstants.LEAST_ROUND, affordable / RestartConstants.UNSPLIT_DIVISOR)
                            || (seen == runs && runs < RestartConstants.LEAST_UNSPLIT_RUNS))
                    && splitter.run(plan.settings().seed(), streams.next())) {
                double observed = observationTimes.values(splitter.bins())[observationTimes.times().length - 1];
                runs++;
                seen += observed != 0 ? 1 : 0;
                sum += observed;
                squares += observed * observed;
                double needed = 4
                        * (runs * squares / (sum * sum) - 1)
                        / Math.pow(plan.settings().error(), 2);
                common =
                        seen >= Math.min(SamplingConstants.SUPPORT, Math.max(RestartConstants.LEAST_UNSPLIT_RUNS, runs))
                                && needed * (double) workCounter.work() / runs < affordable;
            }
        } catch (CancellationException e) {
            // What has been seen so far has to do.
        }
        book(workCounter);
        plainWork = (double) workCounter.work() / Math.max(1, runs);
        return new UnsplitEstimate(sum / runs, plainWork, common);
    }

    /** Call after {@link #unsplitEstimate}, with what is already known against the length of the runs. */
    Outcome findThresholds(String objection) {
        Thresholds thresholds = Thresholds.flat(
                observationTimes.end() > 0
                        ? Math.max(RestartConstants.LEAST_INSPECTIONS, plainWork / RestartConstants.WORK_PER_INSPECTION)
                                / observationTimes.end()
                        : 0);
        double budget = RestartConstants.LEAST_ROUND;
        double summit = Double.NEGATIVE_INFINITY;
        double push = 1;
        int arrivals = 0;
        while (true) {
            CrossingFlows flows = new CrossingFlows(path.candidates());
            WorkCounter workCounter = new WorkCounter((long) (RestartConstants.OVERRUN * (budget + plainWork)), stop);
            int runs = runRound(flows, thresholds, workCounter, budget);
            List<MissedPaths.Unnoticed> unnoticed = flows.missedPaths.unnoticed(source, runs);
            boolean arrived = flows.effectiveHits() >= SamplingConstants.SUPPORT && !workCounter.isSpent();
            boolean stalled = !arrived && flows.summit() <= summit;
            summit = Math.max(summit, flows.summit());
            push = stalled && !workCounter.isSpent() ? RestartConstants.PUSH * push : 1;
            double perCrossing = flows.workPerCrossing(workCounter.work() - runs * plainWork, path.costOfCopy());
            double entries = Math.max(
                    1,
                    RestartConstants.SPLIT_WORK
                            * plainWork
                            / (Math.max(RestartConstants.LEAST_PLANNED_LEVELS, thresholds.levels()) * perCrossing));
            SideTrials sideTrials = thresholds.sideTrials().revised(unnoticed, flows, entries);
            if (sideTrials.count() > thresholds.sideTrials().count()) {
                arrivals = 0;
                arrived = false;
                stalled = false;
                push = 1;
            }
            thresholds = flows.thresholds(runs, entries, push, sideTrials);
            boolean longEnough = observationTimes.allows(flows.meanTimeToEvent());
            boolean overBudget = work >= plan.patience() / RestartConstants.PILOT_DIVISOR || stop.getAsBoolean();
            if ((arrived && longEnough && (arrivals >= RestartConstants.ARRIVALS || isCostly())) || overBudget) {
                return new Outcome(
                        observationTimes,
                        thresholds,
                        unnoticed.stream()
                                .filter(event -> !sideTrials.holds(event.candidate()))
                                .toList(),
                        flows.missedPaths.unmetDeadlines(source),
                        flows.effectiveHits() > 0 ? Double.NaN : summit,
                        longEnough ? objection : "the way to the rare event takes nearly as long as the runs");
            }
            // Until the thresholds lead all the way, hits are forced ones, and say nothing of the time to the event.
            if (arrived && arrivals > 0 && flows.meanTimeToEvent() > 0) {
                ObservationTimes fitted = observationTimes.fitted(flows.meanTimeToEvent(), flows.longestTimeToEvent());
                plainWork *= observationTimes.isLongRun() ? fitted.end() / observationTimes.end() : 1;
                observationTimes = fitted;
            }
            arrivals = !longEnough ? 1 : arrivals + (arrived ? 1 : 0);
            budget = Math.max(
                    budget * (stalled || arrivals == RestartConstants.ARRIVALS ? 2 : 1),
                    RestartConstants.CROSSINGS_PER_ROUND * thresholds.levels() * perCrossing);
            budget = Math.min(budget, plan.patience() / RestartConstants.ROUND_DIVISOR);
        }
    }

    /** A run that is given up still counts: its flows are what made it so costly, and they lower the next factors. */
    private int runRound(CrossingFlows flows, Thresholds thresholds, WorkCounter workCounter, double budget) {
        Splitter splitter = new Splitter(path, observationTimes, thresholds, flows, workCounter);
        int runs = 1;
        try {
            while (splitter.run(plan.settings().seed(), streams.next())
                    && workCounter.work() < budget
                    && !(workCounter.work() > plan.patience() / RestartConstants.ARRIVED_DIVISOR
                            && flows.effectiveHits() >= SamplingConstants.SUPPORT)) {
                runs++;
            }
        } catch (CancellationException e) {
            // The caller asks the same question again and stops.
        }
        book(workCounter);
        return runs;
    }

    private boolean isCostly() {
        return work > plan.patience() / RestartConstants.REFINING_DIVISOR;
    }

    private void book(WorkCounter workCounter) {
        firings += workCounter.firings();
        work += workCounter.work();
    }

    @Override
    public void close() {
        path.close();
    }
}
