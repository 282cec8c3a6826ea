package org.petrifmu.io.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.petrifmu.engine.diagnostic.BadInputException;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void theTargetChangesOnlyAtTheCommit() throws IOException {
        Path target = Files.writeString(folder.resolve("trace.csv"), "old");
        try (AtomicFile file = AtomicFile.create(target)) {
            file.stream().write('n');
            file.stream().close();
            assertThat(target).hasContent("old");
            file.commit();
        }
        assertThat(target).hasContent("n");
        assertThat(folder.toFile().list()).containsExactly("trace.csv");
    }

    @Test
    void aFailedWriteKeepsTheOldFileAndLeavesNothing() throws IOException {
        Path target = Files.writeString(folder.resolve("trace.csv"), "old");
        assertThatThrownBy(() -> AtomicFile.write(target, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(BadInputException.class)
                .hasMessage(target + ": cannot be written: No space left on device");
        assertThat(target).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("trace.csv");
    }

    @Test
    void refusesAFolderAndAFileInAMissingFolder() {
        assertThatThrownBy(() -> AtomicFile.create(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> AtomicFile.create(folder.resolve("no/x"))).hasMessageContaining("there is no folder");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs links and POSIX permissions")
    void writesThroughALinkAndKeepsThePermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);
        AtomicFile.writeString(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(Files.getPosixFilePermissions(real)).isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a process cannot be asked to end there")
    void anInterruptedProgramLeavesNoDraftAndNoTemporaryFolder() throws IOException {
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Unfinished.class.getName(),
                        folder.resolve("x.fmu").toString())
                .start();
        try {
            assertThat(program.getInputStream().read()).isEqualTo('!');
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            program.destroy();
            program.onExit().join();
        }
        assertThat(folder).isEmptyDirectory();
    }

    /** Starts a file and a folder, says so, and waits to be interrupted. */
    static final class Unfinished {
        private Unfinished() {}

        public static void main(String[] args) throws IOException, InterruptedException {
            AtomicFile.create(Path.of(args[0]));
            Files.writeString(TemporaryFolder.create().path().resolve("model.c"), "");
            System.out.println("!");
            Thread.sleep(60_000);
        }
    }
}
