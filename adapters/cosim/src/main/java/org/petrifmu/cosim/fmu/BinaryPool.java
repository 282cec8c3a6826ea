package org.petrifmu.cosim.fmu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.process.Posix;
import org.petrifmu.cosim.process.Supervision;
import org.petrifmu.engine.diagnostic.Location;

/**
 * An FMU's code in this process. The instances of our own FMUs share one binary. Any other may keep state in global variables, so
 * each of its instances has a copy of the binary to itself.
 */
final class BinaryPool implements AutoCloseable {
    private final Path folder;
    private final Path library;
    private final ModelDescription description;
    private final Path temporary;
    private final BinaryLoader loader;
    private final boolean singleRun = Supervision.current().singleRun();
    private final List<Binary> loaded = new ArrayList<>();
    private final Deque<Binary> idle = new ArrayDeque<>();
    private @Nullable Binary common;
    private @Nullable SharedState shared;
    private boolean claimed;
    private int loads;

    BinaryPool(Path folder, Path library, ModelDescription description, Location source, Path temporary)
            throws IOException {
        this.folder = folder;
        this.library = library;
        this.description = description;
        this.temporary = temporary;
        loader = new BinaryLoader(folder, library, description, source);
    }

    synchronized Binary common() {
        if (common == null) {
            common = loader.load(library);
            loaded.add(common);
        }
        return common;
    }

    /** Empty if one more instance cannot be kept apart from the others in this process. */
    synchronized Optional<Binary> take() {
        if (!idle.isEmpty()) {
            return Optional.of(idle.pop());
        }
        try {
            SharedState state = shared();
            if (claimed ? !loaded.isEmpty() && !state.copiesAreApart() : !state.claim()) {
                return Optional.empty();
            }
            claimed = true;
            Posix.useCLocale();
            if (state.drawsFromCLibrary()) {
                Posix.reseed();
            }
            Binary binary = load(state);
            loaded.add(binary);
            return Optional.of(binary);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    synchronized SharedState shared() {
        try {
            if (shared == null) {
                shared = SharedState.of(folder, library, description, singleRun);
            }
            return shared;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Binary load(SharedState state) throws IOException {
        // Another component may have loaded the same folder.
        synchronized (BinaryPool.class) {
            Path file = loads++ > 0 || Binary.isOpen(library) ? copy() : library;
            Binary binary = loader.load(file);
            binary.makePrivate(GlobalVariables.of(
                    Stream.concat(Stream.of(file), state.libraries().stream()).toList(), state.drawsFromCLibrary()));
            return binary;
        }
    }

    /** Beside the binary, where it finds the same files, unless that is in a folder of the user's. */
    private Path copy() throws IOException {
        String name = loads + "-" + library.getFileName();
        return Files.copy(
                library, library.startsWith(temporary) ? library.resolveSibling(name) : temporary.resolve(name));
    }

    /** Once its instance has been freed. */
    synchronized void giveBack(Binary binary) {
        if (binary.isRenewable()) {
            binary.restoreGlobals();
            idle.push(binary);
        } else {
            loaded.remove(binary);
            binary.close();
        }
    }

    /** Loads a binary for the first instance, if that can be in this process. */
    synchronized void prepare() {
        take().ifPresent(idle::push);
    }

    @Override
    public synchronized void close() {
        loaded.forEach(Binary::close);
        loaded.clear();
        idle.clear();
        loader.close();
        if (shared != null && claimed) {
            claimed = false;
            shared.release(library);
        }
    }
}
