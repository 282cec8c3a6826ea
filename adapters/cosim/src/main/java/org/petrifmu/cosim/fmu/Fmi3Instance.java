package org.petrifmu.cosim.fmu;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.fmu.ModelDescription.ModelVariable;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.FmiInterface;

/**
 * An instance of an FMI 3 co-simulation FMU.
 *
 * <p>With Event Mode in use, it is entered when the FMU asks for it, when an announced event is due, and for every
 * change of a discrete input or a tunable parameter. An event that a step meets is handled before the step returns.
 */
final class Fmi3Instance extends FmuInstance {
    /** C's {@code bool} is one byte that holds 0 or 1, which JNA's {@code boolean} is not. */
    private static final byte NO = 0;

    private static final byte YES = 1;
    private static final int MOST_ITERATIONS = 10_000;

    /** {@code fmi3LogMessageCallback}. */
    public interface Logger extends Callback {
        void log(@Nullable Pointer environment, int status, @Nullable Pointer category, @Nullable Pointer message);
    }

    private enum Mode {
        SETUP,
        EVENT,
        STEP
    }

    private final boolean returnsEarly;
    private final boolean usesEventMode;
    private final double tolerance;

    /** By its first port, the batch for one variable. */
    private final Map<Integer, VariableBatch> single = new HashMap<>();

    // A field, since the native stub lives only as long as this object.
    private final Logger logger;

    private final int[] inputPorts;
    private final int[] outputPorts;
    private final VariableBatch[] inputs;
    private final VariableBatch[] continuousInputs;
    private final VariableBatch[] outputs;

    private final byte[] eventNeeded = new byte[1];
    private final byte[] terminate = new byte[1];
    private final byte[] returnedEarly = new byte[1];
    private final double[] timeReached = new double[1];

    /** By port, what was last set or read. */
    private double[] held;

    private Mode mode = Mode.SETUP;
    private double nextEvent = Double.POSITIVE_INFINITY;
    private boolean ended;

    Fmi3Instance(String name, FmuModel model, Binary binary, FmuLog log, boolean returnsEarly, Runnable afterClose) {
        super(model.description(), binary, log, afterClose);
        this.returnsEarly = returnsEarly;
        tolerance = model.tolerance();
        ModelDescription.Capabilities capabilities = description.capabilities();
        usesEventMode = capabilities.eventMode() && (returnsEarly || capabilities.hasClocks());
        logger = (environment, status, category, message) -> {
            if (message != null) {
                log.receive(status, message.getString(0, "UTF-8"));
            }
        };
        String resources = model.resources() + model.resources().getFileSystem().getSeparator();
        if (description.fmiInterface() == FmiInterface.MODEL_EXCHANGE) {
            instantiate("InstantiateModelExchange", name, description.guid(), resources, NO, YES, Pointer.NULL, logger);
        } else {
            instantiate(
                    "InstantiateCoSimulation",
                    name,
                    description.guid(),
                    resources,
                    NO, // visible
                    YES, // loggingOn, without which many FMUs do not say why they fail
                    bool(usesEventMode),
                    bool(returnsEarly),
                    Pointer.NULL, // no intermediate variables
                    Binary.sizeT(0),
                    Pointer.NULL, // environment
                    logger,
                    Pointer.NULL); // no intermediate updates
        }

        inputPorts = model.portsOf(Port.Kind.INPUT);
        outputPorts = model.portsOf(Port.Kind.OUTPUT);
        inputs = VariableBatch.of(this, inputPorts);
        continuousInputs = VariableBatch.of(
                this, inputPorts, port -> description.variables().get(port).continuous());
        outputs = VariableBatch.of(this, outputPorts);
        held = startValues();
        logWarningsOnly();
    }

    private double[] startValues() {
        return description.ports().stream()
                .mapToDouble(port -> Double.isNaN(port.start()) ? 0 : port.start())
                .toArray();
    }

    @Override
    public void set(int port, double value) {
        enterEventMode();
        // An array is passed whole.
        ModelVariable variable = description.variables().get(port);
        int first = variable.firstPort();
        VariableBatch batch = single.computeIfAbsent(
                first,
                key -> VariableBatch.of(
                        this, IntStream.range(key, key + variable.size()).toArray())[0]);
        Port element = description.ports().get(port);
        set(element.name(), element.kind() == Port.Kind.INPUT, () -> {
            held[port] = value;
            log.check(batch.set(held, first), "setting '" + element.name() + "'");
        });
    }

    @Override
    public void setText(String variable, String value) {
        int[] reference = {Objects.requireNonNull(description.texts().get(variable))};
        set(
                variable,
                description.startup().textInputs().contains(variable),
                () -> call("SetString", reference, Binary.sizeT(1), new String[] {value}, Binary.sizeT(1)));
    }

