package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.io.File;
import java.lang.reflect.Field;
import java.util.Map;
import org.javafmi.modeldescription.v2.Capabilities;
import org.javafmi.proxy.FmuFile;
import org.javafmi.proxy.v2.Fmu;
import org.objenesis.ObjenesisStd;

/**
 * Hands out JavaFMI's {@link Fmu} bindings. All that works around JavaFMI 2.24.3 is here:
 *
 * <ul>
 *   <li>Its {@link FmuFile} unpacks without checks, into a folder that threads collide on. It gets a stand-in.
 *   <li>It caches libraries by GUID, so that two builds of a model would run the same code, and unloads them on Ctrl-C
 *       while they may be running. Ours are taken out of that cache.
 *   <li>Its {@code getBooleanStatus} does not link with JNA 5, and its getters take a warning for a failure. Those are
 *       called directly, on the instance that it holds.
 * </ul>
 */
final class JavaFmi {
    private JavaFmi() {}

    /** A binding for one instance. */
    static Fmu bind(Binary binary) {
        StandIn file = new ObjenesisStd().newInstance(StandIn.class);
        file.library = binary.path().toString();
        synchronized (JavaFmi.class) {
            Fmu fmu = new Fmu(file);
            try {
                ((Map<?, ?>) field("nativeLibraries").get(null)).remove(file.library);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("JavaFMI is not the release that petrifmu was built for", e);
            }
            return fmu;
        }
    }

    /** The native instance, once there is one. */
    static Pointer instance(Fmu fmu) {
        try {
            return (Pointer) field("component").get(fmu);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("JavaFMI is not the release that petrifmu was built for", e);
        }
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
