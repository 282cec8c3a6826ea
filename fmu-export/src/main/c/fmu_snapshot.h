/*
 * Saved states. Beside the instance, they are all that an FMU allocates. A saved state belongs to the importer until it
 * frees it; any instance of this FMU can restore or free it. Each function here is a whole FMI function, given its name.
 */
#ifndef FMU_SNAPSHOT_H
#define FMU_SNAPSHOT_H

#include "fmu_instance.h"

typedef struct {
    char token[sizeof FMU_TOKEN]; /* tells the states of two FMUs in one process apart */
    FmuState state;
} FmuSnapshot;

static FmuSnapshot *fmu_new_snapshot(FmuInstance *fmu) {
    FmuSnapshot *snapshot = calloc(1, sizeof *snapshot);
    if (snapshot == NULL) {
        fmu_fail(fmu, "out of memory");
        return NULL;
    }
    memcpy(snapshot->token, FMU_TOKEN, sizeof snapshot->token);
    return snapshot;
}

/* Returns NULL, having failed the instance if there is one, unless the handle is a state of this FMU. */
static FmuSnapshot *fmu_snapshot(FmuInstance *fmu, void *handle) {
    if (fmu != NULL && (handle == NULL || strncmp(handle, FMU_TOKEN, sizeof FMU_TOKEN) != 0)) {
        fmu_fail(fmu, "the handle is not a saved state of this FMU");
        return NULL;
    }
    return fmu != NULL ? handle : NULL;
}

static bool fmu_save(void *instance, const char *name, void **handle) {
    FmuInstance *fmu = fmu_enter_with(instance, name, FMU_CALL_ANY_TIME, handle != NULL);
    if (fmu == NULL) {
        return false;
    }
    FmuSnapshot *snapshot = *handle == NULL ? fmu_new_snapshot(fmu) : fmu_snapshot(fmu, *handle);
    if (snapshot == NULL) {
        return false;
    }
    snapshot->state = fmu->state;
    *handle = snapshot;
    return true;
}

static bool fmu_restore(void *instance, const char *name, void *handle) {
    FmuInstance *fmu = fmu_enter(instance, name, FMU_CALL_ANY_TIME);
    const FmuSnapshot *snapshot = fmu_snapshot(fmu, handle);
    if (snapshot == NULL) {
        return false;
    }
    if (snapshot->state.event_mode != fmu->state.event_mode) {
        return fmu_fail(fmu, "the state was saved %s event mode, unlike this instance",
                        snapshot->state.event_mode ? "with" : "without");
    }
    fmu->state = snapshot->state;
    return true;
}

static bool fmu_free_snapshot(void *instance, const char *name, void **handle) {
    FmuInstance *fmu = fmu_enter(instance, name, FMU_CALL_ANY_TIME);
    if (handle == NULL || *handle == NULL) {
        return fmu != NULL;
    }
    if (fmu_snapshot(fmu, *handle) == NULL) {
        return false;
    }
    free(*handle);
    *handle = NULL;
    return true;
}

static bool fmu_snapshot_size(void *instance, const char *name, void *handle, size_t *size) {
    if (fmu_snapshot(fmu_enter_with(instance, name, FMU_CALL_ANY_TIME, size != NULL), handle) == NULL) {
        return false;
    }
    *size = fmu_serialized_size();
    return true;
}

static bool fmu_write_snapshot(void *instance, const char *name, void *handle, void *bytes, size_t size) {
    FmuInstance *fmu = fmu_enter_with(instance, name, FMU_CALL_ANY_TIME, bytes != NULL);
    const FmuSnapshot *snapshot = fmu_snapshot(fmu, handle);
    if (snapshot == NULL) {
        return false;
    }
    if (size < fmu_serialized_size()) {
        return fmu_fail(fmu, "the state needs %lu bytes, not %lu", (unsigned long)fmu_serialized_size(),
                        (unsigned long)size);
    }
    fmu_serialize(&snapshot->state, bytes);
    return true;
}

/* Always makes a new state, since the standard does not ask the importer to clear the handle first. */
static bool fmu_read_snapshot(void *instance, const char *name, const void *bytes, size_t size, void **handle) {
    FmuInstance *fmu = fmu_enter_with(instance, name, FMU_CALL_ANY_TIME, bytes != NULL && handle != NULL);
    FmuSnapshot *snapshot = fmu != NULL ? fmu_new_snapshot(fmu) : NULL;
    if (snapshot == NULL) {
        return false;
    }
    const char *reason = fmu_deserialize(&snapshot->state, bytes, size);
    if (reason != NULL) {
        fmu_fail(fmu, "%s", reason);
        free(snapshot);
        return false;
    }
    *handle = snapshot;
    return true;
}

#endif