    @Override
    public void enterInitialization(double start, double stop) {

        call(
                "EnterInitializationMode",
                bool(tolerance > 0),
                tolerance > 0 ? tolerance : 0.0,
                start,
                bool(binary.isPrivate()),
                lateStop(start, stop));
        finishStartValues();
    }

    @Override
    public void exitInitialization() {
        call("ExitInitializationMode");
        mode = usesEventMode ? Mode.EVENT : Mode.STEP;
        finishEvent();
    }

    @Override
    boolean isInitialized() {
        return mode != Mode.SETUP;
    }

    @Override
    public void setInputs(double[] values, int from) {
        boolean changed = false;
        boolean jumped = false;
        for (int i = 0; i < inputPorts.length; i++) {
            int port = inputPorts[i];
            if (held[port] != values[from + i]) {
                held[port] = values[from + i];
                changed = true;
                jumped |= !description.variables().get(port).continuous();
            }
        }
        if (jumped) {
            enterEventMode();
        }
        if (!changed && mode != Mode.SETUP) {
            return;
        }
        // In Step Mode an FMU with events may take its continuous inputs only.
        for (VariableBatch batch : mode == Mode.STEP && usesEventMode ? continuousInputs : inputs) {
            log.check(batch.set(values, from), "setting the inputs");
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        for (VariableBatch batch : outputs) {
            batch.get(values, from);
        }
        for (int i = 0; i < outputPorts.length; i++) {
            held[outputPorts[i]] = values[from + i];
        }
    }

    @Override
    public double step(double time, double step) {
        if (mode == Mode.EVENT && finishInputEvent() && returnsEarly) {
            return time;
        }
        double end = time + step;
        double rounding = 4 * Math.ulp(Math.max(Math.abs(time), Math.abs(end)));
        double now = time;
        while (!ended) {
            boolean cut =
                    description.capabilities().varyStep() && nextEvent > now + rounding && nextEvent < end - rounding;
            double size = now == time ? step : end - now;
            boolean early = advance(now, cut ? nextEvent - now : size);
            double target = cut ? nextEvent : end;
            now = early ? Math.min(Math.max(timeReached[0], now), target) : target;
            if (!ended && (eventNeeded[0] != NO || nextEvent <= now + rounding)) {
                enterEventMode();
                finishEvent();
            }
            if (returnsEarly || now == end) {
                break;
            }
        }
        return now;
    }

    /** Returns whether the FMU stopped short. */
    private boolean advance(double time, double size) {
        eventNeeded[0] = NO;
        terminate[0] = NO;
        returnedEarly[0] = NO;
        timeReached[0] = time + size;
        Object noRollback = bool(noRollback());
        Object[] arguments = {instance(), time, size, noRollback, eventNeeded, terminate, returnedEarly, timeReached};
        int status = binary.function("DoStep").invokeInt(arguments);
        ended = terminate[0] != NO && status <= FmuLog.DISCARD;
        log.check(ended ? 0 : status, "fmi3DoStep");
        boolean early = returnedEarly[0] != NO;
        if (early && !returnsEarly && !ended) {
            throw new ComponentException("fmi3DoStep returned early, although that was not allowed");
        }
        if (Double.isNaN(timeReached[0])) {
            throw new ComponentException("fmi3DoStep gave NaN as the time that it reached");
        }
        return early || ended;
    }

    private void enterEventMode() {
        if (usesEventMode && mode == Mode.STEP) {
            call("EnterEventMode");
            mode = Mode.EVENT;
        }
    }

    /** Returns whether the new inputs have changed an output at once. */
    private boolean finishInputEvent() {
        double[] before = held.clone();
        finishEvent();
        getOutputs(new double[outputPorts.length], 0);
        return !Arrays.equals(before, held);
    }

    private void finishEvent() {
        if (mode != Mode.EVENT) {
            return;
        }
        byte[] again = {YES};
        byte[] announced = {NO};
        double[] announcedTime = {0};
        for (int round = 0; again[0] != NO && !ended; round++) {
            if (round == MOST_ITERATIONS) {
                throw new ComponentException("its discrete states have not settled after " + round + " updates");
            }
            call("UpdateDiscreteStates", again, terminate, new byte[1], new byte[1], announced, announcedTime);
            ended = terminate[0] != NO;
        }
        nextEvent = announced[0] != NO ? announcedTime[0] : Double.POSITIVE_INFINITY;
        if (!ended) {
            call("EnterStepMode");
            mode = Mode.STEP;
        }
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public void reset() {
        super.reset();
        held = startValues();
        mode = Mode.SETUP;
        nextEvent = Double.POSITIVE_INFINITY;
        ended = false;
    }

    @Override
    Runnable saveFields() {
        double[] heldThen = held.clone();
        Mode modeThen = mode;
        double nextEventThen = nextEvent;
        boolean hadEnded = ended;
        return () -> {
            held = heldThen.clone();
            mode = modeThen;
            nextEvent = nextEventThen;
            ended = hadEnded;
        };
    }
}
