package org.petrifmu.engine.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.net.Variable.Role;

/**
 * A net behind its co-simulation interface: the twin, in the engine, of the net's FMU ({@code net_instance.h}).
 * Variables are given by their position in {@link Net#variables()}, and times are seconds.
 *
 * <p>Set parameters, call {@link #initialize}, then set inputs, {@link #step} and read outputs in turn. Errors are
 * {@link BadInputException}s; after one in a step, only {@link #reset} and {@link #copyFrom} may be called.
 */
public final class NetInstance {
    /** Is told of every firing. */
    public interface Listener {
        void fired(int transition, double seconds);
    }

    private static final int SEED = 0;
    private static final int STREAM = 1;

    /** An input this far outside its bounds, relative to them, is a solver's rounding and is clipped. */
    private static final double BOUND_TOLERANCE = 1e-6;

    private final Net net;
    private final Variable[] variables;
    private final int[] inputs;
    private final int[] injections;
    private final Stepper stepper;
    private Listener listener = (transition, seconds) -> {};

    /** What the user has set, by variable. */
    private final double[] settings;

    /** The level of each injection input at the start of the last step. */
    private final boolean[] injected;

    private final double[] outputs;
    private final boolean outputsReadRewards;
    private double stream;
    private double startTime;
    private boolean initialized;

    /** Whether something was set that the stepper has not seen. */
    private boolean dirty;

    public NetInstance(CompiledNet compiled) {

        net = compiled.net();
        variables = net.variables().toArray(Variable[]::new);
        inputs = withRole(Role.INPUT);
        injections = withRole(Role.INJECT);
        stepper = new Stepper(compiled);
        settings = new double
                [(int) Arrays.stream(variables)
                        .filter(variable -> !variable.role().isOutput())
                        .count()];
        injected = new boolean[injections.length];
        outputs = new double[net.outputs().size()];
        outputsReadRewards = !compiled.terms().rewardSlots().isEmpty();
        reset();
    }

    private int[] withRole(Role role) {
        return IntStream.range(0, variables.length)
                .filter(i -> variables[i].role() == role)
                .toArray();
    }

    /** For a look at the run. It may be changed only after {@link #beginStep}. */
    public Stepper stepper() {
        return stepper;
    }

    public void setListener(Listener newListener) {
        listener = newListener;
    }

    /** Back to a new instance with all start values. */
    public void reset() {
        Arrays.setAll(settings, i -> variables[i].start());
        Arrays.fill(injected, false);
        initialized = false;
        dirty = true;
    }

    public void set(int index, double value) {
        Variable variable = variables[index];
        Role role = variable.role();
        if (!role.isSettable()) {
            throw refusal(
                    variable,
                    role == Role.CONSTANT
                            ? "is fixed with the net's structure"
                            : "is calculated by the net and cannot be set");
        }
        if (initialized && (role == Role.SEED || role == Role.PARAMETER)) {
            throw refusal(variable, "can only be set before the start");
        }
        if (!variable.type().holds(value)) {
            throw refusal(variable, variable.type().refusal(value));
        }
        double clipped = value < variable.min() ? variable.min() : value > variable.max() ? variable.max() : value;
        if (clipped != value
                && (variable.type() != ValueType.REAL
                        || Math.abs(clipped - value) > BOUND_TOLERANCE * Math.max(1, Math.abs(clipped))
                        || role != Role.INPUT)) {
            throw refusal(variable, Range.refusal(value, variable.min(), variable.max()));
        }
        dirty |= clipped != settings[index];
        settings[index] = clipped;
    }

    /** Before {@link #initialize}, gives what the variable would be if the run started now. */
    public double get(int index) {
        Variable variable = variables[index];
        if (!variable.role().isSettable() && !initialized && dirty) {
            start(false);
        }
        return switch (variable.role()) {
            case OUTPUT -> outputs[variable.index()];
            case REWARD -> stepper.reward(variable.index());
            case MARKING -> stepper.game().marking()[variable.index()];
            // FMI 2 integers have 32 bits, so the count wraps; differences stay right modulo 2^31.
            case FIRED -> (double) (stepper.fired(variable.index()) & Integer.MAX_VALUE);
            case CALCULATED_PARAMETER, CONSTANT -> stepper.game().parameter(variable.index());
            case SEED, STREAM, PARAMETER, INPUT, INJECT -> settings[index];
        };
    }

    /** Starts the run and fires what is due at once. Injections wait for the first step. */
    public void initialize(double startSeconds) {
        startTime = startSeconds;
        start(true);
        initialized = true;
        dirty = true;
    }

    private void start(boolean notifyListener) {
        for (int i = 0; i < settings.length; i++) {
            if (variables[i].role() == Role.PARAMETER) {
                stepper.game().setParameter(variables[i].index(), settings[i]);
            }
        }
        passInputs();
        stream = settings[STREAM];
        stepper.start((long) settings[SEED], (long) stream);
        runTo(0, 0, notifyListener);
        updateOutputs();
        dirty = false;
    }

