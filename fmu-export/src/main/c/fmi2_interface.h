/*
 * The FMI 2 co-simulation interface, for a model that must build with or without the standard's headers.
 *
 * A model defines FMI2_FUNCTION_PREFIX as its identifier and an underscore, includes this file, and defines the 34
 * functions under their plain names. Compiled as they are, the functions carry the prefix, so that several models link
 * into one program. A shared library is compiled with -DFMI2_OVERRIDE_FUNCTION_PREFIX, which drops it.
 *
 * The importer's fmi2Functions.h is used wherever it is on the include path, as it may adapt the types to its target.
 * A compiler that cannot look for a file assumes that it is there; -DFMI2_OWN_DECLARATIONS says that it is not.
 */
#ifndef FMI2_INTERFACE_H
#define FMI2_INTERFACE_H

#include <stddef.h>

#if !defined(FMI2_OWN_DECLARATIONS) && defined(__has_include)
#if !__has_include("fmi2Functions.h")
#define FMI2_OWN_DECLARATIONS
#endif
#endif

#ifndef FMI2_OWN_DECLARATIONS
#include "fmi2Functions.h"
#else

#define fmi2Version "2.0"
#define fmi2TypesPlatform "default"

typedef double fmi2Real;
typedef int fmi2Integer, fmi2Boolean;
typedef unsigned fmi2ValueReference;
typedef char fmi2Char, fmi2Byte;
typedef const char *fmi2String;
typedef void *fmi2Component, *fmi2ComponentEnvironment, *fmi2FMUstate;

enum { fmi2False = 0, fmi2True = 1 };
typedef enum { fmi2OK = 0, fmi2Warning = 1, fmi2Discard = 2, fmi2Error = 3, fmi2Fatal = 4, fmi2Pending = 5 } fmi2Status;
typedef enum { fmi2ModelExchange = 0, fmi2CoSimulation = 1 } fmi2Type;
typedef enum { fmi2DoStepStatus = 0, fmi2PendingStatus = 1, fmi2LastSuccessfulTime = 2, fmi2Terminated = 3 } fmi2StatusKind;

typedef void (*fmi2CallbackLogger)(fmi2ComponentEnvironment, fmi2String instance, fmi2Status, fmi2String category,
                                   fmi2String format, ...);

typedef struct {
    fmi2CallbackLogger logger;
    void *(*allocateMemory)(size_t count, size_t size);
    void (*freeMemory)(void *);
    void (*stepFinished)(fmi2ComponentEnvironment, fmi2Status);
    fmi2ComponentEnvironment componentEnvironment;
} fmi2CallbackFunctions;

#if defined(FMI2_FUNCTION_PREFIX) && !defined(FMI2_OVERRIDE_FUNCTION_PREFIX)
#define FMI2_GLUE(prefix, name) prefix##name
#define FMI2_EXPAND(prefix, name) FMI2_GLUE(prefix, name)
#define FMI2_SYMBOL(name) FMI2_EXPAND(FMI2_FUNCTION_PREFIX, name)
#define FMI2_API
#else
#define FMI2_SYMBOL(name) name
#if defined(_WIN32) || defined(__CYGWIN__)
#define FMI2_API __declspec(dllexport)
#elif defined(__GNUC__)
#define FMI2_API __attribute__((visibility("default")))
#else
#define FMI2_API
#endif
#endif

/* Life cycle */
#define fmi2GetVersion FMI2_SYMBOL(fmi2GetVersion)
#define fmi2GetTypesPlatform FMI2_SYMBOL(fmi2GetTypesPlatform)
#define fmi2Instantiate FMI2_SYMBOL(fmi2Instantiate)
#define fmi2SetDebugLogging FMI2_SYMBOL(fmi2SetDebugLogging)
#define fmi2SetupExperiment FMI2_SYMBOL(fmi2SetupExperiment)
#define fmi2EnterInitializationMode FMI2_SYMBOL(fmi2EnterInitializationMode)
#define fmi2ExitInitializationMode FMI2_SYMBOL(fmi2ExitInitializationMode)
#define fmi2DoStep FMI2_SYMBOL(fmi2DoStep)
#define fmi2CancelStep FMI2_SYMBOL(fmi2CancelStep)
#define fmi2Terminate FMI2_SYMBOL(fmi2Terminate)
#define fmi2Reset FMI2_SYMBOL(fmi2Reset)
#define fmi2FreeInstance FMI2_SYMBOL(fmi2FreeInstance)

FMI2_API const char *fmi2GetVersion(void);
FMI2_API const char *fmi2GetTypesPlatform(void);
FMI2_API fmi2Component fmi2Instantiate(fmi2String name, fmi2Type, fmi2String guid, fmi2String resources,
                                       const fmi2CallbackFunctions *, fmi2Boolean visible, fmi2Boolean logging);
FMI2_API fmi2Status fmi2SetDebugLogging(fmi2Component, fmi2Boolean on, size_t count, const fmi2String categories[]);
FMI2_API fmi2Status fmi2SetupExperiment(fmi2Component, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start,
                                        fmi2Boolean has_stop, fmi2Real stop);
FMI2_API fmi2Status fmi2EnterInitializationMode(fmi2Component);
FMI2_API fmi2Status fmi2ExitInitializationMode(fmi2Component);
FMI2_API fmi2Status fmi2DoStep(fmi2Component, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback);
FMI2_API fmi2Status fmi2CancelStep(fmi2Component);
FMI2_API fmi2Status fmi2Terminate(fmi2Component);
FMI2_API fmi2Status fmi2Reset(fmi2Component);
FMI2_API void fmi2FreeInstance(fmi2Component);

