package org.petrifmu.cli;

import java.io.PrintWriter;
import org.petrifmu.application.Message;
import org.petrifmu.application.Program;

/** Errors and warnings as they appear on standard error, one to a line. */
final class Messages {

    private Messages() {}

    static void error(PrintWriter err, Object message) {
        print(err, "error: ", message);
    }

    static void warning(PrintWriter err, Object message) {
        print(err, "warning: ", message);
    }

    /** Keeps a user's text from steering the terminal, and its further lines from passing as messages. */
    static String printable(String text) {
        return Program.printable(text).replace("\n", System.lineSeparator() + "    ");
    }

    private static void print(PrintWriter err, String kind, Object message) {
        err.println(kind + printable(message + (message instanceof Message one ? advice(one) : "")));
        err.flush();
    }

    private static String advice(Message message) {
        if (message.code().equals(Message.OPEN_PARAMETER)) {
            return ", as in --set " + message.name() + "=1";
        }
        return message.code().equals(Message.NO_TIME_UNIT) ? ", as in --set time_unit=h" : "";
    }
}
