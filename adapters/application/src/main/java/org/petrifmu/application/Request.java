package org.petrifmu.application;

import java.io.IOException;

/**
 * What a job is to do. Each option is checked as it is given, and their combination before any long work; both throw a
 * {@link RefusedException}. Messages call an option by its flag. A request is for one thread, and may be run again.
 */
public abstract class Request<R extends JobResult> {
    /** Throws a {@link RefusedException} for all that the user can mend, and anything else for a bug of ours. */
    public final R run(Listener listener) {
        JobContext context = new JobContext(listener);
        try {
            return RefusedException.translating(() -> context.deliver(execute(context)));
        } finally {
            context.flushWarnings();
        }
    }

    protected abstract R execute(JobContext context) throws IOException;
}
