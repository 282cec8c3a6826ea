/* A parallel hybrid car with its driver. SI units, but for the battery's capacity (Wh) and temperatures (degC).
 * The equations are in documentation/index.html. Nothing here knows of FMI. */
#ifndef VEHICLE_PHYSICS_H
#define VEHICLE_PHYSICS_H

enum { MODE_ELECTRIC, MODE_CHARGE, MODE_BOOST, MODE_REGENERATE };
enum { PHASE_PARKING, PHASE_MANEUVERING, PHASE_URBAN, PHASE_HIGHWAY };

/* An index into Vehicle.value, and the variable's value reference in modelDescription.xml. */
enum {
    /* Inputs */
    DEMAND,
    POWER_LIMIT,
    MODE,
    COOLING,
    /* Parameters */
    MASS,
    DRAG_COEFFICIENT,
    FRONTAL_AREA,
    ROLLING_RESISTANCE,
    AIR_DENSITY,
    MAX_FORCE,
    DRIVER_LAG,
    ENGINE_RATING,
    MOTOR_RATING,
    GEAR_EFFICIENCY,
    MOTOR_EFFICIENCY,
    AUXILIARY_POWER,
    CHARGE_POWER,
    BOOST_SHARE,
    BATTERY_CAPACITY,
    BATTERY_RATING,
    NOMINAL_VOLTAGE,
    VOLTAGE_SLOPE,
    RESISTANCE,
    HEAT_CAPACITY,
    FAN_CONDUCTANCE,
    PASSIVE_CONDUCTANCE,
    AMBIENT_TEMPERATURE,
    INITIAL_SPEED,
    INITIAL_SOC,
    /* Outputs that are integrated */
    SPEED,
    DISTANCE,
    SOC,
    TEMPERATURE,
    ENERGY_ENGINE,
    ENERGY_DRAG,
    ENERGY_ROLLING,
    ENERGY_BRAKES,
    ENERGY_DRIVE_LOSS,
    ENERGY_AUXILIARY,
    ENERGY_BATTERY_LOSS,
    ENERGY_COOLING,
    /* Outputs that follow from those */
    ENERGY_KINETIC,
    ENERGY_BATTERY,
    LOAD,
    ENGINE_POWER,
    MOTOR_POWER,
    CURRENT,
    VOLTAGE,
    PHASE,
    VARIABLE_COUNT,

    FIRST_PARAMETER = MASS,
    FIRST_OUTPUT = SPEED,
    INTEGRATED_END = ENERGY_KINETIC
};

/* The whole state: a plain copy saves it. */
typedef struct {
    double value[VARIABLE_COUNT];
} Vehicle;

/* Sets the outputs from the parameters alone. */
static void vehicle_start(Vehicle *vehicle);

/* Advances by a positive duration, with the inputs held. */
static void vehicle_advance(Vehicle *vehicle, double duration);

#endif
