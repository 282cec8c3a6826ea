package org.petrifmu.engine.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.QueryEstimate.Standing;
import org.petrifmu.engine.statistics.Interval;

/**
 * Runs experiments in rounds until the decisive measures are accurate enough, or out of reach. What runs next is
 * decided between rounds and from their outcomes alone, so neither the threads nor the clock change a result.
 */
public final class SequentialSampling {

    private final Plan plan;
    private final Settings settings;
    private final List<Experiment> experiments;
    private final Monitor monitor;
    private final MeasureEstimates measureEstimates;
    private final List<Measure> decisive;
    private final long began;
    private double nextReport = SamplingConstants.REPORT_SECONDS;
    private String stopWarning = "";

    private SequentialSampling(Plan plan, List<Experiment> experiments, Monitor monitor, long began) {
        this.began = began;
        this.plan = plan;
        this.experiments = experiments;
        this.monitor = monitor;
        settings = plan.settings();
        measureEstimates = new MeasureEstimates(plan, experiments);
        decisive = plan.decisive();
    }

    /** Each query that a measure uses belongs to just one of the experiments. */
    public static Result run(String method, Plan plan, List<Experiment> experiments, Monitor monitor) {
        return run(method, plan, experiments, monitor, System.nanoTime());
    }

    /** For a method that has prepared since {@code began}, a reading of {@code nanoTime}, which the time limit counts from. */
    public static Result run(String method, Plan plan, List<Experiment> experiments, Monitor monitor, long began) {
        SequentialSampling sampling = new SequentialSampling(plan, experiments, monitor, began);
        sampling.sample(method);
        sampling.searchForOthers();
        return sampling.result(method);
    }

    private void sample(String method) {
        try (Runner runner = monitor instanceof Dispatcher dispatcher
                ? dispatcher.runner(method, experiments)
                : Runner.onThreads(settings.threads())) {
            for (Map<Experiment, Double> needs = needs(); !needs.isEmpty() && !mustStop(); needs = needs()) {
                Experiment next = Collections.min(needs.keySet(), Comparator.comparingLong(Experiment::work));
                double need = needs.getOrDefault(next, SamplingConstants.MOST_GROWTH);
                double growth = Math.max(
                        SamplingConstants.LEAST_GROWTH,
                        Math.min(
                                SamplingConstants.MOST_GROWTH,
                                Double.isNaN(need) ? SamplingConstants.BLIND_GROWTH : need));
                if (settings.replications() == 0 && next.patienceUsed() < 1) {
                    growth = Math.min(growth, Math.max(SamplingConstants.LEAST_GROWTH, 1 / next.patienceUsed()));
                }
                runner.run(next.nextRound(growth), this::mustStop);
                if (stopWarning.isEmpty()) {
                    next.endRound(this::mustStop);
                }
            }
        }
    }

    /** The measures that are not decisive get their searches last, the accurate ones first, for as long as the work lasts. */
    private void searchForOthers() {
        double left = Math.max(SamplingConstants.SIDE_SEARCH_SHARE * (double) plan.patience(), (double)
                experiments.stream().mapToLong(Experiment::work).sum());
        List<Measure> others = plan.measures()
                .all()
                .subList(decisive.size(), plan.measures().all().size());
        Map<Boolean, List<Measure>> accurate = others.stream()
                .collect(Collectors.partitioningBy(measure -> shortfall(measureEstimates.of(measure)) <= 1));
        for (Measure measure : Stream.of(true, false)
                .flatMap(key -> accurate.getOrDefault(key, List.of()).stream())
                .toList()) {
            if (left <= 0 || mustStop()) {
                return;
            }
            left -= (double) measureEstimates.search(measure, this::mustStop);
        }
    }

    /** The experiments that have to go on, each with the factor by which it has to grow; NaN if that is unknown. */
    private Map<Experiment, Double> needs() {
        Map<Experiment, Double> needs = new LinkedHashMap<>();
        for (Experiment experiment : experiments) {
            if (settings.replications() > 0) {
                needs.put(
                        experiment,
                        (double) experiment.mostReplications()
                                / experiment.tally().count());
            } else if (!experiment.hasMinimum()) {
                needs.put(experiment, Double.NaN);
            }
        }
        for (Measure measure : settings.replications() > 0 ? List.<Measure>of() : decisive) {
            QueryEstimate estimate = measureEstimates.of(measure);
            if (!isAccurate(estimate)
                    && !isOutOfReach(measure, estimate)
                    && !(settings.screening() && isRare(measure, estimate))) {
                double need = shortfall(estimate) > 1 ? Math.pow(shortfall(estimate), 2) : Double.NaN;
                for (Experiment experiment : measureEstimates.experimentsOf(measure)) {
                    needs.merge(experiment, need, (a, b) -> a.isNaN() || b > a ? b : a);
                }
            }
        }
        needs.keySet().removeIf(Experiment::isFinished);
        return needs;
    }

    /** A fixed number of replications asks for no error, but a value whose magnitude is unknown is still no answer. */
    private boolean isAccurate(QueryEstimate estimate) {
        if (estimate.standing() == Standing.PROVISIONAL || estimate.standing() == Standing.FAILED) {
            return false;
        }
        return settings.replications() == 0
                ? shortfall(estimate) <= 1
                : estimate.interval().relativeError() < 1
                        && experiments.stream().allMatch(Experiment::isFinished);
    }

    /** By what factor the interval is too wide. */
    private double shortfall(QueryEstimate estimate) {
        double margin = estimate.standing() == Standing.ROUGH ? SamplingConstants.ROUGH_MARGIN : 1;
        return margin * estimate.interval().relativeError() / settings.error();
    }

