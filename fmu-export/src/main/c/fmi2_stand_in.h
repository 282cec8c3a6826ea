/*
 * Stands in for each of the standard's three FMI 2 headers while another tool's source FMU is compiled, since such an
 * FMU does not carry them. It adds what our own models have no use for: Model Exchange, and C++.
 */
#ifndef FMI2_STAND_IN_H
#define FMI2_STAND_IN_H

#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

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

FMI2_API fmi2Status fmi2EnterEventMode(fmi2Component);
FMI2_API fmi2Status fmi2NewDiscreteStates(fmi2Component, fmi2EventInfo *);
FMI2_API fmi2Status fmi2EnterContinuousTimeMode(fmi2Component);
FMI2_API fmi2Status fmi2CompletedIntegratorStep(fmi2Component, fmi2Boolean no_rollback, fmi2Boolean *event,
                                                fmi2Boolean *terminate);
FMI2_API fmi2Status fmi2SetTime(fmi2Component, fmi2Real time);
FMI2_API fmi2Status fmi2SetContinuousStates(fmi2Component, const fmi2Real[], size_t size);
FMI2_API fmi2Status fmi2GetContinuousStates(fmi2Component, fmi2Real[], size_t size);
FMI2_API fmi2Status fmi2GetDerivatives(fmi2Component, fmi2Real[], size_t size);
FMI2_API fmi2Status fmi2GetNominalsOfContinuousStates(fmi2Component, fmi2Real[], size_t size);
FMI2_API fmi2Status fmi2GetEventIndicators(fmi2Component, fmi2Real[], size_t size);

#ifdef __cplusplus
}
#endif

#endif
