package org.petrifmu.cosim.cyclejump;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.cosim.regime.SlowState;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;

/** Names a regime in the user's terms. */
final class RegimeNames {
    private RegimeNames() {}

    /** By the places that decide the regime and differ from the start, such as {@code health.Fan = 0}. */
    static String of(AveragedSystem system, SlowState state) {
        Net net = system.net().net();
        String places = system.keys().stream()
                .flatMapToInt(key -> key.indices(Operator.PLACE))
                .distinct()
                .sorted()
                .filter(place -> state.marking()[place]
                        != Math.rint(net.places().get(place).tokens().evaluate(state)))
                .mapToObj(place -> net.places().get(place).name() + " = " + state.marking()[place])
                .collect(Collectors.joining(", "));
        SlowState fresh = new SlowState(state.parameters(), new double[state.rewards().length], state.marking());
        String aged = system.key(fresh) == system.key(state)
                ? ""
                : system.keys().stream()
                        .flatMapToInt(key -> key.indices(Operator.REWARD))
                        .distinct()
                        .mapToObj(reward -> net.rewards().get(reward).name() + " from "
                                + Numbers.format(state.rewards()[reward], 2))
                        .collect(Collectors.joining(", "));
        String name = Stream.of(places, aged).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
        return name.isEmpty() ? "as new" : name;
    }
}
