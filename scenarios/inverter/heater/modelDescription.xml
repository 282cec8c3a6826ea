<?xml version="1.0" encoding="UTF-8"?>
<!-- Value references and start values follow sources/heater.c. -->
<fmiModelDescription fmiVersion="2.0" modelName="heater" guid="{3d9c52e8-71ab-4c04-8f6d-e25a90b7c413}"
    description="The temperature of an inverter under its load">
  <CoSimulation modelIdentifier="heater" canHandleVariableCommunicationStepSize="true"
      canNotUseMemoryManagementFunctions="true" canGetAndSetFMUstate="true">
    <SourceFiles>
      <File name="heater.c"/>
    </SourceFiles>
  </CoSimulation>
  <UnitDefinitions>
    <Unit name="W"><BaseUnit kg="1" m="2" s="-3"/></Unit>
    <Unit name="K/W"><BaseUnit kg="-1" m="-2" s="3" K="1"/></Unit>
    <Unit name="degC"><BaseUnit K="1" offset="273.15"/></Unit>
  </UnitDefinitions>
  <ModelVariables>
    <ScalarVariable name="load" valueReference="0" causality="input" description="Power that is asked for">
      <Real unit="W" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="resistance" valueReference="1" causality="input"
        description="Rise of the settled temperature for each watt that is given">
      <Real unit="K/W" start="0.0015"/>
    </ScalarVariable>
    <ScalarVariable name="limit" valueReference="2" causality="input" description="Most power that may be given">
      <Real unit="W" start="40000"/>
    </ScalarVariable>
    <ScalarVariable name="temperature" valueReference="3" causality="output" initial="exact">
      <Real unit="degC" start="25"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="4" dependencies=""/>
    </Outputs>
  </ModelStructure>
</fmiModelDescription>
