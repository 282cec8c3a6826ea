/* An integrator that echoes its discrete inputs a step later, and fails, warns or ends when told to. */
#include <stdlib.h>
#include <string.h>

#include "fmi2_interface.h"

enum { U, GAIN, FAIL_AT, WARN_AT, END_AT, X, Y, REALS };
enum { GEAR, LAST_GEAR, ON, WAS_ON, INTEGERS };

typedef struct {
    double real[REALS];
    int integer[INTEGERS];
    char label[32];
    fmi2CallbackFunctions host;
} Probe;

fmi2Status fmi2Reset(fmi2Component c) {
    static const Probe fresh = {{0, 1, 1e300, 1e300, 1e300, 0, 0}, {1, 1, 0, 0}, "", {0, 0, 0, 0, 0}};
    Probe *p = c;
    fmi2CallbackFunctions host = p->host;
    *p = fresh;
    p->host = host;
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *host, fmi2Boolean visible, fmi2Boolean logging) {
    Probe *p;
    (void)type, (void)resources, (void)visible, (void)logging;
    if (strcmp(guid, "{probe}") != 0) {
        host->logger(host->componentEnvironment, name, fmi2Error, "", "foreign GUID %s", guid);
        return NULL;
    }
    p = host->allocateMemory(1, sizeof *p);
    p->host = *host;
    fmi2Reset(p);
    return p;
}

void fmi2FreeInstance(fmi2Component c) { ((Probe *)c)->host.freeMemory(c); }

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean no_rollback) {
    Probe *p = c;
    (void)no_rollback;
    if (time >= p->real[FAIL_AT]) {
        p->host.logger(p->host.componentEnvironment, "probe", fmi2Error, "", "%s broke at %g s, code %d, 100%% %s",
                       p->label, time, -7, "sure");
        return fmi2Error;
    }
    p->real[X] += p->real[GAIN] * p->real[U] * step;
    p->integer[LAST_GEAR] = p->integer[GEAR];
    p->integer[WAS_ON] = p->integer[ON];
    if (time >= p->real[WARN_AT]) {
        p->host.logger(p->host.componentEnvironment, "probe", fmi2Warning, "", "running hot");
        return fmi2Warning;
    }
    return time + step >= p->real[END_AT] ? fmi2Discard : fmi2OK;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference r[], size_t n, fmi2Real v[]) {
    Probe *p = c;
    p->real[Y] = p->real[GAIN] * p->real[U];
    while (n--) v[n] = p->real[r[n]];
    if (strcmp(p->label, "uneasy") == 0) {
        p->host.logger(p->host.componentEnvironment, "probe", fmi2Warning, "", "the sensor drifts");
        return fmi2Warning;
    }
    return fmi2OK;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference r[], size_t n, const fmi2Real v[]) {
    while (n--) ((Probe *)c)->real[r[n]] = v[n];
    return fmi2OK;
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference r[], size_t n, fmi2Integer v[]) {
    while (n--) v[n] = ((Probe *)c)->integer[r[n]];
    return fmi2OK;
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference r[], size_t n, const fmi2Integer v[]) {
    while (n--) ((Probe *)c)->integer[r[n]] = v[n];
    return fmi2OK;
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference r[], size_t n, fmi2Boolean v[]) {
    return fmi2GetInteger(c, r, n, v);
}

fmi2Status fmi2SetBoolean(fmi2Component c, const fmi2ValueReference r[], size_t n, const fmi2Boolean v[]) {
    return fmi2SetInteger(c, r, n, v);
}

fmi2Status fmi2SetString(fmi2Component c, const fmi2ValueReference r[], size_t n, const fmi2String v[]) {
    Probe *p = c;
    (void)r, (void)n;
    if (strlen(v[0]) >= sizeof p->label) return fmi2Error;
    strcpy(p->label, v[0]);
    return fmi2OK;
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *state) {
    *state = memcpy(malloc(sizeof(Probe)), c, sizeof(Probe));
    return fmi2OK;
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) {
    memcpy(c, state, sizeof(Probe));
    return fmi2OK;
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *state) {
    (void)c;
    free(*state);
    return fmi2OK;
}

fmi2Status fmi2GetRealStatus(fmi2Component c, fmi2StatusKind kind, fmi2Real *value) {
    *value = ((Probe *)c)->real[END_AT];
    return kind == fmi2LastSuccessfulTime ? fmi2OK : fmi2Discard;
}

fmi2Status fmi2GetBooleanStatus(fmi2Component c, fmi2StatusKind kind, fmi2Boolean *value) {
    (void)c;
    *value = fmi2True;
    return kind == fmi2Terminated ? fmi2OK : fmi2Discard;
}

fmi2Status fmi2SetDebugLogging(fmi2Component c, fmi2Boolean on, size_t n, const fmi2String categories[]) {
    return (void)c, (void)on, (void)n, (void)categories, fmi2OK;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean a, fmi2Real b, fmi2Real d, fmi2Boolean e, fmi2Real f) {
    return (void)c, (void)a, (void)b, (void)d, (void)e, (void)f, fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return (void)c, fmi2OK; }
fmi2Status fmi2ExitInitializationMode(fmi2Component c) { return (void)c, fmi2OK; }
fmi2Status fmi2Terminate(fmi2Component c) { return (void)c, fmi2OK; }

/* The standard wants the other functions exported too. The master calls none of them. */
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif
typedef const fmi2ValueReference *References;
fmi2Status fmi2CancelStep(fmi2Component c) { return fmi2Error; }
fmi2Status fmi2GetString(fmi2Component c, References r, size_t n, fmi2String v[]) { return fmi2Error; }
fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate s, size_t *n) { return fmi2Error; }
fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate s, fmi2Byte b[], size_t n) { return fmi2Error; }
fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte b[], size_t n, fmi2FMUstate *s) { return fmi2Error; }
fmi2Status fmi2GetStatus(fmi2Component c, fmi2StatusKind k, fmi2Status *v) { return fmi2Error; }
fmi2Status fmi2GetIntegerStatus(fmi2Component c, fmi2StatusKind k, fmi2Integer *v) { return fmi2Error; }
fmi2Status fmi2GetStringStatus(fmi2Component c, fmi2StatusKind k, fmi2String *v) { return fmi2Error; }
fmi2Status fmi2SetRealInputDerivatives(fmi2Component c, References r, size_t n, const fmi2Integer o[],
                                       const fmi2Real v[]) { return fmi2Error; }
fmi2Status fmi2GetRealOutputDerivatives(fmi2Component c, References r, size_t n, const fmi2Integer o[],
                                        fmi2Real v[]) { return fmi2Error; }
fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, References u, size_t m, References k, size_t n,
                                        const fmi2Real d[], fmi2Real v[]) { return fmi2Error; }
