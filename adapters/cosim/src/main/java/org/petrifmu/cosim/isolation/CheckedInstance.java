package org.petrifmu.cosim.isolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.isolation.Call.Kind;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.port.Port;

/**
 * An instance whose reset and saved states are checked by making logged calls again.
 *
 * <p>Before its second run it repeats the start of its first. If that differs, each run gets a new process. A share of its saved
 * states log the steps that follow them, and repeat those when they are restored. If that differs, the call fails. Both are spot
 * checks: what never shows in the repeated steps is not found.
 */
public final class CheckedInstance implements ModelInstance {
    /** What is left over from a run, or missing from a state, mostly shows within a few steps. */
    private static final int STEPS_OF_RUN = 100;

    private static final int STEPS_OF_STATE = 16;

    /** So many saved states are checked at first, and from then on one in so many. */
    private static final int SAMPLING = 128;

    /** A solver may start afresh from a restored state, and then differs within its own tolerance. */
    private static final double LEAST_TOLERANCE = 1e-6;

    private static final double SOLVER_MARGIN = 10;

    /** Where instances come from. */
    public interface Source {
        /** With {@code newProcess}, in a process that has run no other instance. */
        ModelInstance instantiate(Consumer<String> warnings, boolean newProcess);
    }

    private final Model model;
    private final Source source;
    private final Repeatability found;
    private final boolean leads;
    private final double tolerance;
    private final Consumer<String> warnings;
    private final int inputs;
    private final int outputs;

    /** The logs that are being written. */
    private final List<CallLog> logs = new ArrayList<>();

    private ModelInstance inner;
    private @Nullable CallLog firstRun = new CallLog(STEPS_OF_RUN);
    private boolean repeating;
    private long saves;

    /** The solver's tolerance is NaN if none is stated. */
    public CheckedInstance(
            Model model,
            Source source,
            Repeatability found,
            boolean leads,
            double solverTolerance,
            Consumer<String> warnings) {
        this.model = model;
        this.source = source;
        this.found = found;
        this.leads = leads;
        tolerance = solverTolerance > 0 ? Math.max(LEAST_TOLERANCE, SOLVER_MARGIN * solverTolerance) : LEAST_TOLERANCE;
        this.warnings = warning -> {
            if (!repeating) {
                warnings.accept(warning);
            }
        };
        inputs = model.portsOf(Port.Kind.INPUT).length;
        outputs = model.portsOf(Port.Kind.OUTPUT).length;
        inner = source.instantiate(this.warnings, found.remembersRuns());
        // It may have taken the place of an instance that has run.
        CallLog earlier = found.firstRun(leads);
        if (earlier != null && !found.remembersRuns() && !found.isRandom()) {
            check(earlier, false);
        }
        logs.add(firstRun);
    }

    private double[] logged(Call call) {
        double[] result = call.on(inner);
        logs.removeIf(log -> !log.add(call, result));
        return result;
    }

    @Override
    public void set(int port, double value) {
        if (logs.isEmpty()) {
            inner.set(port, value);
        } else {
            logged(Call.of(Kind.SET, port, value));
        }
    }

    @Override
    public void setText(String variable, String value) {
        logged(new Call(Kind.SET_TEXT, Call.NOTHING, List.of(variable, value)));
    }

    @Override
    public void enterInitialization(double start, double stop) {
        logged(Call.of(Kind.ENTER_INITIALIZATION, start, stop));
    }

    @Override
    public void exitInitialization() {
        logged(Call.of(Kind.EXIT_INITIALIZATION));
    }

    @Override
    public void setInputs(double[] values, int from) {
        if (logs.isEmpty()) {
            inner.setInputs(values, from);
        } else {
            logged(Call.of(Kind.SET_INPUTS, Arrays.copyOfRange(values, from, from + inputs)));
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        if (logs.isEmpty()) {
            inner.getOutputs(values, from);
        } else {
            System.arraycopy(logged(Call.of(Kind.GET_OUTPUTS, outputs)), 0, values, from, outputs);
        }
    }

    @Override
    public double step(double time, double step) {
        return logs.isEmpty() ? inner.step(time, step) : logged(Call.of(Kind.STEP, time, step))[0];
    }

    @Override
    public boolean hasEnded() {
        return inner.hasEnded();
    }

    @Override
    public void reset() {
        CallLog unchecked = endFirstRun();
        if (found.remembersRuns()) {
            moveToNewProcess();
        } else if (unchecked != null && !found.isRandom()) {
            check(unchecked, true);
        } else {
            inner.reset();
        }
    }

    private @Nullable CallLog endFirstRun() {
        logs.clear();
        CallLog ended = firstRun;
        firstRun = null;
        if (ended != null) {
            found.offerFirstRun(leads, ended);
        }
        return ended;
    }

    /** Leaves an instance that is as good as new. */
    private void check(CallLog run, boolean used) {
        repeating = true;
        try {
            Optional<String> evidence = repeat(run, used);
            if (evidence.isPresent()) {
                moveToNewProcess();
                if (repeat(run, false).isEmpty()) {
                    found.noteRemembersRuns(evidence.get());
                } else {
                    found.noteRandom(evidence.get());
                }
            }
        } finally {
            repeating = false;
        }
        if (found.remembersRuns()) {
            moveToNewProcess();
        } else {
            inner.reset();
        }
    }

    private Optional<String> repeat(CallLog run, boolean used) {
        try {
            if (used) {
                inner.reset();
            }
            return run.repeatOn(inner, 0).map(this::describe);
        } catch (ComponentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private void moveToNewProcess() {
        inner.close();
        inner = source.instantiate(warnings, true);
    }

    private String describe(CallLog.Difference difference) {
        String what = difference.output() < 0
                ? "the end of a step"
                : "'"
                        + model.ports()
                                .get(model.portsOf(Port.Kind.OUTPUT)[difference.output()])
                                .name() + "'";
        return what + " was " + Numbers.format(difference.before(), 9) + " and is now "
                + Numbers.format(difference.now(), 9);
    }

    @Override
    public State save() {
        State saved = inner.save();
        if (++saves > SAMPLING && saves % SAMPLING != 0) {
            return saved;
        }
        LoggedState state = new LoggedState(saved);
        logs.add(state.log);
        return state;
    }

    @Override
    public void restore(State state) {
        logs.clear();
        if (!(state instanceof LoggedState logged)) {
            inner.restore(state);
            return;
        }
        inner.restore(logged.saved);
        // The 1st, 2nd, 4th, ... time, since a state may be restored very often.
        if (Long.bitCount(++logged.restores) == 1) {
            repeating = true;
            try {
                logged.log.repeatOn(inner, tolerance).ifPresent(this::refuseState);
            } finally {
                repeating = false;
            }
            inner.restore(logged.saved);
        }
    }

    private void refuseState(CallLog.Difference difference) {
        found.noteForgetsState();
        throw new ComponentException(
                "the FMU's saved state is incomplete: in the same steps from it, " + describe(difference)
                        + (leads ? ". Give the component 'early_return: false'" : ". Use --method simulation")
                        + ", and report this to its maker");
    }

    @Override
    public void close() {
        endFirstRun();
        inner.close();
    }

    private final class LoggedState implements State {
        private final State saved;
        private final CallLog log = new CallLog(STEPS_OF_STATE);
        private long restores;

        LoggedState(State saved) {
            this.saved = saved;
        }

        @Override
        public void close() {
            logs.remove(log);
            saved.close();
        }
    }
}
