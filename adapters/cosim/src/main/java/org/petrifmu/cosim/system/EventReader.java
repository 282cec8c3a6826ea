package org.petrifmu.cosim.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.ScheduledEvent;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.system.Directory.Address;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;

/** Reads {@code events}, and moves each to the first communication point at or after its time. */
record EventReader(
        Document document,
        Directory directory,
        List<Component> components,
        Wiring wiring,
        TimeGrid grid,
        Diagnostics diagnostics) {
    static final List<String> KEYS = List.of("at", "set", "description");

    List<ScheduledEvent> read(List<Node> items) {
        List<ScheduledEvent> events = new ArrayList<>();
        for (Node item : items) {
            Fields fields = document.fields(item, "event", KEYS);
            double at = new Scalars(diagnostics).number(fields.required("at"), fields.element("at"), Double.NaN);
            String element = Double.isNaN(at) ? "event" : "event at " + Numbers.format(at) + " s";
            fields.require("set");
            boolean happens = happens(fields, at, element);
            for (Node.Entry entry : fields.entries("set")) {
                Address target = directory.find(entry.key(), element, port -> port.settable() == Port.Settable.ALWAYS);
                Text text = document.text(entry.value(), element);
                if (target != null && text != null && canChange(target, entry.key(), element)) {
                    double value = new Scalars(diagnostics).value(target.port(), text, element + ", " + target.name());
                    if (happens) {
                        events.add(event(at, target, value, fields));
                    }
                }
            }
        }
        events.sort(Comparator.comparingLong(ScheduledEvent::step));
        checkClashes(events);
        return List.copyOf(events);
    }

    private boolean happens(Fields fields, double at, String element) {
        if (Double.isNaN(at)) {
            return false;
        }
        if (at < grid.start()) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    fields.location(),
                    element,
                    "lies before the start, " + Numbers.format(grid.start()) + " s");
            return false;
        }
        long point = grid.pointAtOrAfter(at);
        if (point >= grid.steps()) {
            String stop = Numbers.format(grid.stop());
            diagnostics.warning(
                    Code.IGNORED, fields.location(), element, "has no effect, since the run stops at " + stop + " s");
            return false;
        }
        if (!grid.isRegular(at)) {
            String time = Numbers.format(grid.time(point));
            diagnostics.warning(
                    Code.ASSUMPTION, fields.location(), element, "falls within a step, so it acts from " + time + " s");
        }
        return true;
    }

    private boolean canChange(Address target, Text name, String element) {
        if (target.port().settable() != Port.Settable.ALWAYS) {
            diagnostics.error(
                    Code.CONFLICT,
                    name.location(),
                    element,
                    target.name() + " cannot change during a run; only inputs and tunable parameters can");
            return false;
        }
        if (wiring.isConnected(target.name())) {
            diagnostics.error(
                    Code.CONFLICT,
                    name.location(),
                    element,
                    target.name() + " is connected, so an event cannot set it; change its source instead");
            return false;
        }
        return true;
    }

    private ScheduledEvent event(double at, Address target, double value, Fields fields) {
        long point = grid.pointAtOrAfter(at);
        return new ScheduledEvent(
                point,
                grid.time(point),
                components.stream().map(Component::name).toList().indexOf(target.component()),
                target.index(),
                new Signal(target.component(), target.port()),
                value,
                fields.string("description"),
                fields.location());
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
