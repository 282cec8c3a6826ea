/*
 * Lets a shared library that is linked against a new GNU C library load on version 2.17. Of all that an FMU calls, only
 * these three have had a newer symbol version since. The old ones compute the same and differ in how they report errors.
 */
#ifndef FMU_GLIBC_H
#define FMU_GLIBC_H

#include <math.h>

#if defined(FMU_OLD_GLIBC) && defined(__GLIBC__)
#if defined(__x86_64__) && defined(__LP64__)
#define FMU_GLIBC_BASE "GLIBC_2.2.5"
#elif defined(__i386__)
#define FMU_GLIBC_BASE "GLIBC_2.0"
#elif defined(__aarch64__)
#define FMU_GLIBC_BASE "GLIBC_2.17"
#endif
#endif

#ifdef FMU_GLIBC_BASE
__asm__(".symver exp, exp@" FMU_GLIBC_BASE);
__asm__(".symver log, log@" FMU_GLIBC_BASE);
__asm__(".symver pow, pow@" FMU_GLIBC_BASE);
#endif

#endif
