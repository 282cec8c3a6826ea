package org.petrifmu.cli;

/** What the process returns. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int VALIDATION_FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int NOT_CONVERGED = 3;
    public static final int INTERNAL_ERROR = 70;

    private ExitCode() {}
}
