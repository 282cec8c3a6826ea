package org.petrifmu.cosim.averaging;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;

/**
 * A system with its time scales separated. Expressions are merged, except that their rewards are those of the averaged net.
 *
 * @param life in seconds: as far as the queries look
 * @param net the slow parts of all members, in seconds. Its inputs are the quantities, and its outputs the features
 * @param fastParts for each member, the net that stands for it in real steps
 * @param keys whose values make a regime
 * @param features over whose values a regime is interpolated
 * @param rewards for each merged reward that is needed, its position in the averaged net
 * @param causes for each averaged transition, the quantity that it follows within a period, or -1
 * @param groups for each merged place, the place that stands for its mode group, or -1 if it is slow
 * @param entries the groups whose number of tokens can change, each with the place at which tokens enter it
 * @param random whether real steps depend on their seed
 */
public record AveragedSystem(
        CoupledSystem system,
        Period period,
        double life,
        MergedNet merged,
        CompiledNet net,
        List<Net> fastParts,
        List<Quantity> quantities,
        List<Expression> keys,
        List<Expression> features,
        Map<Integer, Integer> rewards,
        int[] causes,
        int[] groups,
        Map<Integer, Integer> entries,
        Map<Query, Observable> observables,
        boolean random) {

    /** Throws a {@link NotApplicableException} with all that stands against it. */
    public static AveragedSystem of(SystemMeasures measures) {
        return new Averager(measures).build();
    }

    /** The number by which a regime is known, given the values of places, parameters and rewards. */
    public long key(ToDoubleFunction<Expression> state) {
        long key = 1;
        for (Expression each : keys) {
            key = (key + Double.doubleToLongBits(each.evaluate(state) + 0.0)) * 0x9E3779B97F4A7C15L;
            key ^= key >>> 29;
        }
        return key;
    }

    /** Whether quantities can change between firings. */
    public boolean ages() {
        return Stream.concat(keys.stream(), features.stream()).anyMatch(each -> each.uses(Operator.REWARD))
                || has(Quantity.Kind.SLOW);
    }

    public boolean has(Quantity.Kind kind) {
        return quantities.stream().anyMatch(each -> each.kind() == kind);
    }
}
