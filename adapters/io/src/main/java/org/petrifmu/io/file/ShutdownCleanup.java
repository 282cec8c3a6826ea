package org.petrifmu.io.file;

import java.util.ArrayDeque;
import java.util.Deque;

/** Clears away unfinished files and running compilers when the program is interrupted. */
public final class ShutdownCleanup {
    private static final Deque<Runnable> PENDING = new ArrayDeque<>();
    private static boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(ShutdownCleanup::clear, "petrifmu-cleanup"));
    }

    private ShutdownCleanup() {}

    /** Registers what removes a thing that has just been made. If the program is already exiting, that runs now. */
    public static synchronized void add(Runnable removal) {
        if (exiting) {
            removal.run();
        } else {
            PENDING.push(removal);
        }
    }

    public static synchronized void remove(Runnable removal) {
        PENDING.remove(removal);
    }

    /** Newest first, so that a compiler stops before its folder goes. */
    public static synchronized void clear() {
        exiting = true;
        while (!PENDING.isEmpty()) {
            PENDING.pop().run();
        }
    }
}
