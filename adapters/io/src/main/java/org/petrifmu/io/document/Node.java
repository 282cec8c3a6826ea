package org.petrifmu.io.document;

import java.util.List;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;

/** A part of a YAML or JSON document. Scalars stay text, so {@code No} is a name and {@code 010} is not eight. */
public sealed interface Node {
    Location location();

    /** Whether nothing is written here, or {@code null} or {@code ~}. */
    default boolean isBlank() {
        return this instanceof Scalar scalar
                && scalar.plain()
                && (scalar.value().isEmpty()
                        || scalar.value().equals("null")
                        || scalar.value().equals("~"));
    }

    /**
     * A name, number or expression.
     *
     * @param plain whether it is written without quotes
     * @param comment what YAML dropped from the line after a plain scalar, from its {@code #} on; or empty
     */
    record Scalar(String value, Location location, boolean plain, String comment) implements Node {
        public Text text() {
            return new Text(value, location);
        }
    }

    /** A list. */
    record Sequence(List<Node> items, Location location) implements Node {}

    /** Has distinct keys, in the order of the file. */
    record Mapping(List<Entry> entries, Location location) implements Node {}

    /** A key of a mapping with its value. */
    record Entry(Text key, Node value) {}
}
