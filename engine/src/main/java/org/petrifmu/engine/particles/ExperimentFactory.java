package org.petrifmu.engine.particles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.analysis.QuerySupport;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.sampling.Bounds;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.NetPlan;

/** Makes a study's experiments. Each event has particles of its own, since they are steered towards it. */
final class ExperimentFactory {
    private final NetPlan plan;
    private final Net net;
    private final int particles;
    private final BooleanSupplier cancelled;
    private final Bounds bounds;
    private @Nullable RegenerationState regeneration;

    /** {@code particles} is 0 to choose a budget for each experiment. */
    ExperimentFactory(NetPlan plan, int particles, BooleanSupplier cancelled) {
        this.plan = plan;
        this.particles = particles;
        this.cancelled = cancelled;
        net = plan.net();
        bounds = new Bounds(plan);
    }

    List<Experiment> experiments() {
        List<Experiment> experiments = new ArrayList<>();
        Map<Query, List<Integer>> curves = new LinkedHashMap<>();
        List<Integer> longRun = new ArrayList<>();
        for (int index : plan.measures().used()) {
            Query query = net.queries().get(index);
            List<Integer> group =
                    switch (query.kind()) {
                        case AT, AVERAGE, TOTAL, REACH ->
                            curves.computeIfAbsent(
                                    ((Query.Timed) query).withTime(Expression.ZERO), key -> new ArrayList<>());
                        case STEADY, THROUGHPUT -> longRun;
                        case MEAN_TIME_TO -> throw QuerySupport.undeclared(query);
                    };
            group.add(index);
        }
        longRun.forEach(index -> experiments.add(cycles(index)));
        curves.values().forEach(queries -> experiments.add(transientExperiment(queries)));
        return experiments;
    }

    private Experiment cycles(int index) {
        ParticleTuning tuning = forRarerSide(
                index,
                Double.POSITIVE_INFINITY,
                compiledQuery -> {
                    int[] state = regeneration(compiledQuery).state();
                    return ParticleTuning.fromPilotRuns(
                            plan,
                            compiledQuery,
                            state,
                            particles,
                            RegenerativeCycle.COLUMNS,
                            s -> new RegenerativeCycle(s, state, 0),
                            cancelled);
                },
                RegenerativeExperiment::guess);
        return new RegenerativeExperiment(
                plan, index, tuning, regeneration(tuning.compiledQuery()), bounds.ofQuery(index));
    }

    private RegenerationState regeneration(CompiledQuery compiledQuery) {
        if (regeneration == null) {
            regeneration = new RegenerationState(plan, compiledQuery, cancelled);
        }
        return regeneration;
    }

    private Experiment transientExperiment(List<Integer> unordered) {
        List<Integer> queries = unordered.stream()
                .sorted(Comparator.comparing(plan.measures()::time))
                .toList();
        double[] times = queries.stream().mapToDouble(plan.measures()::time).toArray();
        int last = times.length - 1;
        ParticleTuning tuning = forRarerSide(
                unordered.get(0),
                times[last],
                compiledQuery -> ParticleTuning.fromPilotRuns(
                        plan,
                        compiledQuery,
                        ChainCache.NO_REGENERATION,
                        particles,
                        times.length,
                        particleSet ->
                                new TransientRun(particleSet, plan.measures().reading(queries.get(0)), times),
                        cancelled),
                tuned -> tuned.sums()[last] / tuned.runs());
        return new TransientExperiment(
                plan, queries, tuning, queries.stream().map(bounds::ofQuery).toList());
    }

    /** What is uncertain about an availability near 1 is the unavailability, so that is what particles are led to. */
    private ParticleTuning forRarerSide(
            int index,
            double horizon,
            Function<CompiledQuery, ParticleTuning> tune,
            ToDoubleFunction<ParticleTuning> value) {
        Query query = net.queries().get(index);
        Measure asker = plan.measures().asker(List.of(index));
        ParticleTuning tuning = tune.apply(CompiledQuery.of(net, query, asker, horizon, false));
        return query.complement().isPresent() && value.applyAsDouble(tuning) > ParticleConstants.NEARLY_SURE
                ? tune.apply(CompiledQuery.of(net, query, asker, horizon, true))
                : tuning;
    }
}
