package org.petrifmu.engine.statespace;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/**
 * Proves a net unbounded, after Karp and Miller: a firing sequence that only adds tokens can be repeated for ever, if
 * more tokens in those places hinder nothing.
 */
final class Pump {
    private static final int ENDS_TRIED = 16;

    private final Net net;

    /** The places whose tokens may disable a transition, outrun it or end the search. */
    private final BitSet hindering = new BitSet();

    Pump(Net net) {
        this.net = net;
        for (int place = 0; place < net.places().size(); place++) {
            Expression capacity = net.places().get(place).capacity();
            if (capacity != null) {
                hindering.set(place);
                capacity.collect(Operator.PLACE, hindering);
            }
        }
        net.outputs().forEach(output -> output.value().collect(Operator.PLACE, hindering));
        for (Transition transition : net.transitions()) {
            transition.expressions().forEach(each -> each.collect(Operator.PLACE, hindering));
            Stream.concat(
                            transition.inhibit().stream(),
                            transition.timing() instanceof Timing.Rate ? Stream.empty() : transition.in().stream())
                    .forEach(arc -> hindering.set(arc.place()));
        }
    }

    /** Refuses the net if the states along a path show a pump. */
    void check(StateStore store, List<Integer> path) {
        for (int end = path.size() - 1; end >= Math.max(1, path.size() - ENDS_TRIED); end--) {
            int[] later = store.get(path.get(end));
            for (int begin = end - 1; begin >= Math.max(0, end - 1000); begin--) {
                BitSet grown = grown(store.get(path.get(begin)), later);
                if (!grown.isEmpty()) {
                    throw new TooLargeException("the net has infinitely many states: the tokens in "
                            + Wording.places(net, grown) + " can grow without bound; a capacity would end that");
                }
            }
        }
    }

    private BitSet grown(int[] earlier, int[] later) {
        BitSet grown = new BitSet();
        for (int slot = 0; slot < later.length; slot++) {
            if (later[slot] != earlier[slot]) {
                if (later[slot] < earlier[slot] || slot >= net.places().size() || hindering.get(slot)) {
                    return new BitSet();
                }
                grown.set(slot);
            }
        }
        return grown;
    }
}
