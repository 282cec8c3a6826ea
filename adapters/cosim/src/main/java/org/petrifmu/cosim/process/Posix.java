package org.petrifmu.cosim.process;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The calls of the C library with which a process prepares for foreign code. On Windows they do nothing. */
public final class Posix {

    static final int SIGABRT = 6;

    static final int SIGKILL = 9;
    static final int SIGSEGV = 11;

    /** A shell, and Java, give the status of a process that a signal has ended as this plus the signal. */
    static final int SIGNALLED = 128;

    private static final int SIGTERM = 15;
    private static final int RLIMIT_CORE = 4;

    /** Native code keeps pointers to them. */
    private static final List<Callback> HANDLERS = new ArrayList<>();

    /** A signal handler. */
    public interface OnSignal extends Callback {
        void handle(int signal);
    }

    /** A function that {@code exit} calls. */
    public interface OnExit extends Callback {
        void handle(@Nullable Pointer argument);
    }

    private Posix() {}

    /** Java sets the user's locale, in which {@code scanf} may stop at a decimal point. A C program starts in the C locale. */
    public static void useCLocale() {
        // All of collation, money, numbers, times and messages, but not the character set, in which files are named.
        for (int category : Platform.isLinux() ? new int[] {1, 2, 3, 4, 5} : new int[] {1, 3, 4, 5, 6}) {
            call("setlocale", category, "C");
        }
    }

    /** Puts the generators of the C library back to where a new process has them. */
    public static void reseed() {
        call("srand", 1);
        call("srandom", 1);
        call("seed48", (Object) new short[3]);
    }

    /** Gives this process a group of its own, which all that it starts will join. */
    static void leadGroup() {
        call("setsid");
    }

    static void killGroup(long leader) {
        call("kill", (int) -leader, SIGKILL);
    }

    /** Ends this process at once, or its whole group. */
    static void kill(boolean group) {
        int self = (int) ProcessHandle.current().pid();
        call("kill", group ? -self : self, SIGKILL);
    }

    static void forbidCoreFiles() {
        call("setrlimit", RLIMIT_CORE, new long[2]);
    }

    static void flushStreams() {
        call("fflush", Pointer.NULL);
    }

    /** On a fault, an abort or an exit, tells the signal or 0 on the thread that caused it. Then the process ends. */
    static synchronized void onDeath(IntConsumer note) {
        if (Platform.isWindows()) {
            return;
        }
        OnSignal onSignal = signal -> {
            note.accept(isInFaultHandler() ? SIGSEGV : signal);
            call("_exit", SIGNALLED + signal);
        };
        OnExit onExit = argument -> note.accept(0);
        HANDLERS.addAll(List.of(onSignal, onExit));
        // A struct sigaction begins with its handler. The faults must stay Java's, which aborts on an FMU's.
        Memory action = new Memory(256);
        action.clear();
        action.setPointer(0, CallbackReference.getFunctionPointer(onSignal));
        call("sigaction", SIGABRT, action, Pointer.NULL);
        call("__cxa_atexit", onExit, Pointer.NULL, Pointer.NULL);
    }

    /** Java's handler of faults blocks the ordinary signals, and an abort does not. */
    private static boolean isInFaultHandler() {
        int[] blocked = new int[32];
        call("sigprocmask", 1, Pointer.NULL, blocked);
        return (blocked[0] & (1 << (SIGTERM - 1))) != 0;
    }

    private static void call(String function, @Nullable Object... arguments) {
        if (!Platform.isWindows()) {
            NativeLibrary.getProcess().getFunction(function).invokeVoid(arguments);
        }
    }
}
