package org.petrifmu.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import org.petrifmu.io.file.ReproducibleZip;

/** The files of an FMU. The zip depends on their names and bytes alone, not on their order, the clock or the zone. */
public final class FmuArchive {
    static final String MODEL_DESCRIPTION = "modelDescription.xml";
    static final String SOURCES = "sources/";

    private final SortedMap<String, byte[]> entries =
            new TreeMap<>(Comparator.comparing((String name) -> !name.equals(MODEL_DESCRIPTION))
                    .thenComparing(Comparator.naturalOrder()));

    /** Adds a file, whose name is a relative path with {@code /} between its parts. */
    public void add(String name, byte[] content) {
        for (String part : name.split("/", -1)) {
            if (part.isEmpty() || part.equals(".") || part.equals("..") || part.contains("\\")) {
                throw new IllegalArgumentException("'" + name + "' cannot name a file in an FMU");
            }
        }
        if (entries.putIfAbsent(name, content) != null) {
            throw new IllegalArgumentException("the FMU already has a file '" + name + "'");
        }
    }

    public void add(String name, String text) {
        add(name, text.getBytes(StandardCharsets.UTF_8));
    }

    void replace(String name, byte[] content) {
        entries.replace(name, content);
    }

    SortedMap<String, byte[]> entries() {
        return Collections.unmodifiableSortedMap(entries);
    }

    /** Writes the zip and closes the stream. */
    public void writeTo(OutputStream out) throws IOException {
        ReproducibleZip.write(entries, out);
    }
}
