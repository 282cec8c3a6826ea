package org.petrifmu.application.validate;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * A net with the outputs and rewards from which a master can answer its queries, since it sees only the ends of steps.
 * A condition that may hold briefly gets a latch: a place that an immediate transition marks before any other fires.
 */
final class Instrumented {
    private final Net net;
    private final List<Place> places;
    private final List<Transition> transitions;
    private final List<Reward> rewards;
    private final List<Output> outputs;

    private Instrumented(Net net) {
        this.net = net;
        places = new ArrayList<>(net.places());
        transitions = new ArrayList<>(net.transitions());
        rewards = new ArrayList<>(net.rewards());
        outputs = new ArrayList<>(net.outputs());
    }

    static Net of(Net net) {
        Instrumented parts = new Instrumented(net);
        for (int i = 0; i < net.queries().size(); i++) {
            parts.watch(net.queries().get(i), name(i));
        }
        return new Net(
                net.name(),
                net.description(),
                net.timeUnit(),
                net.parameters(),
                net.inputs(),
                parts.places,
                parts.transitions,
                parts.rewards,
                parts.outputs,
                List.of(),
                List.of(),
                net.limits(),
                net.location());
    }

    /** The FMU variable that holds a query's value on one path, or its integral where that is a mean over time. */
    static String variable(Query query, int index) {
        return switch (query.kind()) {
            case AT -> name(index);
            case REACH -> latch(index);
            case STEADY, THROUGHPUT, AVERAGE, TOTAL, MEAN_TIME_TO -> "reward." + name(index);
        };
    }

    /** The FMU variable that turns 1 when a query's condition first holds. */
    static String latch(int index) {
        return "marking." + name(index);
    }

    private static String name(int index) {
        return "petrifmu_query_" + index;
    }

    private void watch(Query query, String name) {
        Reward observed = query.asReward(net.rewards(), new Measure(name, Expression.ZERO, "", "", "", Location.NONE));
        Expression value = observed.rate();
        Runnable add =
                switch (query.kind()) {
                    case AT ->
                        () -> outputs.add(new Output(name, value, ValueType.REAL, List.of(), "", "", Location.NONE));
                    case STEADY, THROUGHPUT, AVERAGE, TOTAL -> () -> rewards.add(observed);
                    case REACH -> () -> addLatch(name, value);
                    case MEAN_TIME_TO ->
                        () -> reward(name, Expression.of(Operator.NOT, addLatch(name, value)), List.of());
                };
        add.run();
    }

    private void reward(String name, Expression rate, List<Reward.Impulse> impulses) {
        rewards.add(new Reward(name, rate, impulses, "", "", Location.NONE));
    }

    private Expression addLatch(String name, Expression condition) {
        int place = places.size();
        places.add(new Place(name, Expression.ZERO, null, "", Location.NONE));
        List<Arc> arc = List.of(new Arc(place, Expression.ONE));
        transitions.add(new Transition(
                name,
                List.of(),
                arc,
                arc,
                new Timing.Immediate(Expression.ONE),
                condition,
                Expression.constant(Double.MAX_VALUE),
                Expression.ONE,
                Transition.Memory.ENABLING,
                Expression.ONE,
                false,
                "",
                Location.NONE));
        return Expression.place(place);
    }
}
