/*
 * The FMI 3 interface, for a model that must build with or without the standard's headers.
 *
 * A model defines FMI3_FUNCTION_PREFIX as its identifier and an underscore, includes this file, and defines the 75
 * functions under their plain names. Compiled as they are, the functions carry the prefix, so that several models link
 * into one program. A shared library is compiled with -DFMI3_OVERRIDE_FUNCTION_PREFIX, which drops it.
 *
 * The importer's fmi3Functions.h is used wherever it is on the include path, as it may adapt the types to its target.
 * A compiler that cannot look for a file assumes that it is there; -DFMI3_OWN_DECLARATIONS says that it is not.
 */
#ifndef FMI3_INTERFACE_H
#define FMI3_INTERFACE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if !defined(FMI3_OWN_DECLARATIONS) && defined(__has_include)
#if !__has_include("fmi3Functions.h")
#define FMI3_OWN_DECLARATIONS
#endif
#endif

#ifndef FMI3_OWN_DECLARATIONS
#include "fmi3Functions.h"
#else

#define fmi3Version "3.0"

typedef float fmi3Float32;
typedef double fmi3Float64;
typedef int8_t fmi3Int8;
typedef int16_t fmi3Int16;
typedef int32_t fmi3Int32;
typedef int64_t fmi3Int64;
typedef uint8_t fmi3UInt8, fmi3Byte;
typedef uint16_t fmi3UInt16;
typedef uint32_t fmi3UInt32, fmi3ValueReference;
typedef uint64_t fmi3UInt64;
typedef bool fmi3Boolean, fmi3Clock;
typedef const char *fmi3String;
typedef const uint8_t *fmi3Binary;
typedef void *fmi3Instance, *fmi3InstanceEnvironment, *fmi3FMUState;

typedef enum { fmi3OK = 0, fmi3Warning = 1, fmi3Discard = 2, fmi3Error = 3, fmi3Fatal = 4 } fmi3Status;

/* Enumerations that only appear behind pointers which are never followed. */
typedef int fmi3DependencyKind, fmi3IntervalQualifier;

typedef void (*fmi3LogMessageCallback)(fmi3InstanceEnvironment, fmi3Status, fmi3String category, fmi3String message);
typedef void (*fmi3IntermediateUpdateCallback)(fmi3InstanceEnvironment, double time, bool set_wanted, bool may_get,
                                               bool finished, bool can_stop, bool *stop, double *stop_time);
typedef void (*fmi3ClockUpdateCallback)(fmi3InstanceEnvironment);
typedef void (*fmi3LockPreemptionCallback)(void), (*fmi3UnlockPreemptionCallback)(void);

#if defined(FMI3_FUNCTION_PREFIX) && !defined(FMI3_OVERRIDE_FUNCTION_PREFIX)
#define FMI3_GLUE(prefix, name) prefix##name
#define FMI3_EXPAND(prefix, name) FMI3_GLUE(prefix, name)
#define FMI3_SYMBOL(name) FMI3_EXPAND(FMI3_FUNCTION_PREFIX, name)
#define FMI3_API
#else
#define FMI3_SYMBOL(name) name
#if defined(_WIN32) || defined(__CYGWIN__)
#define FMI3_API __declspec(dllexport)
#elif defined(__GNUC__)
#define FMI3_API __attribute__((visibility("default")))
#else
#define FMI3_API
#endif
#endif

