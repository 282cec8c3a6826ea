package org.petrifmu.engine.particles;

import java.util.List;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.importance.DistanceHeuristic;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;

/**
 * A query compiled for the particles: a net whose only reward, or for {@code reach} only output, gives its value.
 *
 * @param complement whether the condition is negated, so that the query's value is 1 minus the answer
 */
record CompiledQuery(Query query, Measure asker, boolean complement, CompiledNet compiled, DistanceHeuristic distance) {
    static CompiledQuery of(Net net, Query query, Measure asker, double horizon, boolean complement) {
        Reward asked = (complement ? query.complement().orElseThrow() : query).asReward(net.rewards(), asker);
        Expression value = asked.rate();
        boolean waits = query instanceof Query.Passage;
        Reward reward =
                new Reward(asker.name(), waits ? Expression.ZERO : value, asked.impulses(), "", "", asker.location());
        List<Output> outputs = waits
                ? List.of(new Output(asker.name(), value, ValueType.BOOLEAN, List.of(), "", "", asker.location()))
                : List.of();
        int[] counted =
                asked.impulses().stream().mapToInt(Reward.Impulse::transition).toArray();
        return new CompiledQuery(
                query,
                asker,
                complement,
                CompiledNet.of(net.observing(List.of(reward), outputs)),
                DistanceHeuristic.of(net, null, value, counted, horizon));
    }

    boolean hasTarget() {
        return query instanceof Query.Passage;
    }
}
