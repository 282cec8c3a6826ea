package org.petrifmu.cosim.fmu;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.cosim.process.StandardOutput;
import org.petrifmu.formats.port.Port;

/** An FMU's loaded library. */
final class Binary implements AutoCloseable {
    private static final int RTLD_NOW_AND_DEEPBIND = 0x2 | 0x8;

    /** JNA has one object for each path, so all who load an unpacked FMU share it. The last of them unloads it. */
    private static final Map<Binary, NativeLibrary> OPEN = new HashMap<>();

    static {
        // FMI's strings are UTF-8 in every locale.
        System.getProperties().putIfAbsent("jna.encoding", "UTF-8");
    }

    private final NativeLibrary library;
    private final String prefix;
    private final boolean oncePerProcess;
    private final String identifier;
    private final Map<String, Optional<Function>> functions = new ConcurrentHashMap<>();
    private @Nullable Fmi2Calls calls;

    /** Null while any number of instances may share it. */
    private @Nullable GlobalVariables globals;

    /** Throws {@link UnsatisfiedLinkError} if the library does not load or lacks a function that the master calls. */
    Binary(Path path, ModelDescription description) {
        prefix = "fmi" + description.version();
        identifier = description.identifier();
        oncePerProcess = description.capabilities().oncePerProcess();
        StandardOutput.beforeNativeCode();
        synchronized (OPEN) {
            library = open(path);
            OPEN.put(this, library);
        }
        try {
            needed(description).forEach(this::function);
        } catch (UnsatisfiedLinkError e) {
            close();
            throw e;
        }
    }

    static NativeLibrary open(Path path) {
        // A missing symbol shows at once, and the library's own symbols come before those of other libraries.
        Map<String, Integer> options =
                Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW_AND_DEEPBIND) : Map.of();
        return NativeLibrary.getInstance(path.toString(), options);
    }

    static boolean isOpen(Path path) {
        synchronized (OPEN) {
            return OPEN.values().stream().anyMatch(open -> path.toFile().equals(open.getFile()));
        }
    }

    /** Marks it as that of a foreign FMU, for one instance at a time. */
    void makePrivate(GlobalVariables variables) {
        globals = variables;
    }

    boolean isPrivate() {
        return globals != null;
    }

    /** Whether a new instance may follow one that has been freed. */
    boolean isRenewable() {
        return globals != null && (!oncePerProcess || globals.areKnown());
    }

    /** Between one instance and the next. */
    void restoreGlobals() {
        if (globals != null) {
            globals.restore();
        }
    }

    /** Not every tool writes the functions that its FMU has no use for. */
    private static List<String> needed(ModelDescription description) {
        List<String> names = new ArrayList<>(
                List.of("FreeInstance", "Terminate", "EnterInitializationMode", "ExitInitializationMode"));
        names.addAll(
                description.version() == 2
                        ? List.of("Instantiate", "SetupExperiment")
                        : List.of("Instantiate" + description.fmiInterface().tag()));
        names.addAll(
                switch (description.fmiInterface()) {
                    case CO_SIMULATION -> List.of("DoStep");
                    case MODEL_EXCHANGE -> ExchangeCalls.needed(description);
                });
        for (int port = 0; port < description.ports().size(); port++) {
            String type = description
                    .variables()
                    .get(port)
                    .type()
                    .passedAs(description.version())
                    .accessor();
            names.add("Get" + type);
            if (description.ports().get(port).settable() != Port.Settable.NEVER) {
                names.add("Set" + type);
            }
        }
        if (!description.texts().isEmpty()) {
            names.add("SetString");
        }
        if (description.capabilities().eventMode()) {
            names.addAll(List.of("EnterEventMode", "UpdateDiscreteStates", "EnterStepMode"));
        }
        if (description.capabilities().saveState()) {
            String state = description.stateName();
            names.addAll(List.of("Get" + state, "Set" + state, "Free" + state));
        }
        return names;
    }

    /** A count as the argument of a {@link Function}. */
    static Object sizeT(int count) {
        if (Native.SIZE_T_SIZE == Long.BYTES) {
            return (long) count;
        }
        return count;
    }

    /** A function's full name, from its name without {@code fmi2} or {@code fmi3}. */
    String symbol(String name) {
        return prefix + name;
    }

    Function function(String name) {
        return lookUp(name).orElseThrow(() -> new UnsatisfiedLinkError("it has no function " + symbol(name)));
    }

    boolean has(String name) {
        return lookUp(name).isPresent();
    }

    /** A library that was built from sources may have the model's identifier before each name. */
    private Optional<Function> lookUp(String name) {
        return functions.computeIfAbsent(
                name, key -> exported(symbol(key)).or(() -> exported(identifier + "_" + symbol(key))));
    }

    private Optional<Function> exported(String symbol) {
        try {
            return Optional.of(library.getFunction(symbol));
        } catch (UnsatisfiedLinkError absent) {
            return Optional.empty();
        }
    }

    /** Of an FMI 2 library. */
    synchronized Fmi2Calls calls() {
        if (calls == null) {
            boolean complete = Native.POINTER_SIZE == Long.BYTES
                    && Stream.of("DoStep", "GetReal", "GetInteger", "GetBoolean", "SetReal", "SetInteger", "SetBoolean")
                            .allMatch(name -> exported(symbol(name)).isPresent());
            calls = complete ? DirectCalls.to(library) : new LookedUpCalls(this);
        }
        return calls;
    }

    @Override
    public synchronized void close() {
        if (calls != null && !(calls instanceof LookedUpCalls)) {
            DirectCalls.release(calls);
        }
        calls = null;
        functions.clear();
        synchronized (OPEN) {
            if (OPEN.remove(this) != null && !OPEN.containsValue(library)) {
                library.close();
            }
        }
    }
}
