/*
 * Stands in for each of the standard's three FMI 3 headers while another tool's source FMU is compiled, since such an
 * FMU does not carry them. It adds the names that our own models have no use for, and C++.
 */
#ifndef FMI3_STAND_IN_H
#define FMI3_STAND_IN_H

#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "fmi3_interface.h"

#ifdef __cplusplus
}
#endif

#ifndef FMI3_Export
#define FMI3_Export FMI3_API
#endif

typedef char fmi3Char;

#define fmi3False false
#define fmi3True true
#define fmi3ClockInactive false
#define fmi3ClockActive true

/* The values of fmi3DependencyKind and of fmi3IntervalQualifier. */
enum { fmi3Independent = 0, fmi3Constant, fmi3Fixed, fmi3Tunable, fmi3Discrete, fmi3Dependent };
enum { fmi3IntervalNotYetKnown = 0, fmi3IntervalUnchanged, fmi3IntervalChanged };

#endif
