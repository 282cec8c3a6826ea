package org.petrifmu.application;

import java.io.OutputStream;
import org.petrifmu.cosim.process.StandardOutput;
import org.petrifmu.engine.Version;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.log.Log;
import org.petrifmu.io.text.Letters;

/** What a front that is a program of its own needs beside the jobs. */
public final class Program {
    private Program() {}

    public static String version() {
        return Version.NUMBER;
    }

    /** Not done for a program that uses us as a library, which keeps its own configuration. */
    public static void configureLog() {
        Log.useOwnConfiguration();
    }

    public static void setVerbose(boolean on) {
        Log.setVerbose(on);
    }

    public static boolean isVerbose() {
        return Log.isVerbose();
    }

    /** Shown only if verbose. */
    public static void log(String line) {
        Log.info("{}", line);
    }

    /** Standard output, on which an FMU's native code cannot print. */
    public static OutputStream reserveStandardOutput() {
        return StandardOutput.reserve();
    }

    /** A user's text as the readers of files spell it. */
    public static String composed(String text) {
        return Letters.composed(text);
    }

    /** Keeps a user's text from steering a terminal, and calls a bundled scenario's files as the user does. */
    public static String printable(String text) {
        return Letters.replace(Scenarios.withNames(text), c -> Letters.isUnsafe(c) && c != '\n' && c != '\t', '?');
    }
}
