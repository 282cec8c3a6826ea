package org.petrifmu.io.file;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.petrifmu.engine.diagnostic.BadInputException;

/**
 * A file that appears whole or not at all: it is written beside its target and moved there by {@link #commit}. Closing
 * it uncommitted, or Ctrl-C, leaves the target as it was. A device or a pipe is written directly. Failures are {@link
 * BadInputException}s that name the target.
 */
public final class AtomicFile implements AutoCloseable {
    private static volatile Consumer<Path> announcement = draft -> {};

    private final Path target;
    private final Path destination;
    private final Path draft;
    private final OutputStream file;
    private final OutputStream buffer;
    private final Runnable removal = this::discard;

    /** Writes a file's bytes. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile(Path target) throws IOException {
        this.target = target;
        boolean replacing = Files.isRegularFile(target);
        destination = replacing ? target.toRealPath() : target;
        if (!replacing && Files.exists(target)) {
            draft = destination;
            file = Files.newOutputStream(draft, StandardOpenOption.WRITE);
        } else {
            String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
            draft = destination.resolveSibling(".petrifmu-" + unique + ".part");
            announcement.accept(draft);
            file = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
        }
        buffer = new BufferedOutputStream(file, 1 << 16);
    }

    /** Opens the draft at once, so that a target which cannot be written is refused before any long work. */
    public static AtomicFile create(Path target) {
        if (Files.isDirectory(target)) {
            throw FileErrors.of(target, "is a folder; give the name of a file");
        }
        Path folder = target.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw FileErrors.of(target, "there is no folder '" + folder + "'; create it or choose another");
        }
        try {
            AtomicFile file = new AtomicFile(target);
            ShutdownCleanup.add(file.removal);
            return file;
        } catch (IOException e) {
            throw FileErrors.of(target, "cannot be written", e);
        }
    }

    public static void write(Path target, Content content) {
        try (AtomicFile file = create(target)) {
            file.commit(content);
        }
    }

    /** Writes UTF-8. */
    public static void writeString(Path target, String text) {
        write(target, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** For a process that may crash, so that another can remove its drafts. Each is announced before it exists. */
    public static void announceDraftsTo(Consumer<Path> listener) {
        announcement = listener;
    }

    /** Where the bytes go until they are committed. */
    public Path draft() {
        return draft;
    }

    /** A buffered stream into the draft. Closing it only flushes it. */
    public OutputStream stream() {
        return new FilterOutputStream(buffer) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
            }

            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    /** The error to throw when a write to {@link #stream} has failed. */
    public BadInputException error(IOException cause) {
        return FileErrors.of(target, "cannot be written", cause);
    }

    /** Writes the content, then commits. */
    public void commit(Content content) {
        try {
            content.writeTo(stream());
        } catch (IOException e) {
            throw error(e);
        }
        commit();
    }

    /** Puts the draft in the target's place. A writer around {@link #stream} must have been flushed. */
    public void commit() {
        commitAs(destination);
    }

    /** Keeps the draft under another name beside the target, which stays as it was. A device has got it already. */
    public void commitAs(Path name) {
        try {
            buffer.close();
            if (!draft.equals(destination)) {
                keepPermissions();
                Files.move(draft, name, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw error(e);
        }
    }

    @Override
    public void close() {
        discard();
        ShutdownCleanup.remove(removal);
    }

    private void keepPermissions() throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(destination)) {
            view.setPermissions(Files.getPosixFilePermissions(destination));
        }
    }

    private void discard() {
        try {
            file.close();
        } catch (IOException ignored) {
            // The bytes are not wanted.
        }
        if (!draft.equals(destination)) {
            TemporaryFolder.deleteTree(draft);
        }
    }
}
