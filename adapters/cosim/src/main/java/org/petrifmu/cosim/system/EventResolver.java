package org.petrifmu.cosim.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.system.SymbolTable.Symbol;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.EventSpec;
import org.petrifmu.formats.system.Scalars;

/** Looks up what the events set, and moves each to the first communication point at or after its time. */
record EventResolver(
        SymbolTable symbols,
        List<Component> components,
        ConnectionResolver connections,
        TimeGrid grid,
        Diagnostics diagnostics) {
    List<ScheduledEvent> resolve(List<EventSpec> declarations) {
        List<ScheduledEvent> events = new ArrayList<>();
        for (EventSpec declared : declarations) {
            String element = declared.element();
            boolean happens = isWithinRun(declared);
            for (EventSpec.Assignment assignment : declared.set()) {
                Symbol target = symbols.findTarget(
                        assignment.variable(), element, port -> port.settable() == Port.Settable.ALWAYS);
                Text text = assignment.value();
                if (target != null && text != null && canChange(target, assignment.variable(), element)) {
                    double value = new Scalars(diagnostics)
                            .value(
                                    target.port(),
                                    Objects.requireNonNull(symbols.model(target.component()))
                                            .timeUnit(),
                                    text,
                                    element + ", " + target.name());
                    if (happens) {
                        events.add(event(declared, target, value));
                    }
                }
            }
        }
        events.sort(Comparator.comparingLong(ScheduledEvent::step));
        checkClashes(events);
        return List.copyOf(events);
    }

    private boolean isWithinRun(EventSpec declared) {
        double at = declared.at();
        String element = declared.element();
        if (Double.isNaN(at)) {
            return false;
        }
        if (at < grid.start()) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    declared.location(),
                    element,
                    "lies before the start, " + Numbers.format(grid.start()) + " s");
            return false;
        }
        long point = grid.pointAtOrAfter(at);
        if (point >= grid.steps()) {
            String stop = Numbers.format(grid.stop());
            diagnostics.warning(
                    Code.IGNORED, declared.location(), element, "has no effect, since the run stops at " + stop + " s");
            return false;
        }
        if (!grid.isRegular(at)) {
            String time = Numbers.format(grid.time(point));
            diagnostics.warning(
                    Code.ASSUMPTION,
                    declared.location(),
                    element,
                    "falls within a step, so it acts from " + time + " s");
        }
        return true;
    }

    private boolean canChange(Symbol target, Text name, String element) {
        if (target.port().settable() != Port.Settable.ALWAYS) {
            diagnostics.error(
                    Code.CONFLICT,
                    name.location(),
                    element,
                    target.name() + " cannot change during a run; only inputs and tunable parameters can");
            return false;
        }
        if (connections.isConnected(target.name())) {
            diagnostics.error(
                    Code.CONFLICT,
                    name.location(),
                    element,
                    target.name() + " is connected, so an event cannot set it; change its source instead");
            return false;
        }
        return true;
    }

    private ScheduledEvent event(EventSpec declared, Symbol target, double value) {
        long point = grid.pointAtOrAfter(declared.at());
        return new ScheduledEvent(
                point,
                grid.time(point),
                declared.at(),
                components.stream().map(Component::name).toList().indexOf(target.component()),
                target.index(),
                new Signal(target.component(), target.port()),
                value,
                declared.description(),
                declared.location());
    }

    private void checkClashes(List<ScheduledEvent> events) {
        Set<String> seen = new HashSet<>();
        for (ScheduledEvent event : events) {
            if (!seen.add(event.step() + " " + event.target().name())) {
                diagnostics.error(
                        Code.CONFLICT,
                        event.location(),
                        "event at " + Numbers.format(event.time()) + " s",
                        "another event sets " + event.target().name()
                                + " in the same step, and one would be lost; move them apart or use a smaller step");
            }
        }
    }
}
