package org.petrifmu.cosim.system;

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
 * @param hasGain whether a gain is written, which vouches for units and types that differ
 */
record Link(Text from, Text to, boolean hasGain, double gain, double offset, boolean convert) {
    static final List<String> KEYS = List.of("from", "to", "gain", "offset", "convert");

    Location location() {
        return from.location();
    }

    String element() {
        return "connection " + from.value() + " -> " + to.value();
    }

    static List<Link> readAll(Document document, List<Node> items, Diagnostics diagnostics) {
        List<Link> links = new ArrayList<>();
        for (Node item : items) {
            Link link = item instanceof Node.Scalar arrow
                    ? shortForm(arrow.text(), diagnostics)
                    : longForm(document.fields(item, "connection", KEYS), new Scalars(diagnostics));
            if (link != null) {
                links.add(link);
            }
        }
        return links;
    }

    private static @Nullable Link shortForm(Text text, Diagnostics diagnostics) {
        String[] ends = text.value().split("->|→", -1);
        if (ends.length != 2 || ends[0].isBlank() || ends[1].isBlank()) {
            diagnostics.error(
                    Code.SYNTAX,
                    text.location(),
                    "connection",
                    "expected 'component.output -> component.input', but found '" + text.value() + "'");
            return null;
        }
        return new Link(
                new Text(ends[0].strip(), text.location()),
                new Text(ends[1].strip(), text.location()),
                false,
                1,
                0,
                true);
    }

    private static @Nullable Link longForm(Fields fields, Scalars scalars) {
        Text from = fields.required("from");
        Text to = fields.required("to");
        double gain = scalars.number(fields.text("gain"), fields.element("gain"), 1);
        double offset = scalars.number(fields.text("offset"), fields.element("offset"), 0);
        boolean convert = !fields.has("convert") || fields.flag("convert");
        return from == null || to == null ? null : new Link(from, to, fields.has("gain"), gain, offset, convert);
    }
}
