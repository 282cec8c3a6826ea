package org.petrifmu.formats.system;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.ssp.SspFile;
import org.petrifmu.io.document.Document;

/** Tells the files of systems from those of nets. */
public final class SystemFiles {
    private SystemFiles() {}

    /** Goes by the content of the file, unless its name says that it is SSP or an FMU, which is a system of one component. */
    public static boolean isSystem(Path file) {
        if (SspFile.isOne(file) || isFmu(file)) {
            return true;
        }
        // A pipe can be read only once, and a system in one could not name its components' files.
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try {
            Document document = Document.read(file, new Diagnostics());
            List<String> keys = document.entries(document.root(), "").stream()
                    .map(entry -> entry.key().value())
                    .toList();
            return keys.contains("components") || (keys.contains("connections") && !keys.contains("places"));
        } catch (BadInputException e) {
            // The reader of nets says what is wrong with it.
            return false;
        }
    }

    /** By its name, or if it is a folder that holds one unpacked. */
    public static boolean isFmu(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".fmu")
                || Files.isRegularFile(file.resolve("modelDescription.xml"));
    }
}
