package org.petrifmu.reports.cosim;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.Version;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.port.Port;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.HtmlTable;
import org.petrifmu.reports.page.Page;

/** What a reader needs to repeat a co-simulation. */
final class SettingsTables {
    private static final int MAX_PARAMETERS = 500;

    private SettingsTables() {}

    static List<Html> of(CoupledSystem system) {
        TimeGrid grid = system.grid();
        HtmlTable run = new HtmlTable()
                .text("System")
                .text("Version")
                .text("Seed")
                .text("Time")
                .text("Fixed step")
                .row(
                        system.name(),
                        "petrifmu " + Version.NUMBER,
                        system.seed(),
                        Numbers.format(grid.start()) + " to " + Numbers.format(grid.stop()) + " s",
                        Numbers.format(grid.step()) + " s");
        HtmlTable components =
                new HtmlTable().text("Component").text("Kind").text("File").text("Set");
        List<Html> details = new ArrayList<>();
        for (Component component : system.components()) {
            components.row(component.name(), component.kind().key(), component.source(), assignments(component));
            details.add(parameters(component));
        }
        details.add(connections(system));
        return List.of(run.render(), components.render(), Html.join(details));
    }

    private static String assignments(Component component) {
        List<String> parts = new ArrayList<>();
        new TreeMap<>(component.values()).forEach((index, value) -> {
            Port port = component.model().ports().get(index);
            parts.add(port.name() + " = " + port.format(value));
        });
        new TreeMap<>(component.texts()).forEach((name, text) -> parts.add(name + " = " + text));
        return String.join(", ", parts);
    }

    private static Html parameters(Component component) {
        int[] indices = component.model().portsOf(Port.Kind.PARAMETER);
        if (indices.length == 0) {
            return Html.EMPTY;
        }
        HtmlTable table =
                new HtmlTable().text("Parameter").number("Value").text("Unit").text("Description");
        for (int i = 0; i < Math.min(MAX_PARAMETERS, indices.length); i++) {
            Port port = component.model().ports().get(indices[i]);
            double value = component.values().getOrDefault(indices[i], port.start());
            table.row(
                    port.name(),
                    Double.isNaN(value) ? "calculated" : port.format(value),
                    port.unit(),
                    port.description());
        }
        String part = indices.length > MAX_PARAMETERS ? " (the first " + MAX_PARAMETERS + ")" : "";
        return Page.folded("Parameters of " + component.name() + part, table.render());
    }

    private static Html connections(CoupledSystem system) {
        if (system.connections().isEmpty()) {
            return Html.EMPTY;
        }
        List<Signal> signals = system.signals();
        HtmlTable table = new HtmlTable().text("From").text("To").number("Gain").number("Offset");
        for (Connection connection : system.connections()) {
            table.row(
                    signals.get(connection.from()).name(),
                    signals.get(connection.to()).name(),
                    Numbers.format(connection.gain()),
                    Numbers.format(connection.offset()));
        }
        return Page.folded("Connections", table.render());
    }
}
