package org.petrifmu.reports.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.unit.DeclaredUnit;
import org.petrifmu.io.unit.Units;
import org.petrifmu.reports.chart.Colour;

/** Reads the {@code report} section of a system file. Each part that it leaves out keeps its default. */
public final class LayoutReader {
    private final Document document;
    private final List<Signal> signals;
    private final List<String> names;
    private final Diagnostics diagnostics;

    public LayoutReader(Document document, List<Signal> signals, Diagnostics diagnostics) {
        this.document = document;
        this.signals = signals;
        this.names = signals.stream().map(Signal::name).toList();
        this.diagnostics = diagnostics;
    }

    /** The layout is of use only if no error was added to the diagnostics. */
    public ReportLayout read(@Nullable Node section, String systemName, List<Connection> connections) {
        ReportLayout fallback = DefaultLayout.of(systemName, signals, connections);
        if (section == null) {
            return fallback;
        }
        Fields fields = document.fields(section, "report", List.of("title", "figures", "panels", "bands", "events"));
        return new ReportLayout(
                orIfEmpty(fields.string("title"), systemName),
                readEach(fields, "figures", this::figure),
                fields.has("panels") ? readEach(fields, "panels", this::panel) : fallback.panels(),
                fields.has("bands") ? readEach(fields, "bands", this::band) : fallback.bands(),
                fields.has("events")
                        ? readEach(
                                fields,
                                "events",
                                node -> signal(document.text(node, "report, events"), "report, events"))
                        : fallback.events(),
                fields.has("panels") ? 0 : fallback.omitted());
    }

    private static <T> List<T> readEach(Fields fields, String key, Function<Node, @Nullable T> reader) {
        return fields.items(key).stream().map(reader).filter(Objects::nonNull).toList();
    }

    private ReportLayout.@Nullable Figure figure(Node node) {
        Fields fields = document.fields(node, "report, figure", List.of("signal", "label", "value", "unit"));
        Text unit = fields.text("unit");
        ReportLayout.Series series =
                series(fields.required("signal"), fields.string("label"), unit, false, "report, figure");
        Text value = fields.text("value");
        ReportLayout.Statistic statistic = value == null
                ? ReportLayout.Statistic.FINAL
                : choice(value, ReportLayout.Statistic.values(), fields.element("value"));
        return series == null
                ? null
                : new ReportLayout.Figure(series, statistic, unit == null ? unitOf(series) : unit.value());
    }

    private ReportLayout.@Nullable Panel panel(Node node) {
        Fields fields = document.fields(node, "report, panel", List.of("title", "unit", "signals", "min", "max"));
        Text unit = fields.text("unit");
        String element = fields.element("signals");
        if (fields.require("signals") && fields.items("signals").isEmpty()) {
            diagnostics.error(
                    Code.MISSING, fields.location(), element, "needs at least one signal, as in [vehicle.speed]");
        }
        List<ReportLayout.Series> series = new ArrayList<>();
        for (Node item : fields.items("signals")) {
            ReportLayout.Series one;
            if (item instanceof Node.Mapping) {
                Fields line = document.fields(item, element, List.of("signal", "label", "dashed"));
                one = series(line.required("signal"), line.string("label"), unit, line.flag("dashed"), element);
            } else {
                one = series(document.text(item, element), "", unit, false, element);
            }
            if (one != null) {
                series.add(one);
                // One axis has one unit: without a choice, that of the first signal which has any.
                unit = unit == null && !unitOf(one).isEmpty() ? new Text(unitOf(one), item.location()) : unit;
            }
        }
        double min = bound(fields, "min");
        double max = bound(fields, "max");
        if (min >= max) {
            diagnostics.error(Code.INVALID_VALUE, fields.location(), fields.element("max"), "must be greater than min");
        }
        if (series.isEmpty()) {
            return null;
        }
        String title = orIfEmpty(fields.string("title"), series.get(0).label());
        return new ReportLayout.Panel(title, unit == null ? "" : unit.value(), series, min, max);
    }

