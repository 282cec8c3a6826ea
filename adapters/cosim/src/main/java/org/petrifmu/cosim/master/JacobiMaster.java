package org.petrifmu.cosim.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.formats.port.Port;

/**
 * One co-simulation of a system, for one thread: a fixed-step master with the Jacobi scheme. Every component takes a
 * step from the signals at the step's start, so the order of the components does not matter. A component that meets
 * an event may end the step there for all ({@link EarlyReturn}), which adds a communication point.
 *
 * <p>A component that fails raises a {@link BadInputException} with its name, its message and the time. The run can
 * then be started again, restored or closed.
 */
public final class JacobiMaster implements AutoCloseable {
    private static final int MAX_EVENT_ITERATIONS = 1000;

    /** The whole co-simulation at a communication point. Only the run that saved it can restore it. */
    public static final class Snapshot implements AutoCloseable {
        private final JacobiMaster owner;
        private final long point;
        private final double time;
        private final int nextEvent;
        private final @Nullable String endedBy;
        private final double[] values;
        private final List<ModelInstance.State> states = new ArrayList<>();

        private Snapshot(JacobiMaster run) {
            owner = run;
            point = run.point;
            time = run.now;
            nextEvent = run.nextEvent;
            endedBy = run.endedBy;
            values = run.values.clone();
        }

        @Override
        public void close() {
            states.forEach(ModelInstance.State::close);
        }
    }

    /** A component, and where its inputs and outputs lie in the row. */
    private record Slot(Component component, ModelInstance instance, int inputs, int outputs, boolean variesStep) {}

    @FunctionalInterface
    private interface Call {
        void on(Slot slot);
    }

    private final Consumer<Diagnostic> warnings;

    private final List<Signal> signals;
    private final List<Slot> slots = new ArrayList<>();
    private final List<Slot> leaders = new ArrayList<>();
    private final List<Slot> followers = new ArrayList<>();
    private final Connection[] connections;
    private final double[] values;
    private final NanCheck nanCheck;
    private final Call setInputs;
    private final Call getOutputs;
    private final Call follow = this::follow;

    private CoupledSystem system;
    private TimeGrid grid;
    private long steps;
    private boolean used;
    private long point;

    /** At {@code point}, or at an event between it and the next. */
    private double now;

    /** Where the current step ends. */
    private double stepEnd;

    private int eventIterations;
    private int nextEvent;
    private @Nullable String endedBy;
    private boolean endedWithinStep;

    public JacobiMaster(CoupledSystem system, Consumer<Diagnostic> warnings) {
        this.system = system;
        this.warnings = warnings;
        grid = system.grid();
        steps = grid.steps();
        signals = system.signals();
        connections = system.connections().toArray(Connection[]::new);
        double[] row = new double[signals.size()];
        values = row;
        setInputs = slot -> slot.instance().setInputs(row, slot.inputs());
        getOutputs = slot -> slot.instance().getOutputs(row, slot.outputs());
        now = grid.start();
        nanCheck = new NanCheck(
                system.components(),
                (component, text) -> warnings.accept(diagnostic(component, text)),
                (component, text) -> new BadInputException(List.of(diagnostic(component, text))));
        // The warnings about early return were given when the system was loaded.
        List<String> leading = EarlyReturn.leaders(system.components(), warning -> {}).stream()
                .map(Component::name)
                .toList();
        int offset = 0;
        for (Component component : system.components()) {
            Model model = component.model();
            int outputs = offset + model.portsOf(Port.Kind.INPUT).length;
            try {
                Consumer<String> warn = text -> warnings.accept(diagnostic(component, text));
                boolean leads = leading.contains(component.name());
                ModelInstance instance = leads
                        ? model.instantiateWithEarlyReturn(component.name(), warn)
                        : model.instantiate(component.name(), warn);
                Slot slot = new Slot(component, instance, offset, outputs, model.canVaryStep());
                slots.add(slot);
                (leads ? leaders : followers).add(slot);
            } catch (ComponentException | BadInputException e) {
                close();
                throw failure(component, e);
            }
            offset = outputs + model.portsOf(Port.Kind.OUTPUT).length;
        }
        leaders.sort(
                Comparator.comparingInt(slot -> leading.indexOf(slot.component().name())));
    }

