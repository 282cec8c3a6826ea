/* Start values and bounds of the inputs and parameters, as modelDescription.xml declares them. */
#ifndef VEHICLE_SETTINGS_H
#define VEHICLE_SETTINGS_H

#include "physics.h"

typedef struct {
    const char *name;
    double start;
    double min;
    double max;
} Setting;

static const Setting SETTINGS[FIRST_OUTPUT] = {
    [DEMAND] = {"demand", 0, 0, 100},
    [POWER_LIMIT] = {"power_limit", 124000, 0, 1e7},
    [MODE] = {"mode", 0, 0, 3},
    [COOLING] = {"cooling", 1, 0, 1},
    [MASS] = {"mass", 1635, 100, 100000},
    [DRAG_COEFFICIENT] = {"drag_coefficient", 0.306, 0, 2},
    [FRONTAL_AREA] = {"frontal_area", 2.22, 0, 20},
    [ROLLING_RESISTANCE] = {"rolling_resistance", 0.0064, 0, 0.5},
    [AIR_DENSITY] = {"air_density", 1.2, 0, 2},
    [MAX_FORCE] = {"max_force", 7000, 0, 1e6},
    [DRIVER_LAG] = {"driver_lag", 0.4, 0.1, 10},
    [ENGINE_RATING] = {"engine_rating", 71000, 0, 1e6},
    [MOTOR_RATING] = {"motor_rating", 53000, 0, 1e6},
    [GEAR_EFFICIENCY] = {"gear_efficiency", 0.97, 0.1, 1},
    [MOTOR_EFFICIENCY] = {"motor_efficiency", 0.9, 0.1, 1},
    [AUXILIARY_POWER] = {"auxiliary_power", 1050, 0, 100000},
    [CHARGE_POWER] = {"charge_power", 40000, 0, 1e6},
    [BOOST_SHARE] = {"boost_share", 0.25, 0, 1},
    [BATTERY_CAPACITY] = {"battery_capacity", 1310, 500, 1e6},
    [BATTERY_RATING] = {"battery_rating", 40000, 0, 500000},
    [NOMINAL_VOLTAGE] = {"nominal_voltage", 201.6, 10, 2000},
    [VOLTAGE_SLOPE] = {"voltage_slope", 0.15, 0, 1},
    [RESISTANCE] = {"resistance", 0.15, 0.001, 10},
    [HEAT_CAPACITY] = {"heat_capacity", 18000, 1000, 1e7},
    [FAN_CONDUCTANCE] = {"fan_conductance", 60, 0, 5000},
    [PASSIVE_CONDUCTANCE] = {"passive_conductance", 3, 0, 5000},
    [AMBIENT_TEMPERATURE] = {"ambient_temperature", 25, -60, 80},
    [INITIAL_SPEED] = {"initial_speed", 0, 0, 100},
    [INITIAL_SOC] = {"initial_soc", 0.6, 0, 1},
};

#endif
