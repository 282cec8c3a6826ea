package org.petrifmu.cosim.master;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.net.Variable.Role;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.formats.port.Port;
import org.petrifmu.io.unit.DeclaredUnit;

/** A net that runs in the engine, with the variables and the behaviour of its exported FMU. */
public final class NetModel implements Model {
    /** Closing it leaves the copy for the next save, since making one costs many times as much as filling it. */
    private static final class Saved implements ModelInstance.State {
        final NetInstance copy;
        private final Deque<NetInstance> spare;
        private boolean closed;

        Saved(NetInstance copy, Deque<NetInstance> spare) {
            this.copy = copy;
            this.spare = spare;
        }

        @Override
        public void close() {
            if (!closed) {
                spare.push(copy);
            }
            closed = true;
        }
    }

    private final LoadedNet definition;
    private final List<Path> files;
    private final CompiledNet compiled;
    private final List<Port> ports;

    public NetModel(Net net) {
        this(new LoadedNet(net, null), List.of());
    }

    /** The files are those that the net was read from. */
    public NetModel(LoadedNet loaded, List<Path> files) {
        this.files = files;
        definition = loaded;
        Net net = loaded.net();
        compiled = CompiledNet.of(net);
        ports = net.variables().stream().map(NetModel::port).toList();
    }

    private static Port port(Variable variable) {
        Role role = variable.role();
        Port.Kind kind = role.isInput() ? Port.Kind.INPUT : role.isOutput() ? Port.Kind.OUTPUT : Port.Kind.PARAMETER;
        Port.Settable once = role.isSettable() ? Port.Settable.BEFORE_START : Port.Settable.NEVER;
        return new Port(
                variable.name(),
                kind,
                role.isInput() || role == Role.STREAM ? Port.Settable.ALWAYS : once,
                variable.type(),
                DeclaredUnit.named(variable.unit()),
                false,
                variable.description(),
                Port.numbered(variable.labels()),
                variable.start(),
                variable.min(),
                variable.max(),
                role,
                variable.fitted());
    }

    /** The engine's run behind one of a net model's components. */
    public static NetInstance instanceOf(ModelInstance instance) {
        return ((Instance) instance).net;
    }

    @Override
    public List<Path> files() {
        return files;
    }

    public Net net() {
        return definition.net();
    }

    @Override
    public Optional<LoadedNet> loadedNet() {
        return Optional.of(definition);
    }

    public CompiledNet compiled() {
        return compiled;
    }

    @Override
    public List<Port> ports() {
        return ports;
    }

    @Override
    public ModelInstance instantiate(String name, Consumer<String> warnings) {
        return new Instance();
    }

    /** Passes the master's calls to the engine. */
    private final class Instance implements ModelInstance {
        private final NetInstance net = new NetInstance(compiled);
        private final int[] inputs = portsOf(Port.Kind.INPUT);
        private final int[] outputs = portsOf(Port.Kind.OUTPUT);
        private final Deque<NetInstance> spare = new ArrayDeque<>();
        private double start;

        @Override
        public void set(int port, double value) {
            net.set(port, value);
        }

        @Override
        public void enterInitialization(double start, double stop) {
            this.start = start;
        }

        @Override
        public void exitInitialization() {
            net.initialize(start);
        }

        @Override
        public void setInputs(double[] values, int from) {
            for (int i = 0; i < inputs.length; i++) {
                net.set(inputs[i], values[from + i]);
            }
        }

        @Override
        public void getOutputs(double[] values, int from) {
            for (int i = 0; i < outputs.length; i++) {
                values[from + i] = net.get(outputs[i]);
            }
        }

        @Override
        public double step(double time, double step) {
            net.step(time, step);
            return time + step;
        }

        @Override
        public void reset() {
            net.reset();
        }

        @Override
        public State save() {
            NetInstance copy = spare.isEmpty() ? new NetInstance(compiled) : spare.pop();
            copy.copyFrom(net);
            return new Saved(copy, spare);
        }

        @Override
        public void restore(State state) {
            net.copyFrom(((Saved) state).copy);
        }
    }
}
