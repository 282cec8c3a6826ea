package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.sampling.InfluenceGraph;

/**
 * The cone of influence of a query: the places and transitions that can act on what it observes, by any way. The net
 * that is left without the rest gives the query the same value. Priorities and weights are no exception, since the
 * firing of a transition outside the cone changes neither what is enabled inside nor the odds among those.
 */
final class ConesOfInfluence {
    /** A larger cone is taken for the whole net, which keeps the search linear in the number of queries. */
    private static final int MOST_NODES = 2000;

    /** The nodes, rising: as the {@link InfluenceGraph} numbers them. */
    record Cone(List<Integer> nodes, boolean isWhole) {
        static final Cone WHOLE = new Cone(List.of(), true);

        int size() {
            return isWhole ? Integer.MAX_VALUE : nodes.size();
        }
    }

    private final Net net;
    private final InfluenceGraph graph;

    /** For each node, the number of the last search that has met it. */
    private final int[] met;

    private int search;
    private final BitSet tooLarge = new BitSet();
    private final Map<List<Integer>, Cone> bySeeds = new HashMap<>();

    ConesOfInfluence(Net net) {
        this.net = net;
        graph = new InfluenceGraph(net);
        met = new int[graph.size()];
    }

    Cone of(Query query, Measure asker) {
        List<Reward> rewards = query.asRewards(net.rewards(), asker);
        List<Reward.Impulse> impulses =
                rewards.stream().flatMap(each -> each.impulses().stream()).toList();
        Stream<Expression> observed = Stream.of(
                        query.expressions(),
                        rewards.stream().map(Reward::rate),
                        impulses.stream().map(Reward.Impulse::amount))
                .flatMap(Function.identity());
        List<Integer> seeds = IntStream.concat(
                        observed.flatMapToInt(each -> each.indices(Operator.PLACE)),
                        impulses.stream().mapToInt(impulse -> graph.node(impulse.transition())))
                .distinct()
                .boxed()
                .toList();
        return of(seeds);
    }

    /** Of some different nodes. */
    Cone of(List<Integer> seeds) {
        return bySeeds.computeIfAbsent(seeds, this::upstreamOf);
    }

    private Cone upstreamOf(List<Integer> seeds) {
        search++;
        List<Integer> nodes = new ArrayList<>(seeds);
        seeds.forEach(seed -> met[seed] = search);
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.get(i);
            if (nodes.size() > MOST_NODES || graph.causesOf(node).size() > MOST_NODES || tooLarge.get(node)) {
                if (seeds.size() == 1) {
                    tooLarge.set(seeds.get(0));
                }
                return Cone.WHOLE;
            }
            for (int cause : graph.causesOf(node)) {
                if (met[cause] != search) {
                    met[cause] = search;
                    nodes.add(cause);
                }
            }
        }
        nodes.sort(null);
        return nodes.size() == graph.size() ? Cone.WHOLE : new Cone(nodes, false);
    }
}
