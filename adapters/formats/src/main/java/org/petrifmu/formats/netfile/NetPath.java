package org.petrifmu.formats.netfile;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file, and which of its nets is meant, as in {@code plant.PNPRO#Pumps}. */
public record NetPath(Path file, @Nullable String page) {
    /** A file whose own name holds the '#' wins. */
    public static NetPath of(Path given) {
        String text = given.toString();
        if (!Files.exists(given)) {
            for (int mark = text.indexOf('#', 1); mark > 0; mark = text.indexOf('#', mark + 1)) {
                Path file = given.getFileSystem().getPath(text.substring(0, mark));
                if (Files.exists(file) && !Files.isDirectory(file)) {
                    return new NetPath(file, text.substring(mark + 1));
                }
            }
        }
        return new NetPath(given, null);
    }

    public boolean isFile() {
        return Files.isRegularFile(file);
    }
}
