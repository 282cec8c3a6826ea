/* Counts the calls of the GNU C library's allocator and file opening, those from inside that library too. */
#ifndef INTERPOSER_H
#define INTERPOSER_H

#include <stdio.h>
#include <stdlib.h>

static volatile long allocations, openings;

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);

void *malloc(size_t size) {
    allocations++;
    return __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    allocations++;
    return __libc_calloc(count, size);
}

void *realloc(void *block, size_t size) {
    allocations++;
    return __libc_realloc(block, size);
}

FILE *fopen(const char *path, const char *mode) {
    (void)path, (void)mode;
    openings++;
    return NULL;
}

int open(const char *path, int flags, ...) {
    (void)path, (void)flags;
    openings++;
    return -1;
}

#endif
