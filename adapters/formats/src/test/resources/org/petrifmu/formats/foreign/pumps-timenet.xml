<?xml version="1.0" encoding="UTF-8"?>
<net id="0" netclass="eDSPN" xmlns="http://timenet.tu-ilmenau.de/schema/eDSPN">
  <place id="0.0" initialMarking="n"><graphics x="40" y="80"/><label text="Up"/></place>
  <place id="0.1"><graphics x="200" y="80"/><label text="Down"/></place>
  <exponentialTransition id="0.2" delay="1 / lambda" serverType="InfiniteServer"><label text="fail"/></exponentialTransition>
  <generalTransition id="0.3" delay="UNIFORM(1.0, 2.0);" preemptionPolicy="PRS"><label text="Tüv"/></generalTransition>
  <immediateTransition id="0.4" enablingFunction="(#Down > n) AND NOT (#Up = 0)"><label text="scrap"/></immediateTransition>
  <arc fromNode="0.0" toNode="0.2"/>
  <arc fromNode="0.2" toNode="0.1"/>
  <arc fromNode="0.1" toNode="0.3"><inscription text="IF #Down > 1: 2 ELSE 1;"/></arc>
  <arc fromNode="0.3" toNode="0.0"><inscription text="#Down"/></arc>
  <inhibit fromNode="0.0" toNode="0.4"/>
  <measure name="working" expression="(#Up) / n + P{#Down > 0}"/>
  <definition name="n" expression="2"/>
  <definition name="lambda" expression="0.25"/>
</net>
