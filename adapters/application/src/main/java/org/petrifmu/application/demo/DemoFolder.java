package org.petrifmu.application.demo;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.io.file.AtomicFile;

/** The demo's folder. It keeps a checksum of each file that the demo wrote, so that no other is overwritten. */
final class DemoFolder {
    private static final String CHECKSUMS = ".petrifmu-demo";

    private final Path root;
    private final Set<String> checksums = new TreeSet<>();

    DemoFolder(Path root) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new BadInputException(
                    Code.FILE_ACCESS, Location.of(root.toString()), "", "is a file; give -o the name of a folder");
        }
        this.root = root;
        if (Files.isRegularFile(root.resolve(CHECKSUMS))) {
            checksums.addAll(Files.readAllLines(root.resolve(CHECKSUMS), StandardCharsets.ISO_8859_1));
        }
    }

    /** Names every file that is in the way and holds somebody else's work. */
    void checkUnchanged(Map<String, byte[]> inputs, List<String> outputs, String advice) throws IOException {
        Set<String> names = new TreeSet<>(inputs.keySet());
        names.addAll(outputs);
        Diagnostics diagnostics = new Diagnostics();
        for (String name : names) {
            Path file = root.resolve(name);
            if (Files.isRegularFile(file)
                    && !checksums.contains(checksum(name))
                    && !(inputs.containsKey(name) && Arrays.equals(inputs.get(name), Files.readAllBytes(file)))) {
                diagnostics.error(
                        Code.FILE_ACCESS, Location.of(file.toString()), "", "is not as the demo left it; " + advice);
            }
        }
        diagnostics.throwIfErrors();
    }

    void write(Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, byte[]> entry : files.entrySet()) {
            Path file = root.resolve(entry.getKey());
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFile.write(file, out -> out.write(entry.getValue()));
        }
        remember(List.copyOf(files.keySet()));
    }

    /** Records that these files, as they are now, are the demo's own. */
    void remember(List<String> names) throws IOException {
        for (String name : names) {
            checksums.removeIf(line -> line.endsWith(" " + name));
            checksums.add(checksum(name));
        }
        AtomicFile.writeString(root.resolve(CHECKSUMS), String.join("\n", checksums) + "\n");
    }

    private String checksum(String name) throws IOException {
        CRC32 sum = new CRC32();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(root.resolve(name)), sum)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return Long.toHexString(sum.getValue()) + " " + name;
    }
}
