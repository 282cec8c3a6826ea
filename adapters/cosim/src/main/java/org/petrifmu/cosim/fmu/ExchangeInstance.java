package org.petrifmu.cosim.fmu;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.exchange.HybridSolver;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.formats.port.Port;

/**
 * An instance of a Model Exchange FMU together with a solver, so that it takes steps as one for co-simulation does. Every
 * change of an input or a parameter is an event.
 */
final class ExchangeInstance implements ModelInstance {
    /** The FMU's own state, and the solver's. */
    private record Saved(State fmu, @Nullable HybridSolver solver, double[] inputs) implements State {
        @Override
        public void close() {
            fmu.close();
        }
    }

    private final FmuInstance fmu;
    private final ExchangeCalls calls;
    private final double tolerance;

    /** As they were last set. */
    private final double[] inputs;

    private double start;

    /** Null until initialization has ended. */
    private @Nullable HybridSolver solver;

    ExchangeInstance(FmuInstance fmu, FmuModel model) {
        this.fmu = fmu;
        calls = new ExchangeCalls(fmu);
        tolerance = DoubleStream.of(
                        model.settings().tolerance(), model.defaultExperiment().tolerance())
                .filter(given -> given > 0)
                .findFirst()
                .orElse(HybridSolver.DEFAULT_TOLERANCE);
        inputs = new double[model.portsOf(Port.Kind.INPUT).length];
    }

    @Override
    public void set(int port, double value) {
        change(() -> fmu.set(port, value));
    }

    @Override
    public void setText(String variable, String value) {
        change(() -> fmu.setText(variable, value));
    }

    @Override
    public void enterInitialization(double start, double stop) {
        this.start = start;
        fmu.enterInitialization(start, stop);
    }

    @Override
    public void exitInitialization() {
        fmu.exitInitialization();
        solver = new HybridSolver(calls, start, tolerance, fmu.log::warn);
    }

    @Override
    public void setInputs(double[] values, int from) {
        if (solver == null || !Arrays.equals(inputs, 0, inputs.length, values, from, from + inputs.length)) {
            System.arraycopy(values, from, inputs, 0, inputs.length);
            change(() -> fmu.setInputs(values, from));
        }
    }

    private void change(Runnable setting) {
        if (solver == null) {
            setting.run();
        } else {
            solver.event(setting);
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        fmu.getOutputs(values, from);
    }

    @Override
    public double step(double time, double step) {
        HybridSolver running = Objects.requireNonNull(solver);
        running.advanceTo(time + step);
        return running.hasEnded() ? running.time() : time + step;
    }

    @Override
    public boolean hasEnded() {
        return solver != null && solver.hasEnded();
    }

    @Override
    public void reset() {
        solver = null;
        fmu.reset();
    }

    @Override
    public State save() {
        return new Saved(fmu.save(), copy(solver), inputs.clone());
    }

    @Override
    public void restore(State state) {
        if (!(state instanceof Saved saved)) {
            throw new IllegalArgumentException("the state is another component's");
        }
        fmu.restore(saved.fmu());
        solver = copy(saved.solver());
        System.arraycopy(saved.inputs(), 0, inputs, 0, inputs.length);
    }

    private static @Nullable HybridSolver copy(@Nullable HybridSolver other) {
        return other == null ? null : new HybridSolver(other);
    }

    @Override
    public void close() {
        calls.close();
        fmu.close();
    }
}
