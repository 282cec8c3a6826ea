package org.petrifmu.cosim.fmu;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.ModelInstance;

/** What an FMU's instance does alike in FMI 2 and 3: checked calls, logging, saved states and freeing. */
abstract class FmuInstance implements ModelInstance {
    /** Relative to the span: more than the rounding in a sum of a million steps. */
    private static final double STOP_MARGIN = 5e-10;

    final ModelDescription description;
    final Binary binary;
    final FmuLog log;

    private final Runnable afterClose;
    private final Set<SavedState> states = new HashSet<>();

    /** What has been set before initialization, to be set again. */
    private final List<StartValue> startValues = new ArrayList<>();

    private Supplier<Pointer> instantiation = () -> {
        throw new IllegalStateException("there is no instance yet");
    };
    private Pointer instance = Pointer.createConstant(0);
    private boolean beforeInitialization = true;
    private boolean closed;

    private record StartValue(String variable, boolean input, Runnable setting) {}

    FmuInstance(ModelDescription description, Binary binary, FmuLog log, Runnable afterClose) {
        this.description = description;
        this.binary = binary;
        this.log = log;
        this.afterClose = afterClose;
    }

    /** The FMU's own pointer to the instance, which is the first argument of every call. */
    final Pointer instance() {
        return instance;
    }

    /** Whether initialization has ended, so that the instance is to be terminated before it is freed. */
    abstract boolean isInitialized();

    /** Returns what puts the subclass's fields back to their present values, once the FMU's state is restored. */
    abstract Runnable saveFields();

    /** Calls the function that makes the instance, and throws with the logged reason if it makes none. */
    final void instantiate(String function, @Nullable Object... arguments) {
        // Converted once, since each run makes an instance. An FMU may also keep the pointers.
        Arrays.setAll(arguments, i -> arguments[i] instanceof String text ? inMemory(text) : arguments[i]);
        instantiation = () -> {
            Pointer made = binary.function(function).invokePointer(arguments);
            if (made == null) {
                closed = true;
                afterClose.run();
                throw log.failure(binary.symbol(function) + " failed");
            }
            return made;
        };
        instance = instantiation.get();
    }

    private static Memory inMemory(String text) {
        byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
        Memory memory = new Memory(bytes.length);
        memory.write(0, bytes, 0, bytes.length);
        return memory;
    }

    /** Sets a variable now, and a start value also when {@link #repeatStartValues} asks. FMI 2 takes no input before initialization. */
    final void set(String variable, boolean input, Runnable setting) {
        if (beforeInitialization && binary.isPrivate()) {
            startValues.add(new StartValue(variable, input, setting));
            if (input) {
                return;
            }
        }
        setting.run();
    }

    /** Some FMUs take their defaults only when their experiment is set up, and so forget what was set before. */
    final void repeatStartValues() {
        for (StartValue value : startValues) {
            if (!value.input()) {
                value.setting().run();
            }
        }
    }

    /** Just after Initialization Mode has been entered: the inputs, and once more all that the standard lets us set there. */
    final void finishStartValues() {
        beforeInitialization = false;
        for (StartValue value : startValues) {
            if (value.input()) {
                value.setting().run();
            } else if (!description.startup().guesses().contains(value.variable())) {
                try {
                    value.setting().run();
                } catch (ComponentException refused) {
                    // It has taken the value already, and holds on to it.
                    log.recover();
                }
            }
        }
        startValues.clear();
    }

    /**
     * Without a stop time, some FMUs end at their default one. It is a little late, since others refuse a last step that rounding takes
     * past it.
     */
    static double lateStop(double start, double stop) {
        return stop + STOP_MARGIN * (stop - start) + 4 * Math.ulp(stop);
    }

    /** Calls a function, named without {@code fmi2} or {@code fmi3}, on the instance and returns the FMI status. */
    final int invoke(String function, Object... rest) {
        Object[] arguments = new Object[rest.length + 1];
        arguments[0] = instance();
        System.arraycopy(rest, 0, arguments, 1, rest.length);
        return binary.function(function).invokeInt(arguments);
    }

    /** Like {@link #invoke}, but throws unless the status is OK or Warning. */
    final void call(String function, Object... rest) {
        log.check(invoke(function, rest), binary.symbol(function));
    }

    /** {@code fmi2Boolean} is an int and {@code fmi3Boolean} a byte. JNA would pass Java's {@code true} as -1. */
    final Object bool(boolean value) {
        int bit = value ? 1 : 0;
        if (description.version() == 2) {
            return bit;
        }
        return (byte) bit;
    }

    final void logWarningsOnly() {
        String[] wanted = description.warningCategories();
        if (wanted.length > 0 && binary.has("SetDebugLogging")) {
            call("SetDebugLogging", bool(false), Binary.sizeT(0), new Pointer[1]);
            call("SetDebugLogging", bool(true), Binary.sizeT(wanted.length), wanted);
        }
    }

    /** Without a saved state there is no rollback. Some FMUs repeat their step until they are told so. */
    final boolean noRollback() {
        return states.isEmpty();
    }

    /** A foreign FMU gets a new instance where it allows one, since many forget a part of their state in a reset, or leave the function out. */
    @Override
    public void reset() {
        boolean terminates = isInitialized() && !log.hasFailed();
        log.recover();
        if (binary.isRenewable()) {
            free(terminates);
            binary.restoreGlobals();
            log.restart();
            instance = instantiation.get();
        } else if (!binary.has("Reset")) {
            throw new ComponentException("it has no function " + binary.symbol("Reset"));
        } else {
            call("Reset");
            log.restart();
        }
        beforeInitialization = true;
        startValues.clear();
        logWarningsOnly();
    }

    private void free(boolean terminates) {
        List.copyOf(states).forEach(SavedState::close);
        if (terminates) {
            invoke("Terminate");
        }
        binary.function("FreeInstance").invokeVoid(new Object[] {instance});
    }

    @Override
    public final State save() {
        String state = description.stateName();
        if (!description.capabilities().saveState()) {
            throw new ComponentException("this FMU cannot save its state (canGetAndSet" + state + " is not set)");
        }
        SavedState saved = new SavedState();
        call("Get" + state, saved.pointer);
        if (description.version() == 2 && saved.pointer.getValue() == null) {
            log.check(FmuLog.ERROR, "fmi2GetFMUstate");
        }
        states.add(saved);
        return saved;
    }

    @Override
    public final void restore(State state) {
        log.recover();
        if (!(state instanceof SavedState saved) || !states.contains(saved)) {
            throw new IllegalArgumentException("the state is closed, or another component's");
        }
        call("Set" + description.stateName(), saved.pointer.getValue());
        saved.restoreFields.run();
    }

    @Override
    public final void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (log.isFatal()) {
            states.clear();
        } else {
            free(isInitialized() && !log.hasFailed());
            log.flushWarnings();
        }
        afterClose.run();
    }

    /** A state in the FMU's own memory, with what the master knew of it. */
    private final class SavedState implements State {
        private final PointerByReference pointer = new PointerByReference();
        private final Runnable restoreFields = saveFields();

        @Override
        public void close() {
            if (states.remove(this) && !log.isFatal()) {
                invoke("Free" + description.stateName(), pointer);
            }
        }
    }
}
