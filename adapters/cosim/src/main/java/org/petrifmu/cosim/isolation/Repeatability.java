package org.petrifmu.cosim.isolation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the {@link CheckedInstance}s of one model have found out about it. Any thread may use it. */
public final class Repeatability {
    private final Consumer<String> warnings;
    private final Map<Boolean, CallLog> firstRuns = new ConcurrentHashMap<>();
    private final AtomicBoolean remembersRuns = new AtomicBoolean();
    private final AtomicBoolean random = new AtomicBoolean();
    private volatile boolean forgetsState;

    public Repeatability(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Whether a restored state has gone on otherwise than it did when it was saved. */
    public boolean forgetsState() {
        return forgetsState;
    }

    void noteForgetsState() {
        forgetsState = true;
    }

    /** Whether a run leaves something behind that only a new process is free of. */
    boolean remembersRuns() {
        return remembersRuns.get();
    }

    void noteRemembersRuns(String evidence) {
        if (!remembersRuns.getAndSet(true)) {
            warnings.accept("a new instance depends on the one before it (" + evidence
                    + "), so each run gets a new process, which is slow");
        }
    }

    /** Whether the same calls give other results even in a new process. */
    boolean isRandom() {
        return random.get();
    }

    void noteRandom(String evidence) {
        if (!random.getAndSet(true)) {
            warnings.accept("the same run gives other results each time (" + evidence
                    + "), so the seed does not repeat this result."
                    + " If the FMU draws random numbers, give it an integer parameter 'seed'");
        }
    }

    /** How the first instance began, with or without early return. */
    @Nullable
    CallLog firstRun(boolean leads) {
        return firstRuns.get(leads);
    }

    void offerFirstRun(boolean leads, CallLog log) {
        firstRuns.putIfAbsent(leads, log);
    }
}
