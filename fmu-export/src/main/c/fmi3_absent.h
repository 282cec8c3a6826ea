/* The functions that FMI 3 has every FMU export, for what this one lacks. A part of fmi3_layer.h. */

/* Other interface types */

fmi3Instance fmi3InstantiateModelExchange(fmi3String name, fmi3String token, fmi3String resources, fmi3Boolean visible,
                                          fmi3Boolean logging, fmi3InstanceEnvironment environment,
                                          fmi3LogMessageCallback logger) {
    (void)resources, (void)visible;
    FmuLog log = fmi3_log("fmi3InstantiateModelExchange", logging, environment, logger);
    return fmu_instantiate(log, name, token, false);
}

fmi3Instance fmi3InstantiateScheduledExecution(fmi3String name, fmi3String token, fmi3String resources,
                                               fmi3Boolean visible, fmi3Boolean logging,
                                               fmi3InstanceEnvironment environment, fmi3LogMessageCallback logger,
                                               fmi3ClockUpdateCallback update, fmi3LockPreemptionCallback lock,
                                               fmi3UnlockPreemptionCallback unlock) {
    (void)resources, (void)visible, (void)update, (void)lock, (void)unlock;
    FmuLog log = fmi3_log("fmi3InstantiateScheduledExecution", logging, environment, logger);
    return fmu_instantiate(log, name, token, false);
}

/* Types that no variable has. Some importers call with empty lists, which is no error. */

static fmi3Status fmi3_no_variable(fmi3Instance instance, const char *name, FmuCall call,
                                   const fmi3ValueReference references[], size_t count, size_t size) {
    FmuInstance *fmu = fmi3_open(instance, name, call, references, count, true, size);
    return fmi3_status(fmu != NULL && (count == 0 || fmu_has_variable(fmu, references[0], FMU_OTHER_TYPE)));
}