    /** From the next start on, runs this variant of the system, which has the same components and may have another step. */
    public void switchTo(CoupledSystem variant) {
        system = variant;
        grid = variant.grid();
        steps = grid.steps();
    }

    /** Runs from start to stop, or until a component or the stop condition ends the run. */
    public void simulate(Observer observer) {
        start();
        FaultInjectionCheck injections = new FaultInjectionCheck(system, warnings);
        do {
            injections.row(point, now, values);
            observer.row(time(), values);
        } while (step());
    }

    /** Initialises every component and forms the first row. A run can be started any number of times. */
    public void start() {
        start(system.components(), system.connections());
    }

    /** As {@link #start()}, with the start values and gains of these variants of the system's parts, such as other seeds. */
    public void start(List<Component> components, List<Connection> variants) {
        Arrays.setAll(connections, variants::get);
        point = 0;
        now = grid.start();
        eventIterations = 0;
        nextEvent = 0;
        endedBy = null;
        if (used) {
            each(slot -> slot.instance().reset());
        }
        used = true;
        for (int i = 0; i < slots.size(); i++) {
            Component component = components.get(i);
            call(slots.get(i), slot -> setStartValues(slot, component));
        }
        each(slot -> slot.instance().enterInitialization(grid.start(), grid.time(steps)));
        iterateInitialValues();
        each(slot -> slot.instance().exitInitialization());
        each(getOutputs);
        exchangeValues();
        nanCheck.firstRow(values);
    }

    /** Goes to the next communication point, which may be at an event within the step; false if there is none. */
    public boolean step() {
        if (isOver()) {
            return false;
        }
        double end = grid.time(point + 1);
        stepEnd = end;
        if (!leaders.isEmpty() && !lead()) {
            exchangeValues();
            return true;
        }
        endedWithinStep = false;
        for (int i = 0; i < followers.size(); i++) {
            call(followers.get(i), follow);
        }
        if (endedWithinStep) {
            return false;
        }
        now = stepEnd;
        if (now == end) {
            point++;
        }
        each(getOutputs);
        exchangeValues();
        nanCheck.row(values);
        return true;
    }

    /** Whether no step can follow. */
    public boolean isOver() {
        return point == steps || endedBy != null || hasStopped();
    }

    /** Whether the system's stop condition holds. */
    public boolean hasStopped() {
        return system.stopsAt(values, now);
    }

    public double time() {
        return now;
    }

    /** Whole steps of the system's grid. */
    public long stepsDone() {
        return point;
    }

    /**
     * The present value of the signal at this position in {@link CoupledSystem#signals()}, for a measure. NaN is an error, since a
     * comparison would hide it.
     */
    public double value(int signal) {
        double value = values[signal];
        if (Double.isNaN(value)) {
            throw notFinite(signal, value, "a measure cannot use");
        }
        return value;
    }

    /** The same as the trace has it, NaN included. */
    public double recorded(int signal) {
        return values[signal];
    }

    /** The component that asked for the run to end, if one did. */
    public Optional<String> endedBy() {
        return Optional.ofNullable(endedBy);
    }

    /** Changes an unconnected input or a tunable parameter, such as a net's {@code stream}, from now on. */
    public void set(int component, int port, double value) {
        Slot slot = slots.get(component);
        int input = Arrays.binarySearch(slot.component().model().portsOf(Port.Kind.INPUT), port);
        if (input >= 0) {
            values[slot.inputs() + input] = value;
        } else {
            call(slot, tuned -> tuned.instance().set(port, value));
        }
    }

