package org.petrifmu.cosim.fmu;

import com.sun.jna.Callback;
import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.formats.port.Port;

/**
 * An instance of an FMI 3 co-simulation FMU, called through JNA.
 *
 * <p>With Event Mode in use, it is entered when the FMU asks for it, when an announced event is due, and for every
 * change of a discrete input or a tunable parameter. An event that a step meets is handled before the step returns.
 */
final class Fmi3Component implements ModelInstance {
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

    private final ModelDescription description;
    private final Binary binary;
    private final FmuLog log;
    private final Runnable afterClose;
    private final boolean returnsEarly;
    private final boolean usesEventMode;

    // A field, since the native stub lives only as long as this object.
    private final Logger logger;
    private final Pointer instance;
    private final Function doStep;
    private final int[] inputPorts;
    private final int[] outputPorts;
    private final List<Fmi3Batch> inputs;
    private final List<Fmi3Batch> continuousInputs;
    private final List<Fmi3Batch> outputs;
    private final Set<Saved> states = new HashSet<>();

    private final byte[] eventNeeded = new byte[1];
    private final byte[] terminate = new byte[1];
    private final byte[] returnedEarly = new byte[1];
    private final double[] timeReached = new double[1];

    /** By port, what was last set or read. */
    private double[] held;

    private Mode mode = Mode.SETUP;
    private double nextEvent = Double.POSITIVE_INFINITY;
    private boolean ended;
    private boolean closed;

    Fmi3Component(String name, FmuModel model, Binary binary, FmuLog log, boolean returnsEarly, Runnable afterClose) {
        description = model.description();
        this.binary = binary;
        this.log = log;
        this.afterClose = afterClose;
        this.returnsEarly = returnsEarly;
        ModelDescription.Abilities abilities = description.abilities();
        usesEventMode = abilities.eventMode() && (returnsEarly || abilities.hasClocks());
        logger = (environment, status, category, message) -> {
            if (message != null) {
                log.receive(status, message.getString(0, "UTF-8"));
            }
        };
        instance = instantiate(name, model.resources());
        doStep = binary.function("DoStep");
        inputPorts = model.portsOf(Port.Kind.INPUT);
        outputPorts = model.portsOf(Port.Kind.OUTPUT);
        inputs = Fmi3Batch.of(description, binary, instance, inputPorts);
        int[] continuous = Arrays.stream(inputPorts)
                .filter(port -> model.description().variables().get(port).continuous())
                .toArray();
        continuousInputs = Fmi3Batch.of(description, binary, instance, continuous);
        outputs = Fmi3Batch.of(description, binary, instance, outputPorts);
        held = startValues();
        logComplaintsOnly();
    }

    private Pointer instantiate(String name, Path resources) {
        Object[] arguments = {
            name,
            description.guid(),
            resources + resources.getFileSystem().getSeparator(),
            NO, // visible
            YES, // loggingOn, without which many FMUs do not say why they fail
            usesEventMode ? YES : NO,
            returnsEarly ? YES : NO,
            Pointer.NULL, // no intermediate variables
            Binary.sizeT(0),
            Pointer.NULL, // environment
            logger,
            Pointer.NULL // no intermediate updates
        };
        Pointer made = binary.function("InstantiateCoSimulation").invokePointer(arguments);
        if (made == null) {
            afterClose.run();
            throw log.failure("fmi3InstantiateCoSimulation failed");
        }
        return made;
    }

    private double[] startValues() {
        return description.ports().stream()
                .mapToDouble(port -> Double.isNaN(port.start()) ? 0 : port.start())
                .toArray();
    }

    private void logComplaintsOnly() {
        String[] wanted = description.complaintCategories();
        if (wanted.length > 0) {
            call("SetDebugLogging", NO, Binary.sizeT(0), new Pointer[1]);
            call("SetDebugLogging", YES, Binary.sizeT(wanted.length), wanted);
        }
    }