fmi3Status fmi3GetFloat32(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                          fmi3Float32 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetFloat32", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetFloat32(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                          const fmi3Float32 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetFloat32", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetInt8(fmi3Instance instance, const fmi3ValueReference references[], size_t count, fmi3Int8 values[],
                       size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetInt8", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetInt8(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                       const fmi3Int8 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetInt8", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetUInt8(fmi3Instance instance, const fmi3ValueReference references[], size_t count, fmi3UInt8 values[],
                        size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetUInt8", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetUInt8(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                        const fmi3UInt8 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetUInt8", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetInt16(fmi3Instance instance, const fmi3ValueReference references[], size_t count, fmi3Int16 values[],
                        size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetInt16", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetInt16(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                        const fmi3Int16 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetInt16", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetUInt16(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         fmi3UInt16 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetUInt16", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetUInt16(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         const fmi3UInt16 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetUInt16", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetUInt32(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         fmi3UInt32 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetUInt32", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetUInt32(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         const fmi3UInt32 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetUInt32", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetInt64(fmi3Instance instance, const fmi3ValueReference references[], size_t count, fmi3Int64 values[],
                        size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetInt64", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetInt64(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                        const fmi3Int64 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetInt64", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetUInt64(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         fmi3UInt64 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetUInt64", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetUInt64(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         const fmi3UInt64 values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetUInt64", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetString(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         fmi3String values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetString", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetString(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         const fmi3String values[], size_t size) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetString", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetBinary(fmi3Instance instance, const fmi3ValueReference references[], size_t count, size_t lengths[],
                         fmi3Binary values[], size_t size) {
    (void)lengths, (void)values;
    return fmi3_no_variable(instance, "fmi3GetBinary", FMU_CALL_ANY_TIME, references, count, size);
}

fmi3Status fmi3SetBinary(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                         const size_t lengths[], const fmi3Binary values[], size_t size) {
    (void)lengths, (void)values;
    return fmi3_no_variable(instance, "fmi3SetBinary", FMU_CALL_SET, references, count, size);
}

fmi3Status fmi3GetClock(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                        fmi3Clock values[]) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3GetClock", FMU_CALL_ANY_TIME, references, count, count);
}

fmi3Status fmi3SetClock(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                        const fmi3Clock values[]) {
    (void)values;
    return fmi3_no_variable(instance, "fmi3SetClock", FMU_CALL_SET, references, count, count);
}

/* Structure and derivatives */

fmi3Status fmi3EnterConfigurationMode(fmi3Instance instance) {
    return fmi3_status(fmu_unsupported(instance, "fmi3EnterConfigurationMode"));
}

fmi3Status fmi3ExitConfigurationMode(fmi3Instance instance) {
    return fmi3_status(fmu_unsupported(instance, "fmi3ExitConfigurationMode"));
}

fmi3Status fmi3GetNumberOfVariableDependencies(fmi3Instance instance, fmi3ValueReference reference, size_t *count) {
    (void)reference, (void)count;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetNumberOfVariableDependencies"));
}

fmi3Status fmi3GetVariableDependencies(fmi3Instance instance, fmi3ValueReference dependent, size_t own_elements[],
                                       fmi3ValueReference independents[], size_t their_elements[],
                                       fmi3DependencyKind kinds[], size_t count) {
    (void)dependent, (void)own_elements, (void)independents, (void)their_elements, (void)kinds, (void)count;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetVariableDependencies"));
}

fmi3Status fmi3GetDirectionalDerivative(fmi3Instance instance, const fmi3ValueReference unknowns[],
                                        size_t unknown_count, const fmi3ValueReference knowns[], size_t known_count,
                                        const fmi3Float64 seed[], size_t seed_size, fmi3Float64 result[],
                                        size_t result_size) {
    (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)seed_size;
    (void)result, (void)result_size;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetDirectionalDerivative"));
}

fmi3Status fmi3GetAdjointDerivative(fmi3Instance instance, const fmi3ValueReference unknowns[], size_t unknown_count,
                                    const fmi3ValueReference knowns[], size_t known_count, const fmi3Float64 seed[],
                                    size_t seed_size, fmi3Float64 result[], size_t result_size) {
    (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)seed_size;
    (void)result, (void)result_size;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetAdjointDerivative"));
}

fmi3Status fmi3GetOutputDerivatives(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                                    const fmi3Int32 orders[], fmi3Float64 values[], size_t size) {
    (void)references, (void)count, (void)orders, (void)values, (void)size;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetOutputDerivatives"));
}

/* Clocks */

fmi3Status fmi3GetIntervalDecimal(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                                  fmi3Float64 intervals[], fmi3IntervalQualifier qualifiers[]) {
    (void)references, (void)count, (void)intervals, (void)qualifiers;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetIntervalDecimal"));
}

fmi3Status fmi3GetIntervalFraction(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                                   fmi3UInt64 counters[], fmi3UInt64 resolutions[],
                                   fmi3IntervalQualifier qualifiers[]) {
    (void)references, (void)count, (void)counters, (void)resolutions, (void)qualifiers;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetIntervalFraction"));
}

fmi3Status fmi3GetShiftDecimal(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                               fmi3Float64 shifts[]) {
    (void)references, (void)count, (void)shifts;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetShiftDecimal"));
}

fmi3Status fmi3GetShiftFraction(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                                fmi3UInt64 counters[], fmi3UInt64 resolutions[]) {
    (void)references, (void)count, (void)counters, (void)resolutions;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetShiftFraction"));
}

fmi3Status fmi3SetIntervalDecimal(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                                  const fmi3Float64 intervals[]) {
    (void)references, (void)count, (void)intervals;
    return fmi3_status(fmu_unsupported(instance, "fmi3SetIntervalDecimal"));
}

fmi3Status fmi3SetIntervalFraction(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                                   const fmi3UInt64 counters[], const fmi3UInt64 resolutions[]) {
    (void)references, (void)count, (void)counters, (void)resolutions;
    return fmi3_status(fmu_unsupported(instance, "fmi3SetIntervalFraction"));
}

fmi3Status fmi3SetShiftDecimal(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                               const fmi3Float64 shifts[]) {
    (void)references, (void)count, (void)shifts;
    return fmi3_status(fmu_unsupported(instance, "fmi3SetShiftDecimal"));
}

fmi3Status fmi3SetShiftFraction(fmi3Instance instance, const fmi3ValueReference references[], size_t count,
                                const fmi3UInt64 counters[], const fmi3UInt64 resolutions[]) {
    (void)references, (void)count, (void)counters, (void)resolutions;
    return fmi3_status(fmu_unsupported(instance, "fmi3SetShiftFraction"));
}

fmi3Status fmi3ActivateModelPartition(fmi3Instance instance, fmi3ValueReference clock, fmi3Float64 time) {
    (void)clock, (void)time;
    return fmi3_status(fmu_unsupported(instance, "fmi3ActivateModelPartition"));
}

/* Model exchange */

fmi3Status fmi3EnterContinuousTimeMode(fmi3Instance instance) {
    return fmi3_status(fmu_unsupported(instance, "fmi3EnterContinuousTimeMode"));
}

fmi3Status fmi3CompletedIntegratorStep(fmi3Instance instance, fmi3Boolean no_rollback, fmi3Boolean *event,
                                       fmi3Boolean *terminate) {
    (void)no_rollback, (void)event, (void)terminate;
    return fmi3_status(fmu_unsupported(instance, "fmi3CompletedIntegratorStep"));
}

fmi3Status fmi3SetTime(fmi3Instance instance, fmi3Float64 time) {
    (void)time;
    return fmi3_status(fmu_unsupported(instance, "fmi3SetTime"));
}

fmi3Status fmi3SetContinuousStates(fmi3Instance instance, const fmi3Float64 values[], size_t size) {
    (void)values, (void)size;
    return fmi3_status(fmu_unsupported(instance, "fmi3SetContinuousStates"));
}

fmi3Status fmi3GetContinuousStates(fmi3Instance instance, fmi3Float64 values[], size_t size) {
    (void)values, (void)size;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetContinuousStates"));
}

fmi3Status fmi3GetContinuousStateDerivatives(fmi3Instance instance, fmi3Float64 values[], size_t size) {
    (void)values, (void)size;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetContinuousStateDerivatives"));
}

fmi3Status fmi3GetNominalsOfContinuousStates(fmi3Instance instance, fmi3Float64 values[], size_t size) {
    (void)values, (void)size;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetNominalsOfContinuousStates"));
}

fmi3Status fmi3GetEventIndicators(fmi3Instance instance, fmi3Float64 values[], size_t size) {
    (void)values, (void)size;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetEventIndicators"));
}

fmi3Status fmi3GetNumberOfContinuousStates(fmi3Instance instance, size_t *count) {
    (void)count;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetNumberOfContinuousStates"));
}

fmi3Status fmi3GetNumberOfEventIndicators(fmi3Instance instance, size_t *count) {
    (void)count;
    return fmi3_status(fmu_unsupported(instance, "fmi3GetNumberOfEventIndicators"));
}
