/* Changes the fields of a saved state and mends its checksums, so that the checks behind those are reached. */
#ifndef FORGERY_H
#define FORGERY_H

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The same on every run; FORGERIES in the environment asks for more than the usual number. */
static inline int forgery_count(int usual) {
    const char *wanted = getenv("FORGERIES");
    return wanted != NULL ? atoi(wanted) : usual;
}

static inline size_t forgery_below(size_t bound) {
    static uint64_t random = 1;
    random = random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(random >> 33) % bound;
}

/* Much of a state is room for clocks that do not run, so words in use and their neighbours are preferred. */
static inline char *forgery_target(char *fields, size_t size) {
    const size_t words = size / 4 - 1;
    size_t word = forgery_below(words);
    for (int tries = forgery_below(8) > 0 ? 1000 : 0; tries > 0 && memcmp(fields + 4 * word, "\0\0\0\0\0\0\0", 8) == 0; tries--) {
        word = forgery_below(words);
    }
    return fields + 4 * (forgery_below(4) > 0 ? word : (word + forgery_below(8)) % words);
}

/* Of fields that are words of 4 and 8 bytes. */
static inline void forge(char *fields, size_t size) {
    static const int32_t wholes[] = {0, 1, 2, 3, 4, -1, -2, 1025, INT32_MAX, INT32_MIN};
    const double reals[] = {0, -0.0, 1, -1, 2, 3, 0.5, 1e-300, 1e9, 1e300, -1e300, DBL_MAX, HUGE_VAL, -HUGE_VAL, NAN};
    char *target = forgery_target(fields, size);
    switch (forgery_below(4)) {
    case 0: memcpy(target, &wholes[forgery_below(sizeof wholes / sizeof *wholes)], 4); break;
    case 1: memcpy(target, &reals[forgery_below(sizeof reals / sizeof *reals)], 8); break;
    case 2: memmove(target, forgery_target(fields, size), 8); break;
    default: {
        const size_t bit = forgery_below(64);
        ((unsigned char *)target)[bit / 8] ^= (unsigned char)(1 << bit % 8);
    }
    }
}

/* FNV-1a, least significant byte first. */
static inline void forge_checksum(char *checksum, const char *bytes, size_t size) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001b3);
    }
    for (int i = 0; i < 8; i++) {
        ((unsigned char *)checksum)[i] = (unsigned char)(hash >> 8 * i);
    }
}

/* An exported FMU's state: a checksum, six words, the net's fingerprint as a string, its fields and its own checksum. */
static inline void forge_net_state(char *bytes, size_t size) {
    enum { HEADER = 56, MODE = 16, TIMES = 32 };
    const size_t fields = HEADER + strlen(bytes + HEADER) + 1;
    for (size_t changes = 1 + forgery_below(3); changes > 0; changes--) {
        switch (forgery_below(12)) {
        case 0: bytes[MODE] = (char)forgery_below(7); break;
        case 1: forge(bytes + TIMES, HEADER - TIMES); break;
        default: forge(bytes + fields, size - 8 - fields);
        }
    }
    forge_checksum(bytes + size - 8, bytes + HEADER, size - 8 - HEADER);
    forge_checksum(bytes, bytes + 8, size - 8);
}

/* Where the importer stands in that state, in seconds. */
static inline double forged_time(const char *bytes) {
    double time;
    memcpy(&time, bytes + 40, sizeof time);
    return time;
}

#endif
