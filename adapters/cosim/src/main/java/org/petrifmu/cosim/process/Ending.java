package org.petrifmu.cosim.process;

import java.util.Optional;

/**
 * How a child has ended without being asked to.
 *
 * @param signal 0 for an exit
 * @param thread the child's thread that caused it, or -1 if that is not known
 */
public record Ending(int signal, int status, long thread) {
    /** Real-time signals aside, no system has more. */
    private static final int MOST_SIGNALS = 32;

    static Ending of(int status, Optional<CallBoard.Death> noted) {
        boolean signalled =
                !JavaCommand.isWindows() && status > Posix.SIGNALLED && status < Posix.SIGNALLED + MOST_SIGNALS;
        return noted.map(death -> new Ending(death.signal(), status, death.thread()))
                .orElse(new Ending(signalled ? status - Posix.SIGNALLED : 0, status, -1));
    }

    /** A sentence about the FMU that was in such a call. */
    public String describe(CallBoard.Phase phase) {
        String advice = "; check its parameters and inputs, or report this to its maker";
        if (signal == 0) {
            // Windows tells a crash only by the status.
            String deed = JavaCommand.isWindows() ? "crashed or ended its process" : "ended its process";
            return "the FMU " + deed + during(phase) + ", with exit code " + status + advice;
        }
        if (signal == Posix.SIGKILL) {
            return "the FMU's process was killed" + during(phase) + ", perhaps for lack of memory";
        }
        String cause = signal == Posix.SIGSEGV
                ? "a segmentation fault or the like"
                : signal == Posix.SIGABRT ? "an abort" : "signal " + signal;
        return "the FMU crashed" + during(phase) + ", with " + cause + advice;
    }

    static String during(CallBoard.Phase phase) {
        return switch (phase) {
            case NONE -> " between calls";
            case SETUP -> " while it was loaded or initialised";
            case STEP -> " in a step";
            case CLOSING -> " while it was closed";
        };
    }
}
