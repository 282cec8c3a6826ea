package org.petrifmu.engine.splitting;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.sampling.Effort;
import org.petrifmu.engine.sampling.Plan;

/**
 * Finds thresholds and splitting factors. Each round is RESTART with the ladder so far, and shows the flows a little
 * beyond its top. Pilot runs have streams of their own and never enter the estimate, which they would bias.
 */
final class Pilot implements AutoCloseable {
    private static final long LEAST_ROUND = 30_000;
    private static final int CROSSINGS_PER_ROUND = 300;
    private static final int ENOUGH_HITS = 30;

    /**
     * What the pilot has settled on.
     *
     * @param summit the highest importance seen, if the rare event never was; else NaN
     * @param objection why the runs are too short for the long run, or empty
     */
    record Outcome(
            Timetable timetable,
            Ladder ladder,
            List<BlindSpots.Unnoticed> unnoticed,
            int[] unmetDeadlines,
            double summit,
            String objection) {}

    /** What runs without splitting show: the query's last sum, and whether they would do for it. */
    record Glance(double mean, boolean common) {}

    private final Plan plan;
    private final Subject.Source source;
    private final Trajectory path;
    private final BooleanSupplier stop;
    private Timetable timetable;
    private long stream = -2;
    private long firings;
    private long work;
    private double plainWork = 1;

    Pilot(Plan plan, Subject.Source source, Timetable timetable, BooleanSupplier stop) {
        this.plan = plan;
        this.source = source;
        this.timetable = timetable;
        this.stop = stop;
        path = source.open();
    }

    long firings() {
        return firings;
    }

    /** The event is common if plain simulation would reach the error within {@code affordable} work. */
    Glance glance(double affordable) {
        Effort effort = new Effort(plan.patience(), stop);
        Splitter splitter = new Splitter(path, timetable, Ladder.flat(0), new Witness() {}, effort);
        int runs = 0;
        int seen = 0;
        double sum = 0;
        double squares = 0;
        boolean common = false;
        try {
            // Runs that all see the event are worth a few more, to tell their spread.
            while (!(common && effort.work() >= LEAST_ROUND)
                    && (effort.work() < Math.max(LEAST_ROUND, affordable / 200) || (seen == runs && runs < 8))
                    && splitter.run(plan.settings().seed(), stream--)) {
                double observed = timetable.values(splitter.bins())[timetable.times().length - 1];
                runs++;
                seen += observed != 0 ? 1 : 0;
                sum += observed;
                squares += observed * observed;
                double needed = 4
                        * (runs * squares / (sum * sum) - 1)
                        / Math.pow(plan.settings().error(), 2);
                common = seen >= Math.min(30, Math.max(8, runs)) && needed * (double) effort.work() / runs < affordable;
            }
        } catch (CancellationException e) {
            // What has been seen so far has to do.
        }
        book(effort);
        plainWork = (double) effort.work() / Math.max(1, runs);
        return new Glance(sum / runs, common);
    }

    /** Call after {@link #glance}, with what is already known against the length of the runs. */
    Outcome climb(String objection) {
        Ladder ladder = Ladder.flat(timetable.end() > 0 ? Math.max(8, plainWork / 16) / timetable.end() : 0);
        double budget = LEAST_ROUND;
        double summit = Double.NEGATIVE_INFINITY;
        double push = 1;
        int arrivals = 0;
        while (true) {
            Survey survey = new Survey(path.candidates());
            Effort effort = new Effort((long) (8 * (budget + plainWork)), stop);
            int runs = survey(survey, ladder, effort, budget);
            List<BlindSpots.Unnoticed> unnoticed = survey.blindSpots.unnoticed(source, runs);
            boolean arrived = survey.effectiveHits() >= ENOUGH_HITS && !effort.isSpent();
            boolean stalled = !arrived && survey.summit() <= summit;
            summit = Math.max(summit, survey.summit());
            push = stalled && !effort.isSpent() ? 4 * push : 1;
            double perCrossing = survey.workPerCrossing(effort.work() - runs * plainWork, path.costOfCopy());
            // All levels together get about five times the work of the unsplit path.
            double entries = Math.max(1, 5 * plainWork / (Math.max(8, ladder.levels()) * perCrossing));
            Asides asides = ladder.asides().revised(unnoticed, survey, entries);
            if (asides.count() > ladder.asides().count()) {
                arrivals = 0;
                arrived = false;
                stalled = false;
                push = 1;
            }
            ladder = survey.ladder(runs, entries, push, asides);
            boolean longEnough = timetable.allows(survey.climb());
            boolean tired = work >= plan.patience() / 2 || stop.getAsBoolean();
            if ((arrived && longEnough && (arrivals >= 2 || isCostly())) || tired) {
                return new Outcome(
                        timetable,
                        ladder,
                        unnoticed.stream()
                                .filter(event -> !asides.holds(event.candidate()))
                                .toList(),
                        survey.blindSpots.unmetDeadlines(source),
                        survey.effectiveHits() > 0 ? Double.NaN : summit,
                        longEnough ? objection : "the way to the rare event takes nearly as long as the runs");
            }
            // Until a ladder leads all the way, hits are forced ones, and say nothing of how long the climb takes.
            if (arrived && arrivals > 0 && survey.climb() > 0) {
                Timetable fitted = timetable.fitted(survey.climb(), survey.longestClimb());
                plainWork *= timetable.isLongRun() ? fitted.end() / timetable.end() : 1;
                timetable = fitted;
            }
            arrivals = !longEnough ? 1 : arrivals + (arrived ? 1 : 0);
            budget = Math.max(
                    budget * (stalled || arrivals == 2 ? 2 : 1), CROSSINGS_PER_ROUND * ladder.levels() * perCrossing);
            budget = Math.min(budget, plan.patience() / 16.0);
        }
    }

    /** A run that is given up still counts: its flows are what made it so costly, and they thin the next ladder. */
    private int survey(Survey survey, Ladder ladder, Effort effort, double budget) {
        Splitter splitter = new Splitter(path, timetable, ladder, survey, effort);
        int runs = 1;
        try {
            while (splitter.run(plan.settings().seed(), stream--)
                    && effort.work() < budget
                    && !(effort.work() > plan.patience() / 50 && survey.effectiveHits() >= ENOUGH_HITS)) {
                runs++;
            }
        } catch (CancellationException e) {
            // The caller asks the same question again and stops.
        }
        book(effort);
        return runs;
    }

    /** Past this, a better ladder would not earn what it costs. */
    private boolean isCostly() {
        return work > plan.patience() / 10;
    }

    private void book(Effort effort) {
        firings += effort.firings();
        work += effort.work();
    }

    @Override
    public void close() {
        path.close();
    }
}
