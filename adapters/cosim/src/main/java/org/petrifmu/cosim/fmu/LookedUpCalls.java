package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;

/** For a library that {@link DirectCalls} cannot be tied to, since it lacks a function or gives its names a prefix. */
record LookedUpCalls(Binary binary) implements Fmi2Calls {
    @Override
    public int fmi2DoStep(Pointer instance, double time, double step, int noRollback) {
        return call("DoStep", instance, time, step, noRollback);
    }

    @Override
    public int fmi2GetReal(Pointer instance, int[] references, Pointer count, Pointer values) {
        return call("GetReal", instance, references, count, values);
    }

    @Override
    public int fmi2GetInteger(Pointer instance, int[] references, Pointer count, Pointer values) {
        return call("GetInteger", instance, references, count, values);
    }

    @Override
    public int fmi2GetBoolean(Pointer instance, int[] references, Pointer count, Pointer values) {
        return call("GetBoolean", instance, references, count, values);
    }

    @Override
    public int fmi2SetReal(Pointer instance, int[] references, Pointer count, Pointer values) {
        return call("SetReal", instance, references, count, values);
    }

    @Override
    public int fmi2SetInteger(Pointer instance, int[] references, Pointer count, Pointer values) {
        return call("SetInteger", instance, references, count, values);
    }

    @Override
    public int fmi2SetBoolean(Pointer instance, int[] references, Pointer count, Pointer values) {
        return call("SetBoolean", instance, references, count, values);
    }

    private int call(String name, Object... arguments) {
        return binary.function(name).invokeInt(arguments);
    }
}