    /**
     * A measure is given up if, with all patience spent, not even its magnitude is known. So is, later, one whose
     * error is far too large and has not fallen with the root of the work, as where the variance is infinite.
     */
    private boolean isOutOfReach(Measure measure, QueryEstimate estimate) {
        if (estimate.standing() == Standing.FAILED || estimate.standing() == Standing.LIMITED) {
            return true;
        }
        double used = measureEstimates.experimentsOf(measure).stream()
                .filter(each -> !each.isFinished())
                .mapToDouble(
                        each -> each.tally().count() < SamplingConstants.LEAST_FOR_FEW_EVENTS ? 0 : each.patienceUsed())
                .min()
                .orElse(1);
        double error = estimate.interval().relativeError();
        return used >= 1
                && (error >= 1
                        || (error * error * used >= 1 && shortfall(estimate) >= SamplingConstants.HOPELESS_SHORTFALL));
    }

    /** Whether a screening has seen enough of a measure to leave it to a rare-event method. */
    private boolean isRare(Measure measure, QueryEstimate estimate) {
        double error = estimate.interval().relativeError();
        boolean timed = plan.measures().queriesOf(measure).stream().allMatch(Query.Timed.class::isInstance);
        for (Experiment each : measureEstimates.experimentsOf(measure)) {
            long count = each.sample().count();
            boolean enough = each.work() >= SamplingConstants.SCREENING_WORK
                    && (!timed
                            || count >= SamplingConstants.SCREENING_REPLICATIONS
                            || (count >= SamplingConstants.LEAST_FOR_FEW_EVENTS
                                    && each.patienceUsed() >= SamplingConstants.SCREENING_SHARE));
            boolean costly = each.isPredictable()
                    && each.patienceUsed() * Math.pow(shortfall(estimate), 2) > SamplingConstants.AFFORDABLE
                    && (!timed || error * error * (double) count > SamplingConstants.RARE_SPREAD);
            // A single measure shares its warm-up with no other, so the next method may as well find that.
            boolean unknown = !timed && !each.isPredictable() && decisive.size() == 1;
            if (!each.isFinished()
                    && !(enough && (costly || unknown || (estimate.interval().value() == 0 && error > 0)))) {
                return false;
            }
        }
        return true;
    }

    private boolean mustStop() {
        double seconds = (System.nanoTime() - began) / 1e9;
        if (monitor.stopRequested() || Thread.currentThread().isInterrupted()) {
            stopWarning = StopWarning.ON_REQUEST;
        } else if (seconds >= settings.maxSeconds()) {
            stopWarning = StopWarning.atTimeLimit(settings.maxSeconds());
        } else if (seconds >= nextReport) {
            nextReport = seconds + SamplingConstants.REPORT_SECONDS;
            String activity = Experiment.count(replications()) + " replications"
                    + (slowness().isPresent() ? ", row by row through the trace" : "");
            monitor.report(new Monitor.Progress(activity, estimates(decisive), secondsLeft(seconds)));
        }
        return !stopWarning.isEmpty();
    }

    private double secondsLeft(double seconds) {
        double left = 0;
        for (Map.Entry<Experiment, Double> need : needs().entrySet()) {
            double used = need.getKey().patienceUsed();
            if (!need.getKey().isPredictable()) {
                return Double.NaN;
            }
            left += plan.patience()
                    * (need.getValue().isInfinite() ? Math.max(0, 1 - used) : used * (need.getValue() - 1));
        }
        double expected = seconds
                * left
                / experiments.stream().mapToLong(Experiment::work).sum();
        return Double.isFinite(expected) ? Math.min(expected, settings.maxSeconds() - seconds) : Double.NaN;
    }

    private Map<String, Estimate> estimates(List<Measure> measures) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        for (Measure measure : measures) {
            QueryEstimate estimate = measureEstimates.of(measure);
            Interval interval = estimate.interval();
            String remark = estimate.remark();
            if (remark.isEmpty() && !isAccurate(estimate) && interval.contains(0)) {
                remark = "it cannot be told from 0, so it has no relative error";
            }
            estimates.put(
                    measure.name(),
                    new Estimate(interval.value(), interval.low(), interval.high(), isAccurate(estimate), remark));
        }
        return Collections.unmodifiableMap(estimates);
    }

    private Optional<String> slowness() {
        return experiments.stream()
                .map(Experiment::slowness)
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    private long replications() {
        return experiments.stream()
                .mapToLong(each -> each.sample().count())
                .max()
                .orElse(0);
    }

    private Result result(String method) {
        boolean converged = decisive.stream().allMatch(measure -> isAccurate(measureEstimates.of(measure)));
        List<String> warnings = new ArrayList<>();
        if (!stopWarning.isEmpty()) {
            warnings.add(stopWarning);
        } else if (settings.replications() == 0 && !settings.screening()) {
            decisive.stream()
                    .filter(measure -> !isAccurate(measureEstimates.of(measure)))
                    .forEach(measure -> warnings.add("Measure '" + measure.name()
                            + "' was given up: simulation cannot bring it to the error that was asked for."));
        }
        slowness().ifPresent(warnings::add);
        experiments.forEach(experiment -> warnings.addAll(experiment.warnings()));
        return new Result(
                method,
                estimates(plan.measures().all()),
                converged,
                experiments.stream().mapToLong(Experiment::firings).sum(),
                replications(),
                OptionalLong.empty(),
                experiments.stream().map(Experiment::note).toList(),
                List.copyOf(warnings));
    }
}