/* Variables */
#define fmi2GetReal FMI2_SYMBOL(fmi2GetReal)
#define fmi2SetReal FMI2_SYMBOL(fmi2SetReal)
#define fmi2GetInteger FMI2_SYMBOL(fmi2GetInteger)
#define fmi2SetInteger FMI2_SYMBOL(fmi2SetInteger)
#define fmi2GetBoolean FMI2_SYMBOL(fmi2GetBoolean)
#define fmi2SetBoolean FMI2_SYMBOL(fmi2SetBoolean)
#define fmi2GetString FMI2_SYMBOL(fmi2GetString)
#define fmi2SetString FMI2_SYMBOL(fmi2SetString)

FMI2_API fmi2Status fmi2GetReal(fmi2Component, const fmi2ValueReference[], size_t count, fmi2Real[]);
FMI2_API fmi2Status fmi2SetReal(fmi2Component, const fmi2ValueReference[], size_t count, const fmi2Real[]);
FMI2_API fmi2Status fmi2GetInteger(fmi2Component, const fmi2ValueReference[], size_t count, fmi2Integer[]);
FMI2_API fmi2Status fmi2SetInteger(fmi2Component, const fmi2ValueReference[], size_t count, const fmi2Integer[]);
FMI2_API fmi2Status fmi2GetBoolean(fmi2Component, const fmi2ValueReference[], size_t count, fmi2Boolean[]);
FMI2_API fmi2Status fmi2SetBoolean(fmi2Component, const fmi2ValueReference[], size_t count, const fmi2Boolean[]);
FMI2_API fmi2Status fmi2GetString(fmi2Component, const fmi2ValueReference[], size_t count, fmi2String[]);
FMI2_API fmi2Status fmi2SetString(fmi2Component, const fmi2ValueReference[], size_t count, const fmi2String[]);

/* Saved states */
#define fmi2GetFMUstate FMI2_SYMBOL(fmi2GetFMUstate)
#define fmi2SetFMUstate FMI2_SYMBOL(fmi2SetFMUstate)
#define fmi2FreeFMUstate FMI2_SYMBOL(fmi2FreeFMUstate)
#define fmi2SerializedFMUstateSize FMI2_SYMBOL(fmi2SerializedFMUstateSize)
#define fmi2SerializeFMUstate FMI2_SYMBOL(fmi2SerializeFMUstate)
#define fmi2DeSerializeFMUstate FMI2_SYMBOL(fmi2DeSerializeFMUstate)

FMI2_API fmi2Status fmi2GetFMUstate(fmi2Component, fmi2FMUstate *);
FMI2_API fmi2Status fmi2SetFMUstate(fmi2Component, fmi2FMUstate);
FMI2_API fmi2Status fmi2FreeFMUstate(fmi2Component, fmi2FMUstate *);
FMI2_API fmi2Status fmi2SerializedFMUstateSize(fmi2Component, fmi2FMUstate, size_t *);
FMI2_API fmi2Status fmi2SerializeFMUstate(fmi2Component, fmi2FMUstate, fmi2Byte[], size_t);
FMI2_API fmi2Status fmi2DeSerializeFMUstate(fmi2Component, const fmi2Byte[], size_t, fmi2FMUstate *);

/* Status queries */
#define fmi2GetStatus FMI2_SYMBOL(fmi2GetStatus)
#define fmi2GetRealStatus FMI2_SYMBOL(fmi2GetRealStatus)
#define fmi2GetIntegerStatus FMI2_SYMBOL(fmi2GetIntegerStatus)
#define fmi2GetBooleanStatus FMI2_SYMBOL(fmi2GetBooleanStatus)
#define fmi2GetStringStatus FMI2_SYMBOL(fmi2GetStringStatus)

FMI2_API fmi2Status fmi2GetStatus(fmi2Component, fmi2StatusKind, fmi2Status *);
FMI2_API fmi2Status fmi2GetRealStatus(fmi2Component, fmi2StatusKind, fmi2Real *);
FMI2_API fmi2Status fmi2GetIntegerStatus(fmi2Component, fmi2StatusKind, fmi2Integer *);
FMI2_API fmi2Status fmi2GetBooleanStatus(fmi2Component, fmi2StatusKind, fmi2Boolean *);
FMI2_API fmi2Status fmi2GetStringStatus(fmi2Component, fmi2StatusKind, fmi2String *);

/* Derivatives */
#define fmi2SetRealInputDerivatives FMI2_SYMBOL(fmi2SetRealInputDerivatives)
#define fmi2GetRealOutputDerivatives FMI2_SYMBOL(fmi2GetRealOutputDerivatives)
#define fmi2GetDirectionalDerivative FMI2_SYMBOL(fmi2GetDirectionalDerivative)

FMI2_API fmi2Status fmi2SetRealInputDerivatives(fmi2Component, const fmi2ValueReference[], size_t count,
                                                const fmi2Integer orders[], const fmi2Real[]);
FMI2_API fmi2Status fmi2GetRealOutputDerivatives(fmi2Component, const fmi2ValueReference[], size_t count,
                                                 const fmi2Integer orders[], fmi2Real[]);
FMI2_API fmi2Status fmi2GetDirectionalDerivative(fmi2Component, const fmi2ValueReference unknowns[],
                                                 size_t unknown_count, const fmi2ValueReference knowns[],
                                                 size_t known_count, const fmi2Real seed[], fmi2Real sensitivity[]);

#endif /* FMI2_OWN_DECLARATIONS */
#endif
