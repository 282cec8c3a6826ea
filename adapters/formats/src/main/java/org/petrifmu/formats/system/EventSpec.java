package org.petrifmu.formats.system;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.document.Document;
import org.petrifmu.io.document.Fields;
import org.petrifmu.io.document.Node;

/**
 * An entry of {@code events}, before its variables are looked up.
 *
 * @param at in seconds; NaN after an error
 */
public record EventSpec(double at, List<Assignment> set, String description, Location location) {
    static final List<String> KEYS = List.of("at", "set", "description");

    /** A new value for {@code component.variable}. The value is null after an error. */
    public record Assignment(Text variable, @Nullable Text value) {}

    /** How messages name it. */
    public String element() {
        return element(at);
    }

    private static String element(double at) {
        return Double.isNaN(at) ? "event" : "event at " + Numbers.format(at) + " s";
    }

    static EventSpec read(Document document, Node item, Diagnostics diagnostics) {
        Fields fields = document.fields(item, "event", KEYS);
        double at = new Scalars(diagnostics).seconds(fields.required("at"), fields.element("at"), Double.NaN);
        fields.require("set");
        List<Assignment> set = fields.entries("set").stream()
                .map(entry -> new Assignment(entry.key(), document.text(entry.value(), element(at))))
                .toList();
        return new EventSpec(at, set, fields.string("description"), fields.location());
    }
}