#define fmi3SetDebugLogging FMI3_SYMBOL(fmi3SetDebugLogging)
#define fmi3GetVersion FMI3_SYMBOL(fmi3GetVersion)
#define fmi3InstantiateCoSimulation FMI3_SYMBOL(fmi3InstantiateCoSimulation)
#define fmi3FreeInstance FMI3_SYMBOL(fmi3FreeInstance)
#define fmi3EnterInitializationMode FMI3_SYMBOL(fmi3EnterInitializationMode)
#define fmi3ExitInitializationMode FMI3_SYMBOL(fmi3ExitInitializationMode)
#define fmi3Terminate FMI3_SYMBOL(fmi3Terminate)
#define fmi3Reset FMI3_SYMBOL(fmi3Reset)
#define fmi3DoStep FMI3_SYMBOL(fmi3DoStep)
#define fmi3EnterEventMode FMI3_SYMBOL(fmi3EnterEventMode)
#define fmi3EvaluateDiscreteStates FMI3_SYMBOL(fmi3EvaluateDiscreteStates)
#define fmi3UpdateDiscreteStates FMI3_SYMBOL(fmi3UpdateDiscreteStates)
#define fmi3EnterStepMode FMI3_SYMBOL(fmi3EnterStepMode)
#define fmi3GetFloat64 FMI3_SYMBOL(fmi3GetFloat64)
#define fmi3GetInt32 FMI3_SYMBOL(fmi3GetInt32)
#define fmi3GetBoolean FMI3_SYMBOL(fmi3GetBoolean)
#define fmi3SetFloat64 FMI3_SYMBOL(fmi3SetFloat64)
#define fmi3SetInt32 FMI3_SYMBOL(fmi3SetInt32)
#define fmi3SetBoolean FMI3_SYMBOL(fmi3SetBoolean)
#define fmi3GetFMUState FMI3_SYMBOL(fmi3GetFMUState)
#define fmi3SetFMUState FMI3_SYMBOL(fmi3SetFMUState)
#define fmi3FreeFMUState FMI3_SYMBOL(fmi3FreeFMUState)
#define fmi3SerializedFMUStateSize FMI3_SYMBOL(fmi3SerializedFMUStateSize)
#define fmi3SerializeFMUState FMI3_SYMBOL(fmi3SerializeFMUState)
#define fmi3DeserializeFMUState FMI3_SYMBOL(fmi3DeserializeFMUState)
#define fmi3InstantiateModelExchange FMI3_SYMBOL(fmi3InstantiateModelExchange)
#define fmi3InstantiateScheduledExecution FMI3_SYMBOL(fmi3InstantiateScheduledExecution)
#define fmi3GetFloat32 FMI3_SYMBOL(fmi3GetFloat32)
#define fmi3SetFloat32 FMI3_SYMBOL(fmi3SetFloat32)
#define fmi3GetInt8 FMI3_SYMBOL(fmi3GetInt8)
#define fmi3SetInt8 FMI3_SYMBOL(fmi3SetInt8)
#define fmi3GetUInt8 FMI3_SYMBOL(fmi3GetUInt8)
#define fmi3SetUInt8 FMI3_SYMBOL(fmi3SetUInt8)
#define fmi3GetInt16 FMI3_SYMBOL(fmi3GetInt16)
#define fmi3SetInt16 FMI3_SYMBOL(fmi3SetInt16)
#define fmi3GetUInt16 FMI3_SYMBOL(fmi3GetUInt16)
#define fmi3SetUInt16 FMI3_SYMBOL(fmi3SetUInt16)
#define fmi3GetUInt32 FMI3_SYMBOL(fmi3GetUInt32)
#define fmi3SetUInt32 FMI3_SYMBOL(fmi3SetUInt32)
#define fmi3GetInt64 FMI3_SYMBOL(fmi3GetInt64)
#define fmi3SetInt64 FMI3_SYMBOL(fmi3SetInt64)
#define fmi3GetUInt64 FMI3_SYMBOL(fmi3GetUInt64)
#define fmi3SetUInt64 FMI3_SYMBOL(fmi3SetUInt64)
#define fmi3GetString FMI3_SYMBOL(fmi3GetString)
#define fmi3SetString FMI3_SYMBOL(fmi3SetString)
#define fmi3GetBinary FMI3_SYMBOL(fmi3GetBinary)
#define fmi3SetBinary FMI3_SYMBOL(fmi3SetBinary)
#define fmi3GetClock FMI3_SYMBOL(fmi3GetClock)
#define fmi3SetClock FMI3_SYMBOL(fmi3SetClock)
#define fmi3EnterConfigurationMode FMI3_SYMBOL(fmi3EnterConfigurationMode)
#define fmi3ExitConfigurationMode FMI3_SYMBOL(fmi3ExitConfigurationMode)
#define fmi3GetNumberOfVariableDependencies FMI3_SYMBOL(fmi3GetNumberOfVariableDependencies)
#define fmi3GetVariableDependencies FMI3_SYMBOL(fmi3GetVariableDependencies)
#define fmi3GetDirectionalDerivative FMI3_SYMBOL(fmi3GetDirectionalDerivative)
#define fmi3GetAdjointDerivative FMI3_SYMBOL(fmi3GetAdjointDerivative)
#define fmi3GetOutputDerivatives FMI3_SYMBOL(fmi3GetOutputDerivatives)
#define fmi3GetIntervalDecimal FMI3_SYMBOL(fmi3GetIntervalDecimal)
#define fmi3GetIntervalFraction FMI3_SYMBOL(fmi3GetIntervalFraction)
#define fmi3GetShiftDecimal FMI3_SYMBOL(fmi3GetShiftDecimal)
#define fmi3GetShiftFraction FMI3_SYMBOL(fmi3GetShiftFraction)
#define fmi3SetIntervalDecimal FMI3_SYMBOL(fmi3SetIntervalDecimal)
#define fmi3SetIntervalFraction FMI3_SYMBOL(fmi3SetIntervalFraction)
#define fmi3SetShiftDecimal FMI3_SYMBOL(fmi3SetShiftDecimal)
#define fmi3SetShiftFraction FMI3_SYMBOL(fmi3SetShiftFraction)
#define fmi3ActivateModelPartition FMI3_SYMBOL(fmi3ActivateModelPartition)
#define fmi3EnterContinuousTimeMode FMI3_SYMBOL(fmi3EnterContinuousTimeMode)
#define fmi3CompletedIntegratorStep FMI3_SYMBOL(fmi3CompletedIntegratorStep)
#define fmi3SetTime FMI3_SYMBOL(fmi3SetTime)
#define fmi3SetContinuousStates FMI3_SYMBOL(fmi3SetContinuousStates)
#define fmi3GetContinuousStates FMI3_SYMBOL(fmi3GetContinuousStates)
#define fmi3GetContinuousStateDerivatives FMI3_SYMBOL(fmi3GetContinuousStateDerivatives)
#define fmi3GetNominalsOfContinuousStates FMI3_SYMBOL(fmi3GetNominalsOfContinuousStates)
#define fmi3GetEventIndicators FMI3_SYMBOL(fmi3GetEventIndicators)
#define fmi3GetNumberOfContinuousStates FMI3_SYMBOL(fmi3GetNumberOfContinuousStates)
#define fmi3GetNumberOfEventIndicators FMI3_SYMBOL(fmi3GetNumberOfEventIndicators)

