package org.petrifmu.adapters.fmu;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.javafmi.modeldescription.v2.Capabilities;
import org.javafmi.proxy.FmuFile;
import org.javafmi.proxy.v2.Fmu;
import org.objenesis.ObjenesisStd;

/**
 * An FMU's loaded library, which hands out JavaFMI's {@link Fmu} bindings. All that works around JavaFMI 2.24.3 is here:
 *
 * <ul>
 *   <li>Its {@link FmuFile} unpacks without checks, into a folder that threads collide on. It gets a stand-in.
 *   <li>It caches libraries by GUID, so that two builds of a model would run the same code, and unloads them on Ctrl-C
 *       while they may be running. Ours are taken out of that cache.
 *   <li>Its {@code getBooleanStatus} does not link with JNA 5.
 * </ul>
 */
final class Binary implements AutoCloseable {
    private static final int RTLD_NOW_AND_DEEPBIND = 0x2 | 0x8;
    private static final int TERMINATED = 3;
    private static final List<String> NEEDED = List.of(
            "Instantiate",
            "FreeInstance",
            "SetDebugLogging",
            "SetupExperiment",
            "EnterInitializationMode",
            "ExitInitializationMode",
            "DoStep",
            "Terminate",
            "Reset",
            "GetReal",
            "GetInteger",
            "GetBoolean",
            "SetReal",
            "SetInteger",
            "SetBoolean",
            "SetString",
            "GetRealStatus",
            "GetBooleanStatus");

    static {
        // FMI's strings are UTF-8 in every locale.
        System.getProperties().putIfAbsent("jna.encoding", "UTF-8");
    }

    private final NativeLibrary library;
    private final StandIn file;

    /** Throws {@link UnsatisfiedLinkError} if the library does not load or lacks a function that the master calls. */
    Binary(Path path, boolean savesState) {
        // With JavaFMI's own options, JNA gives it this very library.
        Map<String, Integer> options =
                Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW_AND_DEEPBIND) : Map.of();
        library = NativeLibrary.getInstance(path.toString(), options);
        try {
            NEEDED.forEach(name -> library.getFunction("fmi2" + name));
            if (savesState) {
                List.of("Get", "Set", "Free").forEach(verb -> library.getFunction("fmi2" + verb + "FMUstate"));
            }
        } catch (UnsatisfiedLinkError e) {
            library.close();
            throw e;
        }
        file = new ObjenesisStd().newInstance(StandIn.class);
        file.library = path.toString();
    }

    /** A binding for one instance. */
    Fmu bind() {
        synchronized (Binary.class) {
            Fmu fmu = new Fmu(file);
            try {
                ((Map<?, ?>) field("nativeLibraries").get(null)).remove(file.library);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("JavaFMI is not the release that petrifmu was built for", e);
            }
            return fmu;
        }
    }

    /** After a discarded step: whether the FMU wants the run to end. */
    boolean hasTerminated(Fmu fmu) {
        try {
            IntByReference answer = new IntByReference();
            Object[] arguments = {(Pointer) field("component").get(fmu), TERMINATED, answer};
            return library.getFunction("fmi2GetBooleanStatus").invokeInt(arguments) == 0 && answer.getValue() != 0;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("JavaFMI is not the release that petrifmu was built for", e);
        }
    }

    @Override
    public void close() {
        library.close();
    }

    private static Field field(String name) throws NoSuchFieldException {
        Field field = Fmu.class.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    /** Tells {@link Fmu} where the library is. It is made without running a constructor. */
    private static final class StandIn extends FmuFile {
        private String library = "";

        private StandIn() {
            super(new File(""));
        }

        @Override
        public String getLibraryPath() {
            return library;
        }

        @Override
        public void deleteTemporalFolder() {}

        @Override
        public org.javafmi.modeldescription.ModelDescription getModelDescription() {
            return new org.javafmi.modeldescription.v2.ModelDescription() {
                @Override
                public String getGuid() {
                    return library;
                }

                @Override
                public boolean check(Capabilities.Capability capability) {
                    return false;
                }
            };
        }
    }
}
