package org.petrifmu.application;

import java.util.HashSet;
import java.util.Set;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Diagnostics;

/** A running job's side of its {@link Listener}. */
public final class JobContext {
    private final Listener listener;
    private final Diagnostics diagnostics = new Diagnostics();
    private final Set<Diagnostic> flushed = new HashSet<>();
    private boolean delivered;

    JobContext(Listener listener) {
        this.listener = listener;
    }

    public Listener listener() {
        return listener;
    }

    /** For the readers of files. Their warnings reach the listener before the result does, or the refusal. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Passes on the readers' warnings so far, since a doubt about a file is worth most before the wait. */
    public void flushWarnings() {
        diagnostics.warnings().stream().filter(flushed::add).forEach(this::warn);
    }

    public void warn(Diagnostic warning) {
        listener.warning(Message.of(warning));
    }

    /** Hands the result over ahead of a step that may fail, so that it is not lost. */
    public <R extends JobResult> R deliver(R result) {
        if (!delivered) {
            delivered = true;
            flushWarnings();
            listener.result(result);
        }
        return result;
    }
}
