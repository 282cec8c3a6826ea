package org.petrifmu.cosim.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.trajectory.Trajectory;

/**
 * A co-simulation as a path for RESTART, with its time counted from the system's start. A saved state holds every
 * component and the signals in transit, and a branch gives a new {@code stream} to each component that has one.
 *
 * <p>Within a step the nets that run in the engine are played ahead, firing by firing, so that a rare
 * one can be forced at any instant. No other component learns of it before the step's end, so that is as exact as the
 * co-simulation itself. A rare firing takes the rest of its step.
 */
final class SystemTrajectory implements Trajectory {
    private record Saved(JacobiMaster.Snapshot run, double time, double integral, double value) {}

    /** A net in the engine, with the seconds of its time unit and the candidate of each transition. */
    private record Inner(NetInstance net, double unit, int[] candidates) {}

    private final SystemSource source;
    private final CoupledSystem system;
    private final TimeGrid grid;
    private final JacobiMaster run;
    private final Seeds seeds;

    private final Expression operand;
    private final boolean accumulates;
    private final Map<Integer, Integer> streamPorts;
    private final List<Inner> nets = new ArrayList<>();
    private final Inner[] netOfCandidate;
    private final List<Saved> saved = new ArrayList<>();

    private double time;
    private double integral;
    private double value;
    private double lastHazard;
    private boolean begun;

    SystemTrajectory(SystemSource source) {
        this.source = source;
        system = source.measures.system();
        grid = system.grid();
        seeds = new Seeds(system, source.seed);
        run = new JacobiMaster(system, warning -> {});

        operand = source.measures.operand(source.query);
        accumulates = source.query.reading() == Query.Reading.ACCUMULATED;
        streamPorts = Seeds.streamPorts(system);
        netOfCandidate = new Inner[source.candidates.size()];
        for (int index = 0; index < netOfCandidate.length; index++) {
            SystemSource.Candidate candidate = source.candidates.get(index);
            if (index == 0
                    || candidate.component() != source.candidates.get(index - 1).component()) {
                NetModel model = (NetModel)
                        system.components().get(candidate.component()).model();
                nets.add(new Inner(
                        NetModel.instanceOf(run.instance(candidate.component())),
                        model.net().timeUnit().seconds(),
                        new int[model.net().transitions().size()]));
            }
            netOfCandidate[index] = nets.get(nets.size() - 1);
            netOfCandidate[index].candidates()[candidate.transition()] = index;
        }
    }

    @Override
    public void start(long seed, long stream) {
        seeds.start(run, stream);
        time = 0;
        integral = 0;
        begun = false;
        value = finite(operand, "the expression in the query");
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public int advance(double horizon) {
        double end = grid.time(Math.min(run.stepsDone() + 1, grid.steps())) - grid.start();
        if (run.isOver() || horizon <= time) {
            moveTo(Math.max(time, horizon));
            return NO_EVENT;
        }
        beginStep();
        boolean whole = end <= horizon + grid.rounding();
        double until = whole ? end - grid.rounding() : horizon;
        Inner first = null;
        for (Inner inner : nets) {
            double due = inner.net().stepper().nextFiringTime() * inner.unit();
            if (due < until) {
                until = due;
                first = inner;
            }
        }
        if (first != null) {
            Stepper stepper = first.net().stepper();
            int transition = stepper.select(Double.POSITIVE_INFINITY);
            lastHazard = stepper.hazard(transition) / first.unit();
            stepper.inject(transition);
            stepper.advanceTo(stepper.time());
            playAheadTo(Math.max(time, until));
            return first.candidates()[transition];
        }
        if (whole) {
            finishStep();
            return OTHER_EVENT;
        }
        playAheadTo(horizon);
        return NO_EVENT;
    }

    @Override
    public void completeEvent() {
        finishStep();
    }

    private void playAheadTo(double later) {
        for (Inner inner : nets) {
            inner.net().stepper().advanceTo(later / inner.unit());
        }
        moveTo(later);
    }

    private void beginStep() {
        if (!begun && !nets.isEmpty()) {
            run.presentInputs();
            nets.forEach(inner -> inner.net().beginStep());
        }
        begun = true;
    }

    private void finishStep() {
        run.step();
        begun = false;
        moveTo(run.time() - grid.start());
        value = finite(operand, "the expression in the query");
    }

    private void moveTo(double later) {
        integral += source.query.reading() == Query.Reading.TIME_AVERAGE ? value * (later - time) : 0;
        time = later;
    }

    @Override
    public boolean isVanishing() {
        return false;
    }

    @Override
    public double importance() {
        return finite(source.importance, "the importance");
    }

    @Override
    public double value() {
        return accumulates ? 0 : value;
    }

    @Override
    public double integral() {
        return integral;
    }

    /** A reward shows as a signal, which rises step by step. */
    @Override
    public double impulses() {
        return accumulates ? value : 0;
    }

    @Override
    public void save(int slot) {
        while (saved.size() > slot) {
            saved.remove(saved.size() - 1).run().close();
        }
        saved.add(new Saved(run.save(), time, integral, value));
    }

    @Override
    public void restore(int slot) {
        Saved state = saved.get(slot);
        run.restore(state.run());
        time = state.time();
        integral = state.integral();
        value = state.value();
        begun = false;
    }

    @Override
    public void branch(long stream) {
        branch(run, system, streamPorts, stream);
        begun = false;
    }

    /** No two components, and no two branches of a run, get the same number; nor is it one that a system would use. */
    static void branch(JacobiMaster run, CoupledSystem system, Map<Integer, Integer> streamPorts, long stream) {
        streamPorts.forEach((component, port) -> run.set(
                component,
                port,
                (1 << 30) | (int) ((stream * system.components().size() + component) % (1 << 30))));
    }

    /** Within a step only a net has fired. */
    @Override
    public int costOfEvent() {
        return begun ? 1 : costOfStep();
    }

    private int costOfStep() {
        return CoupledRuns.STEP_WORK * system.components().size();
    }

    @Override
    public int costOfCopy() {
        return 4 * costOfStep();
    }

    @Override
    public int candidates() {
        return netOfCandidate.length;
    }

    @Override
    public double hazard(int candidate) {
        if (run.isOver()) {
            return 0;
        }
        beginStep();
        Inner inner = netOfCandidate[candidate];
        return inner.net().stepper().hazard(source.candidates.get(candidate).transition()) / inner.unit();
    }

    @Override
    public boolean isEnabled(int candidate) {
        return netOfCandidate[candidate]
                        .net()
                        .stepper()
                        .degree(source.candidates.get(candidate).transition())
                > 0;
    }

    @Override
    public double lastHazard() {
        return lastHazard;
    }

    @Override
    public void force(int candidate, long stream) {
        netOfCandidate[candidate]
                .net()
                .stepper()
                .force(source.candidates.get(candidate).transition(), stream);
        finishStep();
    }

    private double finite(Expression expression, String what) {
        return finite(run, system, expression, what);
    }

    static double finite(JacobiMaster run, CoupledSystem system, Expression expression, String what) {
        double result = expression.evaluate(signal -> run.value(signal.index()));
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
    public void close() {
        saved.forEach(state -> state.run().close());
        run.close();
    }
}
