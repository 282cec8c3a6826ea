package org.petrifmu.formats.ssp;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.document.Node;
import org.petrifmu.io.xml.XmlWriter;

/** Builds a mapping of a system file. */
final class MappingBuilder {
    private final Map<String, Node.Entry> entries = new LinkedHashMap<>();
    private final Location start;
    private Location location;

    MappingBuilder(Location location) {
        start = location;
        this.location = location;
    }

    /** Says where the next entries come from. */
    MappingBuilder at(Location next) {
        location = next;
        return this;
    }

    MappingBuilder put(String key, Node value) {
        entries.put(key, new Node.Entry(new Text(key, value.location()), value));
        return this;
    }

    /** Leaves out a blank. */
    MappingBuilder put(String key, String value) {
        return value.isBlank() ? this : put(key, scalar(value));
    }

    MappingBuilder put(String key, double value) {
        return put(key, XmlWriter.number(value));
    }

    /** A text exactly as it is, even an empty one. */
    Node scalar(String value) {
        return new Node.Scalar(value, location, false, "");
    }

    Node node() {
        return new Node.Mapping(List.copyOf(entries.values()), start);
    }
}
