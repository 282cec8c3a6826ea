package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.FmiInterface;

/** An instance of an FMI 2 co-simulation FMU. */
final class Fmi2Instance extends FmuInstance {
    /** Of {@code fmi2Type}, like the next. */
    private static final int MODEL_EXCHANGE = 0;

    private static final int CO_SIMULATION = 1;

    /** Of {@code fmi2StatusKind}, like the next. */
    private static final int LAST_SUCCESSFUL_TIME = 2;

    private static final int TERMINATED = 3;

    // A field, since the FMU keeps a pointer into it.
    private final Fmi2Callbacks callbacks;
    private final Fmi2Calls calls;

    private final VariableBatch[] inputs;
    private final VariableBatch[] outputs;
    private final VariableBatch[] initialOutputs;
    private final Map<Integer, VariableBatch> single = new HashMap<>();
    private final double tolerance;

    private boolean initialized;
    private boolean ended;

    Fmi2Instance(String name, FmuModel model, Binary binary, FmuLog log, Runnable afterClose) {
        super(model.description(), binary, log, afterClose);
        callbacks = new Fmi2Callbacks(log);
        calls = binary.calls();
        instantiate(
                "Instantiate",
                name,
                description.fmiInterface() == FmiInterface.MODEL_EXCHANGE ? MODEL_EXCHANGE : CO_SIMULATION,
                description.guid(),
                model.resources().toUri().toASCIIString(),
                callbacks.table(),
                bool(false), // visible
                bool(true)); // loggingOn, without which many FMUs do not say why they fail
        inputs = VariableBatch.of(this, model.portsOf(Port.Kind.INPUT));
        outputs = VariableBatch.of(this, model.portsOf(Port.Kind.OUTPUT));
        initialOutputs = VariableBatch.of(this, model.portsOf(Port.Kind.OUTPUT), model::isReadInInitialization);
        tolerance = model.tolerance();
        logWarningsOnly();
    }

    @Override
    public void set(int port, double value) {
        Port variable = description.ports().get(port);
        VariableBatch batch = single.computeIfAbsent(port, key -> VariableBatch.of(this, key)[0]);
        set(
                variable.name(),
                variable.kind() == Port.Kind.INPUT,
                () -> log.check(batch.set(new double[] {value}, 0), batch.setting()));
        invalidateInputs();
    }

    @Override
    public void setText(String variable, String value) {
        int[] reference = {Objects.requireNonNull(description.texts().get(variable))};
        set(
                variable,
                description.startup().textInputs().contains(variable),
                () -> log.check(
                        invoke("SetString", reference, Binary.sizeT(1), new String[] {value}),
                        "setting '" + variable + "'"));
    }

    @Override
    public void enterInitialization(double start, double stop) {

        call(
                "SetupExperiment",
                bool(tolerance > 0),
                tolerance > 0 ? tolerance : 0.0,
                start,
                bool(binary.isPrivate()),
                lateStop(start, stop));
        repeatStartValues();
        call("EnterInitializationMode");
        finishStartValues();
    }

    @Override
    public void exitInitialization() {
        call("ExitInitializationMode");
        initialized = true;
    }

    @Override
    boolean isInitialized() {
        return initialized;
    }

    @Override
    public void setInputs(double[] values, int from) {
        for (VariableBatch batch : inputs) {
            log.check(batch.setIfChanged(values, from), "setting the inputs");
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        for (VariableBatch batch : initialized ? outputs : initialOutputs) {
            batch.get(values, from);
        }
    }

    @Override
    public double step(double time, double step) {
        int status = calls.fmi2DoStep(Pointer.nativeValue(instance()), time, step, noRollback() ? 1 : 0);
        if (status == FmuLog.DISCARD && hasTerminated()) {
            ended = true;
            log.flushWarnings();
            double[] reached = {time};
            if (binary.has("GetRealStatus")) {
                invoke("GetRealStatus", LAST_SUCCESSFUL_TIME, reached);
            }
            return reached[0];
        }
        log.check(status, "fmi2DoStep");
        return time + step;
    }

    private boolean hasTerminated() {
        int[] answer = {0};
        return binary.has("GetBooleanStatus") && invoke("GetBooleanStatus", TERMINATED, answer) == 0 && answer[0] != 0;
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public void reset() {
        super.reset();
        invalidateInputs();
        initialized = false;
        ended = false;
    }

    @Override
    Runnable saveFields() {
        boolean wasInitialized = initialized;
        boolean hadEnded = ended;
        return () -> {
            invalidateInputs();
            initialized = wasInitialized;
            ended = hadEnded;
        };
    }

    private void invalidateInputs() {
        for (VariableBatch batch : inputs) {
            batch.invalidate();
        }
    }
}
