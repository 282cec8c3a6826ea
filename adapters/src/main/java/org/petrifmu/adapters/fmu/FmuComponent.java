package org.petrifmu.adapters.fmu;

import com.sun.jna.Pointer;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.javafmi.proxy.MethodExecutionException;
import org.javafmi.proxy.v2.Callbacks;
import org.javafmi.proxy.v2.Fmu;
import org.petrifmu.adapters.cosim.Component;
import org.petrifmu.adapters.cosim.ComponentException;
import org.petrifmu.adapters.cosim.Port;

/** An instance of an FMI 2 co-simulation FMU, called through JavaFMI. */
final class FmuComponent implements Component {
    private static final List<String> STATUSES = List.of("OK", "Warning", "Discard", "Error", "Fatal", "Pending");
    private static final int WARNING = 1;
    private static final int DISCARD = 2;
    private static final int ERROR = 3;
    private static final int FATAL = 4;
    private static final int LAST_SUCCESSFUL_TIME = 2;
    private static final int MOST_WARNINGS = 10;

    private final ModelDescription description;
    private final Binary binary;
    private final Consumer<String> warnings;
    private final Runnable afterClose;
    private final FmuLog log;
    private final Fmu fmu;
    private final Batch[] inputs;
    private final Batch[] outputs;
    private final Set<Saved> states = new HashSet<>();

    private boolean running;
    private boolean ended;
    private boolean fatal;
    private boolean closed;
    private int warned;

    FmuComponent(
            String name,
            ModelDescription description,
            Binary binary,
            String resources,
            Consumer<String> warnings,
            Runnable afterClose) {
        this.description = description;
        this.binary = binary;
        this.warnings = warnings;
        this.afterClose = afterClose;
        inputs = batches(description, Port.Kind.INPUT);
        outputs = batches(description, Port.Kind.OUTPUT);
        log = new FmuLog(name);
        fmu = binary.bind();
        try {
            // With logging off, many FMUs do not say why they fail.
            fmu.instantiate(
                    name,
                    Callbacks.FmiType.fmiCoSimulation,
                    description.guid(),
                    resources,
                    log.callbacks(),
                    false,
                    true);
        } catch (MethodExecutionException e) {
            afterClose.run();
            throw failure("fmi2Instantiate failed");
        }
        logComplaintsOnly();
    }

    private static Batch[] batches(ModelDescription description, Port.Kind kind) {
        List<Port> ports = description.ports();
        return Batch.of(
                description,
                IntStream.range(0, ports.size())
                        .filter(i -> ports.get(i).kind() == kind)
                        .toArray());
    }

    /** Each message costs a call back into Java, so the chatter is turned off where the categories allow that. */
    private void logComplaintsOnly() {
        String[] wanted = description.logCategories().stream()
                .filter(category -> category.matches("(?i).*(warning|discard|error|fatal).*"))
                .toArray(String[]::new);
        if (wanted.length > 0) {
            check(fmu.setDebugLogging(false), "fmi2SetDebugLogging");
            check(fmu.setDebugLogging(true, wanted), "fmi2SetDebugLogging");
        }
    }

    @Override
    public void set(int port, double value) {
        String call = "setting '" + description.ports().get(port).name() + "'";
        check(Batch.of(description, port)[0].set(fmu, new double[] {value}, 0), call);
        forgetInputs();
    }

    @Override
    public void setText(String variable, String value) {
        int reference = Objects.requireNonNull(description.texts().get(variable));
        check(fmu.setString(new int[] {reference}, new String[] {value}), "setting '" + variable + "'");
    }

    @Override
    public void enterInitialization(double start, double stop) {
        // The stop time is left open: some FMUs refuse a last step that rounding takes past it.
        check(fmu.setUpExperiment(false, 0, start, false, stop), "fmi2SetupExperiment");
        check(fmu.enterInitializationMode(), "fmi2EnterInitializationMode");
    }

    @Override
    public void exitInitialization() {
        check(fmu.exitInitializationMode(), "fmi2ExitInitializationMode");
        running = true;
    }

    @Override
    public void setInputs(double[] values, int from) {
        for (Batch batch : inputs) {
            check(batch.set(fmu, values, from), "setting the inputs");
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        for (Batch batch : outputs) {
            int status = 0;
            try {
                batch.get(fmu, values, from);
            } catch (RuntimeException e) {
                status = ERROR;
            }
            check(status, "reading the outputs");
        }
    }

    @Override
    public double step(double time, double step) {
        int status = fmu.doStep(time, step, false);
        if (status == DISCARD && binary.hasTerminated(fmu)) {
            ended = true;
            passOnComplaints();
            return fmu.getRealStatus(LAST_SUCCESSFUL_TIME);
        }
        check(status, "fmi2DoStep");
        return time + step;
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public void reset() {
        requireAlive();
        check(fmu.reset(), "fmi2Reset");
        logComplaintsOnly();
        forgetInputs();
        running = false;
        ended = false;
    }

    @Override
    public State save() {
        if (!description.canSaveState()) {
            throw new ComponentException("this FMU cannot save its state (canGetAndSetFMUstate is not set)");
        }
        Pointer pointer = fmu.getFmuState(Pointer.NULL);
        check(pointer == null ? ERROR : 0, "fmi2GetFMUstate");
        Saved saved = new Saved(pointer);
        states.add(saved);
        return saved;
    }

    @Override
    public void restore(State state) {
        requireAlive();
        if (!(state instanceof Saved saved) || !states.contains(saved)) {
            throw new IllegalArgumentException("the state is closed, or another component's");
        }
        check(fmu.setFmuState(saved.pointer), "fmi2SetFMUstate");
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
        // After a fatal status, the standard allows no further call.
        if (!fatal) {
            if (running) {
                fmu.terminate();
            }
            fmu.free();
            passOnComplaints();
        }
        afterClose.run();
    }

    private void requireAlive() {
        if (fatal) {
            throw new ComponentException("the FMU cannot be used after its fatal error");
        }
    }

    private void forgetInputs() {
        for (Batch batch : inputs) {
            batch.forget();
        }
    }

    private void check(int status, String call) {
        if (status != 0 && status != WARNING) {
            running = false;
            fatal = status == FATAL;
            boolean known = status > 0 && status < STATUSES.size();
            throw failure(call + " gave the status " + (known ? STATUSES.get(status) : String.valueOf(status)));
        }
        if (log.hasComplaints()) {
            passOnComplaints();
        }
    }

    private ComponentException failure(String what) {
        List<String> messages = log.takeComplaints();
        return new ComponentException(
                messages.isEmpty()
                        ? what + ", and the FMU logged no reason"
                        : String.join("; ", messages) + " (" + what + ")");
    }

    private void passOnComplaints() {
        for (String message : log.takeComplaints()) {
            if (warned < MOST_WARNINGS) {
                warned++;
                warnings.accept(message + (warned == MOST_WARNINGS ? " (further warnings are not shown)" : ""));
            }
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
            if (states.remove(this) && !fatal) {
                fmu.freeFmuState(pointer);
            }
        }
    }
}
