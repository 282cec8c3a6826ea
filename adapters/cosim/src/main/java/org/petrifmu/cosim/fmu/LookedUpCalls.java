package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;
import java.util.Arrays;

/** For a library that {@link DirectCalls} cannot be tied to, since it lacks a function or gives its names a prefix. */
record LookedUpCalls(Binary binary) implements Fmi2Calls {
    @Override
    public int fmi2DoStep(long instance, double time, double step, int noRollback) {
        return call("DoStep", instance, time, step, noRollback);
    }

    @Override
    public int fmi2GetReal(long instance, long references, long count, long values) {
        return call("GetReal", instance, references, count, values);
    }

    @Override
    public int fmi2GetInteger(long instance, long references, long count, long values) {
        return call("GetInteger", instance, references, count, values);
    }

    @Override
    public int fmi2GetBoolean(long instance, long references, long count, long values) {
        return call("GetBoolean", instance, references, count, values);
    }

    @Override
    public int fmi2SetReal(long instance, long references, long count, long values) {
        return call("SetReal", instance, references, count, values);
    }

    @Override
    public int fmi2SetInteger(long instance, long references, long count, long values) {
        return call("SetInteger", instance, references, count, values);
    }

    @Override
    public int fmi2SetBoolean(long instance, long references, long count, long values) {
        return call("SetBoolean", instance, references, count, values);
    }

    private int call(String name, Object... arguments) {
        // A size_t has the size of a pointer.
        Arrays.setAll(arguments, i -> arguments[i] instanceof Long word ? new Pointer(word) : arguments[i]);
        return binary.function(name).invokeInt(arguments);
    }
}
