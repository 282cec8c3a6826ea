package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;

/** The FMI 2 functions that every step calls. A count is a {@code size_t}, for which a pointer has the right size. */
interface Fmi2Calls {
    /** The signature of every getter and setter of numbers. */
    interface Accessor {
        int call(Pointer instance, int[] references, Pointer count, Pointer values);
    }

    /** By its name without {@code fmi2}. */
    default Accessor accessor(String name) {
        return switch (name) {
            case "GetReal" -> this::fmi2GetReal;
            case "GetInteger" -> this::fmi2GetInteger;
            case "GetBoolean" -> this::fmi2GetBoolean;
            case "SetReal" -> this::fmi2SetReal;
            case "SetInteger" -> this::fmi2SetInteger;
            case "SetBoolean" -> this::fmi2SetBoolean;
            default -> throw new IllegalArgumentException("FMI 2 has no function fmi2" + name);
        };
    }

    int fmi2DoStep(Pointer instance, double time, double step, int noRollback);

    int fmi2GetReal(Pointer instance, int[] references, Pointer count, Pointer values);

    int fmi2GetInteger(Pointer instance, int[] references, Pointer count, Pointer values);

    int fmi2GetBoolean(Pointer instance, int[] references, Pointer count, Pointer values);

    int fmi2SetReal(Pointer instance, int[] references, Pointer count, Pointer values);

    int fmi2SetInteger(Pointer instance, int[] references, Pointer count, Pointer values);

    int fmi2SetBoolean(Pointer instance, int[] references, Pointer count, Pointer values);
}
