package org.petrifmu.validation.semantics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.net.Net;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.io.file.TemporaryFolder;

/** Nets written inside tests. */
public final class Nets {
    private Nets() {}

    public static Net parse(String yaml) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            return NetFile.load(
                    Files.writeString(folder.path().resolve("net.yaml"), yaml), Map.of(), new Diagnostics());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
