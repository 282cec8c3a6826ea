package org.petrifmu.application.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Output;
import org.petrifmu.formats.port.Port;
import org.petrifmu.reports.page.ResultTable;

/** A system's parts and times, for people and for programs. It keeps nothing of the loaded models. */
record SystemSummary(
        String name,
        TimeGrid grid,
        List<Part> components,
        int connections,
        int events,
        List<String> parameters,
        @Nullable String stopWhen,
        List<String> measures,
        List<String> signals) {
    /** {@code kind} is the key that names its file. */
    record Part(String name, String kind, String source, int inputs, int outputs) {}

    static SystemSummary of(CoupledSystem system) {
        Output stopWhen = system.stopWhen();
        return new SystemSummary(
                system.name(),
                system.grid(),
                system.components().stream()
                        .map(each -> new Part(
                                each.name(),
                                each.kind().key(),
                                each.source(),
                                each.model().portsOf(Port.Kind.INPUT).length,
                                each.model().portsOf(Port.Kind.OUTPUT).length))
                        .toList(),
                system.connections().size(),
                system.events().size(),
                system.parameters().parameters().names(),
                stopWhen == null ? null : stopWhen.name(),
                system.measures().stream().map(each -> each.name().value()).toList(),
                system.signals().stream().map(Signal::name).toList());
    }

    List<String> lines(int warnings) {
        List<String> out = new ArrayList<>(List.of(NetSummary.heading(name, warnings)));
        out.addAll(ResultTable.aligned(List.of(
                List.of(
                        "time",
                        Numbers.format(grid.start()) + " to " + Numbers.format(grid.stop()) + " s, in "
                                + Numbers.count(grid.steps(), "step") + " of " + Numbers.format(grid.step()) + " s"),
                List.of("stop when", Objects.requireNonNullElse(stopWhen, "none")),
                List.of("connections", "" + connections),
                List.of("events", "" + events),
                List.of("parameters", NetSummary.listed(parameters)),
                List.of("measures", NetSummary.listed(measures)))));
        out.addAll(List.of("", "Components"));
        out.addAll(ResultTable.aligned(components.stream()
                .map(each -> List.of(
                        each.name(),
                        each.kind(),
                        each.source(),
                        Numbers.count(each.inputs(), "input") + ", " + Numbers.count(each.outputs(), "output")))
                .toList()));
        return out;
    }
}
