package org.petrifmu.cli;

import java.io.PrintWriter;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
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

    static void warnings(PrintWriter err, Diagnostics diagnostics) {
        diagnostics.warnings().forEach(warning -> warning(err, warning));
    }

    /** Keeps a user's text from steering the terminal, and its further lines from passing as messages. */
    static String printable(String text) {
        return Letters.replace(text, c -> Letters.isUnsafe(c) && c != '\n' && c != '\t', '?')
                .replace("\n", System.lineSeparator() + "    ");
    }

    private static void print(PrintWriter err, String kind, Object message) {
        String advice = message instanceof Diagnostic one && one.code() == Code.OPEN_PARAMETER
                ? ", as in --set " + one.name() + "=1"
                : message instanceof Diagnostic one && one.code() == Code.NO_TIME_UNIT
                        ? ", as in --set time_unit=h"
                        : "";
        err.println(kind + printable(Scenarios.withNames(message + advice)));
        err.flush();
    }
}
