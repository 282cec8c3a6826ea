package org.petrifmu.cosim.process;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.io.log.Log;

/**
 * What a job allows foreign code. It holds for the job's thread and for those that this starts.
 *
 * @param timeout for a component's call, in seconds; NaN leaves it to the components
 * @param singleRun whether the job makes one run only, on one thread
 * @param warnings about a model as a whole, which belong to no one run
 */
public record Supervision(Mode mode, double timeout, boolean singleRun, Consumer<Diagnostic> warnings) {
    private static final InheritableThreadLocal<Supervision> CURRENT = new InheritableThreadLocal<>();
    private static final Supervision NONE =
            new Supervision(Mode.IN_PROCESS, Double.NaN, false, warning -> Log.warn("{}", warning));

    /** Where foreign code runs. */
    public enum Mode {
        /** In this process: it is a child that its parent watches, or nobody has asked for more. */
        IN_PROCESS,
        /** Not here: loading it throws a {@link NeedsChildException}, and the job begins again in a child. */
        HAND_OVER,
        /** Each instance in a process of its own. */
        ISOLATE
    }

    /** A job has met foreign code in the mode {@link Mode#HAND_OVER}. */
    public static final class NeedsChildException extends RuntimeException {
        NeedsChildException() {}
    }

    public static Supervision current() {
        return Objects.requireNonNullElse(CURRENT.get(), NONE);
    }

    public <T> T during(Supplier<T> job) {
        Supervision before = CURRENT.get();
        CURRENT.set(this);
        try {
            return job.get();
        } finally {
            CURRENT.set(before);
        }
    }

    /** To be called before any work is spent on foreign code. */
    public void admitForeignCode() {
        if (mode == Mode.HAND_OVER) {
            throw new NeedsChildException();
        }
    }
}
