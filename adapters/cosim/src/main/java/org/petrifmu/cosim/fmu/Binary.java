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
import org.jspecify.annotations.Nullable;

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
    private @Nullable Fmi2Calls calls;

    /** Throws {@link UnsatisfiedLinkError} if the library does not load or lacks a function that the master calls. */
    Binary(Path path, ModelDescription description) {
        prefix = "fmi" + description.version();
        StandardOutput.beforeNativeCode();
        // A missing symbol shows at once, and the library's own symbols come before those of other libraries.
        Map<String, Integer> options =
                Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW_AND_DEEPBIND) : Map.of();
        synchronized (OPEN) {
            library = NativeLibrary.getInstance(path.toString(), options);
            OPEN.put(this, library);
        }
        try {
            needed(description).forEach(this::function);
        } catch (UnsatisfiedLinkError e) {
            close();
            throw e;
        }
    }

    private static List<String> needed(ModelDescription description) {
        List<String> names = new ArrayList<>(List.of("FreeInstance", "SetDebugLogging", "Terminate", "Reset"));
        names.addAll(List.of("EnterInitializationMode", "ExitInitializationMode", "DoStep"));
        List<String> types = List.of("Real", "Integer", "Boolean");
        if (description.version() == 2) {
            names.addAll(List.of("Instantiate", "SetupExperiment", "GetRealStatus", "GetBooleanStatus"));
        } else {
            names.add("InstantiateCoSimulation");
            types = description.variables().stream()
                    .map(variable -> variable.type().accessor())
                    .distinct()
                    .toList();
        }
        types.forEach(type -> names.addAll(List.of("Get" + type, "Set" + type)));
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
        return library.getFunction(symbol(name));
    }

    /** Of an FMI 2 library. */
    synchronized Fmi2Calls calls() {
        if (calls == null) {
            calls = DirectCalls.to(library);
        }
        return calls;
    }

    @Override
    public synchronized void close() {
        if (calls != null) {
            DirectCalls.release(calls);
            calls = null;
        }
        synchronized (OPEN) {
            if (OPEN.remove(this) != null && !OPEN.containsValue(library)) {
                library.close();
            }
        }
    }
}