    /** Hands every component its inputs now, as the next step would. */
    public void presentInputs() {
        each(setInputs);
    }

    /** For a caller that knows the component's kind and needs its instance directly. */
    public ModelInstance instance(int component) {
        return slots.get(component).instance();
    }

    public Snapshot save() {
        Snapshot snapshot = new Snapshot(this);
        try {
            each(slot -> snapshot.states.add(slot.instance().save()));
        } catch (BadInputException e) {
            snapshot.close();
            throw e;
        }
        return snapshot;
    }

    @SuppressWarnings("ReferenceEquality") // a native state belongs to one instance
    public void restore(Snapshot snapshot) {
        if (snapshot.owner != this) {
            throw new IllegalArgumentException("the snapshot belongs to another run");
        }
        for (int i = 0; i < slots.size(); i++) {
            ModelInstance.State state = snapshot.states.get(i);
            call(slots.get(i), slot -> slot.instance().restore(state));
        }
        point = snapshot.point;
        now = snapshot.time;
        eventIterations = 0;
        nextEvent = snapshot.nextEvent;
        endedBy = snapshot.endedBy;
        System.arraycopy(snapshot.values, 0, values, 0, values.length);
    }

    @Override
    public void close() {
        slots.forEach(slot -> slot.instance().close());
        slots.clear();
    }

    private void setStartValues(Slot slot, Component component) {
        component.texts().forEach(slot.instance()::setText);
        component.values().forEach(slot.instance()::set);
        int signal = slot.inputs();
        for (int port : component.model().portsOf(Port.Kind.INPUT)) {
            double start = component.model().ports().get(port).start();
            values[signal++] = component.values().getOrDefault(port, Double.isNaN(start) ? 0 : start);
        }
    }

    /** Fixed-point iteration in initialization mode. Without an algebraic loop, each pass settles one more connection. */
    private void iterateInitialValues() {
        each(setInputs);
        for (int pass = 0; ; pass++) {
            each(getOutputs);
            List<Connection> changed = new ArrayList<>();
            for (Connection connection : connections) {
                double value = transformed(connection);
                // An output may be undefined until the inputs that it depends on have arrived.
                if (Double.isFinite(value) && value != values[connection.to()]) {
                    values[connection.to()] = value;
                    changed.add(connection);
                }
            }
            if (changed.isEmpty()) {
                return;
            }
            each(setInputs);
            if (pass == connections.length) {
                String names = changed.stream()
                        .map(connection -> signals.get(connection.to()).name())
                        .collect(Collectors.joining(", "));
                warnings.accept(new Diagnostic(
                        Code.ASSUMPTION,
                        Location.NONE,
                        "system '" + system.name() + "'",
                        "the start values of " + names + " depend on each other in a loop and did not settle in "
                                + (pass + 1) + " passes; the run starts from the last of them"));
                return;
            }
        }
    }

    /** Brings the leaders to the first event among them, where the step then ends. False if no time has passed. */
    private boolean lead() {
        List<ModelInstance.State> before = new ArrayList<>();
        try {
            for (Slot slot : leaders.subList(0, leaders.size() - 1)) {
                call(slot, saving -> before.add(saving.instance().save()));
            }
            for (int i = 0; i < leaders.size(); i++) {
                double intendedEnd = stepEnd;
                call(leaders.get(i), this::lead);
                for (int ahead = 0; stepEnd < intendedEnd && ahead < i; ahead++) {
                    ModelInstance.State state = before.get(ahead);
                    call(leaders.get(ahead), slot -> rollBackAndRepeat(slot, state));
                }
                if (stepEnd == now) {
                    eventIteration(leaders.get(i));
                    return false;
                }
            }
        } finally {
            before.forEach(ModelInstance.State::close);
        }
        eventIterations = 0;
        leaders.forEach(this::checkTermination);
        return true;
    }

