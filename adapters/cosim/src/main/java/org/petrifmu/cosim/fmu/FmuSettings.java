package org.petrifmu.cosim.fmu;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.Isolation;

/**
 * How a system runs an FMU. The sets hold positions in its ports.
 *
 * @param earlyReturn whether it may end a step at an event
 * @param tolerance for its solver; NaN leaves that of its default experiment
 * @param recorded local variables and calculated parameters that are read at every step, as outputs are
 * @param sources those of them at which a connection begins
 * @param tuned tunable parameters that are set at every step, as inputs are
 */
public record FmuSettings(
        boolean earlyReturn,
        double tolerance,
        Set<Integer> recorded,
        Set<Integer> sources,
        Set<Integer> tuned,
        Isolation isolation) {
    public static final FmuSettings DEFAULTS =
            new FmuSettings(true, Double.NaN, Set.of(), Set.of(), Set.of(), Isolation.DEFAULT);

    public FmuSettings withoutEarlyReturn() {
        return new FmuSettings(false, tolerance, recorded, sources, tuned, isolation);
    }

    /** The ports as the master sees them. FMI 3 passes an array whole, so one element takes the others with it. */
    List<Port> ports(ModelDescription description) {
        List<Port> ports = new ArrayList<>(description.ports());
        Map.of(Port.Kind.OUTPUT, recorded, Port.Kind.INPUT, tuned)
                .forEach((kind, chosen) -> chosen.stream()
                        .map(description.variables()::get)
                        .distinct()
                        .flatMapToInt(variable ->
                                IntStream.range(variable.firstPort(), variable.firstPort() + variable.size()))
                        .forEach(port -> ports.set(port, ports.get(port).as(kind))));
        return List.copyOf(ports);
    }
}
