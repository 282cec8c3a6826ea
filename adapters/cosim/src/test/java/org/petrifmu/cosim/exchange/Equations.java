package org.petrifmu.cosim.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A model written in Java, which fails a test that calls it out of the order that FMI allows. */
class Equations implements HybridModel {
    interface Field {
        double[] at(double time, double[] states);
    }

    double time;
    double[] x;
    double nominal = 1;
    double nextTime = Double.POSITIVE_INFINITY;
    int evaluations;
    final List<Double> events = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final Field derivatives;
    private Field indicators = (t, states) -> new double[0];
    private Consumer<Equations> update = model -> {};
    private boolean inEvent = true;
    private double earliest = Double.NEGATIVE_INFINITY;

    Equations(Field derivatives, double... start) {
        this.derivatives = derivatives;
        x = start;
    }

    static double[] of(double... values) {
        return values;
    }

    Equations when(Field crossing, Consumer<Equations> action) {
        indicators = crossing;
        update = action;
        return this;
    }

    HybridSolver start(double tolerance) {
        return new HybridSolver(this, time, tolerance, warnings::add);
    }

    /** Returns the first state at the end. */
    double solve(double span, int steps, double tolerance) {
        double start = time;
        HybridSolver solver = start(tolerance);
        for (int step = 1; step <= steps; step++) {
            solver.advanceTo(start + span * step / steps);
        }
        return x.length == 0 ? Double.NaN : x[0];
    }

    @Override
    public int stateCount() {
        return x.length;
    }

    @Override
    public int indicatorCount() {
        return indicators.at(time, x).length;
    }

    @Override
    public String stateName(int state) {
        return "x" + state;
    }

    @Override
    public boolean setTimeAndStates(double now, double[] states) {
        if (inEvent || now < earliest) {
            throw new AssertionError("the time cannot be set to " + now);
        }
        time = now;
        x = states.clone();
        return true;
    }

    @Override
    public boolean getDerivatives(double[] values) {
        evaluations++;
        System.arraycopy(derivatives.at(time, x), 0, values, 0, values.length);
        return true;
    }

    @Override
    public boolean getIndicators(double[] values) {
        System.arraycopy(indicators.at(time, x), 0, values, 0, values.length);
        return true;
    }

    @Override
    public void getStates(double[] states) {
        System.arraycopy(x, 0, states, 0, x.length);
    }

    @Override
    public void getNominals(double[] nominals) {
        Arrays.fill(nominals, nominal);
    }

    @Override
    public Request completedStep() {
        earliest = time;
        return Request.NONE;
    }

    @Override
    public void enterEventMode() {
        change(true);
        events.add(time);
    }

    @Override
    public EventInfo updateDiscreteStates() {
        update.accept(this);
        return new EventInfo(false, false, false, nextTime);
    }

    @Override
    public void enterContinuousTimeMode() {
        change(false);
    }

    private void change(boolean toEvent) {
        if (inEvent == toEvent) {
            throw new AssertionError("it is in that mode already");
        }
        inEvent = toEvent;
    }
}
