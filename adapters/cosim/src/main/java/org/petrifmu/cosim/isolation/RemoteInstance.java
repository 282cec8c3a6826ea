package org.petrifmu.cosim.isolation;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.isolation.Call.Kind;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.process.CallBoard.Phase;
import org.petrifmu.cosim.process.CallTimer;
import org.petrifmu.cosim.process.ChildProcess;
import org.petrifmu.formats.port.Port;

/** An instance in a child that runs an {@link InstanceServer}. If that dies or hangs, the call throws like any that fails. */
public final class RemoteInstance implements ModelInstance {
    private final ChildProcess child;
    private final Consumer<ChildProcess> giveBack;
    private final Consumer<String> warnings;
    private final double timeout;
    private CallTimer timer = new CallTimer(Double.NaN);
    private final int inputs;
    private final int outputs;

    /** The calls that have no result wait here for the next that has one, which saves a round trip. */
    private final ByteArrayOutputStream request = new ByteArrayOutputStream();

    private final DataOutputStream writer = new DataOutputStream(request);
    private final Set<RemoteState> states = new HashSet<>();
    private Phase phase = Phase.SETUP;
    private @Nullable String death;
    private boolean failed;
    private boolean ended;
    private boolean closed;
    private int saves;

    /** When this is closed, {@code giveBack} gets the child if that is fit for another instance. */
    public RemoteInstance(
            Model model,
            ChildProcess child,
            Consumer<ChildProcess> giveBack,
            double timeout,
            Consumer<String> warnings) {
        this.child = child;
        this.giveBack = giveBack;
        this.warnings = warnings;
        this.timeout = timeout;
        inputs = model.portsOf(Port.Kind.INPUT).length;
        outputs = model.portsOf(Port.Kind.OUTPUT).length;
    }

    /** The first call. If it fails, the child is closed. */
    public RemoteInstance instantiate(String name, boolean leads) {
        begin(Call.of(Kind.LOAD));
        // The time that the child has taken to start is not the FMU's.
        timer = new CallTimer(timeout);
        begin(new Call(Kind.INSTANTIATE, new double[] {leads ? 1 : 0}, List.of(name)));
        return this;
    }

    /** In place of an instance: only finds out whether the child can load the code. */
    public void tryLoading() {
        begin(Call.of(Kind.LOAD));
        giveBack.accept(child);
    }

    private void begin(Call call) {
        try {
            call(call);
        } catch (RuntimeException e) {
            child.close();
            throw e;
        }
    }

    private void defer(Call call) {
        try {
            call.write(writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private double[] call(Call call) {
        defer(call);
        byte[] message = request.toByteArray();
        request.reset();
        DataInputStream reply = new DataInputStream(new ByteArrayInputStream(exchange(message)));
        try {
            double[] result = Call.readNumbers(reply);
            Call.readTexts(reply).forEach(warnings);
            ended = Call.readNumbers(reply)[0] != 0;
            List<String> failure = Call.readTexts(reply);
            if (!failure.isEmpty()) {
                failed = true;
                throw new ComponentException(failure.get(0));
            }
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] exchange(byte[] message) {
        try {
            if (death == null) {
                child.send(message);
                timer.restart();
            }
            while (death == null) {
                byte[] reply = child.receive();
                if (reply != null) {
                    return reply;
                }
                death = timer.overdue(phase).orElse(null);
            }
            child.kill();
        } catch (ChildProcess.EndedException e) {
            death = child.ending().describe(phase);
        }
        throw new ComponentException(death);
    }

    @Override
    public void set(int port, double value) {
        call(Call.of(Kind.SET, port, value));
    }

    @Override
    public void setText(String variable, String value) {
        call(new Call(Kind.SET_TEXT, Call.NOTHING, List.of(variable, value)));
    }

    @Override
    public void enterInitialization(double start, double stop) {
        call(Call.of(Kind.ENTER_INITIALIZATION, start, stop));
    }

    @Override
    public void exitInitialization() {
        call(Call.of(Kind.EXIT_INITIALIZATION));
        phase = Phase.STEP;
    }

    @Override
    public void setInputs(double[] values, int from) {
        defer(Call.of(Kind.SET_INPUTS, Arrays.copyOfRange(values, from, from + inputs)));
    }

    @Override
    public void getOutputs(double[] values, int from) {
        System.arraycopy(call(Call.of(Kind.GET_OUTPUTS, outputs)), 0, values, from, outputs);
    }

    @Override
    public double step(double time, double step) {
        return call(Call.of(Kind.STEP, time, step))[0];
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    @Override
    public void reset() {
        phase = Phase.SETUP;
        call(Call.of(Kind.RESET));
    }

    @Override
    public State save() {
        RemoteState state = new RemoteState(saves++);
        call(Call.of(Kind.SAVE, state.number));
        states.add(state);
        return state;
    }

    @Override
    public void restore(State state) {
        if (!(state instanceof RemoteState saved) || !states.contains(saved)) {
            throw new IllegalArgumentException("the state is closed, or another component's");
        }
        call(Call.of(Kind.RESTORE, saved.number));
    }

    /** The run is over by now, so a failure is only a warning. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        states.clear();
        if (death == null) {
            try {
                phase = Phase.CLOSING;
                request.reset();
                call(Call.of(Kind.CLOSE));
                if (!failed) {
                    giveBack.accept(child);
                    return;
                }
            } catch (ComponentException e) {
                warnings.accept(String.valueOf(e.getMessage()));
            }
        }
        child.close();
    }

    private final class RemoteState implements State {
        private final int number;

        RemoteState(int number) {
            this.number = number;
        }

        @Override
        public void close() {
            if (states.remove(this)) {
                defer(Call.of(Kind.FREE_STATE, number));
            }
        }
    }
}
