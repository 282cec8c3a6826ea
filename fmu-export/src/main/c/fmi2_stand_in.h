/*
 * Stands in for each of the standard's three FMI 2 headers while another tool's source FMU is compiled, since such an
 * FMU does not carry them. Its functions for model exchange compile, but are not exported.
 */
#ifndef FMI2_STAND_IN_H
#define FMI2_STAND_IN_H

#include <stdlib.h>

#include "fmi2_interface.h"

#ifndef FMI2_Export
#define FMI2_Export FMI2_API
#endif

typedef void *(*fmi2CallbackAllocateMemory)(size_t count, size_t size);
typedef void (*fmi2CallbackFreeMemory)(void *);
typedef void (*fmi2StepFinished)(fmi2ComponentEnvironment, fmi2Status);

typedef struct {
    fmi2Boolean newDiscreteStatesNeeded, terminateSimulation;
    fmi2Boolean nominalsOfContinuousStatesChanged, valuesOfContinuousStatesChanged;
    fmi2Boolean nextEventTimeDefined;
    fmi2Real nextEventTime;
} fmi2EventInfo;

#endif
