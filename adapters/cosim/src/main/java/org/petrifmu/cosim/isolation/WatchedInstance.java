package org.petrifmu.cosim.isolation;

import java.util.Optional;
import java.util.function.Supplier;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.process.CallBoard;
import org.petrifmu.cosim.process.CallBoard.Phase;

/** An instance whose calls are shown on the {@link CallBoard}, so that the parent process can name one that never returns. */
public final class WatchedInstance implements ModelInstance {
    private final ModelInstance inner;
    private final CallBoard.Slot slot;
    private Phase phase = Phase.SETUP;
    private double start;
    private boolean closed;

    private WatchedInstance(CallBoard.Slot slot, ModelInstance inner) {
        this.slot = slot;
        this.inner = inner;
    }

    /** Makes the instance under watch too. The slot is closed with it, or at once if none is made. */
    public static Optional<ModelInstance> of(CallBoard.Slot slot, Supplier<Optional<ModelInstance>> instantiation) {
        Optional<ModelInstance> made = Optional.empty();
        slot.enter(Phase.SETUP);
        try {
            made = instantiation.get();
            return made.map(inner -> new WatchedInstance(slot, inner));
        } finally {
            slot.leave();
            if (made.isEmpty()) {
                slot.close();
            }
        }
    }

    private void watch(Runnable call) {
        slot.enter(phase);
        try {
            call.run();
        } finally {
            slot.leave();
        }
    }

    @Override
    public void set(int port, double value) {
        watch(() -> inner.set(port, value));
    }

    @Override
    public void setText(String variable, String value) {
        watch(() -> inner.setText(variable, value));
    }

    @Override
    public void enterInitialization(double start, double stop) {
        this.start = start;
        slot.time(start);
        slot.beginRun();
        watch(() -> inner.enterInitialization(start, stop));
    }

    @Override
    public void exitInitialization() {
        watch(inner::exitInitialization);
        phase = Phase.STEP;
    }

    // The three calls of a step are written out, so that they allocate nothing.

    @Override
    public void setInputs(double[] values, int from) {
        slot.enter(phase);
        try {
            inner.setInputs(values, from);
        } finally {
            slot.leave();
        }
    }

    @Override
    public void getOutputs(double[] values, int from) {
        slot.enter(phase);
        try {
            inner.getOutputs(values, from);
        } finally {
            slot.leave();
        }
    }

    @Override
    public double step(double time, double step) {
        slot.time(time);
        slot.enter(phase);
        try {
            double reached = inner.step(time, step);
            slot.time(reached);
            return reached;
        } finally {
            slot.leave();
        }
    }

    @Override
    public boolean hasEnded() {
        return inner.hasEnded();
    }

    @Override
    public void reset() {
        phase = Phase.SETUP;
        slot.time(start);
        slot.beginRun();
        watch(inner::reset);
    }

    @Override
    public State save() {
        slot.enter(phase);
        try {
            return new WatchedState(inner.save());
        } finally {
            slot.leave();
        }
    }

    @Override
    public void restore(State state) {
        watch(() -> inner.restore(state instanceof WatchedState watched ? watched.saved : state));
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            phase = Phase.CLOSING;
            try (slot) {
                watch(inner::close);
            }
        }
    }

    private final class WatchedState implements State {
        private final State saved;

        WatchedState(State saved) {
            this.saved = saved;
        }

        @Override
        public void close() {
            if (!closed) {
                watch(saved::close);
            }
        }
    }
}
