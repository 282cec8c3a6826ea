package org.petrifmu.engine.splitting;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.MaskedContributions;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.RareSearch;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.statistics.Quantiles;
import org.petrifmu.engine.strata.Exploration;
import org.petrifmu.engine.strata.Objective;
import org.petrifmu.engine.strata.Stratification;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.engine.trajectory.ObservationTimes;
import org.petrifmu.engine.trajectory.WorkCounter;

/** Runs the pilot over strata for one query, and decides whether its strata should serve for the estimate. */
final class StrataSearch {
    private final SplittingModel model;
    private final Plan plan;
    private final Query query;
    private final BooleanSupplier stop;
    private long firings;

    StrataSearch(SplittingModel model, Query query, BooleanSupplier stop) {
        this.model = model;
        this.query = query;
        this.stop = stop;
        plan = model.plan();
    }

    long firings() {
        return firings;
    }

    /** Empty if the model shows no markings, or if plain runs serve and can miss nothing of account. */
    Optional<StrataPlan> forQuery(ObservationTimes times, Interval range, PilotStudy.UnsplitEstimate unsplit) {
        Settings settings = plan.settings();
        long runs = runsForUnitVariance();
        if (unsplit.common()
                && (query.isIndicator()
                        || MaskedContributions.cannotMatter(
                                range, settings.error() * Math.abs(unsplit.mean()), runs, settings))) {
            return Optional.empty();
        }
        return model.markedPaths(query)
                .map(paths -> pilot(
                        paths,
                        Objective.of(times),
                        range,
                        exploration -> !unsplit.common() || isMasked(exploration) || isCostly(exploration, unsplit)));
    }

    /** Empty unless the model regenerates, and plain runs would be long. */
    Optional<StrataPlan> forCycles() {
        return model.markedPaths(query).flatMap(paths -> {
            WorkCounter work = new WorkCounter(RestartConstants.WALK_WORK, () -> false);
            OptionalLong point;
            try (MarkedTrajectory path = paths.get()) {
                point = StrataPassageExperiment.regenerationPoint(
                        path, plan.settings().seed(), work);
            }
            firings += work.firings();
            return point.stream()
                    .mapToObj(each -> pilot(paths, Objective.cycle(each), Interval.UNIT, exploration -> true))
                    .filter(strata ->
                            strata.exploration().deadEnd().isPresent() || Double.isFinite(strata.relativeVariance()))
                    .findFirst();
        });
    }

    private StrataPlan pilot(
            Supplier<MarkedTrajectory> paths, Objective objective, Interval range, Predicate<Exploration> mayServe) {
        return RareSearch.withPilot(plan, paths.get(), objective, range, stop, pilot -> {
            Exploration exploration = pilot.explore(plan.patience() / RestartConstants.MOST_PATIENCE);
            if (!exploration.gaps().negligible()
                    && (!query.isIndicator() || (pilot.isFine() && exploration.mean() != 0))) {
                exploration = pilot.explore(RestartConstants.MOST_PATIENCE * plan.patience());
            }
            Stratification strata = pilot.forEstimation();
            if (mayServe.test(exploration)) {
                exploration = pilot.withEstimate(exploration);
            }
            firings += pilot.firings();
            return new StrataPlan(paths, strata, exploration);
        });
    }

    boolean serves(StrataPlan strata, PilotStudy.UnsplitEstimate unsplit) {
        if (model.hasImportance() || !Double.isFinite(strata.relativeVariance())) {
            return false;
        }
        Exploration exploration = strata.exploration();
        return isMasked(exploration)
                || (unsplit.common()
                        ? strata.relativeVariance() < exploration.relativeVarianceOfPlainRun() * unsplit.work()
                        : model.isMarkedInFull()
                                && strata.strata().isFine()
                                && exploration.gaps().negligible()
                                && strata.strata().size() <= RestartConstants.FEW_STRATA);
    }

    /** Whether the rare strata, which the first runs did not show, would keep plain simulation busy. */
    private boolean isCostly(Exploration exploration, PilotStudy.UnsplitEstimate unsplit) {
        return exploration.relativeVarianceOfPlainRun() * unsplit.work() * (double) runsForUnitVariance()
                > RestartConstants.PLAIN_IF_ASKED * (double) plan.patience();
    }

    private long runsForUnitVariance() {
        return (long) Math.pow(
                Quantiles.normal(plan.settings().confidence()) / plan.settings().error(), 2);
    }

    /** Whether runs that see the query's event often enough for the error would still miss a part that matters. */
    private boolean isMasked(Exploration exploration) {
        Settings settings = plan.settings();
        double allowed = settings.error() * Math.abs(exploration.mean());
        double runs = MaskedContributions.runsFor(exploration, settings.error(), settings);
        double quantile = Quantiles.normal(settings.confidence());
        return !query.isIndicator()
                && IntStream.of(1, -1)
                        .anyMatch(sign -> exploration
                                        .masked(runs, sign, allowed, quantile)
                                        .size()
                                > RestartConstants.MASKED * allowed);
    }
}
