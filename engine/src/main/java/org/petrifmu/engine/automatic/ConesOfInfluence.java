package org.petrifmu.engine.automatic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Transition;

/**
 * The cone of influence of a query: the places and transitions that can act on what it observes, by any way. The net
 * that is left without the rest gives the query the same value. Priorities and weights are no exception, since the
 * firing of a transition outside the cone changes neither what is enabled inside nor the odds among those.
 */
final class ConesOfInfluence {
    /** A larger cone is taken for the whole net, which keeps the search linear in the number of queries. */
    private static final int MOST_NODES = 2000;

    /** The nodes, rising: a place by its index, a transition by its index after those of all places. */
    record Cone(List<Integer> nodes, boolean isWhole) {
        static final Cone WHOLE = new Cone(List.of(), true);

        int size() {
            return isWhole ? Integer.MAX_VALUE : nodes.size();
        }
    }

    private final Net net;
    private final int places;
    private final int[][] causes;

    /** For each node, the number of the last search that has met it. */
    private final int[] met;

    private int search;
    private final BitSet tooLarge = new BitSet();
    private final Map<List<Integer>, Cone> bySeeds = new HashMap<>();

    ConesOfInfluence(Net net) {
        this.net = net;
        places = net.places().size();
        causes = new int[places + net.transitions().size()][];
        met = new int[causes.length];
        List<IntStream.Builder> ofPlaces =
                Stream.generate(IntStream::builder).limit(places).toList();
        Capacities capacities = new Capacities(net);
        for (int t = 0; t < net.transitions().size(); t++) {
            Transition transition = net.transitions().get(t);
            int node = places + t;
            Capacities.changes(transition)
                    .keySet()
                    .forEach(place -> ofPlaces.get(place).add(node));
            causes[node] = IntStream.concat(
                            read(Stream.concat(transition.expressions(), Stream.of(capacities.guard(transition)))),
                            Stream.concat(transition.in().stream(), transition.inhibit().stream())
                                    .mapToInt(Arc::place))
                    .toArray();
        }
        for (int place = 0; place < places; place++) {
            causes[place] = IntStream.concat(
                            ofPlaces.get(place).build(),
                            read(Stream.ofNullable(net.places().get(place).capacity())))
                    .toArray();
        }
    }

    private static IntStream read(Stream<Expression> expressions) {
        return expressions.flatMapToInt(each -> each.indices(Operator.PLACE));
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
                        read(observed), impulses.stream().mapToInt(impulse -> places + impulse.transition()))
                .distinct()
                .boxed()
                .toList();
        return bySeeds.computeIfAbsent(seeds, this::upstreamOf);
    }

    private Cone upstreamOf(List<Integer> seeds) {
        search++;
        List<Integer> nodes = new ArrayList<>(seeds);
        seeds.forEach(seed -> met[seed] = search);
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.get(i);
            if (nodes.size() > MOST_NODES || causes[node].length > MOST_NODES || tooLarge.get(node)) {
                if (seeds.size() == 1) {
                    tooLarge.set(seeds.get(0));
                }
                return Cone.WHOLE;
            }
            for (int cause : causes[node]) {
                if (met[cause] != search) {
                    met[cause] = search;
                    nodes.add(cause);
                }
            }
        }
        nodes.sort(null);
        return nodes.size() == causes.length ? Cone.WHOLE : new Cone(nodes, false);
    }
}
