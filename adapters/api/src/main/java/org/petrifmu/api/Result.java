package org.petrifmu.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.Listener;
import org.petrifmu.application.Message;
import org.petrifmu.application.Program;
import org.petrifmu.application.Request;

/** What a job has found or made. Immutable. */
public class Result {
    private final JobResult result;
    private final List<String> warnings;

    /** What a job has told its listener, and its result. */
    record Finished<R extends JobResult>(R result, List<String> warnings) {}

    Result(Finished<?> job) {
        result = job.result();
        warnings = job.warnings();
    }

    static <R extends JobResult> Finished<R> run(Request<R> request) {
        return run(request, () -> false, line -> {});
    }

    static <R extends JobResult> Finished<R> run(Request<R> request, BooleanSupplier stop, Consumer<String> progress) {
        List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        R result = Refusals.translated(() -> request.run(new Listener() {
            @Override
            public void warning(Message warning) {
                // A forecast is of no use afterwards, and a result must not depend on the machine's speed.
                if (warning.code().equals(Message.LONG_RUN)) {
                    progress.accept(warning.toString());
                } else {
                    warnings.add(warning.toString());
                }
            }

            @Override
            public void progress(String line) {
                progress.accept(line);
            }

            @Override
            public boolean stopRequested() {
                return stop.getAsBoolean();
            }
        }));
        warnings.addAll(result.warnings());
        warnings.addAll(result.errors());
        return new Finished<>(result, List.copyOf(warnings));
    }

    /** What the command prints for people. Its wording may change. */
    public String text() {
        return Program.printable(String.join("\n", result.lines()));
    }

    /** What the command prints with {@code --json}. */
    public String json() {
        return result.json();
    }

    /** What a reader must not miss, such as a doubt about a file, a dead marking or an early stop. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return text();
    }
}
