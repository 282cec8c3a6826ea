package org.petrifmu.cli;

import java.io.PrintWriter;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.scenario.Scenarios;
import org.petrifmu.io.text.Letters;

/** Errors and warnings as they appear on standard error, one to a line. */
final class Messages {

    private Messages() {}

    static void error(PrintWriter err, Object message) {
        print(err, "error: ", message);
    }

    static void warning(PrintWriter err, Object message) {
        print(err, "warning: ", message);
    }

    static void warnings(PrintWriter err, Diagnostics faults) {
        faults.warnings().forEach(warning -> warning(err, warning));
    }

    /** Keeps a user's text from steering the terminal, and its further lines from passing as messages. */
    static String printable(String text) {
        return Letters.replace(text, c -> Letters.isUnsafe(c) && c != '\n' && c != '\t', '?')
                .replace("\n", System.lineSeparator() + "    ");
    }

    private static void print(PrintWriter err, String kind, Object message) {
        err.println(kind + printable(Scenarios.withNames(message.toString())));
        err.flush();
    }
}
