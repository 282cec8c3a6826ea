package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.cosim.analysis.Seeds;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.net.Variable;

/** What in a system's wiring rules cycle jumping out. */
public final class SystemObstacles {
    private SystemObstacles() {}

    static List<String> of(CoupledSystem system) {
        List<String> found = new ArrayList<>();
        if (system.components().stream().allMatch(each -> each.netModel().isEmpty())) {
            found.add("no component is a 'net:', so nothing ages");
        }
        for (Component component : seededFmus(system)) {
            if (component.model().ports().stream().anyMatch(port -> port.role() == Variable.Role.FIRED)) {
                found.add("component '" + component.name()
                        + "' is a net's FMU, whose clocks cannot be moved on; give the net itself as 'net:'");
            }
        }
        if (!system.events().isEmpty()) {
            found.add("an event is scheduled for '"
                    + system.events().get(0).target().name()
                    + "'; give the net a transition with a deterministic delay instead");
        }
        if (system.stopWhen() != null) {
            found.add(
                    "'stop_when' would hold the plant's signals at an instant that is jumped over; drop it, and ask for reach(t, condition)");
        }
        List<Signal> signals = system.signals();
        for (Connection connection : system.connections()) {
            if (signals.get(connection.to()).port().role() == Variable.Role.INJECT) {
                found.add("'" + signals.get(connection.to()).name()
                        + "' is injected through a connection; let the transition's guard read the signal instead");
            }
            if (signals.get(connection.from()).port().countsFirings()) {
                found.add("the count '" + signals.get(connection.from()).name()
                        + "' is connected; count by a reward with an impulse instead");
            }
        }
        return found.stream().map(each -> each + ", or use --method simulation").toList();
    }

    /** The components other than nets that are random. */
    public static List<Component> seededFmus(CoupledSystem system) {
        return system.components().stream()
                .filter(each -> each.netModel().isEmpty() && Seeds.hasSeed(each))
                .toList();
    }
}
