package org.petrifmu.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import org.petrifmu.engine.net.Net;

/** Drives a net by variable names, in the engine or in its FMU, and records its firings. */
public abstract class Player implements AutoCloseable {
    /** A transition that fired, and when. */
    public record Firing(String transition, double seconds) {}

    /** The run stopped with an error. */
    public static final class Refusal extends RuntimeException {
        public Refusal(String message) {
            super(message);
        }
    }

    public final List<Firing> firings = new ArrayList<>();

    private final List<String> names;
    private double time;
    private boolean started;

    protected Player(Net net) {
        names = net.variables().stream().map(variable -> variable.name()).toList();
    }

    protected abstract void setVariable(int variable, double value);

    protected abstract double getVariable(int variable);

    protected abstract void initialize(double start);

    protected abstract void doStep(double from, double size);

    protected abstract void resetInstance();

    /** Saves the state as bytes and restores it, where the run time can. The run must not notice. */
    protected void passThroughBytes() {}

    @Override
    public void close() {}

    public Player set(String name, double value) {
        setVariable(index(name), value);
        return this;
    }

    public double get(String name) {
        return getVariable(index(name));
    }

    public Player start(double start) {
        time = start;
        started = true;
        initialize(start);
        return this;
    }

    /** One step, after a start at 0 if there was none. */
    public Player runTo(double end) {
        if (!started) {
            start(0);
        }
        doStep(time, end - time);
        time = end;
        return this;
    }

    public Player reset() {
        resetInstance();
        firings.clear();
        started = false;
        return this;
    }

    public List<String> order() {
        return firings.stream().map(Firing::transition).toList();
    }

    public double[] times(String transition) {
        return firings.stream()
                .filter(firing -> firing.transition().equals(transition))
                .mapToDouble(Firing::seconds)
                .toArray();
    }

    private int index(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("no variable " + name);
        }
        return index;
    }
}
