<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="alarm" instantiationToken="{alarm}">
  <CoSimulation modelIdentifier="alarm" canHandleVariableCommunicationStepSize="true" canGetAndSetFMUState="true"
      hasEventMode="true" mightReturnEarlyFromDoStep="true"/>
  <TypeDefinitions><Float64Type name="Speed" unit="m/s"/></TypeDefinitions>
  <ModelVariables>
    <Float64 name="u" valueReference="0" causality="input" declaredType="Speed" start="0"/>
    <Float64 name="x" valueReference="1" causality="output" unit="m" description="The integral of u"/>
    <Float64 name="at" valueReference="2" causality="parameter" variability="fixed" start="1e300"/>
    <Float64 name="fail_at" valueReference="3" causality="parameter" variability="fixed" start="1e300"/>
    <Float64 name="rung" valueReference="4" causality="output" variability="discrete" unit="m/s"/>
    <Boolean name="on" valueReference="10" causality="input" start="false"/>
    <Boolean name="echo" valueReference="11" causality="output"/>
    <Boolean name="announces" valueReference="12" causality="parameter" variability="fixed" start="false"/>
    <Boolean name="ends" valueReference="13" causality="parameter" variability="fixed" start="false"/>
    <UInt8 name="byte" valueReference="5" causality="parameter" variability="tunable" start="1 2"><Dimension start="2"/></UInt8>
    <Int64 name="large" valueReference="6" causality="output" description="-2^32 byte"><Dimension start="2"/></Int64>
  </ModelVariables>
  <ModelStructure/>
</fmiModelDescription>
