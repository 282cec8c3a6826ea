package org.petrifmu.cosim.fmu;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;
import org.petrifmu.io.log.Log;

/** The callbacks of one FMI 2 instance. */
final class Fmi2Callbacks {
    private static final NativeLibrary C_LIBRARY = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);

    /**
     * The FMI logger is variadic, which JNA cannot express. Where variadic arguments travel like declared ones, they
     * arrive in these: integers and pointers in the one kind, floating-point numbers in the other.
     */
    public interface Logger extends Callback {
        @SuppressWarnings("TooManyParameters")
        void log(
                @Nullable Pointer environment,
                @Nullable Pointer instance,
                int status,
                @Nullable Pointer category,
                @Nullable Pointer format,
                long i0,
                long i1,
                long i2,
                long i3,
                long i4,
                long i5,
                long i6,
                long i7,
                double d0,
                double d1,
                double d2,
                double d3,
                double d4,
                double d5,
                double d6,
                double d7);
    }

    private static final boolean ARGUMENTS_ARRIVE =
            Platform.is64Bit() && (Platform.isLinux() || (Platform.isMac() && Platform.isIntel()));

    // A field, since the native stub lives only as long as this object.
    private final Logger logger;

    /** {@code fmi2CallbackFunctions}: the logger, allocateMemory, freeMemory, stepFinished and the environment. */
    private final Memory table = new Memory(5L * Native.POINTER_SIZE);

    Fmi2Callbacks(FmuLog log) {
        logger =
                (environment,
                        instance,
                        status,
                        category,
                        format,
                        i0,
                        i1,
                        i2,
                        i3,
                        i4,
                        i5,
                        i6,
                        i7,
                        d0,
                        d1,
                        d2,
                        d3,
                        d4,
                        d5,
                        d6,
                        d7) -> {
                    if (format != null && (status != 0 || Log.isVerbose())) {
                        long[] integers = {i0, i1, i2, i3, i4, i5, i6, i7};
                        double[] reals = {d0, d1, d2, d3, d4, d5, d6, d7};
                        String text = format.getString(0, "UTF-8");
                        String message = ARGUMENTS_ARRIVE
                                ? Printf.expand(text, integers, reals)
                                : Printf.expand(text, new long[0], new double[0]);
                        log.receive(status, message.replace("##", "#"));
                    }
                };
        table.clear();
        table.setPointer(0, CallbackReference.getFunctionPointer(logger));
        table.setPointer(Native.POINTER_SIZE, C_LIBRARY.getFunction("calloc"));
        table.setPointer(2L * Native.POINTER_SIZE, C_LIBRARY.getFunction("free"));
    }

    Pointer table() {
        return table;
    }
}
