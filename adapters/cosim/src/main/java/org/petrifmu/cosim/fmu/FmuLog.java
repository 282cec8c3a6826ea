package org.petrifmu.cosim.fmu;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.io.log.Log;

/** Joins the status of each call to an FMU instance with what the instance logged during it. */
final class FmuLog {
    static final int DISCARD = 2;
    static final int ERROR = 3;
    private static final int WARNING = 1;
    private static final int FATAL = 4;
    private static final List<String> STATUSES = List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");
    private static final int MOST_KEPT = 8;
    private static final int MOST_WARNINGS = 10;

    private final String component;
    private final Consumer<String> warnings;
    private final Deque<String> pending = new ArrayDeque<>();
    private final Set<String> given = new HashSet<>();
    private volatile boolean hasPending;
    private int warned;
    private boolean failed;
    private boolean fatal;

    FmuLog(String component, Consumer<String> warnings) {
        this.component = component;
        this.warnings = warnings;
    }

    /** An FMU may log from threads of its own. */
    synchronized void receive(int status, String message) {
        if (status == 0) {
            Log.info("{}: {}", component, message.strip());
            return;
        }
        if (pending.size() == MOST_KEPT) {
            pending.remove();
        }
        pending.add(message.strip());
        hasPending = true;
    }

    /** Throws unless the status is OK or Warning. */
    void check(int status, String call) {
        if (status != 0 && status != WARNING) {
            failed = true;
            fatal = status == FATAL;
            boolean known = status > 0 && status < STATUSES.size();
            throw failure(call + " gave the status " + (known ? STATUSES.get(status) : String.valueOf(status)));
        }
        if (hasPending) {
            flushWarnings();
        }
    }

    ComponentException failure(String what) {
        List<String> messages = takePending();
        return new ComponentException(
                messages.isEmpty()
                        ? what + ", and the FMU logged no reason"
                        : String.join("; ", messages) + " (" + what + ")");
    }

    void flushWarnings() {
        takePending().forEach(this::warn);
    }

    void warn(String message) {
        if (warned < MOST_WARNINGS) {
            warned++;
            warnings.accept(message + (warned == MOST_WARNINGS ? " (further warnings are not shown)" : ""));
        }
    }

    /** The same warning only once in a run. */
    void warnOnce(String message) {
        if (given.add(message)) {
            warn(message);
        }
    }

    /** Before another run, whose warnings must not depend on which runs this thread has made. */
    void restart() {
        warned = 0;
        given.clear();
        if (hasPending) {
            takePending();
        }
    }

    boolean hasFailed() {
        return failed;
    }

    /** After a fatal status, the standard allows no further call. */
    boolean isFatal() {
        return fatal;
    }

    /** Before a reset or a restored state, which end a failure. */
    void recover() {
        if (fatal) {
            throw new ComponentException("the FMU cannot be used after its fatal error");
        }
        failed = false;
    }

    private synchronized List<String> takePending() {
        List<String> taken = List.copyOf(pending);
        pending.clear();
        hasPending = false;
        return taken;
    }
}
