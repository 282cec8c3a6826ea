package org.petrifmu.cosim.fmu;

import com.sun.jna.Pointer;

/** The functions that a solver calls at every step. They differ between FMI 2 and 3 in their names alone. */
interface SolverFunctions {
    int setTime(Pointer instance, double time);

    /** A count is a {@code size_t}, for which a pointer has the right size. */
    int setStates(Pointer instance, Pointer values, Pointer count);

    int getDerivatives(Pointer instance, Pointer values, Pointer count);

    int getIndicators(Pointer instance, Pointer values, Pointer count);

    int completedStep(Pointer instance, int noRollback, Pointer event, Pointer terminate);
}
