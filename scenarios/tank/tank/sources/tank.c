/* The heated hold-up tank as an FMI 2 co-simulation FMU. With n pumps running and v valves open, and t in hours:
 *     dh/dt = FLOW (n - v),     h dT/dt = FLOW n (INLET - T) + HEATING.
 * A step is solved in closed form, so any error that depends on its size comes from the coupling. */
#define FMI2_FUNCTION_PREFIX tank_

#include <math.h>

enum { INFLOW, OUTFLOW, LEVEL, TEMPERATURE, VARIABLE_COUNT };

static const double START[VARIABLE_COUNT] = {1, 1, 7, 30.9261};
static const double FLOW = 1.5;         /* m/h */
static const double INLET = 15;         /* degC */
static const double HEATING = 23.88915; /* K m/h */
static const double LOWEST = 0.1;       /* m; only a coarse step gets there, and the equations need some fluid */

static void advance(double *x, double seconds) {
    double hours = seconds / 3600;
    double rise = FLOW * (x[INFLOW] - x[OUTFLOW]);
    double level = fmax(x[LEVEL] + rise * hours, LOWEST);
    double exposure = rise == 0 ? hours / level : log(level / x[LEVEL]) / rise; /* the integral of 1 / h */
    if (x[INFLOW] > 0) {
        double settled = INLET + HEATING / (FLOW * x[INFLOW]);
        x[TEMPERATURE] = settled + (x[TEMPERATURE] - settled) * exp(-FLOW * x[INFLOW] * exposure);
    } else {
        x[TEMPERATURE] += HEATING * exposure;
    }
    x[LEVEL] = level;
}

#include "fmi2_plant.h"
