package org.petrifmu.formats.system;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;

/**
 * An entry of {@code connections}, before its ends are looked up.
 *
 * @param hasGain whether a gain is written, which allows the units and types to differ
 */
public record ConnectionSpec(Text from, Text to, boolean hasGain, double gain, double offset, boolean convert) {
    static final List<String> KEYS = List.of("from", "to", "gain", "offset", "convert");

    public Location location() {
        return from.location();
    }

    /** With neither gain nor offset, so that only the units are converted. */
    public ConnectionSpec withoutGain() {
        return new ConnectionSpec(from, to, hasGain, 1, 0, convert);
    }

    /** How messages name it. */
    public String element() {
        return "connection " + from.value() + " -> " + to.value();
    }

    static List<ConnectionSpec> readAll(
            Document document, List<Node> items, SystemParameters parameters, Diagnostics diagnostics) {
        List<ConnectionSpec> connections = new ArrayList<>();
        for (Node item : items) {
            ConnectionSpec connection = item instanceof Node.Scalar arrow
                    ? shortForm(arrow.text(), diagnostics)
                    : longForm(document.fields(item, "connection", KEYS), parameters, new Scalars(diagnostics));
            if (connection != null) {
                connections.add(connection);
            }
        }
        return connections;
    }

    private static @Nullable ConnectionSpec shortForm(Text text, Diagnostics diagnostics) {
        String[] ends = text.value().split("->|→", -1);
        if (ends.length != 2 || ends[0].isBlank() || ends[1].isBlank()) {
            diagnostics.error(
                    Code.SYNTAX,
                    text.location(),
                    "connection",
                    "expected 'component.output -> component.input', but found '" + text.value() + "'");
            return null;
        }
        return new ConnectionSpec(
                new Text(ends[0].strip(), text.location()),
                new Text(ends[1].strip(), text.location()),
                false,
                1,
                0,
                true);
    }

    private static @Nullable ConnectionSpec longForm(Fields fields, SystemParameters parameters, Scalars scalars) {
        Text from = fields.required("from");
        Text to = fields.required("to");
        String end = to == null ? "" : to.value();
        double gain = scalars.number(
                parameters.bind(SystemParameters.Target.GAIN, end, fields.text("gain"), fields.element("gain")),
                fields.element("gain"),
                1);
        double offset = scalars.number(
                parameters.bind(SystemParameters.Target.OFFSET, end, fields.text("offset"), fields.element("offset")),
                fields.element("offset"),
                0);
        boolean convert = !fields.has("convert") || fields.flag("convert");
        return from == null || to == null
                ? null
                : new ConnectionSpec(from, to, fields.has("gain"), gain, offset, convert);
    }
}
