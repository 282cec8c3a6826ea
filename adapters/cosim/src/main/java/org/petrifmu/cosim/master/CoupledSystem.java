package org.petrifmu.cosim.master;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.formats.port.Port;

/**
 * A loaded and checked system. It is immutable, and any number of threads may each make a {@link JacobiMaster} of
 * it. Close it after its runs, to remove the unpacked FMUs.
 *
 * @param period the seconds after which the tables repeat, if the file states them
 * @param events in the order of time
 * @param measures as they were written
 * @param stopWhen a condition over the signals that ends a run, named by its text; null if there is none
 * @param release closes the models, and removes the files that were unpacked for them
 */
public record CoupledSystem(
        String name,
        String description,
        TimeGrid grid,
        OptionalDouble period,
        int seed,
        List<Component> components,
        List<Connection> connections,
        List<ScheduledEvent> events,
        List<NetSpec.Definition> measures,
        ParameterValues parameters,
        @Nullable Output stopWhen,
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

    /** With other parts. The models stay this system's, and only one of the two is to be closed. */
    public CoupledSystem with(
            List<Component> otherComponents, List<Connection> otherConnections, List<ScheduledEvent> otherEvents) {
        return new CoupledSystem(
                name,
                description,
                grid,
                period,
                seed,
                otherComponents,
                otherConnections,
                otherEvents,
                measures,
                parameters,
                stopWhen,
                release);
    }

    /** At half the step, likewise with this system's models. */
    public CoupledSystem halved() {
        TimeGrid finer = new TimeGrid(grid.start(), grid.step() / 2, grid.stop());
        List<ScheduledEvent> moved = events.stream()
                .map(event -> event.on(finer))
                .sorted(Comparator.comparingLong(ScheduledEvent::step))
                .toList();
        return new CoupledSystem(
                name,
                description,
                finer,
                period,
                seed,
                components,
                connections,
                moved,
                measures,
                parameters,
                stopWhen,
                release);
    }

    /** The positions of the signals that the stop condition reads. */
    public IntStream stopSignals() {
        return stopWhen == null ? IntStream.empty() : stopWhen.value().indices(Operator.INPUT);
    }

    /** Whether the stop condition holds in the row of this time. */
    boolean stopsAt(double[] row, double time) {
        if (stopWhen == null) {
            return false;
        }
        double holds = stopWhen.value().evaluate(signal -> row[signal.index()]);
        if (Double.isNaN(holds)) {
            throw new BadInputException(
                    Code.RUN,
                    stopWhen.location(),
                    "stop_when",
                    "at t = " + Numbers.format(time) + " s it is NaN; guard a division or a logarithm with if(...)");
        }
        return holds != 0;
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
