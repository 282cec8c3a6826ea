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
final class Preparation {
    private final NetPlan plan;
    private final Net net;
    private final int particles;
    private final BooleanSupplier cancelled;
    private final Bounds bounds;
    private @Nullable Home home;

    /** {@code particles} is 0 to choose a budget for each experiment. */
    Preparation(NetPlan plan, int particles, BooleanSupplier cancelled) {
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
        curves.values().forEach(queries -> experiments.add(missions(queries)));
        return experiments;
    }

    private Experiment cycles(int index) {
        Pilot pilot = forRarerSide(
                index,
                Double.POSITIVE_INFINITY,
                question -> {
                    int[] state = home(question).state();
                    return Pilot.fly(
                            plan, question, state, particles, Cycle.COLUMNS, s -> new Cycle(s, state, 0), cancelled);
                },
                Cycles::guess);
        return new Cycles(plan, index, pilot, home(pilot.question()), bounds.ofQuery(index));
    }

    private Home home(Question question) {
        if (home == null) {
            home = new Home(plan, question, cancelled);
        }
        return home;
    }

    private Experiment missions(List<Integer> unordered) {
        List<Integer> queries = unordered.stream()
                .sorted(Comparator.comparing(plan.measures()::time))
                .toList();
        double[] times = queries.stream().mapToDouble(plan.measures()::time).toArray();
        int last = times.length - 1;
        Pilot pilot = forRarerSide(
                unordered.get(0),
                times[last],
                question -> Pilot.fly(
                        plan,
                        question,
                        Chain.NO_HOME,
                        particles,
                        times.length,
                        swarm -> new Mission(swarm, plan.measures().reading(queries.get(0)), times),
                        cancelled),
                flown -> flown.sums()[last] / flown.runs());
        return new Missions(
                plan, queries, pilot, queries.stream().map(bounds::ofQuery).toList());
    }

    /** What is uncertain about an availability near 1 is the unavailability, so that is what particles are led to. */
    private Pilot forRarerSide(
            int index, double horizon, Function<Question, Pilot> flight, ToDoubleFunction<Pilot> value) {
        Query query = net.queries().get(index);
        Measure asker = plan.measures().asker(List.of(index));
        Pilot pilot = flight.apply(Question.of(net, query, asker, horizon, false));
        return query.complement().isPresent() && value.applyAsDouble(pilot) > 0.9
                ? flight.apply(Question.of(net, query, asker, horizon, true))
                : pilot;
    }
}
