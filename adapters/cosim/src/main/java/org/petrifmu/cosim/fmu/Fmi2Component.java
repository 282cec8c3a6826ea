package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.javafmi.proxy.MethodExecutionException;
import org.javafmi.proxy.v2.Callbacks;
import org.javafmi.proxy.v2.Fmu;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.formats.port.Port;

/** An instance of an FMI 2 co-simulation FMU, called through JavaFMI and, in every step, {@link DirectCalls}. */
final class Fmi2Component implements ModelInstance {
    private static final int LAST_SUCCESSFUL_TIME = 2;
    private static final int TERMINATED = 3;

    private final ModelDescription description;
    private final Binary binary;
    private final Runnable afterClose;
    private final FmuLog log;

    // A field, since the FMU keeps a pointer into it.
    private final Fmi2Callbacks callbacks;
    private final Fmu fmu;
    private final Fmi2Calls calls;
    private final Pointer instance;
    private final Batch[] inputs;
    private final Batch[] outputs;
    private final Set<Saved> states = new HashSet<>();

    private boolean running;
    private boolean ended;
    private boolean closed;

    Fmi2Component(String name, FmuModel model, Binary binary, FmuLog log, Runnable afterClose) {
        description = model.description();
        this.binary = binary;
        this.log = log;
        this.afterClose = afterClose;
        inputs = Batch.of(description, binary, model.portsOf(Port.Kind.INPUT));
        outputs = Batch.of(description, binary, model.portsOf(Port.Kind.OUTPUT));
        callbacks = new Fmi2Callbacks(log);
        calls = binary.calls();
        fmu = JavaFmi.bind(binary);
        try {
            // With logging off, many FMUs do not say why they fail.
            fmu.instantiate(
                    name,
                    Callbacks.FmiType.fmiCoSimulation,
                    description.guid(),
                    model.resources().toUri().toASCIIString(),
                    callbacks.table(),
                    false,
                    true);
        } catch (MethodExecutionException e) {
            afterClose.run();
            throw log.failure("fmi2Instantiate failed");
        }
        instance = JavaFmi.instance(fmu);
        logComplaintsOnly();
    }

    private void logComplaintsOnly() {
        String[] wanted = description.complaintCategories();
        if (wanted.length > 0) {
            log.check(fmu.setDebugLogging(false), "fmi2SetDebugLogging");
            log.check(fmu.setDebugLogging(true, wanted), "fmi2SetDebugLogging");
        }
    }

    @Override
    public void set(int port, double value) {
        String call = "setting '" + description.ports().get(port).name() + "'";
        log.check(Batch.of(description, binary, port)[0].set(instance, new double[] {value}, 0), call);
        forgetInputs();
    }

    @Override
    public void setText(String variable, String value) {
        int reference = Objects.requireNonNull(description.texts().get(variable));
        log.check(fmu.setString(new int[] {reference}, new String[] {value}), "setting '" + variable + "'");
    }

    @Override
    public void enterInitialization(double start, double stop) {
        // The stop time is left open: some FMUs refuse a last step that rounding takes past it.
        log.check(fmu.setUpExperiment(false, 0, start, false, stop), "fmi2SetupExperiment");
        log.check(fmu.enterInitializationMode(), "fmi2EnterInitializationMode");
    }

    @Override
    public void exitInitialization() {
        log.check(fmu.exitInitializationMode(), "fmi2ExitInitializationMode");
        running = true;
    }

    @Override
    public void setInputs(double[] values, int from) {
        for (Batch batch : inputs) {
            log.check(batch.set(instance, values, from), "setting the inputs");
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        for (Batch batch : outputs) {
            log.check(batch.get(instance, values, from), "reading the outputs");
        }
    }

    @Override
    public double step(double time, double step) {
        // Without a saved state there is no going back. Some FMUs repeat their step until they are told so.
        int status = calls.fmi2DoStep(instance, time, step, states.isEmpty() ? 1 : 0);
        if (status == FmuLog.DISCARD && hasTerminated()) {
            ended = true;
            log.passOnComplaints();
            return fmu.getRealStatus(LAST_SUCCESSFUL_TIME);
        }
        log.check(status, "fmi2DoStep");
        return time + step;
    }

    private boolean hasTerminated() {
        int[] answer = {0};
        return binary.function("GetBooleanStatus").invokeInt(new Object[] {instance, TERMINATED, answer}) == 0
                && answer[0] != 0;
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public void reset() {
        log.recover();
        log.check(fmu.reset(), "fmi2Reset");
        logComplaintsOnly();
        forgetInputs();
        running = false;
        ended = false;
    }

    @Override
    public State save() {
        if (!description.abilities().saveState()) {
            throw new ComponentException("this FMU cannot save its state (canGetAndSetFMUstate is not set)");
        }
        Pointer pointer = fmu.getFmuState(Pointer.NULL);
        log.check(pointer == null ? FmuLog.ERROR : 0, "fmi2GetFMUstate");
        Saved saved = new Saved(pointer);
        states.add(saved);
        return saved;
    }

    @Override
    public void restore(State state) {
        log.recover();
        if (!(state instanceof Saved saved) || !states.contains(saved)) {
            throw new IllegalArgumentException("the state is closed, or another component's");
        }
        log.check(fmu.setFmuState(saved.pointer), "fmi2SetFMUstate");
        forgetInputs();
        running = saved.wasRunning;
        ended = saved.hadEnded;
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        List.copyOf(states).forEach(Saved::close);
        if (!log.isFatal()) {
            if (running && !log.hasFailed()) {
                fmu.terminate();
            }
            fmu.free();
            log.passOnComplaints();
        }
        afterClose.run();
    }

    private void forgetInputs() {
        for (Batch batch : inputs) {
            batch.forget();
        }
    }

    /** A state in the FMU's own memory. */
    private final class Saved implements State {
        private final Pointer pointer;
        private final boolean wasRunning = running;
        private final boolean hadEnded = ended;

        Saved(Pointer pointer) {
            this.pointer = pointer;
        }

        @Override
        public void close() {
            if (states.remove(this) && !log.isFatal()) {
                fmu.freeFmuState(pointer);
            }
        }
    }
}