    private ReportLayout.@Nullable Band band(Node node) {
        String element = "report, band";
        if (!(node instanceof Node.Mapping)) {
            Integer index = signal(document.text(node, element), element);
            return index == null ? null : DefaultLayout.band(signals.get(index), index);
        }
        Fields fields = document.fields(node, element, List.of("signal", "title", "labels", "colors"));
        Integer index = signal(fields.required("signal"), element);
        if (index == null) {
            return null;
        }
        ReportLayout.Band fallback = DefaultLayout.band(signals.get(index), index);
        List<Integer> values = fallback.labels().keySet().stream().sorted().toList();
        Map<Integer, String> labels = new HashMap<>(fallback.labels());
        List<Text> words = fields.texts("labels");
        for (int i = 0; i < words.size(); i++) {
            labels.put(i < values.size() ? values.get(i) : i, words.get(i).value());
        }
        Map<Integer, Colour> colours = new HashMap<>(fallback.colours());
        List<Text> tints = fields.texts("colors");
        for (int i = 0; i < tints.size(); i++) {
            Colour colour = choice(tints.get(i), Colour.values(), fields.element("colors"));
            colours.put(i < values.size() ? values.get(i) : i, colour);
        }
        return new ReportLayout.Band(orIfEmpty(fields.string("title"), fallback.title()), index, labels, colours);
    }

    private ReportLayout.@Nullable Series series(
            @Nullable Text name, String label, @Nullable Text unit, boolean dashed, String element) {
        Integer index = signal(name, element);
        if (name == null || index == null) {
            return null;
        }
        ReportLayout.Series plain = new ReportLayout.Series(orIfEmpty(label, name.value()), index, 1, 0, dashed);
        if (unit == null || unitOf(plain).isEmpty()) {
            return plain;
        }
        Port port = signals.get(index).port();
        Units.Conversion conversion =
                port.declaredUnit().to(DeclaredUnit.named(unit.value())).orElse(null);
        if (conversion == null) {
            diagnostics.error(
                    Code.UNIT,
                    name.location(),
                    element,
                    name.value() + " is in " + port.declaredUnit().describe() + ", which cannot be shown in "
                            + Units.describe(unit.value()) + "; change the unit, or show the signal on its own");
            return plain;
        }
        return new ReportLayout.Series(
                plain.label(), index, conversion.gain(), port.relative() ? 0 : conversion.offset(), dashed);
    }

    private String unitOf(ReportLayout.Series series) {
        return signals.get(series.signal()).port().unit();
    }

    private @Nullable Integer signal(@Nullable Text name, String element) {
        if (name == null) {
            return null;
        }
        int index = names.indexOf(name.value());
        if (index < 0) {
            String hint = Suggestion.hint(name.value(), names);
            diagnostics.error(
                    Code.UNKNOWN_NAME, name.location(), element, "there is no signal '" + name.value() + "'" + hint);
            return null;
        }
        return index;
    }

    private double bound(Fields fields, String key) {
        Text text = fields.text(key);
        if (text == null) {
            return Double.NaN;
        }
        if (!text.value().matches("[-+]?(\\d{1,30}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            diagnostics.error(
                    Code.INVALID_VALUE,
                    text.location(),
                    fields.element(key),
                    "expected a number, but found '" + text.value() + "'");
            return Double.NaN;
        }
        return Double.parseDouble(text.value());
    }

    /** After an error, the first of the choices. */
    private <E extends Enum<E>> E choice(Text word, E[] choices, String element) {
        List<String> known = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = known.indexOf(word.value());
        if (index < 0) {
            String hint = Suggestion.hint(word.value(), known);
            diagnostics.error(
                    Code.UNKNOWN_NAME, word.location(), element, "unknown value '" + word.value() + "'" + hint);
        }
        return choices[Math.max(0, index)];
    }

    private static String orIfEmpty(String text, String fallback) {
        return text.isEmpty() ? fallback : text;
    }
}
