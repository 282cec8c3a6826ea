/* The temperature of an inverter as an FMI 2 co-simulation FMU:
 *     LAG dT/dt = AMBIENT + resistance min(load, limit) - T.
 * A step is solved in closed form. */
#define FMI2_FUNCTION_PREFIX heater_

#include <math.h>

enum { LOAD, RESISTANCE, LIMIT, TEMPERATURE, VARIABLE_COUNT };

static const double START[VARIABLE_COUNT] = {0, 0.0015, 40000, 25};
static const double AMBIENT = 25; /* degC */
static const double LAG = 60;     /* s */

static void advance(double *x, double seconds) {
    double settled = AMBIENT + x[RESISTANCE] * fmin(x[LOAD], x[LIMIT]);
    x[TEMPERATURE] = settled + (x[TEMPERATURE] - settled) * exp(-seconds / LAG);
}

#include "fmi2_plant.h"
