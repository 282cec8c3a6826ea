#include "physics.h"

#include <math.h>

static const double GRAVITY = 9.81;
static const double LONGEST_SUBSTEP = 0.05;
/* The battery's power fades out over this much charge before it is empty or full. */
static const double SOC_MARGIN = 0.02;

/* Powers at the gearbox input. The motor's is negative while it generates. */
typedef struct {
    double engine;
    double motor;
} Split;

/* Forces and powers at one instant. */
typedef struct {
    double drag;
    double rolling;
    double wheel_force; /* of the drive and the friction brakes together */
    double load;
    Split split;
    double brake_power;
    double drive_loss;
    double auxiliary;
    double current; /* positive on discharge */
} Flows;

static double smaller(double a, double b) { return a < b ? a : b; }

static double larger(double a, double b) { return a > b ? a : b; }

static double clamp(double x, double low, double high) { return smaller(larger(x, low), high); }

static double open_circuit_voltage(const double *x) {
    return x[NOMINAL_VOLTAGE] * (1 + x[VOLTAGE_SLOPE] * (x[SOC] - 0.5));
}

static double discharge_limit(const double *x) {
    double voltage = open_circuit_voltage(x);
    /* No load can draw more than U^2 / 4R from the circuit; stay clear of that point. */
    double most = smaller(x[BATTERY_RATING], 0.9 * voltage * voltage / (4 * x[RESISTANCE]));
    return most * clamp(x[SOC] / SOC_MARGIN, 0, 1);
}

static double charge_limit(const double *x) { return x[BATTERY_RATING] * clamp((1 - x[SOC]) / SOC_MARGIN, 0, 1); }

/* The root of P = (U - R I) I, in the form that does not cancel at small P. */
static double battery_current(const double *x, double power) {
    double voltage = open_circuit_voltage(x);
    return 2 * power / (voltage + sqrt(voltage * voltage - 4 * x[RESISTANCE] * power));
}

/* The driver knows the road load, and closes the gap to the demanded speed with a first-order lag. */
static double driver_force(const double *x, double road_load) {
    double force = x[MASS] * (x[DEMAND] - x[SPEED]) / x[DRIVER_LAG];
    return clamp(x[DEMAND] > 0 ? force + road_load : force, -x[MASS] * GRAVITY, x[MAX_FORCE]);
}

/* Shares the load as the mode says. The power limit caps traction as a whole, and the motor in both directions. */
static Split split_power(const double *x, double load, double auxiliary) {
    double rating = smaller(x[MOTOR_RATING], x[POWER_LIMIT]);
    double most_motoring = smaller(rating, (discharge_limit(x) - auxiliary) * x[MOTOR_EFFICIENCY]);
    double most_generating = smaller(rating, (charge_limit(x) + auxiliary) / x[MOTOR_EFFICIENCY]);
    double traction = clamp(load, 0, x[POWER_LIMIT]);
    Split split = {0, 0};
    switch ((int)x[MODE]) {
    case MODE_CHARGE:
        split.engine = smaller(traction + smaller(x[CHARGE_POWER], most_generating), x[ENGINE_RATING]);
        split.motor = smaller(traction - split.engine, 0);
        break;
    case MODE_BOOST:
        split.motor = smaller(larger(x[BOOST_SHARE] * traction, traction - x[ENGINE_RATING]), most_motoring);
        split.engine = smaller(traction - split.motor, x[ENGINE_RATING]);
        break;
    case MODE_REGENERATE:
        split.motor = clamp(load, -most_generating, most_motoring);
        break;
    default:
        split.motor = smaller(traction, most_motoring);
        break;
    }
    return split;
}

static Flows flows(const double *x) {
    double speed = larger(x[SPEED], 0);
    double gear = x[GEAR_EFFICIENCY];
    Flows f;
    f.drag = 0.5 * x[AIR_DENSITY] * x[DRAG_COEFFICIENT] * x[FRONTAL_AREA] * speed * speed;
    f.rolling = x[ROLLING_RESISTANCE] * x[MASS] * GRAVITY;
    f.auxiliary = smaller(x[AUXILIARY_POWER], discharge_limit(x));

    double asked = driver_force(x, f.drag + f.rolling);
    f.load = smaller(asked * speed * (asked > 0 ? 1 / gear : gear), x[ENGINE_RATING] + x[MOTOR_RATING]);
    f.split = split_power(x, f.load, f.auxiliary);
    double shaft_power = f.split.engine + f.split.motor;
    double wheel_power = shaft_power * (shaft_power > 0 ? gear : 1 / gear);
    if (asked <= 0) {
        f.wheel_force = asked;
        f.brake_power = wheel_power - asked * speed;
    } else if (speed > 0) {
        f.wheel_force = smaller(asked, wheel_power / speed);
        f.brake_power = 0;
    } else {
        /* Pulling away takes no power yet, but it takes a drive that could give some. */
        Split probe = split_power(x, 1, f.auxiliary);
        f.wheel_force = probe.engine + probe.motor > 0 ? asked : 0;
        f.brake_power = 0;
    }

    double electric = f.split.motor * (f.split.motor > 0 ? 1 / x[MOTOR_EFFICIENCY] : x[MOTOR_EFFICIENCY]);
    f.drive_loss = (shaft_power - wheel_power) + (electric - f.split.motor);
    f.current = battery_current(x, electric + f.auxiliary);
    return f;
}

