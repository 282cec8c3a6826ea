package org.petrifmu.api;

import java.nio.file.Path;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.convert.ConvertRequest;

/** The options of {@code petrifmu convert}, with its defaults. Each option changes this object, which is for one thread. */
public final class Conversion {
    private final ConvertRequest request;

    Conversion(ModelSource model) {
        request = new ConvertRequest(model);
    }

    /** In place of what the file's extension says, by the names that {@code --format} takes. */
    public Conversion format(String name) {
        Refusals.ofInput(() -> request.format(name));
        return this;
    }

    /** Writes a net even if the format makes it behave differently. The warnings then say how. */
    public Conversion allowChanges() {
        request.allowChanges(true);
        return this;
    }

    /** The seed of every net, and of every FMU that was made from one. */
    public Conversion seed(int seed) {
        request.seed(seed);
        return this;
    }

    /** Replaces the system's communication step. */
    public Conversion step(double seconds) {
        request.step(seconds);
        return this;
    }

    /** Replaces the system's stop time. */
    public Conversion stop(double seconds) {
        request.stop(seconds);
        return this;
    }

    /** The step with a unit, as in {@code 10 ms}. */
    public Conversion step(String time) {
        Refusals.ofInput(() -> request.step(time));
        return this;
    }

    /** The stop time with a unit, as in {@code 8000 h}. */
    public Conversion stop(String time) {
        Refusals.ofInput(() -> request.stop(time));
        return this;
    }

    public Result writeTo(Path file) {
        request.output(file);
        return new Result(Result.run(request));
    }
}
