package org.petrifmu.formats.netwriter;

import static org.petrifmu.engine.expression.Expression.ONE;
import static org.petrifmu.engine.expression.Expression.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * A net in which Erlang delays are spelled out as exponential phases. A place counts the phases that are done, one
 * transition works off all but the last, and under enabling memory an immediate one takes them back. These nodes
 * follow the net's own.
 *
 * @param placeOwners for each added place, the transition that it serves
 * @param transitionOwners likewise for each added transition
 */
record Phases(Net net, List<Integer> placeOwners, List<Integer> transitionOwners) {
    static Phases none(Net net) {
        return new Phases(net, List.of(), List.of());
    }

    /** Spells out those of the {@code wanted} transitions that have one clock and an Erlang delay of fixed arguments. */
    static Phases of(Net net, Predicate<Transition> wanted, Losses losses) {
        List<Place> places = new ArrayList<>(net.places());
        List<Transition> transitions = new ArrayList<>(net.transitions());
        List<Integer> placeOwners = new ArrayList<>();
        List<Integer> transitionOwners = new ArrayList<>();
        Baseline baseline = new Baseline(net);
        Capacities capacities = new Capacities(net);
        // A clock is lost in a vanishing marking too, so nothing may fire before the phases are taken back.
        double first = 1
                + net.transitions().stream()
                        .filter(Transition::isImmediate)
                        .mapToDouble(each -> baseline.value(each.priority()))
                        .max()
                        .orElse(0);
        for (int t = 0; t < net.transitions().size(); t++) {
            Transition whole = net.transitions().get(t);
            if (!(whole.timing() instanceof Timing.Delay delay
                    && isErlang(delay.distribution())
                    && whole.servers().isConstant(1)
                    && wanted.test(whole))) {
                continue;
            }
            List<Expression> arguments =
                    delay.distribution().components().get(0).arguments();
            Timing rate =
                    new Timing.Rate(Algebra.times(Algebra.over(arguments.get(0), arguments.get(1)), whole.speed()));
            Arc one = new Arc(places.size(), ONE);
            Arc allButLast = new Arc(places.size(), Algebra.minus(arguments.get(0), ONE));
            Expression enabled = enabled(whole, capacities);
            places.add(new Place(whole.name() + "_phases", ZERO, null, "", whole.location()));
            placeOwners.add(t);
            List<Arc> in =
                    Stream.concat(whole.in().stream(), Stream.of(allButLast)).toList();
            transitions.set(
                    t,
                    new Transition(
                            whole.name(),
                            in,
                            whole.out(),
                            whole.inhibit(),
                            rate,
                            whole.guard(),
                            ONE,
                            ONE,
                            Transition.Memory.ENABLING,
                            ONE,
                            whole.injectable(),
                            whole.description(),
                            whole.location()));
            transitions.add(helper(whole, "_phase", List.of(), List.of(one), List.of(allButLast), rate, enabled, 1));
            transitionOwners.add(t);
            if (whole.memory() == Transition.Memory.ENABLING && !Algebra.isTrue(enabled)) {
                Expression disabled = Expression.of(Operator.NOT, enabled);
                transitions.add(helper(
                        whole,
                        "_reset",
                        List.of(one),
                        List.of(),
                        List.of(),
                        new Timing.Immediate(ONE),
                        disabled,
                        first));
                transitionOwners.add(t);
            }
        }
        losses.omit(
                "Erlang delays, written as exponential phases, of",
                placeOwners.stream().map(t -> net.transitions().get(t).name()));
        return new Phases(net.withPlaces(places).withTransitions(transitions), placeOwners, transitionOwners);
    }

    private static boolean isErlang(Distribution delay) {
        return delay.components().size() == 1
                && delay.components().get(0).family() == Family.ERLANG
                && delay.expressions().noneMatch(e -> e.uses(Operator.PLACE));
    }

    private static Expression enabled(Transition transition, Capacities capacities) {
        Expression enabled = Expression.TRUE;
        for (Arc arc : transition.in()) {
            Expression tokens = Expression.place(arc.place());
            enabled = Algebra.and(
                    enabled,
                    arc.multiplicity().isConstant(1)
                            ? Algebra.positive(tokens)
                            : Expression.of(Operator.NOT, Algebra.fewer(arc)));
        }
        for (Arc arc : transition.inhibit()) {
            enabled = Algebra.and(enabled, Algebra.fewer(arc));
        }
        return Algebra.and(enabled, capacities.guard(transition));
    }

    private static Transition helper(
            Transition owner,
            String suffix,
            List<Arc> in,
            List<Arc> out,
            List<Arc> inhibit,
            Timing timing,
            Expression guard,
            double priority) {
        return new Transition(
                owner.name() + suffix,
                in,
                out,
                inhibit,
                timing,
                guard,
                Expression.constant(priority),
                ONE,
                Transition.Memory.ENABLING,
                ONE,
                false,
                "",
                owner.location());
    }
}
