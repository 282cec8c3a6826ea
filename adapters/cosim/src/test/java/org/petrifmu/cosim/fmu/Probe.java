package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.petrifmu.export.SourceFmu;
import org.petrifmu.io.file.TemporaryFolder;

/** The tests' own small FMU, compiled once, and altered copies of it. */
public final class Probe {
    public static final Path SOURCES = Path.of(System.getProperty("petrifmu.root"))
            .resolve("adapters/cosim/src/test/resources/org/petrifmu/cosim/fmu/probe");

    private static final Map<String, byte[]> ENTRIES = compile();

    private Probe() {}

    public static Map<String, byte[]> entries() {
        return new LinkedHashMap<>(ENTRIES);
    }

    public static Path write(Path file) throws IOException {
        return zip(file, ENTRIES);
    }

    /** With a replacement in its model description. */
    public static Path write(Path file, String text, String replacement) throws IOException {
        Map<String, byte[]> entries = entries();
        String description = new String(entries.get("modelDescription.xml"), StandardCharsets.UTF_8);
        entries.put(
                "modelDescription.xml", description.replace(text, replacement).getBytes(StandardCharsets.UTF_8));
        return zip(file, entries);
    }

    public static Path zip(Path file, Map<String, byte[]> entries) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }

    private static Map<String, byte[]> compile() {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Path file = folder.path().resolve("probe.fmu");
            SourceFmu.build(SOURCES, file);
            Map<String, byte[]> entries = new LinkedHashMap<>();
            try (ZipFile zip = new ZipFile(file.toFile())) {
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        entries.put(entry.getName(), in.readAllBytes());
                    }
                }
            }
            return entries;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
