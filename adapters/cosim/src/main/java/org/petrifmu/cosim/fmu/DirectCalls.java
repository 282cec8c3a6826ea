package org.petrifmu.cosim.fmu;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * JNA's direct mapping, which costs a fraction of a call through a {@code Function}. It ties a class to one library, so each library
 * gets a copy of this class.
 */
final class DirectCalls implements Fmi2Calls {
    DirectCalls() {}

    static Fmi2Calls to(NativeLibrary library) {
        return copyOf(DirectCalls.class, Fmi2Calls.class, library);
    }

    /** An object of a copy of this package's class, whose native methods are tied to the library. */
    static <T> T copyOf(Class<? extends T> original, Class<T> type, NativeLibrary library) {
        try (InputStream in = original.getResourceAsStream(original.getSimpleName() + ".class")) {
            Class<?> copy = MethodHandles.lookup()
                    .defineHiddenClass(Objects.requireNonNull(in).readAllBytes(), true)
                    .lookupClass();
            Native.register(copy, library);
            return type.cast(copy.getDeclaredConstructor().newInstance());
        } catch (IOException | ReflectiveOperationException e) {
            throw new LinkageError("petrifmu cannot read its own classes", e);
        }
    }

    /** After this a call throws, and does not jump into a library that is gone. */
    static void release(Fmi2Calls calls) {
        Native.unregister(calls.getClass());
    }

    @Override
    public native int fmi2DoStep(long instance, double time, double step, int noRollback);

    @Override
    public native int fmi2GetReal(long instance, long references, long count, long values);

    @Override
    public native int fmi2GetInteger(long instance, long references, long count, long values);

    @Override
    public native int fmi2GetBoolean(long instance, long references, long count, long values);

    @Override
    public native int fmi2SetReal(long instance, long references, long count, long values);

    @Override
    public native int fmi2SetInteger(long instance, long references, long count, long values);

    @Override
    public native int fmi2SetBoolean(long instance, long references, long count, long values);
}