    private void lead(Slot slot) {
        double reached = advance(slot);
        if (reached < stepEnd - grid.rounding()) {
            stepEnd = reached <= now + grid.rounding() ? now : reached;
        }
    }

    /** Rolls back a step that went past another leader's event. */
    private void rollBackAndRepeat(Slot slot, ModelInstance.State state) {
        slot.instance().restore(state);
        double reached = stepEnd == now ? now : advance(slot);
        // An FMU that locates events numerically may now find one a little before the end of the step.
        for (int tries = 0;
                reached < stepEnd - grid.rounding() && !slot.instance().hasEnded();
                tries++) {
            if (tries == MAX_EVENT_ITERATIONS) {
                throw new ComponentException("does not get to the end of a step that it had taken before");
            }
            reached = slot.instance().step(reached, stepEnd - reached);
        }
    }

    /** An event without advance of time. Only this component is read: FMI forbids reading one whose inputs were set. */
    private void eventIteration(Slot slot) {
        if (++eventIterations > MAX_EVENT_ITERATIONS) {
            String message = "time stands still after " + MAX_EVENT_ITERATIONS + " events at this instant; if its"
                    + " signals form a loop without delay, give it 'early_return: false'";
            throw new BadInputException(List.of(diagnostic(slot.component(), message)));
        }
        call(slot, getOutputs);
        checkTermination(slot);
    }

    private void follow(Slot slot) {
        double reached = advance(slot);
        if (checkTermination(slot)) {
            endedWithinStep |= reached < stepEnd - Math.max(grid.rounding(), 1e-6 * grid.step());
        }
    }

    private double advance(Slot slot) {
        setInputs.on(slot);
        return slot.instance().step(now, slot.variesStep() ? stepEnd - now : grid.step());
    }

    private boolean checkTermination(Slot slot) {
        boolean ended = slot.instance().hasEnded();
        if (ended) {
            endedBy = slot.component().name();
        }
        return ended;
    }

    /** Passes the outputs to the inputs, and applies the scheduled events that are due. */
    private void exchangeValues() {
        for (Connection connection : connections) {
            double value = transformed(connection);
            if (!Double.isFinite(value)) {
                throw notFinite(
                        connection.from(),
                        value,
                        "cannot be passed to " + signals.get(connection.to()).name());
            }
            values[connection.to()] = value;
        }
        List<ScheduledEvent> events = system.events();
        while (nextEvent < events.size() && events.get(nextEvent).step() <= point) {
            ScheduledEvent event = events.get(nextEvent++);
            set(event.component(), event.port(), event.value());
        }
    }

    private double transformed(Connection connection) {
        return connection.gain() * values[connection.from()] + connection.offset();
    }

    private BadInputException notFinite(int signal, double value, String consequence) {
        Signal from = signals.get(signal);
        Component component = system.components().stream()
                .filter(candidate -> candidate.name().equals(from.component()))
                .findFirst()
                .orElseThrow();
        String message = "output '" + from.port().name() + "' gives " + value + ", which " + consequence
                + "; check the model's parameters, or try a smaller step";
        return new BadInputException(List.of(diagnostic(component, message)));
    }

    private void each(Call call) {
        for (int i = 0; i < slots.size(); i++) {
            call(slots.get(i), call);
        }
    }

    private void call(Slot slot, Call call) {
        try {
            call.on(slot);
        } catch (ComponentException | BadInputException e) {
            throw failure(slot.component(), e);
        }
    }

    private BadInputException failure(Component component, RuntimeException cause) {
        return new BadInputException(List.of(diagnostic(component, String.valueOf(cause.getMessage()))));
    }

    private Diagnostic diagnostic(Component component, String message) {
        String element = "component '" + component.name() + "' at t = " + Numbers.format(time(), 15) + " s";
        return new Diagnostic(Code.COMPONENT, component.location(), element, message);
    }
}
