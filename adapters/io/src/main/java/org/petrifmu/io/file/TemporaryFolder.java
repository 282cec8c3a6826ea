package org.petrifmu.io.file;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** A private folder that goes, with all in it, when it is closed or the program is interrupted. */
public final class TemporaryFolder implements AutoCloseable {
    private final Path path;
    private final Runnable removal;

    private TemporaryFolder(Path path) {
        this.path = path;
        removal = () -> deleteTree(path);
    }

    public static TemporaryFolder create() {
        try {
            TemporaryFolder folder =
                    new TemporaryFolder(Files.createTempDirectory("petrifmu-").toAbsolutePath());
            ShutdownCleanup.add(folder.removal);
            return folder;
        } catch (IOException e) {
            throw FileErrors.of(Path.of(System.getProperty("java.io.tmpdir")), "cannot hold a temporary folder", e);
        }
    }

    public Path path() {
        return path;
    }

    /** Makes it again after it has been deleted, as private as it was. False if that fails, or if the name has been taken. */
    public boolean recreate() {
        try {
            Files.createDirectory(
                    path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    @Override
    public void close() {
        removal.run();
        ShutdownCleanup.remove(removal);
    }

    /** Deletes as much as it can, and follows no links. */
    public static void deleteTree(Path root) {
        try {
            if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
                try (DirectoryStream<Path> children = Files.newDirectoryStream(root)) {
                    children.forEach(TemporaryFolder::deleteTree);
                }
            }
            Files.deleteIfExists(root);
        } catch (IOException ignored) {
            // A file that stays behind must not undo finished work or hide the error that ended it.
        }
    }
}
