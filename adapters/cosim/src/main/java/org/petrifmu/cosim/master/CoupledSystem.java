package org.petrifmu.cosim.master;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.port.Port;

/**
 * A loaded and checked system. It is immutable, and any number of threads may each make a {@link JacobiMaster} of
 * it. Close it after its runs, to remove the unpacked FMUs.
 *
 * @param events in the order of time
 * @param measures as they were written
 * @param release closes the models, and removes the files that were unpacked for them
 */
public record CoupledSystem(
        String name,
        String description,
        TimeGrid grid,
        int seed,
        List<Component> components,
        List<Connection> connections,
        List<ScheduledEvent> events,
        List<NetSpec.Definition> measures,
        Runnable release)
        implements AutoCloseable {

    /** What a row holds: for each component its inputs, then its outputs. */
    public List<Signal> signals() {
        return signalsOf(components);
    }

    public static List<Signal> signalsOf(List<Component> components) {
        List<Signal> signals = new ArrayList<>();
        for (Component component : components) {
            for (Port.Kind kind : List.of(Port.Kind.INPUT, Port.Kind.OUTPUT)) {
                component.model().ports().stream()
                        .filter(port -> port.kind() == kind)
                        .forEach(port -> signals.add(new Signal(component.name(), port)));
            }
        }
        return signals;
    }

    /** The components that were made from nets, by name and in order. */
    public Map<String, LoadedNet> nets() {
        Map<String, LoadedNet> nets = new LinkedHashMap<>();
        components.forEach(
                component -> component.model().loadedNet().ifPresent(net -> nets.put(component.name(), net)));
        return nets;
    }

    @Override
    public void close() {
        release.run();
    }
}
