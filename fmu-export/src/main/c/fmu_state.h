/*
 * What an FMU instance saves and restores: the net, its place in the calling sequence and its times. Nothing here
 * depends on the FMI version.
 */
#ifndef FMU_STATE_H
#define FMU_STATE_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "fmu_model.h"

typedef enum {
    FMU_INSTANTIATED,
    FMU_INITIALIZING,
    FMU_STEPPING,
    FMU_IN_EVENT,
    FMU_TERMINATED,
    FMU_FAILED,
    FMU_MODE_COUNT
} FmuMode;

/* Flat, like the net: assignment is a snapshot. Times are seconds. */
typedef struct {
    FmuMode mode;
    bool event_mode; /* whether the importer handles events; a reset keeps it */
    double start_time;
    double time;      /* where the last step ended */
    double stop_time; /* infinite where the importer gave none */
    Net net;
} FmuState;

static void fmu_state_reset(FmuState *state) {
    state->mode = FMU_INSTANTIATED;
    state->start_time = 0;
    state->time = 0;
    state->stop_time = HUGE_VAL;
    net_reset(&state->net);
}

/* By how much two ways of working out the same communication point may differ. */
static double fmu_time_slack(const FmuState *state, double step) {
    return 16 * DBL_EPSILON * (fabs(state->start_time) + fabs(state->time)) + 1e-6 * fabs(step);
}

static bool fmu_step_follows_on(const FmuState *state, double time, double step) {
    return fabs(time - state->time) <= fmu_time_slack(state, step);
}

/* An importer that sums its steps gathers one rounding error with each. That is forgiven, up to half a step. */
static bool fmu_step_passes_stop(const FmuState *state, double time, double step) {
    double steps = step > 0 ? (state->time - state->start_time) / step : 0;
    double gathered = fmin(steps * DBL_EPSILON * (fabs(state->start_time) + fabs(state->time)), fabs(step) / 2);
    return time + step - state->stop_time > fmu_time_slack(state, step) + gathered;
}

/* Serialised, a state is these words of 8 bytes, least significant first, and then the net's own bytes. */
enum {
    FMU_WORD_CHECKSUM,
    FMU_WORD_FORMAT,
    FMU_WORD_MODE,
    FMU_WORD_EVENT_MODE,
    FMU_WORD_START,
    FMU_WORD_TIME,
    FMU_WORD_STOP,
    FMU_WORD_COUNT
};
enum { FMU_HEADER_SIZE = 8 * FMU_WORD_COUNT, FMU_STATE_FORMAT = 1 };

static void fmu_put_word(unsigned char *bytes, int word, uint64_t value) {
    for (int i = 0; i < 8; i++) {
        bytes[8 * word + i] = (unsigned char)(value >> 8 * i);
    }
}

static uint64_t fmu_word(const unsigned char *bytes, int word) {
    uint64_t value = 0;
    for (int i = 0; i < 8; i++) {
        value |= (uint64_t)bytes[8 * word + i] << 8 * i;
    }
    return value;
}

static void fmu_put_time(unsigned char *bytes, int word, double time) {
    uint64_t bits;
    memcpy(&bits, &time, sizeof bits);
    fmu_put_word(bytes, word, bits);
}

static double fmu_time(const unsigned char *bytes, int word) {
    uint64_t bits = fmu_word(bytes, word);
    double time;
    memcpy(&time, &bits, sizeof time);
    return time;
}

static size_t fmu_serialized_size(void) {
    return FMU_HEADER_SIZE + net_serialized_size();
}

/* FNV-1a of all that follows the first word. */
static uint64_t fmu_checksum(const unsigned char *bytes) {
    size_t size = fmu_serialized_size();
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 8; i < size; i++) {
        hash = (hash ^ bytes[i]) * UINT64_C(0x100000001b3);
    }
    return hash;
}

static void fmu_serialize(const FmuState *state, unsigned char *bytes) {
    fmu_put_word(bytes, FMU_WORD_FORMAT, FMU_STATE_FORMAT);
    fmu_put_word(bytes, FMU_WORD_MODE, (uint64_t)state->mode);
    fmu_put_word(bytes, FMU_WORD_EVENT_MODE, state->event_mode);
    fmu_put_time(bytes, FMU_WORD_START, state->start_time);
    fmu_put_time(bytes, FMU_WORD_TIME, state->time);
    fmu_put_time(bytes, FMU_WORD_STOP, state->stop_time);
    net_serialize(&state->net, bytes + FMU_HEADER_SIZE);
    fmu_put_word(bytes, FMU_WORD_CHECKSUM, fmu_checksum(bytes));
}

/* Returns NULL, or why the bytes are refused; the state is then of no use. */
static const char *fmu_deserialize(FmuState *state, const unsigned char *bytes, size_t size) {
    fmu_state_reset(state);
    if (size != fmu_serialized_size()) {
        return "the saved state has the wrong length: it is cut off, or comes from another FMU";
    }
    if (fmu_word(bytes, FMU_WORD_CHECKSUM) != fmu_checksum(bytes)) {
        return "the saved state is damaged: its checksum is wrong";
    }
    if (fmu_word(bytes, FMU_WORD_FORMAT) != FMU_STATE_FORMAT) {
        return "the saved state comes from another version of petrifmu";
    }
    uint64_t mode = fmu_word(bytes, FMU_WORD_MODE);
    state->event_mode = fmu_word(bytes, FMU_WORD_EVENT_MODE) != 0;
    state->start_time = fmu_time(bytes, FMU_WORD_START);
    state->time = fmu_time(bytes, FMU_WORD_TIME);
    state->stop_time = fmu_time(bytes, FMU_WORD_STOP);
    if (mode >= FMU_MODE_COUNT || (mode == FMU_IN_EVENT && !state->event_mode) || !isfinite(state->start_time) ||
        !isfinite(state->time) || !(state->stop_time >= state->start_time)) {
        return "the saved state has an impossible mode or time";
    }
    state->mode = (FmuMode)mode;
    if (!net_deserialize(&state->net, bytes + FMU_HEADER_SIZE, size - FMU_HEADER_SIZE)) {
        return state->net.error;
    }
    /* The fields of a run that has not begun are unchecked, and a run that lags would have to catch up in one step. */
    if ((mode == FMU_STEPPING || mode == FMU_IN_EVENT) && !net_stands_at(&state->net, state->start_time, state->time)) {
        return "the saved state is damaged: its mode or time contradicts its run";
    }
    return NULL;
}

#endif
