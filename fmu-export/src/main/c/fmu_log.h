/* An instance's log. */
#ifndef FMU_LOG_H
#define FMU_LOG_H

#include <stdbool.h>

#include "fmu_text.h"

typedef enum { FMU_LOG_EVENTS, FMU_LOG_ERROR, FMU_LOG_DISCARD, FMU_LOG_COUNT } FmuCategory;

static const char *const fmu_category_names[FMU_LOG_COUNT] = {"logEvents", "logStatusError", "logStatusDiscard"};

/* The importer's function, which the FMI layer casts back to its true type. */
typedef void (*FmuCallback)(void);

typedef struct FmuLog {
    void (*deliver)(const struct FmuLog *log, FmuCategory category, const char *message);
    const char *doubled;  /* the signs that the importer would read as more than text */
    FmuCallback callback; /* may be NULL */
    void *environment;
    const char *name;
    bool enabled[FMU_LOG_COUNT];
    const char *call; /* the FMI function that is running */
} FmuLog;

enum { FMU_MESSAGE_SIZE = 1024 };

static void fmu_log(const FmuLog *log, FmuCategory category, const char *text) {
    if (log->callback == NULL || !log->enabled[category]) {
        return;
    }
    char message[2 * FMU_MESSAGE_SIZE];
    size_t length = 0;
    for (; *text != '\0' && length + 2 < sizeof message; text++) {
        if (strchr(log->doubled, *text) != NULL) {
            message[length++] = *text;
        }
        message[length++] = (unsigned char)*text < ' ' ? ' ' : *text;
    }
    message[length] = '\0';
    log->deliver(log, category, message);
}

static void fmu_log_error(const FmuLog *log, const char *cause) {
    char text[FMU_MESSAGE_SIZE];
    fmu_format(text, sizeof text, "%s: %s", log->call, cause);
    fmu_log(log, FMU_LOG_ERROR, text);
}

static void fmu_log_firing(void *log, const char *transition, double seconds) {
    char text[FMU_MESSAGE_SIZE];
    fmu_format(text, sizeof text, "%.900s fires at %.17g s", transition, seconds);
    fmu_log(log, FMU_LOG_EVENTS, text);
}

#endif
