package org.petrifmu.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.Listener;
import org.petrifmu.application.Message;
import org.petrifmu.application.RefusedException;
import org.petrifmu.application.Request;
import picocli.CommandLine.Model.CommandSpec;

/** Gives a command's options to its request, runs that, and prints what comes of it. */
class Invocation implements Listener {
    final PrintWriter out;
    final PrintWriter err;
    private final boolean json;
    private final List<Message> refusals = new ArrayList<>();

    Invocation(CommandSpec command, boolean json) {
        this.out = command.commandLine().getOut();
        this.err = command.commandLine().getErr();
        this.json = json;
    }

    /** Skips an option that was not given. Those that are refused are reported together, by {@link #run}. */
    <T> Invocation option(@Nullable T value, Consumer<T> setter) {
        try {
            if (value != null) {
                setter.accept(value);
            }
        } catch (RefusedException e) {
            refusals.addAll(e.messages());
        }
        return this;
    }

    /** Returns the {@link ExitCode}. */
    int run(Request<?> request) {
        if (!refusals.isEmpty()) {
            throw new RefusedException(refusals);
        }
        return switch (request.run(this).status()) {
            case DONE -> ExitCode.DONE;
            case VALIDATION_FAILED -> ExitCode.VALIDATION_FAILED;
            case PARTLY_REFUSED -> ExitCode.BAD_INPUT;
            case NOT_CONVERGED -> ExitCode.NOT_CONVERGED;
        };
    }

    @Override
    public void warning(Message warning) {
        Messages.warning(err, warning);
    }

    @Override
    public void result(JobResult result) {
        if (json) {
            out.println(result.json());
        } else {
            result.lines().forEach(line -> out.println(Messages.printable(line)));
        }
        out.flush();
        result.warnings().forEach(warning -> Messages.warning(err, warning));
        result.errors().forEach(error -> Messages.error(err, error));
    }
}
