package org.petrifmu.api;

import java.nio.file.Path;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.view.ViewRequest;

/** The options of {@code petrifmu view}, with its defaults. Each option changes this object, which is for one thread. */
public final class View {
    private final ViewRequest request;

    View(ModelSource model) {
        request = new ViewRequest(model);
    }

    /** The net to show, if a system has several. */
    public View component(String name) {
        request.component(name);
        return this;
    }

    public View seed(int seed) {
        request.seed(seed);
        return this;
    }

    /** Records from this time on, in the net's unit or a system's seconds. */
    public View from(double time) {
        Refusals.ofRange(() -> request.from(time));
        return this;
    }

    public View until(double time) {
        Refusals.ofRange(() -> request.until(time));
        return this;
    }

    /** With a unit, as in {@code 90 min}. */
    public View from(String time) {
        Refusals.ofInput(() -> request.from(time));
        return this;
    }

    public View until(String time) {
        Refusals.ofInput(() -> request.until(time));
        return this;
    }

    /** The most firings to record; 0 only draws. */
    public View firings(int count) {
        Refusals.ofRange(() -> request.firings(count));
        return this;
    }

    /** Ignores the positions that the file gives. */
    public View relayout() {
        request.relayout(true);
        return this;
    }

    public View inputs(Trace trace) {
        request.inputs(trace.table());
        return this;
    }

    /** The name ends in {@code .html}. */
    public Result writeTo(Path file) {
        Refusals.ofInput(() -> request.output(file));
        return new Result(Result.run(request));
    }
}
