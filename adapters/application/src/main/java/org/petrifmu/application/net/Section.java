package org.petrifmu.application.net;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.petrifmu.application.RefusedException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.io.document.Node;

/** A mapping of a net file, filled from code, so that a built net meets the same reader and checks as a saved one. */
public final class Section {
    private static final Location HERE = Location.of(CheckedNet.UNSAVED);

    private final String path;
    private final Map<String, Supplier<Node>> entries = new LinkedHashMap<>();
    private final Map<String, Section> sections = new LinkedHashMap<>();

    /** The whole of a net. */
    public Section() {
        this(CheckedNet.UNSAVED);
    }

    private Section(String path) {
        this.path = path;
    }

    public void put(String key, String value) {
        Node scalar = new Node.Scalar(Objects.requireNonNull(value, key), HERE, false, "");
        add(key, () -> scalar);
    }

    /** A mapping that has to be new. */
    public Section declare(String key) {
        Section section = new Section(path + ", " + key);
        add(key, section::node);
        return section;
    }

    /** A mapping that is made when it is first asked for. */
    public Section section(String key) {
        return sections.computeIfAbsent(key, this::declare);
    }

    Node node() {
        return new Node.Mapping(
                entries.entrySet().stream()
                        .map(entry -> new Node.Entry(
                                new Text(entry.getKey(), HERE), entry.getValue().get()))
                        .toList(),
                HERE);
    }

    private void add(String key, Supplier<Node> value) {
        if (entries.putIfAbsent(Objects.requireNonNull(key), value) != null) {
            throw RefusedException.of(Code.DUPLICATE, path, "'" + key + "' is given twice");
        }
    }
}
