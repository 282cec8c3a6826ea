package org.petrifmu.cli;

import java.util.Optional;
import org.petrifmu.application.Program;

/** Words the failures that more memory or stack would cure, also where a library or a thread has wrapped them. */
final class OutOfMemoryAdvice {
    private OutOfMemoryAdvice() {}

    static Optional<String> of(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                Program.log(cause.toString());
                long heap = Runtime.getRuntime().maxMemory();
                return Optional.of("out of memory, with a heap of " + (heap >> 20)
                        + " MiB; give Java more, as in JAVA_OPTS=-Xmx" + Math.max(2, heap >> 28) + "g");
            }
            if (cause instanceof StackOverflowError) {
                return Optional.of("out of stack: the model is too deep; give Java more, as in JAVA_OPTS=-Xss64m");
            }
        }
        return Optional.empty();
    }
}
