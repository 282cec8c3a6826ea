package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * Proves a net unbounded, after Karp and Miller: a firing sequence that only adds tokens can be repeated for ever, if
 * more tokens in those places change nothing for it. If only a distant capacity ends it, its repeats count the states.
 */
final class UnboundednessCheck {
    private static final int LONGEST_SEQUENCE = 200;

    private final Successors successors;
    private final Net net;

    /** The places that may hinder any sequence: through a capacity that reads them, the target, or a transition that cuts in. */
    private final BitSet hindering = new BitSet();

    /** For each place, the tokens beyond which the arcs of immediate transitions see no difference. */
    private final double[] plenty;

    /** For each place, its fixed capacity, or infinity. */
    private final double[] capacities;

    UnboundednessCheck(Successors successors) {
        this.successors = successors;
        net = successors.net();
        plenty = new double[net.places().size()];
        capacities = new double[plenty.length];
        for (int place = 0; place < plenty.length; place++) {
            Expression capacity = net.places().get(place).capacity();
            capacities[place] = capacity == null ? Double.POSITIVE_INFINITY : fixedValue(capacity);
            if (capacity != null) {
                capacity.collect(Operator.PLACE, hindering);
            }
        }
        net.outputs().forEach(output -> output.value().collect(Operator.PLACE, hindering));
        for (Transition transition : net.transitions()) {
            if (!(transition.timing() instanceof Timing.Rate)) {
                transition.expressions().forEach(each -> each.collect(Operator.PLACE, hindering));
                Stream.concat(transition.in().stream(), transition.inhibit().stream())
                        .forEach(arc -> notePlenty(transition, arc));
            }
        }
    }

    /** 0 for what varies. */
    private double fixedValue(Expression expression) {
        Expression fixed = expression.substitute(
                Operator.PARAMETER,
                each -> Expression.constant(net.parameters().get(each.index()).nominal()));
        return fixed.isConstant() ? fixed.value() : 0;
    }

    private void notePlenty(Transition transition, Arc arc) {
        if (arc.multiplicity().isConstant() && transition.servers().isConstant(1)) {
            plenty[arc.place()] =
                    Math.max(plenty[arc.place()], arc.multiplicity().value());
        } else {
            hindering.set(arc.place());
        }
    }

    /** Refuses the net if the last states of a path show an endless pump; else returns the most repeats of any. */
    double check(StateStore store, List<Integer> path) {
        double most = 0;
        List<int[]> states = path.subList(Math.max(0, path.size() - LONGEST_SEQUENCE), path.size()).stream()
                .map(store::get)
                .toList();
        List<BitSet> touchy = new ArrayList<>();
        for (int step = 1; step < states.size(); step++) {
            touchy.add(touchy(successors.firings(states.get(step - 1), states.get(step))));
        }
        for (int end = states.size() - 1; end > 0; end--) {
            BitSet barred = (BitSet) hindering.clone();
            for (int begin = end - 1; begin >= 0; begin--) {
                barred.or(touchy.get(begin));
                BitSet grown = grown(states.get(begin), states.get(end), barred);
                int[] earlier = states.get(begin);
                int[] later = states.get(end);
                double repeats = grown.stream()
                        .mapToDouble(place -> (capacities[place] - later[place]) / (later[place] - earlier[place]))
                        .min()
                        .orElse(0);
                most = Math.max(most, repeats);
                if (Double.isInfinite(repeats)) {
                    throw new TooLargeException("the net has infinitely many states: the tokens in "
                            + StateText.places(net, grown) + " can grow without bound; a capacity would end that");
                }
            }
        }
        return most;
    }

    /** The places that these firings read, or might drain below {@link #plenty}. */
    private BitSet touchy(List<Integer> firings) {
        BitSet places = new BitSet();
        for (int index : firings) {
            Transition transition = net.transitions().get(index);
            transition.expressions().forEach(each -> each.collect(Operator.PLACE, places));
            transition.inhibit().forEach(arc -> places.set(arc.place()));
            transition.in().stream().filter(arc -> plenty[arc.place()] > 0).forEach(arc -> places.set(arc.place()));
        }
        return places;
    }

    private BitSet grown(int[] earlier, int[] later, BitSet barred) {
        BitSet grown = new BitSet();
        for (int slot = 0; slot < later.length; slot++) {
            if (later[slot] != earlier[slot]) {
                if (later[slot] < earlier[slot]
                        || slot >= plenty.length
                        || barred.get(slot)
                        || earlier[slot] < plenty[slot]) {
                    return new BitSet();
                }
                grown.set(slot);
            }
        }
        return grown;
    }
}
