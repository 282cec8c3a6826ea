package org.petrifmu.engine.splitting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.MeasureSet;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.sampling.SamplingConstants;
import org.petrifmu.engine.sampling.SequentialSampling;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.sampling.WarmUp;
import org.petrifmu.engine.trajectory.ObservationTimes;
import org.petrifmu.engine.trajectory.Streams;

/** Answers a study by RESTART: each rare query gets a pilot and runs of its own, and the rest plain simulation. */
public final class Restart {
    public static final String NAME = "restart";

    /** Queries that are split, and how to make their experiment once the model's measures are final. */
    private record RareQuery(BiFunction<SplittingModel, Integer, Experiment> experiment) {}

    private final Monitor monitor;
    private final boolean lastResort;
    private final long began = System.nanoTime();
    private final List<RareQuery> rareQueries = new ArrayList<>();
    private final List<Integer> plain = new ArrayList<>();
    private SplittingModel splittingModel;
    private Plan plan;
    private long pilotFirings;

    private Restart(SplittingModel splittingModel, Monitor monitor, boolean lastResort) {
        this.lastResort = lastResort;
        plan = splittingModel.plan();
        this.splittingModel = splittingModel;
        this.monitor = monitor;
    }

    public static Result run(SplittingModel splittingModel, Monitor monitor) {
        return new Restart(splittingModel, monitor, false).run();
    }

    /** Splits only what plain simulation would take long over. With nothing of that kind, the result is just that of simulation. */
    public static Result runIfNeeded(SplittingModel splittingModel, Monitor monitor) {
        return new Restart(splittingModel, monitor, true).run();
    }

    private Result run() {
        BitSet decisive = plan.decisiveQueries();
        for (List<Integer> group : groups()) {
            if (isAtStart(group.get(0)) || group.stream().noneMatch(decisive::get) || !prepareByKind(group)) {
                plain.addAll(group);
            }
        }

        plain.sort(null);
        plan.markSplittingTried();
        if (lastResort && rareQueries.isEmpty()) {
            return SequentialSampling.run(SimulationMethod.NAME, plan, splittingModel.plain(plain), monitor, began);
        }
        List<Experiment> split = new ArrayList<>();
        for (RareQuery rare : rareQueries) {
            split.add(rare.experiment().apply(splittingModel, Streams.FIRST_SPLIT_EXPERIMENT + split.size()));
        }
        List<Experiment> experiments = new ArrayList<>(split);
        experiments.addAll(splittingModel.plain(plain));
        Result result = SequentialSampling.run(NAME, plan, experiments, monitor, began);
        List<String> warnings = new ArrayList<>(result.warnings());
        List<String> beyond = splittingModel.beyondReach();
        if (split.stream().anyMatch(ThresholdExperiment.class::isInstance) && !beyond.isEmpty()) {
            warnings.add(
                    "Splitting cannot bring about " + beyond.get(0)
                            + (beyond.size() > 1 ? ", or " + (beyond.size() - 1) + " more of the kind" : "")
                            + ". A way to the event that needs it is missing from the estimate, unless the runs have met it by chance.");
        }
        List<String> notes = new ArrayList<>(result.notes());
        List<String> unsplit = plain.stream()
                .filter(decisive::get)
                .map(query -> "'" + user(List.of(query)) + "'")
                .distinct()
                .toList();
        if (!unsplit.isEmpty()) {
            notes.add("Plain simulation serves for " + String.join(", ", unsplit)
                    + ": splitting helps only with rare events.");
        }
        return new Result(
                NAME,
                result.measures(),
                result.converged(),
                result.firings() + pilotFirings,
                result.replications(),
                result.states(),
                List.copyOf(notes),
                List.copyOf(warnings),
                split.stream().map(each -> ((Leveled) each).levels()).toList());
    }

    /** Runs the pilots, and says whether the group is worth splitting. */
    private boolean prepareByKind(List<Integer> group) {
        return switch (query(group).kind()) {
            case STEADY, THROUGHPUT, AT, AVERAGE, TOTAL, REACH -> prepare(group);
            case MEAN_TIME_TO -> prepareCycles(group);
        };
    }

