package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/** Builds the net that stands for a member in real steps: its slow transitions are off, its rewards stand still, and it measures quantities. */
final class FastPart {
    /** Ahead of the transitions of its own priority, and of no others. */
    private static final Expression JUST_AHEAD = Expression.constant(1e-6);

    final Member member;
    private final int position;
    private final MergedNet merged;
    private final Quantities quantities;
    private final List<Place> places;
    private final List<Transition> transitions = new ArrayList<>();
    private final List<Reward> rewards = new ArrayList<>();

    FastPart(int position, MergedNet merged, TimeScales scales, Quantities quantities) {
        this.position = position;
        this.merged = merged;
        this.quantities = quantities;
        member = merged.members().get(position);
        Net net = member.net();
        places = new ArrayList<>(net.places());
        for (Transition each : net.transitions()) {
            transitions.add(
                    scales.isFastTransition(member.firstTransition() + transitions.size()) ? each : each.switchedOff());
        }
        net.rewards()
                .forEach(each -> rewards.add(new Reward(
                        each.name(), Expression.ZERO, List.of(), each.unit(), each.description(), each.location())));
    }

    Expression lift(Expression own) {
        return merged.lift(member, own);
    }

    /** The input that stands for the mean rate of a reward over the member's own expressions, per unit of its time. */
    Expression mean(Quantity.Kind kind, String name, Expression rate, List<Reward.Impulse> impulses, Location where) {
        return quantities.input(List.of(kind, position, rate, impulses), () -> {
            Stream.concat(Stream.of(rate), impulses.stream().map(Reward.Impulse::amount))
                    .map(this::lift)
                    .forEach(quantities::dependOn);
            rewards.add(new Reward(name + ", part " + rewards.size(), rate, impulses, "", "", where));
            return new Quantity(kind, name, Expression.ZERO, position, rewards.size() - 1L, -1);
        });
    }

    /** The input that stands for the rate at which an immediate transition or a time-out comes to fire, given the fast part of its enabling. */
    Expression trigger(String name, Transition own, Expression condition) {
        Transition.Memory memory = own.memory();
        if (own.isImmediate()) {
            // The token keeps the stand-in from firing without end.
            List<Arc> seen = List.of(new Arc(places.size(), Expression.ONE));
            places.add(new Place(name, Expression.ZERO, null, "", own.location()));
            Expression ahead = Expression.of(Operator.ADD, own.priority(), JUST_AHEAD);
            Timing atOnce = new Timing.Immediate(Expression.ONE);
            transitions.add(new Transition(
                    name + " ends",
                    seen,
                    List.of(),
                    List.of(),
                    atOnce,
                    Expression.of(Operator.NOT, condition),
                    ahead,
                    Expression.ONE,
                    memory,
                    Expression.ONE,
                    false,
                    "",
                    own.location()));
            transitions.add(new Transition(
                    name,
                    List.of(),
                    seen,
                    seen,
                    atOnce,
                    condition,
                    ahead,
                    Expression.ONE,
                    memory,
                    Expression.ONE,
                    false,
                    "",
                    own.location()));
        } else {
            transitions.add(new Transition(
                    name,
                    List.of(),
                    List.of(),
                    List.of(),
                    own.timing(),
                    condition,
                    own.priority(),
                    Expression.ONE,
                    memory,
                    own.speed(),
                    false,
                    "",
                    own.location()));
        }
        transitions.get(transitions.size() - 1).expressions().map(this::lift).forEach(quantities::dependOn);
        return quantities.margin(name, lift(condition), !own.isImmediate(), position, transitions.size() - 1);
    }

    /** Its drawn parameters can be set, so that they take a life's values. */
    Net net() {
        Net net = member.net();
        return net.withPlaces(places)
                .withTransitions(transitions)
                .observing(rewards, net.outputs())
                .asking(List.of(), List.of())
                .withParameters(net.parameters().stream()
                        .map(each -> each.draw() == null
                                ? each
                                : each.withValue(Math.max(each.min(), Math.min(each.max(), 1))))
                        .toList());
    }
}
