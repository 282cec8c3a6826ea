package org.petrifmu.application.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.process.Serialization;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.text.TextFile;

/** The files that a cluster is sent. Each is read once, so a change in mid-run does not reach the workers. */
public final class FileBundle {
    /** By each name that the user or a file has given, the files that it stands for: itself, or those in a folder. */
    record Contents(String workingFolder, Map<String, Map<String, byte[]>> files) {}

    private final Contents contents = new Contents(Path.of("").toAbsolutePath().toString(), new HashMap<>());
    private byte @Nullable [] packed;

    /** Returns their names. What is gone by now was unpacked from another file, and is left out. */
    public List<String> add(Collection<Path> paths) {
        List<String> names = new ArrayList<>();
        for (Path path : paths) {
            String name = path.toString();
            if (!contents.files().containsKey(name) && Files.exists(path)) {
                contents.files().put(name, read(path));
                packed = null;
            }
            if (contents.files().containsKey(name)) {
                names.add(name);
            }
        }
        return names;
    }

    byte[] packed() {
        if (packed == null) {
            packed = Serialization.write(contents);
        }
        return packed;
    }

    private static Map<String, byte[]> read(Path path) {
        if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
            throw new BadInputException(
                    Code.FILE_ACCESS,
                    Location.of(path.toString()),
                    "",
                    "is a pipe, which cannot be sent to a cluster; save it as a file");
        }
        Map<String, byte[]> files = new HashMap<>();
        try (Stream<Path> found = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : found.filter(Files::isRegularFile).toList()) {
                files.put(file.toString(), Files.readAllBytes(file));
            }
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        } catch (UncheckedIOException e) {
            throw TextFile.unreadable(path, new IOException(e.getMessage(), e));
        }
        return files;
    }
}
