package org.petrifmu.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.NetInstance;

/**
 * One random history of a net, with the variables and the behaviour of its FMU: set inputs, step, and read outputs in
 * turn. Times are seconds, whatever the net's unit. It is for one thread. Faults are {@link NetException}s; after one in
 * a step, the run is over.
 */
public final class NetRun {
    /** What all runs of a net share. */
    static final class Prepared {
        private final CompiledNet compiled;
        private final List<Variable> variables;
        private final Map<String, Integer> indices = new LinkedHashMap<>();

        Prepared(Net net) {
            compiled = CompiledNet.of(net);
            variables = net.variables();
            variables.forEach(variable -> indices.put(variable.name(), indices.size()));
        }
    }

    private final Prepared net;
    private final NetInstance instance;
    private double time;
    /** What rounding has taken from the time, so that many small steps add up. */
    private double lost;

    private boolean failed;

    NetRun(Prepared net, int seed, int stream) {
        this(net);
        instance.set(index("seed"), seed);
        instance.set(index("stream"), stream);
        instance.initialize(0);
    }

    private NetRun(Prepared net) {
        this.net = net;
        instance = new NetInstance(net.compiled);
    }

    /** The names of the FMU's variables, in the order of their value references. */
    public Set<String> variables() {
        return Collections.unmodifiableSet(net.indices.keySet());
    }

    /** Sets an input or {@code stream}. The value acts from the start of the next step. */
    public void set(String variable, double value) {
        int index = index(variable);
        NetException.translating(() -> {
            instance.set(index, value);
            return this;
        });
    }

    /** Sets a Boolean input, such as {@code inject.wear}. */
    public void set(String variable, boolean value) {
        set(variable, value ? 1 : 0);
    }

    /** Sets an input to one of its named values. */
    public void set(String variable, String value) {
        List<String> labels = net.variables.get(index(variable)).labels();
        if (!labels.contains(value)) {
            throw new NetException("'" + variable + "' has no value '" + value + "'" + Suggestion.hint(value, labels));
        }
        set(variable, labels.indexOf(value));
    }

    /** A variable's present value. Truth values are 0 and 1, and named values are 0, 1, ... */
    public double get(String variable) {
        return instance.get(index(variable));
    }

    /** Moves on in time. A firing that is due at the step's end belongs to the step. */
    public void step(double seconds) {
        requireSound();
        if (!(seconds > 0 && Double.isFinite(time + seconds))) {
            throw new IllegalArgumentException("a step must be positive and finite, not " + seconds);
        }
        failed = true;
        NetException.translating(() -> {
            instance.step(time, seconds);
            return this;
        });
        failed = false;
        double due = seconds + lost;
        double end = time + due;
        lost = due - (end - time);
        time = end;
    }

    /** Seconds since the start. */
    public double time() {
        return time;
    }

    /** A second run from this state. It has the same future, unless it is given other inputs or a new {@code stream}. */
    public NetRun copy() {
        requireSound();
        NetRun copy = new NetRun(net);
        copy.instance.copyFrom(instance);
        copy.time = time;
        copy.lost = lost;
        return copy;
    }

    private int index(String variable) {
        requireSound();
        Integer index = net.indices.get(variable);
        if (index == null) {
            throw new NetException("there is no variable '" + variable + "'" + Suggestion.hint(variable, variables()));
        }
        return index;
    }

    private void requireSound() {
        if (failed) {
            throw new IllegalStateException("the run has ended with a fault, in the step from " + time + " s");
        }
    }
}
