package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.symmetry.Symmetry;

/**
 * Partial-order reduction for vanishing markings. The immediate transitions of some priority or more fall into sets,
 * of which none changes a place that another reads. Each set then runs its course whatever the others do, so the outcome
 * and the impulses have the same law if the sets take turns, and their interleavings need not be followed.
 *
 * <p>Clocks see vanishing markings too, so they join the sets whose changes they read. So does the target, which is the net's output, if one of the firings could bring it about.
 *
 * <p>The same holds for general clocks that are due together, with all immediate transitions.
 */
final class IndependentFirings {
    /** Each partition takes an array as long as the net's transitions. */
    private static final int MOST_KEPT = 256;

    private final Net net;
    private final BitSet lumped = new BitSet();
    private final List<Access> accesses = new ArrayList<>();
    private final TreeSet<Double> priorities = new TreeSet<>(List.of(Double.POSITIVE_INFINITY));
    private final Map<Double, List<Need>> needs = new HashMap<>();
    private final Map<Members, int[]> sets = new HashMap<>();

    /** {@code priority} is infinite for what takes part at every priority, and negative infinity for what never does. */
    private record Access(double priority, BitSet read, Set<Integer> changed, boolean towardTarget) {}

    /** Tokens that a transition needs, and that nothing of its priority or above supplies. */
    private record Need(int transition, int place, int tokens) {}

    /** The transitions of some priority or more, without those that lack what they {@link Need}. */
    private record Members(double priority, BitSet blocked, boolean clocksFire) {}

    IndependentFirings(Net net, Symmetry symmetry) {
        this.net = net;
        symmetry.classes()
                .forEach(
                        each -> each.copies().forEach(copy -> copy.transitions().forEach(lumped::set)));
        Capacities capacities = new Capacities(net);
        BitSet watched = new BitSet();
        net.outputs().forEach(output -> output.value().collect(Operator.PLACE, watched));
        for (Transition transition : net.transitions()) {
            BitSet read = capacities.guard(transition).references(Operator.PLACE);
            transition.expressions().forEach(each -> each.collect(Operator.PLACE, read));
            Stream.concat(transition.in().stream(), transition.inhibit().stream())
                    .forEach(arc -> read.set(arc.place()));
            double priority = level(net, transition);
            priorities.add(priority);
            boolean firesAtInstants = transition.isImmediate()
                    || (transition.timing() instanceof Timing.Delay delay
                            && ErlangDelay.of(net, delay.distribution()) == null);
            Map<Integer, Expression> changes = firesAtInstants ? Capacities.changes(transition) : Map.of();
            accesses.add(new Access(
                    priority,
                    read,
                    changes.keySet(),
                    changes.keySet().stream().anyMatch(watched::get)
                            && net.outputs().stream()
                                    .anyMatch(output -> ChangeBounds.mayMakeTrue(output.value(), changes))));
        }
        for (Reward reward : net.rewards()) {
            for (Reward.Impulse impulse : reward.impulses()) {
                impulse.amount()
                        .collect(
                                Operator.PLACE,
                                accesses.get(impulse.transition()).read());
                if (!(net.transitions().get(impulse.transition()).timing() instanceof Timing.Rate)) {
                    // The order decides whether the impulse comes before the target.
                    accesses.get(impulse.transition()).read().or(watched);
                }
            }
        }
        accesses.add(new Access(Double.POSITIVE_INFINITY, watched, Set.of(), false));
    }

    private static double level(Net net, Transition transition) {
        if (transition.timing() instanceof Timing.Rate) {
            return Double.NEGATIVE_INFINITY;
        }
        Expression priority = net.measureSet().nominal(transition.priority());
        return transition.isImmediate() && priority.isConstant() ? priority.value() + 0.0 : Double.POSITIVE_INFINITY;
    }

    /** For each immediate transition that may fire at this priority or above, a number that it shares with its set. */
    int[] at(double priority, int[] marking) {
        double level = Objects.requireNonNull(priorities.ceiling(priority + 0.0));
        BitSet blocked = new BitSet();
        for (Need need : needs.computeIfAbsent(level, this::needsAt)) {
            if (marking[need.place()] < need.tokens()) {
                blocked.set(need.transition());
            }
        }
        if (sets.size() > MOST_KEPT) {
            sets.clear();
        }
        return sets.computeIfAbsent(new Members(level, blocked, false), this::partition);
    }

    /** The same for each transition whose general clock may be due. */
    int[] ofDueClocks() {
        return sets.computeIfAbsent(new Members(-Double.MAX_VALUE, new BitSet(), true), this::partition);
    }

    /** Only of transitions outside the lumped copies, such as the end of a test: they are what joins the copies' sets. */
    private List<Need> needsAt(double priority) {
        int[] immediates = IntStream.range(0, net.transitions().size())
                .filter(t -> net.transitions().get(t).isImmediate()
                        && accesses.get(t).priority() >= priority)
                .toArray();
        BitSet supplied = new BitSet();
        for (int t : immediates) {
            net.transitions().get(t).out().forEach(arc -> supplied.set(arc.place()));
        }
        return Arrays.stream(immediates)
                .filter(t -> !lumped.get(t))
                .boxed()
                .flatMap(t -> net.transitions().get(t).in().stream()
                        .filter(arc -> !supplied.get(arc.place()))
                        .map(arc -> new Need(t, arc.place(), arc.count())))
                .toList();
    }

    /** Union-find over the accesses and, numbered after them, the places. */
    private int[] partition(Members of) {
        int target = accesses.size() - 1;
        BitSet members = new BitSet();
        BitSet firing = new BitSet();
        for (int t = 0; t < target; t++) {
            members.set(
                    t,
                    accesses.get(t).priority() >= of.priority() && !of.blocked().get(t));
            firing.set(
                    t,
                    members.get(t)
                            && (of.clocksFire() || net.transitions().get(t).isImmediate()));
        }
        members.set(target, firing.stream().anyMatch(t -> accesses.get(t).towardTarget()));
        BitSet read = new BitSet();
        BitSet changed = new BitSet();
        members.stream().forEach(member -> read.or(accesses.get(member).read()));
        firing.stream().forEach(member -> accesses.get(member).changed().forEach(changed::set));
        int[] parents =
                IntStream.range(0, accesses.size() + net.places().size()).toArray();
        members.stream().forEach(member -> {
            Access access = accesses.get(member);
            IntStream.concat(
                            access.read().stream().filter(changed::get),
                            access.changed().stream()
                                    .mapToInt(Integer::intValue)
                                    .filter(place -> firing.get(member) && read.get(place)))
                    .forEach(place -> parents[root(parents, accesses.size() + place)] = root(parents, member));
        });
        return IntStream.range(0, accesses.size())
                .map(each -> root(parents, each))
                .toArray();
    }

    private static int root(int[] parents, int start) {
        int node = start;
        while (parents[node] != node) {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }
}
