package org.petrifmu.cosim.fmu;

import org.petrifmu.cosim.master.ModelInstance;

/** An instance of an FMU whose independent variable is not in seconds. The master's times are. */
record ScaledTimeInstance(ModelInstance inner, double unitSeconds) implements ModelInstance {
    @Override
    public void enterInitialization(double start, double stop) {
        inner.enterInitialization(start / unitSeconds, stop / unitSeconds);
    }

    @Override
    public double step(double time, double step) {
        double from = time / unitSeconds;
        double size = step / unitSeconds;
        double reached = inner.step(from, size);
        // Rounding must not make a whole step look like one that has ended early, or none look like a short one.
        return reached >= from + size ? time + step : reached == from ? time : reached * unitSeconds;
    }

    @Override
    public void set(int port, double value) {
        inner.set(port, value);
    }

    @Override
    public void setText(String variable, String value) {
        inner.setText(variable, value);
    }

    @Override
    public void exitInitialization() {
        inner.exitInitialization();
    }

    @Override
    public void setInputs(double[] values, int from) {
        inner.setInputs(values, from);
    }

    @Override
    public void getOutputs(double[] values, int from) {
        inner.getOutputs(values, from);
    }

    @Override
    public boolean hasEnded() {
        return inner.hasEnded();
    }

    @Override
    public void reset() {
        inner.reset();
    }

    @Override
    public State save() {
        return inner.save();
    }

    @Override
    public void restore(State state) {
        inner.restore(state);
    }

    @Override
    public void close() {
        inner.close();
    }
}
