<?xml version="1.0" encoding="UTF-8"?>
<pnml>
  <net id="Net-One" type="P/T net">
    <token id="Default"/>
    <definition id="lambda" name="lambda" expression="0.25"/>
    <place id="Up"><initialMarking><value>Default,2</value></initialMarking><capacity><value>2</value></capacity></place>
    <place id="Down"><name><value>Außer Betrieb</value></name><graphics><position x="200" y="80"/></graphics></place>
    <transition id="fail"><timed><value>true</value></timed><toolspecific rateDefinition="lambda"/></transition>
    <transition id="repair"><timed><value>true</value></timed><rate><value>ceil(#(Down) / cap(Up))</value></rate></transition>
    <arc source="Up" target="fail"><inscription><value>Default,1</value></inscription><type value="normal"/></arc>
    <arc source="fail" target="Down"/>
    <arc source="Down" target="repair"><inscription><value>Default,#(Down,Default)</value></inscription></arc>
    <arc source="repair" target="Up"><inscription><value>#(Down)</value></inscription></arc>
  </net>
</pnml>
