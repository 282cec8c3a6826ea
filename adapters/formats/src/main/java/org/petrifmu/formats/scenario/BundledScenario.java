package org.petrifmu.formats.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The scenarios that ship with the tool, a folder each, whether they lie in a jar or in a build's classes. */
public final class BundledScenario {
    private static final String ROOT = "/org/petrifmu/scenarios/";

    private BundledScenario() {}

    /** The files of a scenario, by their paths within its folder, with forward slashes. */
    public static SortedMap<String, byte[]> files(String name) {
        URL url = BundledScenario.class.getResource(ROOT + name);
        if (url == null) {
            throw new IllegalArgumentException("no bundled scenario '" + name + "'");
        }
        try {
            if (url.openConnection() instanceof JarURLConnection entry) {
                try (FileSystem jar =
                        FileSystems.newFileSystem(Path.of(entry.getJarFileURL().toURI()))) {
                    return read(jar.getPath(ROOT + name));
                }
            }
            return read(Path.of(url.toURI()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** One file, by its path below the scenarios' root. */
    static byte[] file(String path) {
        try (InputStream in = BundledScenario.class.getResourceAsStream(ROOT + path)) {
            return Objects.requireNonNull(in, path).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static SortedMap<String, byte[]> read(Path folder) throws IOException {
        SortedMap<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
        return files;
    }
}
