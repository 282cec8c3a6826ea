package org.petrifmu.cosim.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.formats.port.Port;

/**
 * A model that cannot save its state, made to. A state is the list of calls that led to it, and is restored by a reset and those
 * calls. They are made only when an answer is needed, so a return to a state within the present step costs nothing.
 */
record ReplayedModel(Model model) implements Model {
    /** The calls since the reset, last first. */
    private static final class Calls implements ModelInstance.State {
        static final Calls NONE = new Calls(null, instance -> {});

        /** Stands for an instance in which a call has failed; no state follows from it. */
        static final Calls FAILED = new Calls(null, instance -> {});

        final @Nullable Calls earlier;
        final Consumer<ModelInstance> last;

        Calls(@Nullable Calls earlier, Consumer<ModelInstance> last) {
            this.earlier = earlier;
            this.last = last;
        }
    }

    @Override
    public List<Port> ports() {
        return model.ports();
    }

    @Override
    public boolean canVaryStep() {
        return model.canVaryStep();
    }

    @Override
    public Optional<TimeUnit> timeUnit() {
        return model.timeUnit();
    }

    @Override
    public ModelInstance instantiate(String name, Consumer<String> warnings) {
        return new Instance(
                model.instantiate(name, warnings), portsOf(Port.Kind.INPUT).length, portsOf(Port.Kind.OUTPUT).length);
    }

    /** Notes the master's calls, and brings the real instance up to them on demand. */
    static final class Instance implements ModelInstance {
        private final ModelInstance real;
        private final int inputs;
        private final double[] outputs;
        private Calls wanted = Calls.NONE;
        private Calls made = Calls.NONE;
        private double reached;
        private int repeatedSteps;

        private Instance(ModelInstance real, int inputs, int outputs) {
            this.real = real;
            this.inputs = inputs;
            this.outputs = new double[outputs];
        }

        /** Since this was last asked. */
        int takeRepeatedSteps() {
            int steps = repeatedSteps;
            repeatedSteps = 0;
            return steps;
        }

        private void note(Consumer<ModelInstance> call) {
            wanted = new Calls(wanted, call);
        }

        @SuppressWarnings("ReferenceEquality") // the very same history
        private void catchUp() {
            Deque<Calls> due = new ArrayDeque<>();
            Calls from = wanted;
            for (; from != made && from.earlier != null; from = from.earlier) {
                due.push(from);
            }
            boolean follows = from == made;
            made = Calls.FAILED;
            if (!follows) {
                real.reset();
            }
            due.forEach(calls -> calls.last.accept(real));
            made = wanted;
        }

        @Override
        public void set(int port, double value) {
            note(instance -> instance.set(port, value));
        }

        @Override
        public void setText(String variable, String value) {
            note(instance -> instance.setText(variable, value));
        }

        @Override
        public void enterInitialization(double start, double stop) {
            note(instance -> instance.enterInitialization(start, stop));
        }

        @Override
        public void exitInitialization() {
            note(ModelInstance::exitInitialization);
        }

        @Override
        public void setInputs(double[] values, int from) {
            double[] kept = Arrays.copyOfRange(values, from, from + inputs);
            note(instance -> instance.setInputs(kept, 0));
        }

        @Override
        public void getOutputs(double[] values, int from) {
            note(instance -> instance.getOutputs(outputs, 0));
            catchUp();
            System.arraycopy(outputs, 0, values, from, outputs.length);
        }

        @Override
        public double step(double time, double step) {
            note(instance -> {
                reached = instance.step(time, step);
                repeatedSteps++;
            });
            catchUp();
            repeatedSteps--;
            return reached;
        }

        @Override
        public boolean hasEnded() {
            catchUp();
            return real.hasEnded();
        }

        @Override
        public void reset() {
            wanted = Calls.NONE;
            repeatedSteps = 0;
        }

        @Override
        public State save() {
            return wanted;
        }

        @Override
        public void restore(State state) {
            wanted = (Calls) state;
        }

        @Override
        public void close() {
            real.close();
        }
    }
}
