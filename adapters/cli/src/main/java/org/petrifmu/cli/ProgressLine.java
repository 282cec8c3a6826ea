package org.petrifmu.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.io.text.Digits;

/** One line on a terminal that is written over as an analysis goes on, and wiped at its end. */
final class ProgressLine implements Monitor, AutoCloseable {
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final boolean shown;
    private final BooleanSupplier stop;
    private int written;

    ProgressLine(PrintWriter err, boolean shown, BooleanSupplier stop) {
        this.err = err;
        this.shown = shown;
        this.stop = stop;
    }

    /** Java's console tells of input and output only, so Linux is asked about standard error itself. */
    static boolean isTerminal() {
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
    public void report(Progress progress) {
        if (shown) {
            write(describe(progress));
        }
    }

    /** Shows the measure that is furthest from its accuracy, since that is what the user waits for. */
    static String describe(Progress progress) {
        List<String> parts = new ArrayList<>();
        progress.estimates().entrySet().stream()
                .filter(entry -> !Double.isNaN(entry.getValue().value()))
                .max(Comparator.comparingDouble(entry -> shortfall(entry.getValue())))
                .ifPresent(entry -> {
                    Estimate estimate = entry.getValue();
                    String error = Digits.relativeError(estimate);
                    parts.add(entry.getKey() + " = "
                            + (error.isEmpty() ? Digits.compact(estimate) : Digits.value(estimate) + " +- " + error));
                });
        double left = progress.secondsLeft();
        if (left >= 0 && Double.isFinite(left)) {
            long seconds = (long) Math.ceil(left);
            parts.add((seconds < 120 ? seconds + " s" : seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h")
                    + " left");
        }
        parts.add(progress.activity());
        String line = Messages.printable(String.join(", ", parts)).replaceAll("\\s", " ");
        return line.substring(0, Math.min(WIDTH, line.length()));
    }

    private static double shortfall(Estimate estimate) {
        return estimate.converged() ? -1 : (estimate.high() - estimate.low()) / Math.abs(estimate.value());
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

    synchronized void wipe() {
        if (written > 0) {
            // Also covers the ^C that the terminal has echoed.
            written = Math.min(WIDTH, written + 2);
            write("");
        }
    }
}
