package org.petrifmu.cosim.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.SystemParameters;

/**
 * Gives each run of a system its own seeds. All of a run's seeds move by the same amount and the streams stay, so
 * components that the system makes independent, or alike, remain so, and a run can be repeated alone by its seed. For one thread.
 */
public final class Seeds {
    /** Odd, so that 2^31 runs all differ; large, so that neighbouring seeds do not meet in neighbouring runs. */
    private static final long STRIDE = 0x9E3779B9L;

    private final CoupledSystem system;
    private final long offset;

    /** For each component the port of its seed, or -1. */
    private final int[] ports;

    /** Draws the system's parameters; null if none that is drawn is used. */
    private final @Nullable Stepper draws;

    Seeds(CoupledSystem system, long seed) {
        this.system = system;
        offset = new RandomStream(seed, 0).nextLong();
        ports = system.components().stream()
                .mapToInt(component -> port(component, "seed", false))
                .toArray();
        draws = system.parameters().isRandom()
                ? new Stepper(system.parameters().parameters().net().orElseThrow())
                : null;
    }

    /** The port of each component whose {@code stream} can be changed in mid-run, by the component's position. */
    static Map<Integer, Integer> streamPorts(CoupledSystem system) {
        Map<Integer, Integer> found = new TreeMap<>();
        for (int component = 0; component < system.components().size(); component++) {
            found.put(component, port(system.components().get(component), "stream", true));
        }
        found.values().removeIf(port -> port < 0);
        return found;
    }

    public static boolean hasSeed(Component component) {
        return port(component, "seed", false) >= 0;
    }

    /** With its seed, if it has one, moved by this much. */
    public static Component withSeedMoved(Component component, int by) {
        int port = port(component, "seed", false);
        if (port < 0) {
            return component;
        }
        Map<Integer, Double> values = new HashMap<>(component.values());
        values.put(port, (double) ((values.getOrDefault(port, 0.0).intValue() + by) & Integer.MAX_VALUE));
        return component.withValues(values);
    }

    private static int port(Component component, String name, boolean tunable) {
        List<Port> ports = component.model().ports();
        return IntStream.range(0, ports.size())
                .filter(index -> {
                    Port port = ports.get(index);
                    return port.name().equals(name)
                            && port.kind() == Port.Kind.PARAMETER
                            && port.type() == ValueType.INTEGER
                            && (tunable
                                    ? port.settable() == Port.Settable.ALWAYS
                                    : port.settable() != Port.Settable.NEVER);
                })
                .findFirst()
                .orElse(-1);
    }

    /** The names of the components that have a seed. */
    List<String> owners() {
        return IntStream.range(0, ports.length)
                .filter(i -> ports[i] >= 0)
                .mapToObj(i -> system.components().get(i).name())
                .toList();
    }

    /** What the system's own seed becomes in a run. */
    int ofRun(long run) {
        return moved(system.seed(), run);
    }

    /** Whether any run may differ from another by its seed. */
    boolean areUsed() {
        return draws != null || !owners().isEmpty();
    }

    Optional<Stepper> draws() {
        return Optional.ofNullable(draws);
    }

    /** Starts the run with this number. */
    void start(JacobiMaster master, long run) {
        List<Component> components = IntStream.range(0, ports.length)
                .mapToObj(i -> reseeded(system.components().get(i), ports[i], run))
                .toList();
        if (draws == null) {
            master.start(components, system.connections());
        } else {
            TokenGame drawn = SystemParameters.start(draws.game(), ofRun(run));
            master.start(
                    system.parameters().components(components, drawn),
                    system.parameters().connections(system.connections(), drawn));
        }
    }

    private Component reseeded(Component component, int port, long run) {
        double own = component.values().getOrDefault(port, 0.0);
        return withSeedMoved(
                component, moved(component.values().containsKey(port) ? (long) own : system.seed(), run) - (int) own);
    }

    private int moved(long seed, long run) {
        return (int) (seed + offset + run * STRIDE) & Integer.MAX_VALUE;
    }
}
