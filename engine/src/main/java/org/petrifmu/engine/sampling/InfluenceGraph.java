package org.petrifmu.engine.sampling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Transition;

/**
 * What can act on what: a transition on the places that it changes, and a place on the transitions and capacities that read it. The
 * nodes are the places, then the transitions.
 */
public final class InfluenceGraph {
    static final int NONE = -1;

    private final int places;
    private final List<List<Integer>> effects = new ArrayList<>();
    private final List<List<Integer>> causes = new ArrayList<>();

    public InfluenceGraph(Net net) {
        places = net.places().size();
        for (int node = 0; node < places + net.transitions().size(); node++) {
            effects.add(new ArrayList<>());
            causes.add(new ArrayList<>());
        }
        Capacities capacities = new Capacities(net);
        for (int t = 0; t < net.transitions().size(); t++) {
            Transition transition = net.transitions().get(t);
            int node = node(t);
            IntStream.concat(
                            Stream.concat(transition.expressions(), Stream.of(capacities.guard(transition)))
                                    .flatMapToInt(each -> each.indices(Operator.PLACE)),
                            Stream.concat(transition.in().stream(), transition.inhibit().stream())
                                    .mapToInt(Arc::place))
                    .sorted()
                    .distinct()
                    .forEach(place -> link(place, node));
            changedBy(transition).forEach(place -> link(node, place));
        }
        for (int place = 0; place < places; place++) {
            int limited = place;
            Stream.ofNullable(net.places().get(place).capacity())
                    .flatMapToInt(each -> each.indices(Operator.PLACE))
                    .forEach(read -> link(read, limited));
        }
    }

    /** The places whose tokens a firing can change. */
    static IntStream changedBy(Transition transition) {
        return Stream.concat(transition.in().stream(), transition.out().stream())
                .filter(arc ->
                        !(transition.in().contains(arc) && transition.out().contains(arc)))
                .mapToInt(Arc::place)
                .distinct();
    }

    private void link(int cause, int effect) {
        effects.get(cause).add(effect);
        causes.get(effect).add(cause);
    }

    public int size() {
        return causes.size();
    }

    public int node(int transition) {
        return places + transition;
    }

    /** The nodes that act on one directly. */
    public List<Integer> causesOf(int node) {
        return Collections.unmodifiableList(causes.get(node));
    }

    /** The places that a reward reads and the transitions that it counts. */
    public BitSet nodesOf(Reward reward) {
        BitSet nodes = reward.rate().references(Operator.PLACE);
        for (Reward.Impulse impulse : reward.impulses()) {
            nodes.set(node(impulse.transition()));
            impulse.amount().collect(Operator.PLACE, nodes);
        }
        return nodes;
    }

    /** For each node, one of the given nodes that can act on it by any way, or {@link #NONE}. */
    int[] downstreamOf(BitSet nodes) {
        return spread(nodes, effects);
    }

    /** The transitions that can act on these places by any way. */
    public int[] transitionsUpstreamOf(BitSet nodes) {
        int[] reached = spread(nodes, causes);
        return IntStream.range(0, reached.length - places)
                .filter(t -> reached[node(t)] != NONE)
                .toArray();
    }

    /** The places that can act on these nodes by any way, themselves included. */
    public BitSet placesUpstreamOf(BitSet nodes) {
        int[] reached = spread(nodes, causes);
        BitSet found = new BitSet();
        IntStream.range(0, places).filter(place -> reached[place] != NONE).forEach(found::set);
        return found;
    }

    private static int[] spread(BitSet from, List<List<Integer>> links) {
        int[] origins = new int[links.size()];
        Arrays.fill(origins, NONE);
        Deque<Integer> open = new ArrayDeque<>();
        from.stream().forEach(node -> {
            origins[node] = node;
            open.add(node);
        });
        while (!open.isEmpty()) {
            int node = open.remove();
            for (int next : links.get(node)) {
                if (origins[next] == NONE) {
                    origins[next] = origins[node];
                    open.add(next);
                }
            }
        }
        return origins;
    }
}
