package org.petrifmu.application.net;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.petrifmu.application.RefusedException;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.NetInstance;

/** One run of a net that its caller steps, in seconds. After a refusal in a step, the run is over. */
public final class SteppedNet {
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

    SteppedNet(Prepared net, int seed, int stream) {
        this(net);
        instance.set(index("seed"), seed);
        instance.set(index("stream"), stream);
        instance.initialize(0);
    }

    private SteppedNet(Prepared net) {
        this.net = net;
        instance = new NetInstance(net.compiled);
    }

    public Set<String> variables() {
        return Collections.unmodifiableSet(net.indices.keySet());
    }

    public void set(String variable, double value) {
        int index = index(variable);
        RefusedException.translating(() -> {
            instance.set(index, value);
            return this;
        });
    }

    public void set(String variable, String value) {
        List<String> labels = net.variables.get(index(variable)).labels();
        if (!labels.contains(value)) {
            throw RefusedException.of(
                    Code.UNKNOWN_NAME,
                    "",
                    "'" + variable + "' has no value '" + value + "'" + Suggestion.hint(value, labels));
        }
        set(variable, labels.indexOf(value));
    }

    public double get(String variable) {
        return instance.get(index(variable));
    }

    public void step(double seconds) {
        requireSound();
        if (!(seconds > 0 && Double.isFinite(time + seconds))) {
            throw new IllegalArgumentException("a step must be positive and finite, not " + seconds);
        }
        failed = true;
        RefusedException.translating(() -> {
            instance.step(time, seconds);
            return this;
        });
        failed = false;
        double due = seconds + lost;
        double end = time + due;
        lost = due - (end - time);
        time = end;
    }

    public double time() {
        return time;
    }

    public SteppedNet copy() {
        requireSound();
        SteppedNet copy = new SteppedNet(net);
        copy.instance.copyFrom(instance);
        copy.time = time;
        copy.lost = lost;
        return copy;
    }

    private int index(String variable) {
        requireSound();
        Integer index = net.indices.get(variable);
        if (index == null) {
            throw RefusedException.unknown("variable", variable, variables());
        }
        return index;
    }

    private void requireSound() {
        if (failed) {
            throw new IllegalStateException("the run has ended with an error, in the step from " + time + " s");
        }
    }
}
