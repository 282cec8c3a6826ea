package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.petrifmu.export.CCompiler;
import org.petrifmu.export.Platform;
import org.petrifmu.io.file.TemporaryFolder;

/** The tests' own small FMI 3 FMU, compiled once. */
public final class Alarm {
    private static final Path SOURCES = Probe.SOURCES.resolveSibling("alarm");
    private static final String LIBRARY = Platform.host().libraryName("alarm");
    private static final byte[] BINARY = compile();

    private Alarm() {}

    /** With a replacement in its model description. */
    public static Path write(Path file, String text, String replacement) throws IOException {
        String description =
                Files.readString(SOURCES.resolve("modelDescription.xml")).replace(text, replacement);
        return Probe.zip(
                file,
                Map.of(
                        "modelDescription.xml",
                        description.getBytes(StandardCharsets.UTF_8),
                        "binaries/" + Platform.host() + "/" + LIBRARY,
                        BINARY));
    }

    private static byte[] compile() {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            Files.copy(SOURCES.resolve("alarm.c"), folder.path().resolve("alarm.c"));
            CCompiler.find().sharedLibrary(folder.path(), Platform.host(), List.of("alarm.c"), LIBRARY);
            return Files.readAllBytes(folder.path().resolve(LIBRARY));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