FMI3_API fmi3Status fmi3SetDebugLogging(fmi3Instance, fmi3Boolean on, size_t count, const fmi3String names[]);
FMI3_API const char *fmi3GetVersion(void);
FMI3_API fmi3Instance fmi3InstantiateCoSimulation(fmi3String name, fmi3String token, fmi3String resources,
                                                  fmi3Boolean visible, fmi3Boolean logging, fmi3Boolean event_mode,
                                                  fmi3Boolean early_return, const fmi3ValueReference intermediates[],
                                                  size_t intermediate_count, fmi3InstanceEnvironment environment,
                                                  fmi3LogMessageCallback logger, fmi3IntermediateUpdateCallback update);
FMI3_API void fmi3FreeInstance(fmi3Instance);
FMI3_API fmi3Status fmi3EnterInitializationMode(fmi3Instance, fmi3Boolean has_tolerance, fmi3Float64 tolerance,
                                                fmi3Float64 start, fmi3Boolean has_stop, fmi3Float64 stop);
FMI3_API fmi3Status fmi3ExitInitializationMode(fmi3Instance);
FMI3_API fmi3Status fmi3Terminate(fmi3Instance);
FMI3_API fmi3Status fmi3Reset(fmi3Instance);
FMI3_API fmi3Status fmi3DoStep(fmi3Instance, fmi3Float64 time, fmi3Float64 step, fmi3Boolean no_rollback,
                               fmi3Boolean *event, fmi3Boolean *terminate, fmi3Boolean *early, fmi3Float64 *reached);
FMI3_API fmi3Status fmi3EnterEventMode(fmi3Instance);
FMI3_API fmi3Status fmi3EvaluateDiscreteStates(fmi3Instance);
FMI3_API fmi3Status fmi3UpdateDiscreteStates(fmi3Instance, fmi3Boolean *again, fmi3Boolean *terminate,
                                             fmi3Boolean *nominals_changed, fmi3Boolean *states_changed,
                                             fmi3Boolean *has_next, fmi3Float64 *next);
FMI3_API fmi3Status fmi3EnterStepMode(fmi3Instance);
FMI3_API fmi3Status fmi3GetFloat64(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Float64[], size_t size);
FMI3_API fmi3Status fmi3GetInt32(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Int32[], size_t size);
FMI3_API fmi3Status fmi3GetBoolean(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Boolean[], size_t size);
FMI3_API fmi3Status fmi3SetFloat64(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Float64[],
                                   size_t size);
