package org.petrifmu.cosim.cyclejump;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.analysis.SystemAnalysis;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.averaging.CycleJumpConstants;
import org.petrifmu.cosim.averaging.Period;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.regime.FastSystem;
import org.petrifmu.engine.analysis.Averaging;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Selection;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.ModelError;
import org.petrifmu.engine.sampling.Runner;
import org.petrifmu.engine.sampling.SequentialSampling;
import org.petrifmu.engine.splitting.Restart;

/**
 * Cycle jumping, or the method of averaging, for a system whose tables repeat many times in a life. Real coupled steps measure what a period
 * does to the slow clocks and rewards in each regime. Whole lives then run on those means, by plain sampling or RESTART.
 *
 * @param decisive how many of the measures, from the first, decide when to stop
 * @param checksStep whether the communication step is checked by halving it
 * @param comparesOpenLoop whether the measures are also estimated for a plant that the nets' ageing does not reach
 */
public record CycleJump(SystemMeasures measures, int decisive, boolean checksStep, boolean comparesOpenLoop) {
    public static final String NAME = CycleJumpConstants.METHOD;

    /** Whether a life up to this time has so many periods and steps that jumping pays. */
    public static boolean suits(CoupledSystem system, double until) {
        long steps = system.grid().pointAtOrAfter(until);
        try {
            return steps >= CycleJumpConstants.AUTOMATIC_STEPS
                    && system.components().stream()
                            .anyMatch(each -> each.netModel().isPresent())
                    && steps
                            >= CycleJumpConstants.AUTOMATIC_PERIODS
                                    * Period.of(system).steps();
        } catch (NotApplicableException noPeriod) {
            return false;
        }
    }

    /** Whether a life has so many steps that plain runs are no way out of a refusal. */
    public boolean isOnlyWay() {
        return measures.system().grid().pointAtOrAfter(measures.set().lastTime()) >= CycleJumpConstants.HOPELESS_STEPS;
    }

    /** Throws a {@link NotApplicableException} with what stands against it. */
    public Result run(Settings settings, Monitor monitor) {
        long began = System.nanoTime();
        DoubleSupplier left = () -> settings.maxSeconds() - (double) (System.nanoTime() - began) / 1e9;
        BooleanSupplier stop =
                () -> monitor.stopRequested() || Thread.currentThread().isInterrupted() || left.getAsDouble() <= 0;
        NotApplicableException.throwIfAny(NAME, SystemAnalysis.QUERIES.refusals(measures.set()));
        FastSystem plant = new FastSystem(AveragedSystem.of(measures));
        List<Query> queries = measures.set().queries();
        try (Workers workers = new Workers(settings.threads())) {
            Calibration calibration = new Calibration(plant, queries, settings, workers, monitor, stop);
            Calibration.Refined refined = calibration.refine(
                    decisiveMeasures(),
                    () -> left.getAsDouble() < (1 - CycleJumpConstants.REFINING_SHARE) * settings.maxSeconds());
            Summary summary = new Summary(calibration);
            NotApplicableException.throwIfAny(NAME, summary.unseen());
            Map<Query, ModelError> errors = new HashMap<>();
            IntStream.range(0, queries.size())
                    .forEach(q -> errors.put(queries.get(q), refined.error().of(q, (Query.Timed) queries.get(q))));
            UnaryOperator<Result> stepCheck = checksStep
                    ? HalfStep.check(calibration, refined.lives(), decisiveMeasures(), settings)
                    : UnaryOperator.identity();
            double allowed = left.getAsDouble();
            Result sampled = sample(
                    new LifeModel(
                            measures,
                            decisive,
                            plant,
                            calibration.table(),
                            refined.variation(),
                            errors,
                            settings.withMaxSeconds(allowed)),
                    monitor);
            Map<String, Double> shares = shares(refined.error());
            Averaging averaging = new Averaging(
                    plant.averaged().period().seconds(),
                    calibration.periods(),
                    summary.regimes(),
                    shares,
                    comparesOpenLoop ? openLoop(calibration, settings, workers, stop) : Map.of());
            Stream<String> warnings = sampled.warnings().stream()
                    .map(each -> each.equals(StopWarning.atTimeLimit(allowed))
                            ? StopWarning.atTimeLimit(settings.maxSeconds())
                            : each);
            return stepCheck.apply(new Result(
                            NAME,
                            sampled.measures(),
                            sampled.converged(),
                            sampled.firings(),
                            sampled.replications(),
                            OptionalLong.empty(),
                            Stream.concat(summary.notes(shares).stream(), sampled.notes().stream())
                                    .toList(),
                            Stream.concat(warnings, summary.warnings().stream()).toList(),
                            sampled.levels())
                    .withAveraging(averaging));
        } catch (CancellationException stopped) {
            Map<String, Estimate> none = new LinkedHashMap<>();
            measures.set().all().forEach(measure -> none.put(measure.name(), Estimate.NOT_REACHED));
            return new Result(
                    NAME,
                    none,
                    false,
                    0,
                    0,
                    OptionalLong.empty(),
                    List.of("The regimes were still being measured, so no life was run."),
                    List.of(
                            left.getAsDouble() <= 0
                                    ? StopWarning.atTimeLimit(settings.maxSeconds())
                                    : StopWarning.ON_REQUEST));
        }
    }

