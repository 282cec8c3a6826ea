package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * Karp and Miller's test for unboundedness. If a firing sequence leads from a marking M to M' &gt;= M with M' != M, it
 * can be repeated for ever. This holds only if more tokens cannot disable it, so places that an inhibitor arc, an
 * expression or a competing immediate transition may react to are excluded. The test is sufficient, not necessary. If
 * only a capacity ends the sequence, the number of its repeats estimates the least number of states.
 */
final class UnboundednessCheck {
    private static final int LONGEST_SEQUENCE = 200;

    private final Successors successors;
    private final Net net;

    /**
     * The places in which more tokens may disable any sequence: those that a capacity, the target, or an immediate or
     * delay transition reads.
     */
    private final BitSet nonMonotone = new BitSet();

    /** For each place, the tokens beyond which the arcs of immediate transitions see no difference. */
    private final double[] saturation;

    /** For each place, its fixed capacity, or infinity. */
    private final double[] capacities;

    UnboundednessCheck(Successors successors) {
        this.successors = successors;
        net = successors.net();
        saturation = new double[net.places().size()];
        capacities = new double[saturation.length];
        for (int place = 0; place < saturation.length; place++) {
            Expression capacity = net.places().get(place).capacity();
            capacities[place] = capacity == null ? Double.POSITIVE_INFINITY : fixedValue(capacity);
            if (capacity != null) {
                capacity.collect(Operator.PLACE, nonMonotone);
            }
        }
        net.outputs().forEach(output -> output.value().collect(Operator.PLACE, nonMonotone));
        for (Transition transition : net.transitions()) {
            if (!(transition.timing() instanceof Timing.Rate)) {
                transition.expressions().forEach(each -> each.collect(Operator.PLACE, nonMonotone));
                Stream.concat(transition.in().stream(), transition.inhibit().stream())
                        .forEach(arc -> noteSaturation(transition, arc));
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

    private void noteSaturation(Transition transition, Arc arc) {
        if (arc.multiplicity().isConstant() && transition.servers().isConstant(1)) {
            saturation[arc.place()] =
                    Math.max(saturation[arc.place()], arc.multiplicity().value());
        } else {
            nonMonotone.set(arc.place());
        }
    }

    /**
     * Refuses the net if the last states of a path show a sequence that repeats for ever; else returns the most repeats
     * of any.
     */
    double check(StateStore store, List<Integer> path) {
        double most = 0;
        List<int[]> states = path.subList(Math.max(0, path.size() - LONGEST_SEQUENCE), path.size()).stream()
                .map(store::get)
                .collect(Collectors.toCollection(ArrayList::new));
        List<BitSet> sensitivePlaces = new ArrayList<>();
        for (int step = 1; step < states.size(); step++) {
            // In a lumped net the copies must keep their numbers along the sequence.
            Successors.Step taken = successors.step(states.get(step - 1), states.get(step));
            states.set(step, taken.state());
            sensitivePlaces.add(sensitivePlaces(taken.firings()));
        }
        for (int end = states.size() - 1; end > 0; end--) {
            BitSet excluded = (BitSet) nonMonotone.clone();
            for (int begin = end - 1; begin >= 0; begin--) {
                excluded.or(sensitivePlaces.get(begin));
                BitSet grown = grown(states.get(begin), states.get(end), excluded);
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

    /** The places that these firings read, or might drain below {@link #saturation}. */
    private BitSet sensitivePlaces(List<Integer> firings) {
        BitSet places = new BitSet();
        for (int index : firings) {
            Transition transition = net.transitions().get(index);
            transition.expressions().forEach(each -> each.collect(Operator.PLACE, places));
            transition.inhibit().forEach(arc -> places.set(arc.place()));
            transition.in().stream().filter(arc -> saturation[arc.place()] > 0).forEach(arc -> places.set(arc.place()));
        }
        return places;
    }

    private BitSet grown(int[] earlier, int[] later, BitSet excluded) {
        BitSet grown = new BitSet();
        for (int slot = 0; slot < later.length; slot++) {
            if (later[slot] != earlier[slot]) {
                if (later[slot] < earlier[slot]
                        || slot >= saturation.length
                        || excluded.get(slot)
                        || earlier[slot] < saturation[slot]) {
                    return new BitSet();
                }
                grown.set(slot);
            }
        }
        return grown;
    }
}
