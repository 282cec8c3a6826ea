package org.petrifmu.io.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collection;
import java.util.function.Supplier;

/** What lets a model be read again on another machine: which files it takes, and how they find each other there. */
public final class InputFiles {
    /** A folder of this name stands for the root of the machine from which the files in it came. */
    public static final String MIRROR = "petrifmu-mirror";

    private static final ThreadLocal<Collection<Path>> READ = new ThreadLocal<>();

    private InputFiles() {}

    /** The file that another one names. A name written on Windows should work elsewhere too. */
    public static Path beside(Path referrer, String name) {
        Path file = resolve(referrer, name);
        // Names are read composed, and macOS leaves those of files decomposed, also on other disks.
        String decomposed = Normalizer.normalize(name, Normalizer.Form.NFD);
        return decomposed.equals(name) || Files.exists(file) || !Files.exists(resolve(referrer, decomposed))
                ? file
                : resolve(referrer, decomposed);
    }

    private static Path resolve(Path referrer, String name) {
        return seenFrom(referrer, referrer.resolveSibling(name.replace('\\', '/')));
    }

    /** Keeps an absolute path within the mirror that holds the file which names it, if there is one. */
    public static Path seenFrom(Path referrer, Path file) {
        for (Path folder = referrer.getParent(); folder != null; folder = folder.getParent()) {
            if (folder.endsWith(MIRROR) && file.isAbsolute() && !file.startsWith(folder)) {
                return Path.of(folder.toString(), file.toString());
            }
        }
        return file;
    }

    /** Adds to {@code read} the files that this thread opens while it loads something. */
    public static <T> T recording(Collection<Path> read, Supplier<T> loader) {
        READ.set(read);
        try {
            return loader.get();
        } finally {
            READ.remove();
        }
    }

    /** Whatever opens a user's file says so here. */
    public static void opened(Path file) {
        Collection<Path> read = READ.get();
        if (read != null) {
            read.add(file);
        }
    }
}
