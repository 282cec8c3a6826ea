package org.petrifmu.api;

import java.util.Set;
import org.petrifmu.application.net.SteppedNet;

/**
 * One random history of a net, with the variables and the behaviour of its FMU: set inputs, step, and read outputs in
 * turn. Times are seconds, whatever the net's unit. It is for one thread. Errors are {@link NetException}s; after one in
 * a step, the run is over.
 */
public final class NetRun {
    private final SteppedNet run;

    NetRun(SteppedNet run) {
        this.run = run;
    }

    /** The names of the FMU's variables, in the order of their value references. */
    public Set<String> variables() {
        return run.variables();
    }

    /** Sets an input or {@code stream}. The value acts from the start of the next step. */
    public void set(String variable, double value) {
        Refusals.ofInput(() -> run.set(variable, value));
    }

    /** Sets a Boolean input, such as {@code inject.wear}. */
    public void set(String variable, boolean value) {
        set(variable, value ? 1 : 0);
    }

    /** Sets an input to one of its named values. */
    public void set(String variable, String value) {
        Refusals.ofInput(() -> run.set(variable, value));
    }

    /** A variable's present value. Truth values are 0 and 1, and named values are 0, 1, ... */
    public double get(String variable) {
        return Refusals.translated(() -> run.get(variable));
    }

    /** Moves on in time. A firing that is due at the step's end belongs to the step. */
    public void step(double seconds) {
        Refusals.ofInput(() -> run.step(seconds));
    }

    /** Seconds since the start. */
    public double time() {
        return run.time();
    }

    /** A second run from this state. It has the same future, unless it is given other inputs or a new {@code stream}. */
    public NetRun copy() {
        return new NetRun(run.copy());
    }
}
