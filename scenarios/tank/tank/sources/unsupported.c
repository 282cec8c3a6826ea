/* The functions of FMI 2 that the tank's description does not offer; part of tank.c. */

static fmi2Status refuse(fmi2Component c, ...) { return none(c, NULL, 1, NULL); }

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate s, size_t *n) { return refuse(c, s, n); }

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate s, fmi2Byte b[], size_t n) { return refuse(c, s, b, n); }

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte b[], size_t n, fmi2FMUstate *s) {
    return refuse(c, b, n, s);
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference y[], size_t ny,
                                        const fmi2ValueReference x[], size_t nx, const fmi2Real dx[], fmi2Real dy[]) {
    return refuse(c, y, ny, x, nx, dx, dy);
}

fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, const fmi2ValueReference r[], size_t n,
                                       const fmi2Integer orders[], const fmi2Real values[]) {
    return refuse(c, r, n, orders, values);
}

fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, const fmi2ValueReference r[], size_t n,
                                        const fmi2Integer orders[], fmi2Real values[]) {
    return refuse(c, r, n, orders, values);
}

fmi2Status fmi2CancelStep(fmi2Component c) { return refuse(c); }

fmi2Status fmi2GetStatus(fmi2Component c, fmi2StatusKind k, fmi2Status *v) { return refuse(c, k, v); }

fmi2Status fmi2GetRealStatus(fmi2Component c, fmi2StatusKind k, fmi2Real *v) { return refuse(c, k, v); }

fmi2Status fmi2GetIntegerStatus(fmi2Component c, fmi2StatusKind k, fmi2Integer *v) { return refuse(c, k, v); }

fmi2Status fmi2GetBooleanStatus(fmi2Component c, fmi2StatusKind k, fmi2Boolean *v) { return refuse(c, k, v); }

fmi2Status fmi2GetStringStatus(fmi2Component c, fmi2StatusKind k, fmi2String *v) { return refuse(c, k, v); }
