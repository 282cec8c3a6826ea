package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * Tells the fast transitions from the slow ones. A fast one is immediate or quick, has its every change undone by another fast one, and is
 * kept going by the plant or by a quick delay. So a controller is fast, and a trip that only a repair undoes is slow. The places that fast
 * transitions change are fast, and those that they join form a <em>mode group</em>.
 */
final class TimeScales {
    private final List<Transition> transitions = new ArrayList<>();
    private final BitSet quick;
    private final BitSet fast;
    private final BitSet fastPlaces = new BitSet();

    /** For each fast place, another of its group, and finally the one that stands for it. */
    private final int[] links;

    TimeScales(MergedNet merged, BitSet quick) {
        this.quick = quick;
        for (Member member : merged.members()) {
            Capacities capacities = new Capacities(member.net());
            for (Transition own : member.net().transitions()) {
                UnaryOperator<List<Arc>> moved = arcs -> arcs.stream()
                        .map(arc -> new Arc(member.firstPlace() + arc.place(), arc.multiplicity()))
                        .toList();
                Timing timing = own.timing() instanceof Timing.Delay delay
                        ? new Timing.Delay(delay.distribution().map(each -> merged.lift(member, each)))
                        : own.timing();
                transitions.add(new Transition(
                                member.qualified(own.name()),
                                moved.apply(own.in()),
                                moved.apply(own.out()),
                                moved.apply(own.inhibit()),
                                timing,
                                capacities.guard(own),
                                merged.lift(member, own.priority()),
                                own.servers(),
                                own.memory(),
                                own.speed(),
                                false,
                                own.description(),
                                own.location())
                        .map(each -> merged.lift(member, each)));
            }
        }
        fast = (BitSet) quick.clone();
        for (int before = -1; fast.cardinality() != before; ) {
            before = fast.cardinality();
            dropIrreversible();
            dropUndriven();
        }
        links = IntStream.range(0, merged.places()).toArray();
        fast.stream().forEach(t -> {
            List<Integer> changed = List.copyOf(new TreeSet<>(changes(t).keySet()));
            changed.forEach(place -> {
                fastPlaces.set(place);
                links[group(place)] = group(changed.get(0));
            });
        });
    }

    private void dropIrreversible() {
        BitSet raised = new BitSet();
        BitSet lowered = new BitSet();
        fast.stream()
                .forEach(t -> changes(t).keySet().forEach(place -> {
                    raised.set(place, raised.get(place) || moves(t, place, 1));
                    lowered.set(place, lowered.get(place) || moves(t, place, -1));
                }));
        for (int t : fast.stream().toArray()) {
            fast.set(t, changes(t).keySet().stream().allMatch(place -> raised.get(place) && lowered.get(place)));
        }
    }

    private boolean moves(int transition, int place, int sign) {
        Expression change = Objects.requireNonNull(changes(transition).get(place));
        List<Arc> arcs =
                sign > 0 ? transition(transition).out() : transition(transition).in();
        return change.isConstant() ? sign * change.value() > 0 : arcs.stream().anyMatch(arc -> arc.place() == place);
    }

    private void dropUndriven() {
        BitSet driven = new BitSet();
        BitSet stirred = new BitSet();
        for (int before = -1; driven.cardinality() != before; ) {
            before = driven.cardinality();
            fast.stream()
                    .filter(t -> !driven.get(t) && (!transition(t).isImmediate() || reads(transition(t), stirred)))
                    .forEach(t -> {
                        driven.set(t);
                        changes(t).keySet().forEach(stirred::set);
                    });
        }
        fast.and(driven);
    }

    /** Whether it reads the plant or one of these places. */
    private static boolean reads(Transition transition, BitSet places) {
        return transition.expressions().anyMatch(each -> reads(each, places))
                || Stream.concat(transition.in().stream(), transition.inhibit().stream())
                        .anyMatch(arc -> places.get(arc.place()));
    }

    private static boolean reads(Expression expression, BitSet places) {
        return expression.uses(Operator.INPUT)
                || expression.indices(Operator.PLACE).anyMatch(places::get);
    }

    /** Merged, with its capacities in its guard. */
    Transition transition(int index) {
        return transitions.get(index);
    }

    Map<Integer, Expression> changes(int transition) {
        return Capacities.changes(transition(transition));
    }

    IntStream fastTransitions() {
        return fast.stream();
    }

    boolean isFastTransition(int transition) {
        return fast.get(transition);
    }

    boolean isQuick(int transition) {
        return quick.get(transition);
    }

    boolean isFastPlace(int place) {
        return fastPlaces.get(place);
    }

    /** Of a merged expression. */
    boolean isFast(Expression expression) {
        return reads(expression, fastPlaces);
    }

    /** The place that stands for a fast place's mode group. */
    int group(int place) {
        return links[place] == place ? place : group(links[place]);
    }

    /** Whether the fast transitions keep the number of tokens in a group. */
    boolean conserves(int group) {
        return fast.stream()
                .mapToObj(this::changes)
                .filter(changes -> changes.keySet().stream().anyMatch(place -> group(place) == group))
                .allMatch(changes -> changes.values().stream().allMatch(Expression::isConstant)
                        && changes.values().stream()
                                        .mapToDouble(Expression::value)
                                        .sum()
                                == 0);
    }

    /** Whether a run of the fast part depends on its seed. */
    boolean isRandom() {
        Set<List<Object>> choices = new HashSet<>();
        return fast.stream()
                .mapToObj(this::transition)
                .anyMatch(each -> each.isImmediate()
                        ? !choices.add(enabling(each))
                        : !(each.timing() instanceof Timing.Delay delay
                                && delay.distribution().components().size() == 1
                                && delay.distribution().components().get(0).family() == Family.DETERMINISTIC));
    }

    /** Equal for immediate transitions that are decided by weight alone. */
    static List<Object> enabling(Transition transition) {
        return List.of(transition.in(), transition.inhibit(), transition.guard(), transition.priority());
    }
}
