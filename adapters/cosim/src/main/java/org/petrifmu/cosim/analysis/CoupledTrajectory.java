package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Trajectory;

/**
 * A co-simulation as a path for splitting, with its time counted from the system's start. A saved state holds every component and
 * the signals in transit, and a branch gives a new {@code stream} to each component that has one.
 *
 * <p>Within a step the nets that run in the engine are played ahead, firing by firing, so that a rare one can be forced at any
 * instant. No other component learns of it before the step's end, so that is as exact as the co-simulation itself.
 */
abstract class CoupledTrajectory implements Trajectory {
    /** A net that is played ahead, with the position of its component. */
    record Inner(int component, NetInstance instance, Net net) {
        Stepper stepper() {
            return instance.stepper();
        }

        /** In seconds. */
        double unit() {
            return net.timeUnit().seconds();
        }

        double nextFiring() {
            return stepper().nextFiringTime() * unit();
        }
    }

    private record Saved(JacobiMaster.Snapshot run, double time, double integral, double value) {}

    final CoupledSystem system;
    final TimeGrid grid;
    final JacobiMaster run;
    final Seeds seeds;
    final Query.Reading reading;
    final Expression operand;
    final List<Inner> nets = new ArrayList<>();

    double integral;
    double lastHazard;

    private final Map<Integer, Integer> streamPorts;
    private final List<@Nullable Saved> saved = new ArrayList<>();
    private double time;
    private double signal;
    private long stream;

    CoupledTrajectory(SystemMeasures measures, Query.Timed query, long seed) {
        system = measures.system();
        grid = system.grid();
        seeds = new Seeds(system, seed);
        reading = query.reading();
        operand = measures.operand(query);
        streamPorts = Seeds.streamPorts(system);
        run = new JacobiMaster(system, warning -> {});
        for (int index = 0; index < system.components().size() && SystemSource.canForce(system); index++) {
            if (system.components().get(index).model() instanceof NetModel model) {
                nets.add(new Inner(index, NetModel.instanceOf(run.instance(index)), model.net()));
            }
        }
    }

    /** As {@link #advance}, in the step that ends at {@code end}, which is {@code whole} if that is within the horizon. */
    abstract int advanceInStep(double horizon, double end, boolean whole);

    @Override
    public void start(long seed, long newStream) {
        // An FMU's saved states need not outlive its reset.
        dropStatesFrom(0);
        stream = newStream;
        seeds.start(run, stream);
        time = 0;
        integral = 0;
        readSignals();
    }

    @Override
    public final int advance(double horizon) {
        if (run.isOver()) {
            moveTo(Math.max(time, horizon));
            return NO_EVENT;
        }
        double end = grid.time(run.stepsDone() + 1) - grid.start();
        return advanceInStep(horizon, end, end <= horizon + grid.rounding());
    }

    /** The net that fires first, if any does before this time. */
    final @Nullable Inner firstBefore(double until) {
        Inner first = null;
        double earliest = until;
        for (Inner inner : nets) {
            double due = inner.nextFiring();
            if (due < earliest) {
                earliest = due;
                first = inner;
            }
        }
        return first;
    }

    final void moveTo(double later) {
        integral += reading == Query.Reading.TIME_AVERAGE ? signal * (later - time) : 0;
        time = later;
    }

    /** At a communication point. */
    final void readSignals() {
        signal = finite(operand, "the expression in the query");
    }

    final double finite(Expression expression, String what) {
        double result = expression.evaluate(each -> run.value(each.index()));
        if (!Double.isFinite(result)) {
            throw new BadInputException(
                    Code.RUN,
                    Location.NONE,
                    "system '" + system.name() + "'",
                    "at t = " + Numbers.format(run.time()) + " s " + what + " is " + result
                            + "; guard a division or a logarithm with if(...)");
        }
        return result;
    }

    @Override
    public final double time() {
        return time;
    }

    @Override
    public final double value() {
        return reading == Query.Reading.ACCUMULATED ? 0 : signal;
    }

    @Override
    public final double integral() {
        return integral;
    }

    /** A reward shows as a signal, which rises step by step. */
    @Override
    public double impulses() {
        return reading == Query.Reading.ACCUMULATED ? signal : 0;
    }

    @Override
    public final double lastHazard() {
        return lastHazard;
    }

    @Override
    public void save(int slot) {
        dropStatesFrom(slot);
        saved.addAll(Collections.nCopies(slot - saved.size(), null));
        saved.add(new Saved(run.save(), time, integral, signal));
    }

    @Override
    public void restore(int slot) {
        Saved state = slot < saved.size() ? saved.get(slot) : null;
        if (state == null) {
            // It was saved while the parameters were being drawn, and the run has been started with them since.
            start(0, stream);
            return;
        }
        run.restore(state.run());
        time = state.time();
        integral = state.integral();
        signal = state.value();
    }

    private void dropStatesFrom(int slot) {
        while (saved.size() > slot) {
            Optional.ofNullable(saved.remove(saved.size() - 1))
                    .ifPresent(state -> state.run().close());
        }
    }

    /** No two components, and no two branches of a run, get the same number; nor is it one that a system would use. */
    @Override
    public void branch(long number) {
        streamPorts.forEach((component, port) -> run.set(
                component,
                port,
                (1 << 30) | (int) ((number * system.components().size() + component) % (1 << 30))));
    }

    final int costOfStep() {
        return CoupledRuns.STEP_WORK * system.components().size();
    }

    @Override
    public int costOfCopy() {
        return 4 * costOfStep();
    }

    @Override
    public final void close() {
        dropStatesFrom(0);
        run.close();
    }
}
