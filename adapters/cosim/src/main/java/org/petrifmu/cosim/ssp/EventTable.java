package org.petrifmu.cosim.ssp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.table.TableModel;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ComponentKind;
import org.petrifmu.formats.table.SignalTable;

/** SSP has no events, so a table that feeds their inputs stands in for them. */
final class EventTable {
    private EventTable() {}

    /** The same system with one more component, whose outputs bear the names of the inputs that they feed. */
    static CoupledSystem inPlaceOfEvents(CoupledSystem system, Diagnostics diagnostics) {
        Map<String, List<ScheduledEvent>> byInput = new LinkedHashMap<>();
        for (ScheduledEvent event : system.events()) {
            if (event.target().port().kind() != Port.Kind.INPUT) {
                diagnostics.error(
                        Code.UNSUPPORTED,
                        event.location(),
                        "event",
                        "changes the parameter " + event.target().name()
                                + ", which SSP cannot do in mid-run; make it an input, or remove the event");
                continue;
            }
            if (event.step() == 0 && !event.target().port().name().startsWith("inject.")) {
                diagnostics.warning(
                        Code.ASSUMPTION,
                        event.location(),
                        "event",
                        "in SSP, " + event.target().name() + " has this value during initialisation already");
            }
            byInput.computeIfAbsent(event.target().name(), name -> new ArrayList<>())
                    .add(event);
        }
        if (byInput.isEmpty()) {
            return system;
        }
        double[] times = DoubleStream.concat(
                        DoubleStream.of(system.grid().start()),
                        system.events().stream().mapToDouble(ScheduledEvent::time))
                .distinct()
                .toArray();
        List<String> signals = system.signals().stream().map(Signal::name).toList();
        List<Component> components = new ArrayList<>(system.components());
        List<Connection> connections = new ArrayList<>(system.connections());
        List<SignalTable.Series> columns = new ArrayList<>();
        byInput.forEach((input, events) -> {
            ScheduledEvent first = events.get(0);
            Port port = first.target().port();
            Component component = components.get(first.component());
            Map<Integer, Double> values = new TreeMap<>(component.values());
            Double given = values.remove(first.port());
            components.set(first.component(), component.withValues(values));
            double[] column = new double[times.length];
            Arrays.fill(column, given != null ? given : Double.isNaN(port.start()) ? 0 : port.start());
            events.forEach(event ->
                    Arrays.fill(column, Arrays.binarySearch(times, event.time()), times.length, event.value()));
            connections.add(new Connection(signals.size() + columns.size(), signals.indexOf(input), 1, 0));
            // Some masters take a dot for the border between a component and its variable.
            String name = unusedName(
                    input.replace('.', '_'),
                    columns.stream().map(one -> one.port().name()).toList());
            columns.add(new SignalTable.Series(
                    Port.output(name, port.type(), port.declaredUnit(), "Sets " + input, port.labels()), true, column));
        });
        String name =
                unusedName("events", components.stream().map(Component::name).toList());
        TableModel table = new TableModel(new SignalTable(times, columns, false));
        components.add(
                new Component(name, ComponentKind.TABLE, "", Path.of(""), Location.NONE, table, Map.of(), Map.of()));
        return system.with(components, connections, List.of());
    }

    private static String unusedName(String wanted, List<String> taken) {
        String name = wanted;
        for (int number = 2; taken.contains(name); number++) {
            name = wanted + number;
        }
        return name;
    }
}
