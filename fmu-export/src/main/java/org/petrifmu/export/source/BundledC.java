package org.petrifmu.export.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The files of {@code src/main/c}, as the jar carries them. */
public final class BundledC {
    private BundledC() {}

    public static String read(String name) {
        return resource("c/" + name);
    }

    /** Another text that goes into FMUs, from this module's resources. */
    public static String resource(String name) {
        try (InputStream in =
                Objects.requireNonNull(BundledC.class.getResourceAsStream("/org/petrifmu/export/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
