/* An FMI 2 instance: its log, and which calls it takes in which mode. */
#ifndef FMI2_INSTANCE_H
#define FMI2_INSTANCE_H

#include <stdarg.h>
#include <stdio.h>

#include "fmi2_interface.h"
#include "fmu_state.h"

typedef enum { FMU_LOG_EVENTS, FMU_LOG_DISCARD, FMU_LOG_ERROR, FMU_LOG_COUNT } FmuCategory;

static const char *const fmu_category_names[FMU_LOG_COUNT] = {"logEvents", "logStatusDiscard", "logStatusError"};

typedef struct {
    fmi2CallbackLogger logger; /* may be NULL */
    fmi2ComponentEnvironment environment;
    const char *name;
    bool enabled[FMU_LOG_COUNT];
    const char *call; /* the FMI function that is running */
} FmuLog;

/* Restoring a state leaves the log alone: it belongs to the receiving instance. */
typedef struct {
    FmuLog log;
    FmuState state;
    char name[];
} FmuInstance;

enum { FMU_MESSAGE_SIZE = 1024 };

/* The importer reads a message as a printf format in which # cites a variable, so both signs are doubled. */
static void fmu_log(const FmuLog *log, FmuCategory category, const char *text) {
    static const fmi2Status statuses[FMU_LOG_COUNT] = {fmi2OK, fmi2Discard, fmi2Error};
    if (log->logger == NULL || !log->enabled[category]) {
        return;
    }
    char message[2 * FMU_MESSAGE_SIZE];
    size_t length = 0;
    for (; *text != '\0' && length + 2 < sizeof message; text++) {
        if (*text == '%' || *text == '#') {
            message[length++] = *text;
        }
        message[length++] = (unsigned char)*text < ' ' ? ' ' : *text;
    }
    message[length] = '\0';
    log->logger(log->environment, log->name, statuses[category], fmu_category_names[category], message);
}

/* Errors are not debug output: they are logged unless the importer switches their category off by name. */
static void fmu_log_switch_all(FmuLog *log, bool on) {
    log->enabled[FMU_LOG_EVENTS] = on;
    log->enabled[FMU_LOG_DISCARD] = on;
    log->enabled[FMU_LOG_ERROR] = true;
}

typedef struct {
    char text[40];
} FmuNumber;

/* All the digits, with a decimal point whatever the host's locale writes in its place. */
static FmuNumber fmu_number(double value) {
    FmuNumber number;
    snprintf(number.text, sizeof number.text, "%.17g", value);
    char *separator = number.text + strspn(number.text, "-0123456789");
    if (isfinite(value) && *separator != '\0' && *separator != 'e') {
        const char *fraction = separator + strcspn(separator, "0123456789");
        *separator = '.';
        memmove(separator + 1, fraction, strlen(fraction) + 1);
    }
    return number;
}

#ifdef __GNUC__
__attribute__((format(printf, 2, 3)))
#endif
static fmi2Status fmu_fail(FmuInstance *fmu, const char *format, ...) {
    char text[FMU_MESSAGE_SIZE];
    size_t length = (size_t)snprintf(text, sizeof text, "%s: ", fmu->log.call);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, sizeof text - length, format, arguments);
    va_end(arguments);
    fmu->state.mode = FMU_FAILED;
    fmu_log(&fmu->log, FMU_LOG_ERROR, text);
    return fmi2Error;
}

static fmi2Status fmu_net_status(FmuInstance *fmu, bool succeeded) {
    return succeeded ? fmi2OK : fmu_fail(fmu, "%s", fmu->state.net.error);
}

static void fmu_log_firing(void *log, const char *transition, double seconds) {
    char text[FMU_MESSAGE_SIZE];
    snprintf(text, sizeof text, "%.900s fires at %s s", transition, fmu_number(seconds).text);
    fmu_log(log, FMU_LOG_EVENTS, text);
}

typedef enum {
    FMU_CALL_SET_UP,
    FMU_CALL_START,
    FMU_CALL_STEP,
    FMU_CALL_SET,
    FMU_CALL_STATUS,
    FMU_CALL_ANY_TIME,
    FMU_CALL_COUNT
} FmuCall;

/* As in section 4.2.4 of the standard, but reading variables and setting inputs are tolerated from the outset. */
static const bool fmu_legal_calls[FMU_CALL_COUNT][FMU_MODE_COUNT] = {
    /* instantiated, initializing, stepping, terminated, failed */
    {1, 0, 0, 0, 0}, /* set up the experiment, enter initialisation */
    {0, 1, 0, 0, 0}, /* exit initialisation */
    {0, 0, 1, 0, 0}, /* step, terminate */
    {1, 1, 1, 0, 0}, /* set variables */
    {0, 0, 1, 1, 0}, /* ask for a status */
    {1, 1, 1, 1, 1}, /* get variables, save and restore, switch logging, reset, free */
};

/* Opens an FMI function. Returns NULL, having failed the instance if there is one, where the call is not legal. */
static FmuInstance *fmu_enter(fmi2Component component, const char *name, FmuCall call) {
    static const char *const modes[FMU_MODE_COUNT] = {
        "before fmi2EnterInitializationMode", "during initialisation", "after fmi2ExitInitializationMode",
        "after fmi2Terminate", "after an error; reset the instance or restore a state"};
    FmuInstance *fmu = component;
    if (fmu == NULL) {
        return NULL;
    }
    fmu->log.call = name;
    if (!fmu_legal_calls[call][fmu->state.mode]) {
        fmu_fail(fmu, "not allowed %s", modes[fmu->state.mode]);
        return NULL;
    }
    return fmu;
}

#endif
