package org.petrifmu.formats.foreign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultsTest {
    private static final Map<String, String> STATED = Map.of("GreatSPN", """
            <project name='p'><gspn name='n'><nodes><place name='A' marking='2'/><place name='B'/>
            <transition name='E' type='EXP' delay='3' nservers='1'/><transition name='G' type='GEN' delay='I[2]'/>
            <transition name='I' type='IMM' weight='4' priority='2'/><transition name='J' type='IMM' weight='5' priority='3'/>
            </nodes><edges><arc kind='INPUT' tail='A' head='E'/><arc kind='OUTPUT' tail='E' head='B'/></edges></gspn>
            <measures name='M' gspn-name='n'><greatspn sol-time='TRANSIENT' time-T='7'/>
            <formulas><formula language='PERFORMANCE_INDEX' expr='E{#B}'/></formulas></measures></project>""", "TimeNET", """
            <net netclass='eDSPN'><place id='A' initialMarking='2'/>
            <exponentialTransition id='E' delay='3' serverType='ExclusiveServer'/>
            <deterministicTransition id='D' delay='6' preemptionPolicy='PRS'/>
            <generalTransition id='G' delay='UNIFORM(1,2);' preemptionPolicy='PRD'/>
            <immediateTransition id='I' weight='4' priority='2'/><immediateTransition id='J' weight='5' priority='3'/>
            <arc fromNode='A' toNode='E'/></net>""", "PIPE", """
            <pnml><net id='n' type='P/T net'><place id='A'><initialMarking>2</initialMarking></place>
            <transition id='E'><timed>true</timed><rate>3</rate><infiniteServer>false</infiniteServer></transition>
            <transition id='I'><timed>false</timed><rate>4</rate><priority>2</priority></transition>
            <transition id='J'><timed>FALSE</timed><rate>5</rate><priority>3</priority></transition>
            <arc source='A' target='E'/></net></pnml>""");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            GreatSPN | delay='3'                              | 'E': the file gives no rate, so it is taken as 1
            GreatSPN | delay='I[2]'                           | 'G': the file gives no delay
            GreatSPN | nservers='1'                           | 'E': the file gives no number of servers
            GreatSPN | weight='4'                             | 'I': the file gives no weight
            GreatSPN | priority='2'                           | 'I': the file gives no priority
            GreatSPN | time-T='7'                             | 'M': the file gives no time
            TimeNET  | delay='3'                              | 'E': the file gives no delay
            TimeNET  | delay='6'                              | 'D': the file gives no delay
            TimeNET  | delay='UNIFORM(1,2);'                  | 'G': the file gives no delay, so it is taken as UNIFORM
            TimeNET  | serverType='ExclusiveServer'           | 'E': the file gives no number of servers
            TimeNET  | preemptionPolicy='PRS'                 | 'D': the file gives no preemption policy
            TimeNET  | weight='4'                             | 'I': the file gives no weight
            TimeNET  | priority='2'                           | 'I': the file gives no priority
            PIPE     | <rate>3</rate>                         | 'E': the file gives no rate
            PIPE     | <rate>4</rate>                         | 'I': the file gives no weight
            PIPE     | <timed>false</timed>                   | 'I': the file does not say whether it is timed
            PIPE     | <priority>2</priority>                 | 'I': the file gives no priority
            PIPE     | <infiniteServer>false</infiniteServer> | 'E': the file gives no number of servers
            """)
    void whatIsLeftOutIsSaid(String tool, String part, String warning) {
        assertThat(Imported.of(STATED.get(tool)).warnings()).doesNotContain("the file");
        assertThat(Imported.of(STATED.get(tool).replace(part, "")).warnings())
                .contains(warning)
                .containsOnlyOnce("the file");
    }

    @Test
    void aDefaultThatCannotMatterIsNot() {
        String net = STATED.get("GreatSPN")
                .replaceAll("nservers='1'|priority='.'", "")
                .replace("marking='2'", "marking='1'");
        assertThat(Imported.of(net).warnings()).doesNotContain("the file");
    }
}
