package org.petrifmu.application;

import org.jspecify.annotations.Nullable;

/** A job that may be given a system, and another step and stop time for it. They are checked against the system's start when it is read. */
public abstract class SystemRequest<R extends JobResult> extends Request<R> {
    /** In seconds; null leaves the file's, as with the stop. */
    protected @Nullable Double step;

    protected @Nullable Double stop;

    public final void step(double seconds) {
        step = seconds;
    }

    /** With a unit, as in {@code 10 ms}, or in seconds. */
    public final void step(String time) {
        step(Options.seconds("--step", time));
    }

    public final void stop(double seconds) {
        stop = seconds;
    }

    public final void stop(String time) {
        stop(Options.seconds("--stop", time));
    }
}
