package org.petrifmu.application;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.petrifmu.cosim.process.ChildProcess;
import org.petrifmu.cosim.process.Supervision;
import org.petrifmu.engine.diagnostic.Diagnostic;

/**
 * What a job is to do. Each option is checked as it is given, and their combination before any long work; both throw a
 * {@link RefusedException}. Messages call an option by its flag. A request is for one thread, and may be run again.
 */
public abstract class Request<R extends JobResult> implements Serializable {
    /** Throws a {@link RefusedException} for all that the user can mend, and anything else for a bug of ours. */
    public final R run(Listener listener) {
        if (!ChildProcess.isPossible()) {
            return runHere(listener, Supervision.Mode.IN_PROCESS);
        }
        if (!canMove() || models().stream().anyMatch(ModelSource::isBoundToProcess)) {
            return runHere(listener, Supervision.Mode.ISOLATE);
        }

        if (models().stream().anyMatch(ModelSource::namesForeignFmu)) {
            return runInChild(listener);
        }
        RestartListener attempt = new RestartListener(listener);
        try {
            return runHere(attempt, Supervision.Mode.HAND_OVER);
        } catch (Supervision.NeedsChildException e) {
            attempt.restart();
            return runInChild(attempt);
        }
    }

    final R runHere(Listener listener, Supervision.Mode mode) {
        JobContext context = new JobContext(listener);
        // A job may load one FMU several times.
        Set<Diagnostic> said = ConcurrentHashMap.newKeySet();
        Consumer<Diagnostic> once = warning -> {
            if (said.add(warning)) {
                context.warn(warning);
            }
        };
        try {
            return new Supervision(mode, callTimeout(), isSingleRun(), once)
                    .during(() -> RefusedException.translating(() -> context.deliver(execute(context))));
        } finally {
            context.flushWarnings();
        }
    }

    @SuppressWarnings("unchecked") // the child has run this same request
    private R runInChild(Listener listener) {
        return (R) RefusedException.translating(() -> JobProcess.run(this, listener));
    }

    /** Whether it and its result can be serialised, so that a child process can do a job that meets a foreign FMU. */
    protected boolean canMove() {
        return false;
    }

    /** Those that are known before it runs. */
    protected List<ModelSource> models() {
        return List.of();
    }

    /** Whether it makes one coupled run only. */
    protected boolean isSingleRun() {
        return false;
    }

    /** For a call of a component, in seconds; NaN leaves it to the components. */
    protected double callTimeout() {
        return Double.NaN;
    }

    protected abstract R execute(JobContext context) throws IOException;
}
