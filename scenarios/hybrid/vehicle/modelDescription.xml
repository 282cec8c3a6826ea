<?xml version="1.0" encoding="UTF-8"?>
<!-- Value references follow sources/physics.h; start values and bounds follow sources/settings.h. -->
<fmiModelDescription fmiVersion="2.0" modelName="vehicle" guid="{6f1c0b52-93d4-4e7a-b1a8-5c2e70d9a341}"
    description="A parallel hybrid car with its driver" variableNamingConvention="structured">
  <CoSimulation modelIdentifier="vehicle" canHandleVariableCommunicationStepSize="true"
      canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true" canSerializeFMUstate="true">
    <SourceFiles>
      <File name="vehicle.c"/>
    </SourceFiles>
  </CoSimulation>
  <UnitDefinitions>
    <Unit name="1"><BaseUnit/></Unit>
    <Unit name="m"><BaseUnit m="1"/></Unit>
    <Unit name="m2"><BaseUnit m="2"/></Unit>
    <Unit name="s"><BaseUnit s="1"/></Unit>
    <Unit name="kg"><BaseUnit kg="1"/></Unit>
    <Unit name="m/s"><BaseUnit m="1" s="-1"/></Unit>
    <Unit name="kg/m3"><BaseUnit kg="1" m="-3"/></Unit>
    <Unit name="N"><BaseUnit kg="1" m="1" s="-2"/></Unit>
    <Unit name="J"><BaseUnit kg="1" m="2" s="-2"/></Unit>
    <Unit name="Wh"><BaseUnit kg="1" m="2" s="-2" factor="3600"/></Unit>
    <Unit name="W"><BaseUnit kg="1" m="2" s="-3"/></Unit>
    <Unit name="A"><BaseUnit A="1"/></Unit>
    <Unit name="V"><BaseUnit kg="1" m="2" s="-3" A="-1"/></Unit>
    <Unit name="Ohm"><BaseUnit kg="1" m="2" s="-3" A="-2"/></Unit>
    <Unit name="degC"><BaseUnit K="1" offset="273.15"/></Unit>
    <Unit name="J/K"><BaseUnit kg="1" m="2" s="-2" K="-1"/></Unit>
    <Unit name="W/K"><BaseUnit kg="1" m="2" s="-3" K="-1"/></Unit>
  </UnitDefinitions>
  <LogCategories>
    <Category name="logStatusError"/>
  </LogCategories>
  <DefaultExperiment startTime="0" stopTime="1180" stepSize="0.1"/>
  <ModelVariables>
    <ScalarVariable name="demand" valueReference="0" causality="input" variability="continuous"
        description="Speed that the driver is to follow">
      <Real unit="m/s" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="power_limit" valueReference="1" causality="input" variability="continuous"
        description="Most traction power that the drive may give">
      <Real unit="W" min="0" max="1e7" start="124000"/>
    </ScalarVariable>
    <ScalarVariable name="mode" valueReference="2" causality="input" variability="discrete"
        description="0 electric, 1 charge, 2 boost, 3 regenerate">
      <Integer min="0" max="3" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="cooling" valueReference="3" causality="input" variability="discrete"
        description="The battery fan works">
      <Boolean start="true"/>
    </ScalarVariable>
    <ScalarVariable name="mass" valueReference="4" causality="parameter" variability="fixed"
        description="Mass">
      <Real unit="kg" min="100" max="100000" start="1635"/>
    </ScalarVariable>
    <ScalarVariable name="drag_coefficient" valueReference="5" causality="parameter" variability="fixed"
        description="Drag coefficient">
      <Real min="0" max="2" start="0.306"/>
    </ScalarVariable>
    <ScalarVariable name="frontal_area" valueReference="6" causality="parameter" variability="fixed"
        description="Frontal area">
      <Real unit="m2" min="0" max="20" start="2.22"/>
    </ScalarVariable>
    <ScalarVariable name="rolling_resistance" valueReference="7" causality="parameter" variability="fixed"
        description="Coefficient of rolling resistance">
      <Real min="0" max="0.5" start="0.0064"/>
    </ScalarVariable>
    <ScalarVariable name="air_density" valueReference="8" causality="parameter" variability="fixed"
        description="Density of air (assumed)">
      <Real unit="kg/m3" min="0" max="2" start="1.2"/>
    </ScalarVariable>
    <ScalarVariable name="max_force" valueReference="9" causality="parameter" variability="fixed"
        description="Most traction force (assumed)">
      <Real unit="N" min="0" max="1e6" start="7000"/>
    </ScalarVariable>
    <ScalarVariable name="driver_lag" valueReference="10" causality="parameter" variability="fixed"
        description="Time constant of the driver (assumed)">
      <Real unit="s" min="0.1" max="10" start="0.4"/>
    </ScalarVariable>
    <ScalarVariable name="engine_rating" valueReference="11" causality="parameter" variability="fixed"
        description="Most power of the engine">
      <Real unit="W" min="0" max="1e6" start="71000"/>
    </ScalarVariable>
    <ScalarVariable name="motor_rating" valueReference="12" causality="parameter" variability="fixed"
        description="Most power of the motor">
      <Real unit="W" min="0" max="1e6" start="53000"/>
    </ScalarVariable>
    <ScalarVariable name="gear_efficiency" valueReference="13" causality="parameter" variability="fixed"
        description="Efficiency from gearbox input to wheels (assumed)">
      <Real min="0.1" max="1" start="0.97"/>
    </ScalarVariable>
    <ScalarVariable name="motor_efficiency" valueReference="14" causality="parameter" variability="fixed"
        description="Efficiency of motor and inverter (assumed)">
      <Real min="0.1" max="1" start="0.9"/>
    </ScalarVariable>
    <ScalarVariable name="auxiliary_power" valueReference="15" causality="parameter" variability="fixed"
        description="Power of the auxiliaries">
      <Real unit="W" min="0" max="100000" start="1050"/>
    </ScalarVariable>
    <ScalarVariable name="charge_power" valueReference="16" causality="parameter" variability="fixed"
        description="Power that the motor takes from the engine in charge mode">
      <Real unit="W" min="0" max="1e6" start="40000"/>
    </ScalarVariable>
    <ScalarVariable name="boost_share" valueReference="17" causality="parameter" variability="fixed"
        description="The motor's share of the load in boost mode (assumed)">
      <Real min="0" max="1" start="0.25"/>
    </ScalarVariable>
    <ScalarVariable name="battery_capacity" valueReference="18" causality="parameter" variability="fixed"
        description="Energy of the full battery">
      <Real unit="Wh" min="500" max="1e6" start="1310"/>
    </ScalarVariable>
    <ScalarVariable name="battery_rating" valueReference="19" causality="parameter" variability="fixed"
        description="Most power into or out of the battery">
      <Real unit="W" min="0" max="500000" start="40000"/>
    </ScalarVariable>
    <ScalarVariable name="nominal_voltage" valueReference="20" causality="parameter" variability="fixed"
        description="Open-circuit voltage at half charge (assumed)">
      <Real unit="V" min="10" max="2000" start="201.6"/>
    </ScalarVariable>
    <ScalarVariable name="voltage_slope" valueReference="21" causality="parameter" variability="fixed"
        description="Rise of the open-circuit voltage from empty to full, over the nominal voltage (assumed)">
      <Real min="0" max="1" start="0.15"/>
    </ScalarVariable>
    <ScalarVariable name="resistance" valueReference="22" causality="parameter" variability="tunable"
        description="Internal resistance of the battery (assumed)">
      <Real unit="Ohm" min="0.001" max="10" start="0.15"/>
    </ScalarVariable>
    <ScalarVariable name="heat_capacity" valueReference="23" causality="parameter" variability="fixed"
        description="Heat capacity of the battery (assumed)">
      <Real unit="J/K" min="1000" max="1e7" start="18000"/>
    </ScalarVariable>
    <ScalarVariable name="fan_conductance" valueReference="24" causality="parameter" variability="fixed"
        description="Heat that the fan removes (assumed)">
      <Real unit="W/K" min="0" max="5000" start="60"/>
    </ScalarVariable>
    <ScalarVariable name="passive_conductance" valueReference="25" causality="parameter" variability="fixed"
        description="Heat that the battery loses without the fan (assumed)">
      <Real unit="W/K" min="0" max="5000" start="3"/>
    </ScalarVariable>
    <ScalarVariable name="ambient_temperature" valueReference="26" causality="parameter" variability="fixed"
        description="Temperature of the cooling air, and of the battery at the start">
      <Real unit="degC" min="-60" max="80" start="25"/>
    </ScalarVariable>
    <ScalarVariable name="initial_speed" valueReference="27" causality="parameter" variability="fixed"
        description="Speed at the start">
      <Real unit="m/s" min="0" max="100" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="initial_soc" valueReference="28" causality="parameter" variability="fixed"
        description="State of charge at the start">
      <Real min="0" max="1" start="0.6"/>
    </ScalarVariable>
    <ScalarVariable name="speed" valueReference="29" causality="output" variability="continuous"
        description="Speed">
      <Real unit="m/s"/>
    </ScalarVariable>
    <ScalarVariable name="distance" valueReference="30" causality="output" variability="continuous"
        description="Distance driven">
      <Real unit="m"/>
    </ScalarVariable>
    <ScalarVariable name="soc" valueReference="31" causality="output" variability="continuous"
        description="State of charge">
      <Real unit="1"/>
    </ScalarVariable>
    <ScalarVariable name="temperature" valueReference="32" causality="output" variability="continuous"
        description="Temperature of the battery">
      <Real unit="degC"/>
    </ScalarVariable>
    <ScalarVariable name="energy.engine" valueReference="33" causality="output" variability="continuous"
        description="Work of the engine">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.drag" valueReference="34" causality="output" variability="continuous"
        description="Work against the air">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.rolling" valueReference="35" causality="output" variability="continuous"
        description="Work against rolling resistance">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.brakes" valueReference="36" causality="output" variability="continuous"
        description="Heat in the friction brakes">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.drive_loss" valueReference="37" causality="output" variability="continuous"
        description="Heat in gearbox, motor and inverter">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.auxiliary" valueReference="38" causality="output" variability="continuous"
        description="Energy used by the auxiliaries">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.battery_loss" valueReference="39" causality="output" variability="continuous"
        description="Heat made in the battery">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.cooling" valueReference="40" causality="output" variability="continuous"
        description="Heat removed from the battery">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.kinetic" valueReference="41" causality="output" variability="continuous"
        description="Kinetic energy">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="energy.battery" valueReference="42" causality="output" variability="continuous"
        description="Energy stored in the battery">
      <Real unit="J"/>
    </ScalarVariable>
    <ScalarVariable name="load" valueReference="43" causality="output" variability="continuous"
        description="Power that the driver asks for, negative when braking">
      <Real unit="W"/>
    </ScalarVariable>
    <ScalarVariable name="engine_power" valueReference="44" causality="output" variability="continuous"
        description="Power of the engine">
      <Real unit="W"/>
    </ScalarVariable>
    <ScalarVariable name="motor_power" valueReference="45" causality="output" variability="continuous"
        description="Power of the motor, negative when it generates">
      <Real unit="W"/>
    </ScalarVariable>
    <ScalarVariable name="current" valueReference="46" causality="output" variability="continuous"
        description="Battery current, positive on discharge">
      <Real unit="A"/>
    </ScalarVariable>
    <ScalarVariable name="voltage" valueReference="47" causality="output" variability="continuous"
        description="Battery terminal voltage">
      <Real unit="V"/>
    </ScalarVariable>
    <ScalarVariable name="phase" valueReference="48" causality="output" variability="discrete"
        description="By the demanded speed: 0 parking, 1 maneuvering (below 10 km/h), 2 urban (below 60 km/h), 3 highway">
      <Integer min="0" max="3"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="30" dependencies=""/>
      <Unknown index="31" dependencies=""/>
      <Unknown index="32" dependencies=""/>
      <Unknown index="33" dependencies=""/>
      <Unknown index="34" dependencies=""/>
      <Unknown index="35" dependencies=""/>
      <Unknown index="36" dependencies=""/>
      <Unknown index="37" dependencies=""/>
      <Unknown index="38" dependencies=""/>
      <Unknown index="39" dependencies=""/>
      <Unknown index="40" dependencies=""/>
      <Unknown index="41" dependencies=""/>
      <Unknown index="42" dependencies=""/>
      <Unknown index="43" dependencies=""/>
      <Unknown index="44" dependencies=""/>
      <Unknown index="45" dependencies=""/>
      <Unknown index="46" dependencies=""/>
      <Unknown index="47" dependencies=""/>
      <Unknown index="48" dependencies=""/>
      <Unknown index="49" dependencies=""/>
    </Outputs>
    <InitialUnknowns>
      <Unknown index="30" dependencies="28"/>
      <Unknown index="31" dependencies=""/>
      <Unknown index="32" dependencies="29"/>
      <Unknown index="33" dependencies="27"/>
      <Unknown index="34" dependencies=""/>
      <Unknown index="35" dependencies=""/>
      <Unknown index="36" dependencies=""/>
      <Unknown index="37" dependencies=""/>
      <Unknown index="38" dependencies=""/>
      <Unknown index="39" dependencies=""/>
      <Unknown index="40" dependencies=""/>
      <Unknown index="41" dependencies=""/>
      <Unknown index="42" dependencies="5 28"/>
      <Unknown index="43" dependencies="19 22 29"/>
      <Unknown index="44" dependencies=""/>
      <Unknown index="45" dependencies=""/>
      <Unknown index="46" dependencies=""/>
      <Unknown index="47" dependencies=""/>
      <Unknown index="48" dependencies="21 22 29"/>
      <Unknown index="49" dependencies="28"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
