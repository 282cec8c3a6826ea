package org.petrifmu.cosim.isolation;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.master.ComponentException;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.cosim.process.ParentProcess;
import org.petrifmu.engine.diagnostic.BadInputException;

/**
 * A child's side of a {@link RemoteInstance}: it runs one instance after another.
 *
 * <p>A request holds one call or more. The reply has the last call's result, the warnings, whether the instance has ended the
 * run, and the failure if there is one.
 */
public final class InstanceServer {
    /** Makes the instance that the parent asks for. */
    public interface Factory {
        /** Loads the code, if that has not been done, and throws if it cannot be. */
        void load();

        ModelInstance instantiate(String name, Consumer<String> warnings, boolean leads);
    }

    private final ParentProcess parent;
    private final Factory factory;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Integer, ModelInstance.State> states = new HashMap<>();
    private @Nullable ModelInstance instance;

    public InstanceServer(ParentProcess parent, Factory factory) {
        this.parent = parent;
        this.factory = factory;
    }

    /** Until the parent closes the channel, which throws. */
    public void serve() throws IOException {
        while (true) {
            DataInputStream request = new DataInputStream(
                    new ByteArrayInputStream(parent.channel().receive()));
            double[] result = Call.NOTHING;
            List<String> failure = List.of();
            try {
                while (request.available() > 0) {
                    result = perform(Call.read(request));
                }
            } catch (ComponentException e) {
                failure = List.of(String.valueOf(e.getMessage()));
            } catch (BadInputException e) {
                failure = List.of(e.errors().get(0).message());
            } catch (RuntimeException | Error e) {
                failure = List.of("its process has failed with " + e);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream reply = new DataOutputStream(bytes);
            Call.write(reply, result, warnings);
            Call.write(reply, new double[] {instance != null && instance.hasEnded() ? 1 : 0}, failure);
            warnings.clear();
            parent.channel().send(bytes.toByteArray());
        }
    }

    private double[] perform(Call call) {
        if (call.kind() == Call.Kind.LOAD) {
            factory.load();
            return Call.NOTHING;
        }
        if (call.kind() == Call.Kind.INSTANTIATE) {
            instance = factory.instantiate(call.texts().get(0), warnings::add, call.numbers()[0] != 0);
            return Call.NOTHING;
        }
        ModelInstance running = Objects.requireNonNull(instance);
        if (call.kind() == Call.Kind.SAVE) {
            states.put((int) call.numbers()[0], running.save());
        } else if (call.kind() == Call.Kind.RESTORE) {
            running.restore(Objects.requireNonNull(states.get((int) call.numbers()[0])));
        } else if (call.kind() == Call.Kind.FREE_STATE) {
            Objects.requireNonNull(states.remove((int) call.numbers()[0])).close();
        } else if (call.kind() == Call.Kind.CLOSE) {
            states.clear();
            instance = null;
            running.close();
            parent.flushNativeOutput();
        } else {
            return call.on(running);
        }
        return Call.NOTHING;
    }
}