    /** New inputs act at the step's start, and a firing that is due at its end belongs to it. */
    public void step(double time, double size) {
        requireInitialized();
        if (!(size > 0) || !Double.isFinite(time + size)) {
            throw new BadInputException(
                    Code.INVALID_VALUE,
                    net.location(),
                    "step",
                    "its size is " + Numbers.format(size) + " s, but must be positive and finite");
        }
        boolean changed = dirty;
        long firings = dirty ? applySettings() : 0;
        double unit = net.timeUnit().seconds();
        double end = time - startTime + size;
        // Forgives the rounding in a master's times, and what it gathers by adding up its steps.
        double slack = Math.min(1e-12 * end, 1e-3 * size) + 0x1p-51 * (Math.abs(time) + size);
        firings = runTo((end + slack) / unit, firings, true);
        stepper.advanceTo(end / unit);
        if (changed || firings > 0 || outputsReadRewards) {
            updateOutputs();
        }
    }

    /**
     * Lets what was set act now, ahead of {@link #step}. Until that is called, the {@link #stepper()} may be driven from
     * outside, up to the step's end.
     */
    public void beginStep() {
        long firings = dirty ? applySettings() : 0;
        while (stepper.isVanishing()) {
            firings = report(stepper.fireNext(0), firings, true);
        }
        dirty = true;
    }

    /** As {@link #beginStep}, but the immediate transitions that the new inputs enable are left to the caller. */
    public void presentSettings() {
        if (dirty) {
            applySettings();
        }
        dirty = true;
    }

    /**
     * Between two steps, does as {@link Stepper#impose} and works out the outputs anew. Immediate transitions that become enabled fire in the next step.
     */
    public void impose(int[] marking, double[] rewards) {
        requireInitialized();
        stepper.impose(marking, rewards);
        updateOutputs();
    }

    private void requireInitialized() {
        if (!initialized) {
            throw new IllegalStateException("the net has not been initialized");
        }
    }

    private long applySettings() {
        dirty = false;
        if (settings[STREAM] != stream) {
            stream = settings[STREAM];
            stepper.branch((long) stream);
        }
        passInputs();
        stepper.applyInputs();
        long firings = 0;
        for (int i = 0; i < injections.length; i++) {
            boolean level = settings[injections[i]] != 0;
            if (level && !injected[i]) {
                while (stepper.isVanishing()) {
                    firings = report(stepper.fireNext(0), firings, true);
                }
                int transition = variables[injections[i]].index();
                firings = stepper.inject(transition) ? report(transition, firings, true) : firings;
            }
            injected[i] = level;
        }
        return firings;
    }

    private void passInputs() {
        for (int i = 0; i < inputs.length; i++) {
            stepper.setInput(i, settings[inputs[i]]);
        }
    }

    private long runTo(double horizon, long firingsSoFar, boolean notifyListener) {
        long firings = firingsSoFar;
        for (int transition = stepper.fireNext(horizon);
                transition != Stepper.NONE;
                transition = stepper.fireNext(horizon)) {
            firings = report(transition, firings, notifyListener);
        }
        return firings;
    }

    private long report(int transition, long firingsBefore, boolean notifyListener) {
        if (firingsBefore == net.limits().firingsPerStep()) {
            throw stepper.withTime(
                    stepper.game()
                            .error(
                                    transition,
                                    "more than " + firingsBefore
                                            + " firings in one step; check the rates, take shorter steps, or raise limits: firings_per_step"));
        }
        if (notifyListener) {
            listener.fired(
                    transition, startTime + stepper.time() * net.timeUnit().seconds());
        }
        return firingsBefore + 1;
    }

    private void updateOutputs() {
        for (int i = 0; i < outputs.length; i++) {
            Variable variable = variables[settings.length + i];
            double value = stepper.output(i);
            double whole = Math.floor(value + 0.5);
            value = variable.type() != ValueType.REAL && Math.abs(value - whole) <= 1e-9 ? whole : value;
            if (!variable.type().holds(value) || value < variable.min() || value > variable.max()) {
                Output output = net.outputs().get(i);
                throw stepper.withTime(new BadInputException(
                        Code.INVALID_VALUE,
                        output.location(),
                        "output '" + output.name() + "'",
                        "its value "
                                + (variable.type().holds(value)
                                        ? Range.refusal(value, variable.min(), variable.max())
                                        : variable.type().refusal(value))));
            }
            outputs[i] = value;
        }
    }

    /** Becomes a copy of another instance of the same net. The listener stays. */
    public void copyFrom(NetInstance other) {
        stepper.copyFrom(other.stepper);
        System.arraycopy(other.settings, 0, settings, 0, settings.length);
        System.arraycopy(other.injected, 0, injected, 0, injected.length);
        System.arraycopy(other.outputs, 0, outputs, 0, outputs.length);
        stream = other.stream;
        startTime = other.startTime;
        initialized = other.initialized;
        dirty = other.dirty;
    }

    private BadInputException refusal(Variable variable, String message) {
        return new BadInputException(
                Code.INVALID_VALUE,
                variable.role() == Role.INPUT
                        ? net.inputs().get(variable.index()).location()
                        : net.location(),
                (variable.role().isInput() ? "input '" : "variable '") + variable.name() + "'",
                message);
    }
}