FMI3_API fmi3Status fmi3SetInt32(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Int32[],
                                 size_t size);
FMI3_API fmi3Status fmi3SetBoolean(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Boolean[],
                                   size_t size);
FMI3_API fmi3Status fmi3GetFMUState(fmi3Instance, fmi3FMUState *handle);
FMI3_API fmi3Status fmi3SetFMUState(fmi3Instance, fmi3FMUState handle);
FMI3_API fmi3Status fmi3FreeFMUState(fmi3Instance, fmi3FMUState *handle);
FMI3_API fmi3Status fmi3SerializedFMUStateSize(fmi3Instance, fmi3FMUState handle, size_t *size);
FMI3_API fmi3Status fmi3SerializeFMUState(fmi3Instance, fmi3FMUState handle, fmi3Byte bytes[], size_t size);
FMI3_API fmi3Status fmi3DeserializeFMUState(fmi3Instance, const fmi3Byte bytes[], size_t size, fmi3FMUState *handle);
FMI3_API fmi3Instance fmi3InstantiateModelExchange(fmi3String name, fmi3String token, fmi3String resources,
                                                   fmi3Boolean visible, fmi3Boolean logging,
                                                   fmi3InstanceEnvironment environment, fmi3LogMessageCallback logger);
FMI3_API fmi3Instance fmi3InstantiateScheduledExecution(fmi3String name, fmi3String token, fmi3String resources,
                                                        fmi3Boolean visible, fmi3Boolean logging,
                                                        fmi3InstanceEnvironment environment,
                                                        fmi3LogMessageCallback logger, fmi3ClockUpdateCallback update,
                                                        fmi3LockPreemptionCallback lock,
                                                        fmi3UnlockPreemptionCallback unlock);
FMI3_API fmi3Status fmi3GetFloat32(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Float32[], size_t size);
FMI3_API fmi3Status fmi3SetFloat32(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Float32[],
                                   size_t size);
FMI3_API fmi3Status fmi3GetInt8(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Int8[], size_t size);
FMI3_API fmi3Status fmi3SetInt8(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Int8[], size_t size);
FMI3_API fmi3Status fmi3GetUInt8(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3UInt8[], size_t size);
FMI3_API fmi3Status fmi3SetUInt8(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3UInt8[],
                                 size_t size);
FMI3_API fmi3Status fmi3GetInt16(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Int16[], size_t size);
FMI3_API fmi3Status fmi3SetInt16(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Int16[],
                                 size_t size);
FMI3_API fmi3Status fmi3GetUInt16(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3UInt16[], size_t size);
FMI3_API fmi3Status fmi3SetUInt16(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3UInt16[],
                                  size_t size);
FMI3_API fmi3Status fmi3GetUInt32(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3UInt32[], size_t size);
FMI3_API fmi3Status fmi3SetUInt32(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3UInt32[],
                                  size_t size);
FMI3_API fmi3Status fmi3GetInt64(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Int64[], size_t size);
FMI3_API fmi3Status fmi3SetInt64(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Int64[],
                                 size_t size);
FMI3_API fmi3Status fmi3GetUInt64(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3UInt64[], size_t size);
FMI3_API fmi3Status fmi3SetUInt64(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3UInt64[],
                                  size_t size);
FMI3_API fmi3Status fmi3GetString(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3String[], size_t size);
FMI3_API fmi3Status fmi3SetString(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3String[],
                                  size_t size);
FMI3_API fmi3Status fmi3GetBinary(fmi3Instance, const fmi3ValueReference[], size_t count, size_t lengths[],
                                  fmi3Binary[], size_t size);
FMI3_API fmi3Status fmi3SetBinary(fmi3Instance, const fmi3ValueReference[], size_t count, const size_t lengths[],
                                  const fmi3Binary[], size_t size);
FMI3_API fmi3Status fmi3GetClock(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Clock[]);
FMI3_API fmi3Status fmi3SetClock(fmi3Instance, const fmi3ValueReference[], size_t count, const fmi3Clock[]);
FMI3_API fmi3Status fmi3EnterConfigurationMode(fmi3Instance);
FMI3_API fmi3Status fmi3ExitConfigurationMode(fmi3Instance);
FMI3_API fmi3Status fmi3GetNumberOfVariableDependencies(fmi3Instance, fmi3ValueReference reference, size_t *count);
FMI3_API fmi3Status fmi3GetVariableDependencies(fmi3Instance, fmi3ValueReference dependent, size_t own_elements[],
                                                fmi3ValueReference independents[], size_t their_elements[],
                                                fmi3DependencyKind kinds[], size_t count);