    private boolean prepareCycles(List<Integer> group) {
        monitor.report(new Monitor.Progress("pilot runs for " + user(group), Map.of(), Double.NaN));
        StrataSearch search = new StrataSearch(splittingModel, query(group), this::mustStop);
        Optional<StrataPlan> cycles = search.forCycles();
        pilotFirings += search.firings();
        cycles.ifPresent(strata -> group.forEach(query -> rareQueries.add(
                new RareQuery((model, number) -> new StrataPassageExperiment(model, number, query, strata)))));
        return cycles.isPresent();
    }

    /** Queries that differ only in their time share the runs of the next one that leads. Each decisive measure has its last one lead. */
    private List<List<Integer>> groups() {
        MeasureSet measures = plan.measures();
        Map<Query, NavigableSet<Double>> leading = new HashMap<>();
        for (Measure measure : plan.decisive()) {
            measure.value()
                    .indices(Operator.QUERY)
                    .boxed()
                    .collect(Collectors.toMap(this::withoutTime, measures::time, Math::max))
                    .forEach((query, time) -> leading.computeIfAbsent(query, absent -> new TreeSet<>())
                            .add(time));
        }
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        for (int index : measures.used()) {
            NavigableSet<Double> times = leading.getOrDefault(withoutTime(index), new TreeSet<>(Set.of(0.0)));
            Double leader = Objects.requireNonNullElse(times.ceiling(measures.time(index)), times.last());
            groups.computeIfAbsent(List.of(withoutTime(index), leader), absent -> new ArrayList<>())
                    .add(index);
        }
        return List.copyOf(groups.values());
    }

    private Query withoutTime(int index) {
        Query query = plan.measures().query(index);
        return query instanceof Query.Timed timed
                ? timed.withTime(isAtStart(index) ? Expression.ONE : Expression.ZERO)
                : query;
    }

    /** At the start there has been no time to split in. */
    private boolean isAtStart(int query) {
        return plan.measures().time(query) == splittingModel.startTime();
    }

    private boolean prepare(List<Integer> group) {
        Query query = query(group);
        boolean probability = query.complement().isPresent();
        // Unasked, splitting serves only a measure that is small when the event is rare; 1 - p is not.
        boolean wanted = !lastResort || isUsed(group, false);
        boolean oppositeWanted = probability && (!lastResort || isUsed(group, true));
        if (!(wanted || oppositeWanted)
                || group.stream().allMatch(index -> splittingModel.range(index).isPoint())) {
            return false;
        }
        monitor.report(new Monitor.Progress("pilot runs for " + user(group), Map.of(), Double.NaN));
        WarmUp warmUp = query instanceof Query.Timed
                ? new WarmUp(0, "", 0)
                : splittingModel.warmUp(group.get(0), this::mustStop);
        pilotFirings += warmUp.firings();
        ObservationTimes observationTimes = query instanceof Query.Timed timed
                ? new ObservationTimes(
                        timed.reading(),
                        false,
                        group.stream()
                                .mapToDouble(index -> plan.measures().time(index) - splittingModel.startTime())
                                .sorted()
                                .distinct()
                                .toArray(),
                        0)
                : ObservationTimes.longRun(warmUp.time());
        int before = rareQueries.size();
        double mean = pilot(group, query, observationTimes, warmUp, seen -> wanted && !(probability && seen > 0.5));
        if (oppositeWanted && mean > 0.5) {
            pilot(group, query.complement().orElseThrow(), observationTimes, warmUp, seen -> true);
            if (rareQueries.size() > before) {
                turnRound(group);
            }
        }
        return rareQueries.size() > before;
    }

    /** Whether a decisive measure has one of these queries as 1 - q, or with {@code complemented} false in any other way. */
    private boolean isUsed(List<Integer> group, boolean complemented) {
        return plan.decisive().stream().anyMatch(measure -> uses(measure.value(), group, complemented));
    }

