package org.petrifmu.reports.view;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.formats.port.Port;

/**
 * Records one net of a co-simulation, and leaves the run as it would have been. An instance reports only its firings.
 * The states that lead to one at once, at the start and under new inputs, are worked out on a copy of its stepper.
 */
public final class SystemRecorder {
    private final JacobiMaster run;
    private final Window window;
    private final double start;
    private final double unit;
    private final Recording recording;
    private final NetInstance instance;
    private final Stepper copy;
    private final List<Variable> variables;
    private final int[] inputPorts;
    private final int firstSignal;
    private final BitSet raised = new BitSet();
    private final BitSet injected = new BitSet();

    /** The present step's start, with room for rounding: an injection fires no later. */
    private double injectionDeadline;

    private SystemRecorder(CoupledSystem system, JacobiMaster run, Component component, Window window) {
        this.run = run;
        this.window = window;
        start = system.grid().start();
        NetModel model = component.netModel().orElseThrow();
        CompiledNet compiled = model.compiled();
        unit = model.net().timeUnit().seconds();
        recording = new Recording(compiled, window, "s", unit);
        int index = system.components().indexOf(component);
        instance = NetModel.instanceOf(run.instance(index));
        copy = new Stepper(compiled);
        variables = model.net().variables();
        inputPorts = model.portsOf(Port.Kind.INPUT);
        firstSignal =
                CoupledSystem.signalsOf(system.components().subList(0, index)).size();
    }

    /** The component must have a {@link Component#netModel()}. The recording starts at a communication point. */
    public static Recording record(
            CoupledSystem system, Component component, Window window, Consumer<Diagnostic> warnings) {
        try (JacobiMaster run = new JacobiMaster(system, warnings)) {
            SystemRecorder coupled = new SystemRecorder(system, run, component, window);
            Recording recording = coupled.recording;
            recording.note("The component " + component.name() + " in one run of the system " + system.name()
                    + ", with seed " + system.seed() + " and steps of "
                    + Numbers.format(system.grid().step()) + " s.");
            try {
                coupled.play(system);
            } catch (BadInputException e) {
                recording.fail(e);
            }
            return recording;
        }
    }

    private void play(CoupledSystem system) {
        instance.setListener(this::fired);
        run.start();
        double rounding = system.grid().rounding();
        do {
            if (recording.isEmpty() && run.time() >= window.from() - rounding) {
                recording.add(instance.stepper(), run.time(), Recording.START, false);
            }
            if (run.time() < system.grid().stop() - rounding && run.endedBy().isEmpty()) {
                showInputs();
            }
        } while (!recording.isClosed() && run.step());
        if (recording.isEmpty()) {
            throw new BadInputException(
                    Code.INVALID_VALUE,
                    Location.of("--from"),
                    "",
                    "lies after the run's end at " + recording.time(run.time()));
        }
        run.endedBy().ifPresent(name -> recording.note("The component " + name + " ended the run."));
        // A component that ends the run within a step leaves the master's time behind the net's.
        double end = start + instance.stepper().time() * unit;
        recording.add(instance.stepper(), end > run.time() + rounding ? end : run.time(), Recording.END, false);
    }

    private void fired(int transition, double seconds) {
        if (recording.isEmpty() && window.from() <= start) {
            copy.copyFrom(instance.stepper());
            copy.start((long) setting(Role.SEED), (long) setting(Role.STREAM));
            recording.add(copy, start, Recording.START, false);
        }
        if (!recording.isEmpty()) {
            recording.add(
                    instance.stepper(), seconds, transition, injected.get(transition) && seconds <= injectionDeadline);
        }
        injected.clear(transition);
    }

    private double setting(Role role) {
        int port = 0;
        while (variables.get(port).role() != role) {
            port++;
        }
        return instance.get(port);
    }

    /** What the inputs that act from now on will do first. */
    private void showInputs() {
        injected.clear();
        injectionDeadline = run.time() + 1e-9 * Math.max(1, Math.abs(run.time()));
        copy.copyFrom(instance.stepper());
        for (int i = 0; i < inputPorts.length; i++) {
            Variable variable = variables.get(inputPorts[i]);
            double value = run.recorded(firstSignal + i);
            if (variable.role() == Role.INPUT) {
                copy.setInput(variable.index(), Math.max(variable.min(), Math.min(variable.max(), value)));
            } else {
                injected.set(variable.index(), value != 0 && !raised.get(variable.index()));
                raised.set(variable.index(), value != 0);
            }
        }
        try {
            // A new stream has drawn the clocks again, so look even if no input has changed.
            copy.applyInputs();
            if (!recording.isEmpty()) {
                recording.add(copy, run.time(), Recording.INPUTS, false);
            }
        } catch (BadInputException e) {
            // The net itself meets the same error in its next step, and the master names the component.
            return;
        }
    }
}
