package org.petrifmu.io.log;

import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;

/** The tool's log. Starting Log4j costs more than a small analysis, so it starts only when there is a line to write. */
public final class Log {
    private static volatile boolean verbose;

    private Log() {}

    /** Not for a program that uses us as a library, which keeps its own configuration. */
    public static void useOwnConfiguration() {
        System.getProperties().putIfAbsent("log4j2.configurationFile", "org/petrifmu/io/log/log4j2.properties");
    }

    public static void setVerbose(boolean on) {
        verbose = on;
    }

    public static boolean isVerbose() {
        return verbose;
    }

    /** Shown under {@code --verbose}. The format is a constant with a {@code {}} for each argument. */
    public static void info(String format, Object... arguments) {
        if (verbose) {
            logger().info(format, arguments);
        }
    }

    public static void warn(String format, Object... arguments) {
        logger().warn(format, arguments);
    }

    private static Logger logger() {
        return LogManager.getLogger("org.petrifmu");
    }
}
