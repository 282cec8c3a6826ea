<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="probe" guid="{probe}">
  <CoSimulation modelIdentifier="probe" canHandleVariableCommunicationStepSize="true" canGetAndSetFMUstate="true">
    <SourceFiles><File name="probe.c"/></SourceFiles>
  </CoSimulation>
  <TypeDefinitions>
    <SimpleType name="Speed"><Real unit="m/s"/></SimpleType>
    <SimpleType name="Gear"><Enumeration><Item name="low" value="1"/><Item name="high" value="4"/></Enumeration></SimpleType>
  </TypeDefinitions>
  <ModelVariables>
    <ScalarVariable name="u" valueReference="0" causality="input"><Real declaredType="Speed" start="0"/></ScalarVariable>
    <ScalarVariable name="gain" valueReference="1" causality="parameter" variability="tunable"><Real start="1" max="100"/></ScalarVariable>
    <ScalarVariable name="fail_at" valueReference="2" causality="parameter" variability="fixed"><Real start="1e300"/></ScalarVariable>
    <ScalarVariable name="warn_at" valueReference="3" causality="parameter" variability="fixed"><Real start="1e300"/></ScalarVariable>
    <ScalarVariable name="end_at" valueReference="4" causality="parameter" variability="fixed"><Real start="1e300"/></ScalarVariable>
    <ScalarVariable name="x" valueReference="5" causality="output" initial="exact" description="The integral of y"><Real unit="m" start="0"/></ScalarVariable>
    <ScalarVariable name="y" valueReference="6" causality="output" description="gain * u"><Real declaredType="Speed"/></ScalarVariable>
    <ScalarVariable name="gear" valueReference="0" causality="input" variability="discrete"><Enumeration declaredType="Gear" start="1"/></ScalarVariable>
    <ScalarVariable name="last_gear" valueReference="1" causality="output" variability="discrete"><Enumeration declaredType="Gear"/></ScalarVariable>
    <ScalarVariable name="on" valueReference="2" causality="input" variability="discrete"><Boolean start="false"/></ScalarVariable>
    <ScalarVariable name="was_on" valueReference="3" causality="output" variability="discrete"><Boolean/></ScalarVariable>
    <ScalarVariable name="label" valueReference="0" causality="parameter" variability="fixed"><String start=""/></ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs><Unknown index="6"/><Unknown index="7"/><Unknown index="9"/><Unknown index="11"/></Outputs>
  </ModelStructure>
</fmiModelDescription>