    private List<Measure> decisiveMeasures() {
        return measures.set().all().subList(0, decisive);
    }

    private static Result sample(LifeModel model, Monitor monitor) {
        return model.plan().settings().replications() > 0
                ? SequentialSampling.run(
                        NAME, model.plan(), model.plain(model.plan().measures().used()), monitor)
                : Restart.runIfNeeded(model, underOwnName(monitor));
    }

    /** A worker in another process prepares the method that it is told of. */
    private static Monitor underOwnName(Monitor monitor) {
        return !(monitor instanceof Dispatcher dispatcher)
                ? monitor
                : new Dispatcher() {
                    @Override
                    public Runner runner(String method, List<Experiment> experiments) {
                        return dispatcher.runner(NAME, experiments);
                    }

                    @Override
                    public boolean stopRequested() {
                        return dispatcher.stopRequested();
                    }

                    @Override
                    public void report(Progress progress) {
                        dispatcher.report(progress);
                    }
                };
    }

    private Map<String, Double> shares(AveragingError error) {
        Map<String, Double> shares = new LinkedHashMap<>();
        decisiveMeasures()
                .forEach(measure -> shares.put(
                        measure.name(), error.relative(measure, measures.set().queries())));
        return shares;
    }

    /** Empty if it cannot be had, since it is only there to compare with. */
    private Map<String, Estimate> openLoop(
            Calibration closed, Settings settings, Workers workers, BooleanSupplier stop) {
        Settings rough = settings.withError(Math.max(settings.error(), CycleJumpConstants.OPEN_LOOP_ERROR))
                .withMaxSeconds(Double.POSITIVE_INFINITY);
        FastSystem plant = closed.plant()
                .openLoop(closed.table()
                        .values()
                        .iterator()
                        .next()
                        .first()
                        .state()
                        .marking());
        MeasureSet asked = new Selection(IntStream.range(0, decisive).boxed().toList(), decisive).from(measures.set());
        Monitor local = new Monitor() {
            @Override
            public boolean stopRequested() {
                return stop.getAsBoolean();
            }
        };
        try {
            Calibration open = new Calibration(plant, asked.queries(), rough, workers, local, stop);
            open.explore();
            return sample(
                            new LifeModel(
                                    new SystemMeasures(measures.system(), measures.signals(), asked),
                                    decisive,
                                    plant,
                                    open.table(),
                                    Variation.usual(rough.error()),
                                    Map.of(),
                                    rough),
                            local)
                    .measures();
        } catch (NotApplicableException | BadInputException | CancellationException e) {
            return Map.of();
        }
    }
}
