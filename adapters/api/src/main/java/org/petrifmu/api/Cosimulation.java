package org.petrifmu.api;

import java.nio.file.Path;
import org.petrifmu.application.ModelSource;
import org.petrifmu.application.cosim.CosimRequest;

/** The options of {@code petrifmu cosim}, with its defaults. Each option changes this object, which is for one thread. */
public final class Cosimulation {
    private final CosimRequest request;

    Cosimulation(ModelSource system) {
        request = new CosimRequest(system);
    }

    /** The seed of every net, and of every FMU that was made from one. */
    public Cosimulation seed(int seed) {
        request.seed(seed);
        return this;
    }

    /** Replaces the system's communication step. */
    public Cosimulation step(double seconds) {
        request.step(seconds);
        return this;
    }

    /** Replaces the system's stop time. */
    public Cosimulation stop(double seconds) {
        request.stop(seconds);
        return this;
    }

    /** The step with a unit, as in {@code 10 ms}. */
    public Cosimulation step(String time) {
        Refusals.ofInput(() -> request.step(time));
        return this;
    }

    /** The stop time with a unit, as in {@code 8000 h}. */
    public Cosimulation stop(String time) {
        Refusals.ofInput(() -> request.stop(time));
        return this;
    }

    /** Ends the run if a call of an FMU takes longer than this, in seconds of wall time. */
    public Cosimulation stepTimeout(double seconds) {
        Refusals.ofRange(() -> request.stepTimeout(seconds));
        return this;
    }

    /** Drives the inputs of an FMU that is run alone from the columns of their names. */
    public Cosimulation inputs(Path table) {
        request.inputs(table);
        return this;
    }

    /** Keeps to the wall clock. */
    public Cosimulation realTime() {
        request.realTime(true);
        return this;
    }

    /** Writes every signal at every step to a CSV file. */
    public Cosimulation trace(Path file) {
        request.trace(file);
        return this;
    }

    /** Writes an HTML report with charts and events. */
    public Cosimulation report(Path file) {
        request.report(file);
        return this;
    }

    public CosimulationResult run() {
        return new CosimulationResult(Result.run(request));
    }
}
