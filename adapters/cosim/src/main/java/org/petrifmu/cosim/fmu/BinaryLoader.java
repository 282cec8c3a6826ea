package org.petrifmu.cosim.fmu;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.export.Platform;
import org.petrifmu.export.SharedLibrary;

/** Loads an FMU's binary, and says why where it cannot be loaded. */
final class BinaryLoader implements AutoCloseable {
    /** The headers of every format of library lie within so many bytes. */
    private static final int HEADERS = 1 << 12;

    // What the loaders of Linux and macOS say. Windows does not name what is missing.
    private static final Pattern MISSING =
            Pattern.compile("(?m)([^\\s/]+): cannot open shared object file|Library not loaded: (?:\\S*/)?(\\S+)");
    private static final Pattern TOO_OLD = Pattern.compile("version .(\\S+). not found");

    private final Path folder;
    private final Path library;
    private final ModelDescription description;
    private final Location source;
    private final Map<String, NativeLibrary> preloaded = new LinkedHashMap<>();

    /** Refuses a file that is no library for this platform. */
    BinaryLoader(Path folder, Path library, ModelDescription description, Location source) throws IOException {
        this.folder = folder;
        this.library = library;
        this.description = description;
        this.source = source;
        try (InputStream in = Files.newInputStream(library)) {
            SharedLibrary headers = new SharedLibrary(in.readNBytes(HEADERS));
            if (!headers.runsOn(Platform.host())) {
                String actual = Stream.of("all", "linux32", "win32", "windows-arm64")
                        .flatMap(name -> Platform.named(name).stream())
                        .filter(headers::runsOn)
                        .map(platform -> " is for another platform, " + platform)
                        .findFirst()
                        .orElse(" is damaged, or is for another platform");
                throw refusal(folder.relativize(library) + actual + ". Export the FMU for " + Platform.host());
            }
        }
    }

    /** The binary itself, or a copy of it. */
    Binary load(Path file) {
        return loading(() -> new Binary(file, description), new HashSet<>());
    }

    /** Many FMUs do not tell the loader to look beside their binary, so what it misses and lies there is loaded first. */
    private <T> T loading(Supplier<T> load, Set<String> tried) {
        try {
            return load.get();
        } catch (UnsatisfiedLinkError e) {
            String message = String.valueOf(e.getMessage());
            List<String> lines = message.lines().toList();
            String reason = lines.get(Math.min(1, lines.size() - 1)).replace(folder + "/", "");
            Matcher missing = MISSING.matcher(isMac() ? message : reason);
            if (!missing.find()) {
                throw refusal(explain(reason));
            }
            String name = missing.group(missing.group(1) == null ? 2 : 1);
            Path beside = library.resolveSibling(name);
            if (!Files.isRegularFile(beside) || !tried.add(name)) {
                throw refusal("it needs the library " + name + ", which is missing. Install that, add its folder to "
                        + (isMac() ? "DYLD" : "LD") + "_LIBRARY_PATH, or export the FMU with the library in "
                        + folder.relativize(library).getParent());
            }
            preloaded.put(name, loading(() -> Binary.open(beside), tried));
            return loading(load, tried);
        }
    }

    private static boolean isMac() {
        return Platform.host().system() == Platform.OperatingSystem.DARWIN;
    }

    private static String explain(String reason) {
        Matcher old = TOO_OLD.matcher(reason);
        if (old.find()) {
            return "it needs " + old.group(1)
                    + ", which is newer than the libraries here. Export the FMU on a system as old as this one";
        }
        return Platform.host().system() == Platform.OperatingSystem.WINDOWS
                ? reason + " If a library that it depends on is missing, install that or add its folder to PATH"
                : reason;
    }

    private BadInputException refusal(String reason) {
        return new BadInputException(
                Code.COMPONENT, source, "", "its binary cannot be used on this machine: " + reason);
    }

    @Override
    public void close() {
        preloaded.values().forEach(NativeLibrary::close);
        preloaded.clear();
    }
}
