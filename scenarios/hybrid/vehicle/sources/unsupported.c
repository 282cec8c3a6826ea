/* Functions that every FMU must export, and that the vehicle has no use for; part of vehicle.c. */

fmi2Status fmi2GetString(fmi2Component c, const fmi2ValueReference references[], size_t count, fmi2String values[]) {
    (void)references, (void)values;
    return count == 0 ? fmi2OK : fail(c, "the vehicle has no string variables");
}

fmi2Status fmi2SetString(fmi2Component c, const fmi2ValueReference references[], size_t count,
                         const fmi2String values[]) {
    (void)values;
    return fmi2GetString(c, references, count, NULL);
}

fmi2Status fmi2CancelStep(fmi2Component c) { return fail(c, "no step is ever left pending"); }

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t count,
                                       const fmi2Integer orders[], const fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fail(c, "the vehicle does not interpolate inputs");
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference references[], size_t count,
                                        const fmi2Integer orders[], fmi2Real values[]) {
    (void)references, (void)count, (void)orders, (void)values;
    return fail(c, "the vehicle gives no derivatives of outputs");
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference unknowns[], size_t unknown_count,
                                        const fmi2ValueReference knowns[], size_t known_count, const fmi2Real seed[],
                                        fmi2Real sensitivity[]) {
    (void)unknowns, (void)unknown_count, (void)knowns, (void)known_count, (void)seed, (void)sensitivity;
    return fail(c, "the vehicle gives no directional derivatives");
}

/* Status queries follow a step that was discarded or left pending, and none is. Discard means "no answer". */

static fmi2Status no_status(fmi2Component c, fmi2StatusKind kind, const void *value) {
    (void)kind, (void)value;
    return c ? fmi2Discard : fmi2Error;
}

fmi2Status fmi2GetStatus(fmi2Component c, fmi2StatusKind kind, fmi2Status *value) { return no_status(c, kind, value); }

fmi2Status fmi2GetRealStatus(fmi2Component c, fmi2StatusKind kind, fmi2Real *value) {
    return no_status(c, kind, value);
}

fmi2Status fmi2GetIntegerStatus(fmi2Component c, fmi2StatusKind kind, fmi2Integer *value) {
    return no_status(c, kind, value);
}

fmi2Status fmi2GetBooleanStatus(fmi2Component c, fmi2StatusKind kind, fmi2Boolean *value) {
    return no_status(c, kind, value);
}

fmi2Status fmi2GetStringStatus(fmi2Component c, fmi2StatusKind kind, fmi2String *value) {
    return no_status(c, kind, value);
}
