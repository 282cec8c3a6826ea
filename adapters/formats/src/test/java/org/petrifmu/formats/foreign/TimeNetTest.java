package org.petrifmu.formats.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.formats.foreign.Imported.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.net.Transition.Memory;
import org.petrifmu.engine.spec.NetSpec.Position;

class TimeNetTest {
    private static final String NEWER = "http://timenet.tu-ilmenau.de/schema/eDSPN";
    private static final String OLDER = "http://pdv.cs.tu-berlin.de/TimeNET/schema/eDSPN";
    private static final String REPAIR = "<exponentialTransition id='u' delay='1/3' serverType='InfiniteServer'/>"
            + "<arc fromNode='0.10' toNode='u'/><arc fromNode='u' toNode='0.1'/>";

    /** T moves A's two tokens to B. The places' ids are equal as numbers. */
    private static String moving(String kind, String attributes, String more) {
        return """
                <net netclass='eDSPN' xmlns='%s'>
                <place id='0.1' initialMarking='n'><graphics x='10' y='20'/><label text='A'/></place>
                <place id='0.10'><label text='B'/></place>
                <%2$sTransition id='t' %3$s><label text='T'/></%2$sTransition>
                <arc fromNode='0.1' toNode='t'/><arc fromNode='t' toNode='0.10'><inscription/></arc>
                %4$s<definition name='n' expression='2'/><definition name='half' expression='0.5'/></net>
                """.formatted(NEWER, kind, attributes, more);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    DTSPNpriority='1'                           @ 2
                    delay='3006'                                @ 6012
                    delay='half + 1'                            @ 3
                    delay='4' serverType='InfiniteServer'       @ 6
                    delay='IF #A = 2: 5 IF #A /= 1: 9 ELSE 3;'  @ 8
                    delay='EXP(4.0)'                            @ 8
                    delay='slow'                                @ 3
                    """)
    void theDelayIsAMeanTime(String attributes, double time) {
        String net = moving("exponential", attributes, "<definition name='slow' expression='#A'/>");
        Imported.of(net).is("mean_time_to(B == 2)", time);
        assertThat(Imported.of(net.replace(NEWER, OLDER)).transition("T"))
                .isEqualTo(Imported.of(net).transition("T"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    enablingFunction='' DTSPNpriority='9'                             @ 1
                    weight='3 * n / 2'                                                @ 1.5
                    priority='2'                                                      @ 2
                    priority='2' enablingFunction='NOT #B > 0 AND (#A = 2 OR #A = 1)' @ 1
                    """)
    void immediateTransitionsGoByGuardPriorityAndWeight(String attributes, double tokens) {
        Imported.of(moving("immediate", attributes, "<immediateTransition id='v'/><arc fromNode='0.1' toNode='v'/>"))
                .is("steady(B)", tokens);
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "#B, 1", "#A - 2 + 3 * #B, 2", "1, 1"})
    void anInhibitorArcOfMultiplicityZeroDoesNotBlock(String multiplicity, double moved) {
        String arc = "<inhibit fromNode='0.10' toNode='t'><inscription text='" + multiplicity + "'/></inhibit>";
        Imported.of(moving("exponential", "", arc)).is("steady(B)", moved);
    }

    @Test
    void anInhibitorArcThatParametersSetToZeroGivesAWarning() {
        Imported net = Imported.of(
                moving("exponential", "", "<inhibit fromNode='0.10' toNode='t'><inscription text='n - 1'/></inhibit>"));
        assertThat(net.warnings()).doesNotContain("multiplicity of 0");
        assertThat(net.with("n", "1").warnings()).contains("transition 'T'", "multiplicity of 0");
    }

    @Test
    void aMultiplicityLosesItsFraction() {
        Imported.of(moving("exponential", "", "").replace("<inscription/>", "<inscription text='(#A + 5) / 2'/>"))
                .is("steady(B)", 6);
    }

    @Test
    void allWeightsAreEvaluatedBeforeATokenMoves() {
        Imported.of(moving("exponential", "", "<inhibit fromNode='0.10' toNode='t'/>")
                        .replace("<inscription/>", "<inscription text='#A + 1'/>")
                        .replace(
                                "<arc fromNode='0.1' toNode='t'/>",
                                "<arc fromNode='0.1' toNode='t'><inscription text='#A'/></arc>"))
                .is("steady(10 * A + B)", 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    deterministic @ id2=''                        @ deterministic(1.0)
                    deterministic @ delay='half'                  @ deterministic(half)
                    general       @ id2=''                        @ uniform(0.0, 1.0)
                    general       @ delay='Uni(half, 2)'          @ uniform(half, 2)
                    general       @ delay='WEIBULL(2.0,3.0);'     @ weibull(2.0, 3.0)
                    general       @ delay='0.2*R[1,3]+0.6*I[4];'  @ mixture(0.2 * (3 - 1), uniform(1, 3), 0.6, deterministic(4))
                    general       @ delay='DETERMINISTIC(3);'     @ deterministic(3)
                    """)
    void otherDelays(String kind, String attributes, String delay) {
        Imported net = Imported.of(moving(kind, attributes, ""));
        assertThat(net.transition("T").delay().value()).isEqualTo(delay);
        assertThat(net.net().transitions().get(0).memory()).isEqualTo(Memory.ENABLING);
    }

    @Test
    void theOlderSchemaHasItsOwnDefaultAndResumeIsAgeMemory() {
        Imported net =
                Imported.of(moving("general", "preemptionPolicy='PRS'", "").replace(NEWER, OLDER));
        assertThat(net.transition("T").delay().value()).isEqualTo("deterministic(1.0)");
        assertThat(net.net().transitions().get(0).memory()).isEqualTo(Memory.AGE);
    }

    /** Each of the two tokens is in A with the chance 3/4. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    (#A)                      @ 1.5    @ false
                    (#A >= n)                 @ 0.5625 @ false
                    ((#A > 0) AND (#B > 0))   @ 0.375  @ false
                    (#A * #B)                 @ 0.75   @ true
                    (#A / #B)                 @ 3      @ true
                    (#A * #B > 0)             @ 0.375  @ false
                    E{#A * #B}                @ 0.375  @ false
                    (#T) + #u                 @ 3      @ false
                    (#A > 0 IF #B > 0)        @ 0.8571429 @ false
                    1 + (#B IF #B > 0)        @ 2.1428571 @ false
                    P{#A = 2 IF #A > 0}       @ 0.6    @ false
                    ((#A) + (#B)) * (n - 1)   @ 2      @ false
                    (#A) * (#B)               @ 0.75   @ true
                    1 / (n - (#B))            @ 0.6666667 @ true
                    P{#A > 0} + 2 * E{#B};    @ 1.9375 @ false
                    1 - later                 @ 0.5    @ false
                    """)
    void measuresAreAveragedTermByTerm(String expression, double value, boolean doubtful) {
        Imported net = Imported.of(moving(
                "exponential",
                "serverType='InfiniteServer'",
                REPAIR + "<measure name='m' result='' expression='" + expression + "'/>"
                        + "<measure name='later' expression='(#B)'/>"));
        net.is("m", value);
        assertThat(net.warnings().contains("each count or condition is averaged"))
                .isEqualTo(doubtful);
    }

    @Test
    void positionsCommentsAndResultsAreKept() {
        Imported net = Imported.of(moving(
                "exponential",
                "",
                "<comment commentText='A note'/><measure name='m' expression='(#A)' result='0.25'/>"
                        + "<measure name='odd' expression='#A + #B IF #B > 0'/>"));
        assertThat(net.spec().places().get(0).at()).isEqualTo(new Position(10, 20));
        assertThat(net.spec().description()).isEqualTo("A note");
        assertThat(net.spec().measures().get(0).description()).contains("0.25");
        assertThat(net.warnings()).contains("measure 'odd': is left out");
    }

    @Test
    void whatIsUnknownIsRefusedByName() {
        assertThat(refusal(moving("exponential", "", "").replace("'eDSPN'", "'SCPN'")))
                .contains("SCPN (coloured nets)");
        assertThat(refusal(moving("general", "delay='Wei(1, 2)'", "")))
                .contains("f:4: transition 'T', delay", "distribution 'Wei' is not supported");
        assertThat(refusal(moving("general", "delay='2.0*x^1*R[0.0,1.0];'", "")))
                .contains("expolynomial");
        assertThat(refusal(moving("exponential", "delay='-n^2 + 5'", ""))).contains("(-a)^b");
        assertThat(refusal(moving("exponential", "serverType='Two'", ""))).contains("serverType is 'Two'");
        assertThat(refusal(moving("exponential", "", "<arc fromNode='0.100' toNode='t'/>")))
                .isEqualTo("f:6: arc from '0.100' to 't': there is no place or transition '0.100'");
    }
}
