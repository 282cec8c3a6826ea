"""A PyBaMM cell and a petrifmu FMU in closed loop, coupled through FMPy. Prints the trace as CSV.

Usage:
    pip install pybamm fmpy
    petrifmu export cell_health.yaml -o cell_health.fmu
    python drive.py cell_health.fmu 600      # the fan fails at 600 s; leave the time out for a sound fan
"""

import math
import os
import sys
import tempfile

os.environ["PYBAMM_DISABLE_TELEMETRY"] = "true"

import fmpy
import pybamm

STEP, STOP = 20, 2400
CURRENT, COOLING = "Current function [A]", "Total heat transfer coefficient [W.m-2.K-1]"

archive = sys.argv[1]
fan_fails_at = float(sys.argv[2]) if len(sys.argv) > 2 else math.inf

# The single particle model of an LG M50 cell, with the parameters of Chen et al. (2020) as PyBaMM ships them.
values = pybamm.ParameterValues("Chen2020")
values.update({CURRENT: "[input]", COOLING: "[input]"})
values.set_initial_state(0.6, inputs={CURRENT: 0, COOLING: 0})
model = pybamm.lithium_ion.SPM({"thermal": "lumped", "heat of mixing": "false"})
cell = pybamm.Simulation(model, parameter_values=values)

description = fmpy.read_model_description(archive)
reference = {variable.name: [variable.valueReference] for variable in description.modelVariables}

with tempfile.TemporaryDirectory() as folder:
    health = fmpy.instantiate_fmu(fmpy.extract(archive, folder), description)
    health.setupExperiment(startTime=0)
    health.enterInitializationMode()
    health.exitInitializationMode()

    print("time,temperature,current,current_limit,age")
    temperature = 25.0
    for time in range(0, STOP, STEP):
        # Read both models, then let each take a step with the other's outputs held.
        [cooling] = health.getBoolean(reference["cooling"])
        [limit, age] = health.getReal(reference["current_limit"] + reference["reward.age"])
        current = min(10, limit) * (1 if time % 240 < 120 else -1)  # two minutes of discharge, two of charge
        print(time, temperature, current, limit, age, sep=",")

        health.setReal(reference["temperature"], [temperature])
        health.setBoolean(reference["inject.fanFails"], [time >= fan_fails_at])
        health.doStep(time, STEP)

        solution = cell.step(STEP, inputs={CURRENT: current, COOLING: 40 if cooling else 4}, save=False)
        temperature = float(solution["Volume-averaged cell temperature [C]"].entries[-1])

    health.terminate()
    health.freeInstance()
