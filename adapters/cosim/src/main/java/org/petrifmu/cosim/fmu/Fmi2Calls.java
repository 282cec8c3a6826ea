package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;

/** The FMI 2 functions that every step calls. A count is a {@code size_t}, for which a pointer has the right size. */
interface Fmi2Calls {
    int fmi2DoStep(Pointer instance, double time, double step, int noWayBack);

    int fmi2GetReal(Pointer instance, int[] references, Pointer count, double[] values);

    int fmi2GetInteger(Pointer instance, int[] references, Pointer count, int[] values);

    int fmi2GetBoolean(Pointer instance, int[] references, Pointer count, int[] values);

    int fmi2SetReal(Pointer instance, int[] references, Pointer count, double[] values);

    int fmi2SetInteger(Pointer instance, int[] references, Pointer count, int[] values);

    int fmi2SetBoolean(Pointer instance, int[] references, Pointer count, int[] values);
}
