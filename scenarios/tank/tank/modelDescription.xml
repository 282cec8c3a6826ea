<?xml version="1.0" encoding="UTF-8"?>
<!-- Value references and start values follow sources/tank.c. -->
<fmiModelDescription fmiVersion="2.0" modelName="tank" guid="{b4a7e1d0-2c58-4f36-9e0b-7d13c6a85f92}"
    description="The level and temperature of a heated hold-up tank">
  <CoSimulation modelIdentifier="tank" canHandleVariableCommunicationStepSize="true"
      canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true">
    <SourceFiles>
      <File name="tank.c"/>
    </SourceFiles>
  </CoSimulation>
  <UnitDefinitions>
    <Unit name="m"><BaseUnit m="1"/></Unit>
    <Unit name="degC"><BaseUnit K="1" offset="273.15"/></Unit>
  </UnitDefinitions>
  <ModelVariables>
    <ScalarVariable name="inflow" valueReference="0" causality="input" description="Pumps that run">
      <Real min="0" max="2" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="outflow" valueReference="1" causality="input" description="Valves that are open">
      <Real min="0" max="1" start="1"/>
    </ScalarVariable>
    <ScalarVariable name="level" valueReference="2" causality="output" initial="exact">
      <Real unit="m" start="7"/>
    </ScalarVariable>
    <ScalarVariable name="temperature" valueReference="3" causality="output" initial="exact">
      <Real unit="degC" start="30.9261"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="3" dependencies=""/>
      <Unknown index="4" dependencies=""/>
    </Outputs>
  </ModelStructure>
</fmiModelDescription>