    private static boolean uses(Expression value, List<Integer> group, boolean complemented) {
        Expression inner = isComplement(value) ? value.operands().get(1) : value;
        return inner.operator() == Operator.QUERY
                ? group.contains(inner.index()) && isComplement(value) == complemented
                : value.operands().stream().anyMatch(operand -> uses(operand, group, complemented));
    }

    /** Returns the query's mean in unsplit runs. Adds it to the rare queries if it is rare there and {@code wanted} with that mean. */
    private double pilot(
            List<Integer> group,
            Query query,
            ObservationTimes observationTimes,
            WarmUp warmUp,
            DoublePredicate wanted) {
        SplittingModel.Source source =
                splittingModel.source(query, plan.measures().time(group.get(0)));
        try (PilotStudy pilot = new PilotStudy(plan, source, observationTimes, this::mustStop)) {
            PilotStudy.UnsplitEstimate unsplit = pilot.unsplitEstimate(
                    plan.patience() * (lastResort ? SamplingConstants.AFFORDABLE : RestartConstants.PLAIN_IF_ASKED));
            if (wanted.test(unsplit.mean())) {
                StrataSearch search = new StrataSearch(splittingModel, query, this::mustStop);
                StrataPlan strata = search.forQuery(observationTimes, splittingModel.range(last(group)), unsplit)
                        .orElse(null);
                pilotFirings += search.firings();
                if (strata != null && query instanceof Query.Timed timed && !mustStop()) {
                    plan.keep(
                            timed.withTime(((Query.Timed) plan.measures().query(last(group))).time()),
                            strata.exploration());
                }
                if (strata != null && search.serves(strata, unsplit)) {
                    rareQueries.add(new RareQuery((model, number) ->
                            new StrataMeanExperiment(number, group, model, strata, warmUp.objection())));
                } else if (!unsplit.common()) {
                    PilotStudy.Outcome outcome = pilot.findThresholds(warmUp.objection());
                    rareQueries.add(new RareQuery(
                            (model, number) -> new ThresholdExperiment(number, group, model, source, outcome, strata)));
                }
            }
            pilotFirings += pilot.firings();
            return unsplit.mean();
        }
    }

    /** Asks for the rare opposite of a condition that nearly always holds; 1 - (1 - p) is then p, with no rounding. */
    private void turnRound(List<Integer> group) {
        MeasureSet asked = plan.measures();
        List<Query> queries = new ArrayList<>(asked.queries());
        group.forEach(
                index -> queries.set(index, queries.get(index).complement().orElseThrow()));
        List<Measure> measures = asked.all().stream()
                .map(each -> new Measure(
                        each.name(),
                        turned(each.value(), group),
                        each.text(),
                        each.unit(),
                        each.description(),
                        each.location()))
                .toList();
        splittingModel = splittingModel.asking(
                new MeasureSet(measures, List.copyOf(queries), asked.parameters(), asked.timeUnit()));
        plan = splittingModel.plan();
    }

    private static Expression turned(Expression value, List<Integer> group) {
        if (value.operator() == Operator.QUERY) {
            return group.contains(value.index()) ? Expression.of(Operator.SUBTRACT, Expression.ONE, value) : value;
        }
        Expression changed = value.mapOperands(operand -> turned(operand, group));
        return isComplement(changed) && isComplement(changed.operands().get(1))
                ? changed.operands().get(1).operands().get(1)
                : changed;
    }

    private static boolean isComplement(Expression value) {
        return value.operator() == Operator.SUBTRACT && value.operands().get(0).isConstant(1);
    }

    private boolean mustStop() {
        return monitor.stopRequested()
                || (double) (System.nanoTime() - began) / 1e9 >= plan.settings().maxSeconds();
    }

    private int last(List<Integer> group) {
        return Collections.max(group, Comparator.comparingDouble(plan.measures()::time));
    }

    private Query query(List<Integer> group) {
        return plan.measures().query(group.get(0));
    }

    private String user(List<Integer> queries) {
        return plan.measures().asker(queries).name();
    }
}
