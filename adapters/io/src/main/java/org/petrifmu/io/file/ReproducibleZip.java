package org.petrifmu.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.SortedMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a zip whose bytes depend on its entries alone, not on the clock or the time zone. */
public final class ReproducibleZip {
    /** Not the first instant of 1980, for which the JDK adds a second stamp that depends on the time zone. */
    private static final LocalDateTime STAMP = LocalDateTime.of(2000, 1, 1, 12, 0);

    private ReproducibleZip() {}

    /** Writes the entries in their order, and closes the stream. */
    public static void write(SortedMap<String, byte[]> entries, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(STAMP);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        }
    }
}