    @Override
    public void set(int port, double value) {
        enterEventMode();
        held[port] = value;
        int status = Fmi3Batch.of(description, binary, instance, port).get(0).set(held);
        log.check(status, "setting '" + description.ports().get(port).name() + "'");
    }

    @Override
    public void setText(String variable, String value) {
        int[] reference = {Objects.requireNonNull(description.texts().get(variable))};
        call("SetString", reference, Binary.sizeT(1), new String[] {value}, Binary.sizeT(1));
    }

    @Override
    public void enterInitialization(double start, double stop) {
        // The stop time is left open: some FMUs refuse a last step that rounding takes past it.
        call("EnterInitializationMode", NO, 0.0, start, NO, stop);
    }

    @Override
    public void exitInitialization() {
        call("ExitInitializationMode");
        mode = usesEventMode ? Mode.EVENT : Mode.STEP;
        finishEvent();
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
        for (Fmi3Batch batch : mode == Mode.STEP && usesEventMode ? continuousInputs : inputs) {
            log.check(batch.set(held), "setting the inputs");
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        for (Fmi3Batch batch : outputs) {
            batch.get(held, log);
        }
        for (int i = 0; i < outputPorts.length; i++) {
            values[from + i] = held[outputPorts[i]];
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
                    description.abilities().varyStep() && nextEvent > now + rounding && nextEvent < end - rounding;
            double size = now == time ? step : end - now;
            boolean early = advance(now, cut ? nextEvent - now : size);
            double aim = cut ? nextEvent : end;
            now = early ? Math.min(Math.max(timeReached[0], now), aim) : aim;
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
        byte noWayBack = states.isEmpty() ? YES : NO;
        Object[] arguments = {instance, time, size, noWayBack, eventNeeded, terminate, returnedEarly, timeReached};
        int status = doStep.invokeInt(arguments);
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
        outputs.forEach(batch -> batch.get(held, log));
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
        log.recover();
        call("Reset");
        logComplaintsOnly();
        held = startValues();
        mode = Mode.SETUP;
        nextEvent = Double.POSITIVE_INFINITY;
        ended = false;
    }

    @Override
    public State save() {
        if (!description.abilities().saveState()) {
            throw new ComponentException("this FMU cannot save its state (canGetAndSetFMUState is not set)");
        }
        Saved saved = new Saved();
        call("GetFMUState", saved.pointer);
        states.add(saved);
        return saved;
    }

    @Override
    public void restore(State state) {
        log.recover();
        if (!(state instanceof Saved saved) || !states.contains(saved)) {
            throw new IllegalArgumentException("the state is closed, or another component's");
        }
        call("SetFMUState", saved.pointer.getValue());
        held = saved.values.clone();
        mode = saved.modeThen;
        nextEvent = saved.nextEventThen;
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
            if (mode != Mode.SETUP && !log.hasFailed()) {
                binary.function("Terminate").invokeInt(new Object[] {instance});
            }
            binary.function("FreeInstance").invokeVoid(new Object[] {instance});
            log.passOnComplaints();
        }
        afterClose.run();
    }

    private void call(String function, Object... rest) {
        Object[] arguments = new Object[rest.length + 1];
        arguments[0] = instance;
        System.arraycopy(rest, 0, arguments, 1, rest.length);
        log.check(binary.function(function).invokeInt(arguments), "fmi3" + function);
    }

    /** A state in the FMU's own memory, with what the master knew of it. */
    private final class Saved implements State {
        private final PointerByReference pointer = new PointerByReference();
        private final double[] values = held.clone();
        private final Mode modeThen = mode;
        private final double nextEventThen = nextEvent;
        private final boolean hadEnded = ended;

        @Override
        public void close() {
            if (states.remove(this) && !log.isFatal()) {
                binary.function("FreeFMUState").invokeInt(new Object[] {instance, pointer});
            }
        }
    }
}
