/* What every model of a net begins with. */

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* Fused multiply-add would round otherwise than the engine. GCC needs -ffp-contract=off instead. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#endif
#if defined(__FAST_MATH__)
#error "The net relies on infinity, NaN and exact rounding: compile it without -ffast-math."
#endif

#include "fmu_text.h"
#include "net_enums.h"
#include "net_types.h"
#include "net_arithmetic.h"
