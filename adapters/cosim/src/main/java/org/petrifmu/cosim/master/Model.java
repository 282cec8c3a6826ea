package org.petrifmu.cosim.master;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.formats.port.Port;

/** A loaded FMU, net or table. It is immutable, and any number of threads may instantiate it. */
public interface Model extends AutoCloseable {
    List<Port> ports();

    /** The string variables that can be set. They are no ports, since no signal carries text. */
    default Set<String> textVariables() {
        return Set.of();
    }

    /** The port through which this one is set: another if this is an alias, which is a second name of a variable. */
    default int basePort(int port) {
        return port;
    }

    /** The files that it was read from, where there can be several. */
    default List<Path> files() {
        return List.of();
    }

    default boolean canSaveState() {
        return true;
    }

    default boolean canVaryStep() {
        return true;
    }

    /** Whether it can end a step at an event within it. */
    default boolean mightReturnEarly() {
        return false;
    }

    /** Whether a run goes on when one of its outputs turns NaN. */
    default boolean allowsNan() {
        return true;
    }

    /** The positions in {@link #ports()} of one kind, in order. */
    default int[] portsOf(Port.Kind kind) {
        List<Port> ports = ports();
        return IntStream.range(0, ports.size())
                .filter(port -> ports.get(port).kind() == kind)
                .toArray();
    }

    ModelInstance instantiate(String name, Consumer<String> warnings);

    /** An instance that is allowed to end a step early; see {@link EarlyReturn}. */
    default ModelInstance instantiateWithEarlyReturn(String name, Consumer<String> warnings) {
        return instantiate(name, warnings);
    }

    /** Releases files and native code. Every component must have been closed. */
    @Override
    default void close() {}

    /** The net that it was made from, if that is known. */
    default Optional<LoadedNet> loadedNet() {
        return Optional.empty();
    }

    /** That of its net, if it was made from one. */
    default Optional<TimeUnit> timeUnit() {
        return loadedNet().map(loaded -> loaded.net().timeUnit());
    }

    /** Whether it is a table that starts over at its end. */
    default boolean repeats() {
        return false;
    }
}