FMI3_API fmi3Status fmi3GetDirectionalDerivative(fmi3Instance, const fmi3ValueReference unknowns[],
                                                 size_t unknown_count, const fmi3ValueReference knowns[],
                                                 size_t known_count, const fmi3Float64 seed[], size_t seed_size,
                                                 fmi3Float64 result[], size_t result_size);
FMI3_API fmi3Status fmi3GetAdjointDerivative(fmi3Instance, const fmi3ValueReference unknowns[], size_t unknown_count,
                                             const fmi3ValueReference knowns[], size_t known_count,
                                             const fmi3Float64 seed[], size_t seed_size, fmi3Float64 result[],
                                             size_t result_size);
FMI3_API fmi3Status fmi3GetOutputDerivatives(fmi3Instance, const fmi3ValueReference[], size_t count,
                                             const fmi3Int32 orders[], fmi3Float64[], size_t size);
FMI3_API fmi3Status fmi3GetIntervalDecimal(fmi3Instance, const fmi3ValueReference[], size_t count,
                                           fmi3Float64 intervals[], fmi3IntervalQualifier qualifiers[]);
FMI3_API fmi3Status fmi3GetIntervalFraction(fmi3Instance, const fmi3ValueReference[], size_t count,
                                            fmi3UInt64 counters[], fmi3UInt64 resolutions[],
                                            fmi3IntervalQualifier qualifiers[]);
FMI3_API fmi3Status fmi3GetShiftDecimal(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3Float64 shifts[]);
FMI3_API fmi3Status fmi3GetShiftFraction(fmi3Instance, const fmi3ValueReference[], size_t count, fmi3UInt64 counters[],
                                         fmi3UInt64 resolutions[]);
FMI3_API fmi3Status fmi3SetIntervalDecimal(fmi3Instance, const fmi3ValueReference[], size_t count,
                                           const fmi3Float64 intervals[]);
FMI3_API fmi3Status fmi3SetIntervalFraction(fmi3Instance, const fmi3ValueReference[], size_t count,
                                            const fmi3UInt64 counters[], const fmi3UInt64 resolutions[]);
FMI3_API fmi3Status fmi3SetShiftDecimal(fmi3Instance, const fmi3ValueReference[], size_t count,
                                        const fmi3Float64 shifts[]);
FMI3_API fmi3Status fmi3SetShiftFraction(fmi3Instance, const fmi3ValueReference[], size_t count,
                                         const fmi3UInt64 counters[], const fmi3UInt64 resolutions[]);
FMI3_API fmi3Status fmi3ActivateModelPartition(fmi3Instance, fmi3ValueReference clock, fmi3Float64 time);
FMI3_API fmi3Status fmi3EnterContinuousTimeMode(fmi3Instance);
FMI3_API fmi3Status fmi3CompletedIntegratorStep(fmi3Instance, fmi3Boolean no_rollback, fmi3Boolean *event,
                                                fmi3Boolean *terminate);
FMI3_API fmi3Status fmi3SetTime(fmi3Instance, fmi3Float64 time);
FMI3_API fmi3Status fmi3SetContinuousStates(fmi3Instance, const fmi3Float64[], size_t size);
FMI3_API fmi3Status fmi3GetContinuousStates(fmi3Instance, fmi3Float64[], size_t size);
FMI3_API fmi3Status fmi3GetContinuousStateDerivatives(fmi3Instance, fmi3Float64[], size_t size);
FMI3_API fmi3Status fmi3GetNominalsOfContinuousStates(fmi3Instance, fmi3Float64[], size_t size);
FMI3_API fmi3Status fmi3GetEventIndicators(fmi3Instance, fmi3Float64[], size_t size);
FMI3_API fmi3Status fmi3GetNumberOfContinuousStates(fmi3Instance, size_t *count);
FMI3_API fmi3Status fmi3GetNumberOfEventIndicators(fmi3Instance, size_t *count);

#endif /* FMI3_OWN_DECLARATIONS */
#endif
