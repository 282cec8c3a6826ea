package org.petrifmu.reports.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.formats.port.Port;
import org.petrifmu.reports.chart.Colour;

/** The layout of a system that gives none: truth values and named values as bands, the rest by unit. */
final class DefaultLayout {
    private static final int MAX_PANELS = 24;
    private static final int MAX_BANDS = 24;
    private static final int SERIES_PER_PANEL = 5;

    private DefaultLayout() {}

    static ReportLayout of(String title, List<Signal> signals, List<Connection> connections) {
        List<ReportLayout.Band> bands = new ArrayList<>();
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int index : defaultSignals(signals, connections)) {
            Signal signal = signals.get(index);
            Port port = signal.port();
            if (port.type() == ValueType.BOOLEAN || !port.labels().isEmpty()) {
                bands.add(band(signal, index));
            } else {
                String group = port.role() == Role.MARKING
                        ? "tokens " + signal.component()
                        : port.unit().isEmpty() ? "signal " + signal.name() : "unit " + port.unit();
                groups.computeIfAbsent(group, key -> new ArrayList<>()).add(index);
            }
        }
        List<ReportLayout.Panel> panels = new ArrayList<>();
        for (List<Integer> group : groups.values()) {
            for (int from = 0; from < group.size(); from += SERIES_PER_PANEL) {
                panels.add(panel(signals, group.subList(from, Math.min(group.size(), from + SERIES_PER_PANEL))));
            }
        }
        int omitted = Math.max(0, bands.size() - MAX_BANDS)
                + panels.stream()
                        .skip(MAX_PANELS)
                        .mapToInt(panel -> panel.series().size())
                        .sum();
        Set<Integer> banded = bands.stream().map(ReportLayout.Band::signal).collect(Collectors.toSet());
        List<Integer> events = IntStream.range(0, signals.size())
                .filter(index -> signals.get(index).port().countsFirings() || banded.contains(index))
                .boxed()
                .toList();
        return new ReportLayout(
                title,
                List.of(),
                panels.stream().limit(MAX_PANELS).toList(),
                bands.stream().limit(MAX_BANDS).toList(),
                events,
                omitted);
    }

    /** Outputs, and inputs that differ from their source. A net shows its marking only if it declares no output. */
    private static List<Integer> defaultSignals(List<Signal> signals, List<Connection> connections) {
        Set<Integer> converted = connections.stream()
                .filter(connection -> connection.gain() != 1 || connection.offset() != 0)
                .map(Connection::to)
                .collect(Collectors.toSet());
        Set<String> withOutputs = signals.stream()
                .filter(signal -> signal.port().role() == Role.OUTPUT)
                .map(Signal::component)
                .collect(Collectors.toSet());
        List<Integer> shown = new ArrayList<>();
        for (int index = 0; index < signals.size(); index++) {
            Port port = signals.get(index).port();
            boolean internal = port.role() == Role.FIRED
                    || (port.role() == Role.MARKING
                            && withOutputs.contains(signals.get(index).component()));
            if (port.kind() == Port.Kind.OUTPUT ? !internal : converted.contains(index)) {
                shown.add(index);
            }
        }
        return shown;
    }

    static ReportLayout.Band band(Signal signal, int index) {
        return signal.port().type() == ValueType.BOOLEAN
                ? new ReportLayout.Band(
                        signal.name(), index, Map.of(0, "false", 1, "true"), Map.of(0, Colour.PALE, 1, Colour.BLUE))
                : new ReportLayout.Band(signal.name(), index, signal.port().labels(), Map.of());
    }

    private static ReportLayout.Panel panel(List<Signal> signals, List<Integer> members) {
        Signal first = signals.get(members.get(0));
        String unit =
                first.port().role() == Role.MARKING ? "tokens" : first.port().unit();
        List<ReportLayout.Series> series = members.stream()
                .map(index -> new ReportLayout.Series(
                        signals.get(index).name(),
                        index,
                        1,
                        0,
                        signals.get(index).port().kind() == Port.Kind.INPUT))
                .toList();
        return new ReportLayout.Panel(
                members.size() == 1 ? first.name() : "Signals in", unit, series, Double.NaN, Double.NaN);
    }
}