static void derivatives(const double *x, double *dx) {
    Flows f = flows(x);
    double speed = larger(x[SPEED], 0);
    double acceleration = (f.wheel_force - f.drag - f.rolling) / x[MASS];
    double heating = x[RESISTANCE] * f.current * f.current;
    double conductance = x[PASSIVE_CONDUCTANCE] + x[COOLING] * x[FAN_CONDUCTANCE];
    double cooling = conductance * (x[TEMPERATURE] - x[AMBIENT_TEMPERATURE]);
    /* Brakes and tyres hold a standing car; they do not push it back. */
    dx[SPEED] = speed > 0 ? acceleration : larger(acceleration, 0);
    dx[DISTANCE] = speed;
    dx[SOC] = -f.current * x[NOMINAL_VOLTAGE] / (3600 * x[BATTERY_CAPACITY]);
    dx[TEMPERATURE] = (heating - cooling) / x[HEAT_CAPACITY];
    dx[ENERGY_ENGINE] = f.split.engine;
    dx[ENERGY_DRAG] = f.drag * speed;
    dx[ENERGY_ROLLING] = f.rolling * speed;
    dx[ENERGY_BRAKES] = f.brake_power;
    dx[ENERGY_DRIVE_LOSS] = f.drive_loss;
    dx[ENERGY_AUXILIARY] = f.auxiliary;
    dx[ENERGY_BATTERY_LOSS] = heating;
    dx[ENERGY_COOLING] = cooling;
}

/* One step of the classical Runge-Kutta method. */
static void substep(Vehicle *vehicle, double h) {
    static const double weight[4] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    static const double next_node[4] = {0.5, 0.5, 1, 0};
    const Vehicle start = *vehicle;
    Vehicle stage = start;
    double *x = vehicle->value;
    double dx[INTEGRATED_END];
    for (int k = 0; k < 4; k++) {
        derivatives(stage.value, dx);
        for (int i = FIRST_OUTPUT; i < INTEGRATED_END; i++) {
            x[i] += h * weight[k] * dx[i];
            stage.value[i] = start.value[i] + h * next_node[k] * dx[i];
        }
    }
    x[SPEED] = larger(x[SPEED], 0);
    x[SOC] = clamp(x[SOC], 0, 1);
}

static int phase_at(double speed) {
    double kmh = 3.6 * speed;
    return kmh <= 0 ? PHASE_PARKING : kmh < 10 ? PHASE_MANEUVERING : kmh < 60 ? PHASE_URBAN : PHASE_HIGHWAY;
}

/* Stored energy comes from the state, not from the powers, so that the energy balance is a check. */
static void update_stored_energy(double *x) {
    x[ENERGY_KINETIC] = 0.5 * x[MASS] * x[SPEED] * x[SPEED];
    x[ENERGY_BATTERY] = 3600 * x[BATTERY_CAPACITY] * x[SOC] * (1 + 0.5 * x[VOLTAGE_SLOPE] * (x[SOC] - 1));
}

static void vehicle_start(Vehicle *vehicle) {
    double *x = vehicle->value;
    for (int i = FIRST_OUTPUT; i < VARIABLE_COUNT; i++) {
        x[i] = 0;
    }
    x[SPEED] = x[INITIAL_SPEED];
    x[SOC] = x[INITIAL_SOC];
    x[TEMPERATURE] = x[AMBIENT_TEMPERATURE];
    x[VOLTAGE] = open_circuit_voltage(x);
    x[PHASE] = phase_at(x[SPEED]);
    update_stored_energy(x);
}

static void vehicle_advance(Vehicle *vehicle, double duration) {
    double *x = vehicle->value;
    /* The allowance keeps a step that is too long by rounding alone from taking one more substep. */
    long count = (long)larger(ceil(duration / LONGEST_SUBSTEP - 1e-6), 1);
    for (long i = 0; i < count; i++) {
        substep(vehicle, duration / (double)count);
    }
    Flows f = flows(x);
    x[LOAD] = f.load;
    x[ENGINE_POWER] = f.split.engine;
    x[MOTOR_POWER] = f.split.motor;
    x[CURRENT] = f.current;
    x[VOLTAGE] = open_circuit_voltage(x) - x[RESISTANCE] * f.current;
    x[PHASE] = phase_at(x[DEMAND]);
    update_stored_energy(x);
}
