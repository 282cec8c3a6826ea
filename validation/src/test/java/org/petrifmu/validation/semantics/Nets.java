package org.petrifmu.validation.semantics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import org.petrifmu.adapters.netfile.NetFile;
import org.petrifmu.engine.diagnostic.Faults;
import org.petrifmu.engine.net.Net;
import org.petrifmu.export.TemporaryFolder;

/** Nets written inside tests. */
public final class Nets {
    private Nets() {}

    public static Net parse(String yaml) {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            return NetFile.load(Files.writeString(folder.path().resolve("net.yaml"), yaml), Map.of(), new Faults());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
