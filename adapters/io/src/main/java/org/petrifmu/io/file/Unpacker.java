package org.petrifmu.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;

/** Unpacks an archive into a folder, and nowhere else. It counts the bytes, since an archive's own sizes may lie. */
public final class Unpacker {
    static final long MOST_BYTES = 2L << 30;
    static final int MOST_ENTRIES = 100_000;

    private final Location source;
    private final long limit;
    private long written;

    Unpacker(Location source, long limit) {
        this.source = source;
        this.limit = limit;
    }

    /** With the limits that hold for every archive. */
    public static void unpack(Path archive, Location source, Path folder) {
        new Unpacker(source, MOST_BYTES).unpack(archive, folder);
    }

    void unpack(Path archive, Path folder) {
        // Names that are not marked as UTF-8 come in any code page; this one at least never fails.
        try (ZipFile zip = new ZipFile(archive.toAbsolutePath().toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MOST_ENTRIES) {
                throw refusal("has more than " + MOST_ENTRIES + " entries, which is the limit");
            }
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            long declared = 0;
            for (ZipEntry entry : entries) {
                target(folder, entry);
                declared += Math.min(Math.max(0, entry.getSize()), limit + 1);
            }
            checkSize(declared);
            for (ZipEntry entry : entries) {
                extract(zip, entry, target(folder, entry));
            }
        } catch (ZipException | IllegalArgumentException e) {
            throw refusal("is not a sound zip archive, as it must be (" + e.getMessage() + ")");
        } catch (IOException e) {
            throw refusal("cannot be unpacked: " + e.getMessage());
        }
    }

    private Path target(Path folder, ZipEntry entry) {
        String name = entry.getName().replace('\\', '/');
        Path target = folder.resolve(name).normalize();
        if (name.matches("(?s)[A-Za-z]:.*") || !target.startsWith(folder.normalize())) {
            throw refusal("its entry '" + entry.getName() + "' points outside the archive's folder; do not trust it");
        }
        return target;
    }

    private void extract(ZipFile zip, ZipEntry entry, Path target) throws IOException {
        if (entry.isDirectory() || entry.getName().endsWith("\\")) {
            Files.createDirectories(target);
            return;
        }
        Files.createDirectories(target.getParent());
        try (InputStream in = zip.getInputStream(entry);
                OutputStream out = Files.newOutputStream(target)) {
            byte[] buffer = new byte[1 << 14];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                written += count;
                checkSize(written);
                out.write(buffer, 0, count);
            }
        }
        // An FMU may start a program that it carries, and Java does not show a zip entry's permissions.
        target.toFile().setExecutable(true);
    }

    private void checkSize(long bytes) {
        if (bytes > limit) {
            throw refusal("unpacks to more than " + (limit >> 20) + " MiB, which is the limit");
        }
    }

    private BadInputException refusal(String message) {
        return new BadInputException(Code.SYNTAX, source, "", message);
    }
}
