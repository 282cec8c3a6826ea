package org.petrifmu.cosim.fmu;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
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
        try (InputStream in = DirectCalls.class.getResourceAsStream("DirectCalls.class")) {
            Class<?> copy = MethodHandles.lookup()
                    .defineHiddenClass(Objects.requireNonNull(in).readAllBytes(), true)
                    .lookupClass();
            Native.register(copy, library);
            return (Fmi2Calls) copy.getDeclaredConstructor().newInstance();
        } catch (IOException | ReflectiveOperationException e) {
            throw new LinkageError("petrifmu cannot read its own classes", e);
        }
    }

    /** After this a call throws, and does not jump into a library that is gone. */
    static void release(Fmi2Calls calls) {
        Native.unregister(calls.getClass());
    }

    @Override
    public native int fmi2DoStep(Pointer instance, double time, double step, int noRollback);

    @Override
    public native int fmi2GetReal(Pointer instance, int[] references, Pointer count, Pointer values);

    @Override
    public native int fmi2GetInteger(Pointer instance, int[] references, Pointer count, Pointer values);

    @Override
    public native int fmi2GetBoolean(Pointer instance, int[] references, Pointer count, Pointer values);

    @Override
    public native int fmi2SetReal(Pointer instance, int[] references, Pointer count, Pointer values);

    @Override
    public native int fmi2SetInteger(Pointer instance, int[] references, Pointer count, Pointer values);

    @Override
    public native int fmi2SetBoolean(Pointer instance, int[] references, Pointer count, Pointer values);
}
