package org.petrifmu.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** What a process has printed and returned. */
record Command(int exitCode, String out, String err) {
    /** Only for a process that hangs. */
    private static final long MINUTES = 10;

    /** Sees each line of standard error as it comes. */
    interface Watcher {
        void see(String line, ProcessHandle process) throws IOException;
    }

    static Command run(Path folder, List<String> words, Watcher watcher) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Process process = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .start();
        CompletableFuture.delayedExecutor(MINUTES, TimeUnit.MINUTES).execute(process.toHandle()::destroyForcibly);
        StringBuilder err = new StringBuilder();
        try (BufferedReader lines = process.errorReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                err.append(line).append('\n');
                watcher.see(line, process.toHandle());
            }
            assertThat(process.waitFor(MINUTES, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Command(process.exitValue(), Files.readString(out), err.toString());
    }

    /** Petrifmu's own errors and warnings. */
    List<String> messages() {
        return err.lines().filter(line -> line.matches("(error|warning): .*")).toList();
    }
}
