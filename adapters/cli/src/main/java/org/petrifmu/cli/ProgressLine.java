package org.petrifmu.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.Message;
import picocli.CommandLine.Model.CommandSpec;

/** An invocation that shows its progress on a terminal, in one line that is written over and wiped at the end. */
final class ProgressLine extends Invocation implements AutoCloseable {
    private static final int WIDTH = 79;

    private final boolean shown = isTerminal();
    private final BooleanSupplier stop;
    private int written;

    ProgressLine(CommandSpec command, boolean json, BooleanSupplier stop) {
        super(command, json);
        this.stop = stop;
    }

    /** Java's console tells of input and output only, so Linux is asked about standard error itself. */
    private static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            // From Java 22 on there may be a console without a terminal.
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    @Override
    public boolean stopRequested() {
        return stop.getAsBoolean();
    }

    @Override
    public void progress(String text) {
        if (shown) {
            String line = Messages.printable(text).replaceAll("\\s", " ");
            write(line.substring(0, Math.min(WIDTH, line.length())));
        }
    }

    @Override
    public void warning(Message warning) {
        wipe();
        super.warning(warning);
    }

    @Override
    public void result(JobResult result) {
        wipe();
        super.result(result);
    }

    private synchronized void write(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, written - line.length())) + (line.isEmpty() ? "\r" : ""));
        err.flush();
        written = line.length();
    }

    @Override
    public void close() {
        wipe();
    }

    private synchronized void wipe() {
        if (written > 0) {
            // Also covers the ^C that the terminal has echoed.
            written = Math.min(WIDTH, written + 2);
            write("");
        }
    }
}
