package org.petrifmu.formats.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.formats.foreign.Imported.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.spec.NetSpec.Position;

class PnproTest {
    private static final String ARCS = "<arc tail='A' head='T' kind='INPUT'/><arc tail='T' head='B' kind='OUTPUT'/>";
    private static final String BACK = "<arc tail='B' head='U' kind='INPUT'/><arc tail='U' head='A' kind='OUTPUT'/>";

    static String project(String nodes, String edges, String pages) {
        return "<project version='121'>\n<gspn name='N'>\n<nodes>" + nodes + "</nodes>\n<edges>" + edges
                + "</edges></gspn>" + pages + "</project>";
    }

    /** T moves tokens from A to B. */
    private static String moving(int tokens, String transition, String more) {
        return project(
                "<transition name='T' " + transition + "/><place name='A' marking='" + tokens + "'/><place name='B'/>"
                        + more,
                ARCS,
                "");
    }

    /** Two units, each in A with the chance 3/4. */
    private static String cycling(String solver, String formulas) {
        return project(
                "<place name='A' marking='2'/><place name='B'/><transition name='T' type='EXP'/>"
                        + "<transition name='U' type='EXP' delay='3'/><constant name='c' consttype='REAL' value='0.5'/>",
                ARCS + BACK,
                "<measures gspn-name='N'>" + solver + "<formulas>" + formulas + "</formulas></measures>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
                    type='EXP'                                   ; 11 / 6
                    type='EXP' delay='4' nservers='1'            ; 3 / 4
                    type='EXP' nservers='Single'                 ; 3
                    type='EXP' nservers='2'                      ; 2
                    type='EXP' delay='1/2' nservers='1'          ; 6
                    type='EXP' delay='#A' nservers='1'           ; 11 / 6
                    type='GEN' delay='Erlang[4, 2]'              ; 3 / 2
                    """)
    void theDelayIsARateAndServersAreInfinite(String transition, String time) {
        Imported.of(moving(3, transition, "")).is("mean_time_to(A == 0) / (" + time + ")", 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
                    delay='r * #A'             ; 11 / 12 ; true
                    delay='1/2' nservers='2'   ; 6       ; true
                    delay='k'                  ; 3 / 2   ; true
                    delay='r'                  ; 11 / 12 ; false
                    delay='2 * r' nservers='1' ; 3 / 4   ; false
                    """)
    void aRateThatIsAFormulaHasOneServer(String attributes, String time, boolean warned) {
        Imported net = Imported.of(moving(
                3,
                "type='EXP' " + attributes,
                "<constant name='r' consttype='REAL' value='2'/><constant name='k' consttype='INTEGER' value='2'/>"));
        net.is("mean_time_to(A == 0) / (" + time + ")", 1);
        assertThat(net.warnings().contains("has one server")).isEqualTo(warned);
    }

    @Test
    void theEnablingDegreeIsTheLeastOverTheInputArcs() {
        Imported.of(project(
                        "<place name='A' marking='9'/><place name='B'/><place name='C' marking='5'/>"
                                + "<transition name='T' type='EXP'/>",
                        ARCS + "<arc tail='C' head='T' type='INPUT' multiplicity='2'/>",
                        ""))
                .is("mean_time_to(B > 0)", 0.5);
    }

    @Test
    void guardsAndInhibitorsStopATimedTransition() {
        Imported.of(moving(3, "type='EXP' guard='#B &lt; 2'", "")).is("steady(B)", 2);
        Imported.of(moving(5, "type='EXP'", "")
                        .replace("</edges>", "<arc tail='B' head='T' kind='INHIBITOR' mult='3'/></edges>"))
                .is("steady(B)", 3);
    }

    @ParameterizedTest
    @CsvSource({"'', 0.5", "weight='3', 0.75", "priority='2', 1"})
    void immediateTransitionsGoByPriorityAndThenByWeight(String attributes, double share) {
        Imported.of(moving(1, "type='IMM' " + attributes, "<transition name='V' type='IMM'/>")
                        .replace("</edges>", "<arc tail='A' head='V' kind='INPUT'/></edges>"))
                .is("steady(B)", share);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    INTEGER @ 7/2*2                                       @ 6
                    REAL    @ 7/2*2                                       @ 7
                    INTEGER @ (0-7)/2                                     @ -3
                    INTEGER @ Fract[7,2]                                  @ 3
                    REAL    @ Fract[7,2]                                  @ 3.5
                    INTEGER @ Ceil[7/2] + Floor[2.9] + Round[2.5]         @ 9
                    INTEGER @ Mod[7,4] * 10 + Mod[0-7,4]                  @ 27
                    INTEGER @ Pow[2,3] + Pow[2,0-1]                       @ 8
                    REAL    @ Pow[0-2,2] + Sqrt[9] + Exp[0] + Abs[-2]     @ 10
                    REAL    @ Min[1,2] - (Max[3,4] - 1)                   @ -2
                    REAL    @ If[7/2 == 3, 1, 2] + If[7/2.0 == 3, 10, 20] @ 21
                    REAL    @ when 1 > 2: 5; ever when 1 != 2: 6; ever 7;; @ 6
                    REAL    @ If[True || False &amp;&amp; False, 1, 0]    @ 1
                    REAL    @ If[!1 > 2, 1, 0]                            @ 1
                    REAL    @ If[False -> False, 1, 0] + If[True -> False, 2, 0] @ 1
                    REAL    @ If[False &lt;-> False, 1, 0] + If[False &lt;-> True, 2, 0] @ 1
                    """)
    void expressionsKeepTheirValue(String type, String expression, double value) {
        String constant = "<constant name='c' consttype='" + type + "' value='" + expression + "'/>";
        assertThat(Imported.of(moving(1, "type='EXP'", constant))
                        .net()
                        .parameters()
                        .get(0)
                        .nominal())
                .isEqualTo(value);
    }

    @Test
    void divisionTruncatesInMarkingsAndArcWeights() {
        Imported.of(moving(7, "type='EXP' guard='#B == 0'", "")
                        .replace("marking='7'", "marking='15/2'")
                        .replace("kind='OUTPUT'", "kind='OUTPUT' mult='#A/2'"))
                .is("steady(10 * A + B)", 63);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    I[2.5]                  @ deterministic(2.5)
                    Uniform[1,3]            @ uniform(1, 3)
                    Triangular[1,3]         @ triangular(1, (1 + 3) / 2, 3)
                    0.3*I[3]+I[5]*0.7       @ mixture(0.3, deterministic(3), 0.7, deterministic(5))
                    Fract[1,4]*R[1,5]       @ mixture(1 / 4 * (5 - 1), uniform(1, 5))
                    """)
    void aGeneralDelayIsADensity(String density, String delay) {
        Imported net =
                Imported.of(moving(1, "type='GEN' delay='" + density + "'", "")).with("time_unit", "s");
        assertThat(net.transition("T").delay().value()).isEqualTo(delay);
        assertThat(net.warnings()).isEmpty();
    }

    @Test
    void aTruncatedExponentialIsAMinimumWhoseClocksStartAnewAtEachFiring() {
        Imported net = Imported.of(moving(2, "type='GEN' delay='TruncatedExp[0.5, 2]'", ""));
        // Two delays in turn, each with the mean (1 - exp(-1)) / 0.5 and a deviation below 0.75.
        assertThat(net.simulatedMean("mean_time_to(B == 2)", 20_000))
                .as("six standard errors: 2e-9 of seeds would fail")
                .isBetween(4 * (1 - Math.exp(-1)) - 0.045, 4 * (1 - Math.exp(-1)) + 0.045);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    type='GEN' delay='2.35'            @ read as the fixed delay 2.35
                    type='GEN' delay='mu'              @ read as the fixed delay mu
                    type='GEN'                         @ read as the fixed delay 1.0
                    type='GEN' delay='R[1,3]'          @ weights add up to 2, not 1
                    type='GEN' delay='I[1]' nservers='2' @ nservers is not used
                    type='EXP' delay='-1 + 3'          @ add brackets
                    type='EXP' delay='#A/2'            @ GreatSPN may truncate it
                    """)
    void doubtsAreStated(String transition, String warning) {
        assertThat(Imported.of(moving(1, transition, "<constant name='mu' consttype='REAL' value='2'/>"))
                        .warnings())
                .contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    <color-class name='C' definition='c{1..2}'/>            @ color-class 'C': coloured nets
                    <color-var name='v' domain='C'/>                        @ color-var 'v': coloured nets
                    <place name='P' domain='C'/>                            @ place 'P': coloured nets
                    <place name='P' type='CONTINUOUS'/>                     @ place 'P': continuous
                    <transition name='V' type='CONT'/>                      @ transition 'V': continuous
                    <transition name='V' type='GEN' delay='FN: f'/>         @ (FN:) is not supported
                    <transition name='V' type='EXP' delay='Call[1]'/>       @ external function 'Call'
                    <transition name='V' type='EXP' delay='FBA["a", 1]'/>   @ external function 'FBA'
                    <transition name='V' type='EXP' delay='FromList["f", 1]'/>      @ function 'FromList'
                    <transition name='V' type='EXP' delay='FromTable["f", 1]'/>     @ function 'FromTable'
                    <transition name='V' type='EXP' delay='FromTimeTable["f", 1]'/> @ function 'FromTimeTable'
                    <transition name='V' type='EXP' delay='Sin[1]'/>        @ function 'Sin' is not supported
                    <transition name='V' type='EXP' delay='#Z'/>            @ unknown place 'Z'
                    <transition name='V' type='GEN' delay='Pareto[1,2]'/>   @ distribution 'Pareto' is not supported
                    <transition name='V' type='GEN' delay='Exp[-x]'/>       @ density written out in x
                    <transition name='V' type='GEN' delay='I[1]*I[2]'/>     @ only be weighted and added
                    <transition name='V' type='GEN' delay='Erlang[3,1.5]'/> @ whole number of phases
                    <transition name='V' type='IMM' priority='0'/>          @ must be positive
                    <place name='A'/>                                       @ place 'A': is declared twice
                    <template name='K' type='INTEGER'/>                     @ has no value in the file
                    """)
    void whatCannotBeRepresentedIsRefusedByName(String node, String cause) {
        assertThat(refusal(moving(1, "type='EXP'", node))).startsWith("f:3: ").contains(cause);
    }

    @Test
    void everyArcToNowhereIsNamedWithItsLine() {
        assertThat(refusal(moving(1, "type='EXP'", "")
                        .replace(
                                "</edges>",
                                "\n<arc tail='T' head='Z' kind='OUTPUT'/>\n"
                                        + "<arc tail='T' head='A' kind='INPUT'/></edges>")))
                .isEqualTo("f:5: arc from 'T' to 'Z': there is no place or transition 'Z'\n"
                        + "f:6: arc from 'T' to 'A': must lead from a place to a transition");
    }

    @Test
    void onlyTheChosenPageCounts() {
        String pages = moving(1, "type='EXP' delay='1'", "")
                .replace(
                        "</project>",
                        "<gspn name='C'><nodes><color-class name='c'/></nodes></gspn><dta name='D'/>"
                                + "<resource-list><resource>rO0ABXQAAWE=</resource></resource-list></project>");
        assertThat(refusal(pages)).contains("holds 2 nets: 'N', 'C'", "\"f#N\"");
        assertThat(Imported.of(pages, "N").with("time_unit", "h").warnings()).isEmpty();
        assertThatThrownBy(() -> Imported.of(pages, "2")).hasMessageContaining("coloured");
    }

    @ParameterizedTest
    @CsvSource({"multinet", "algebra", "algebra2", "unfolding"})
    void aDerivedPageIsReported(String kind) {
        String pages = moving(1, "type='EXP'", "").replace("</project>", "<" + kind + " name='D'/></project>");
        assertThat(Imported.of(pages).warnings()).contains(kind + " page 'D'");
        assertThatThrownBy(() -> Imported.of(pages, "D")).hasMessageContaining("derives a net from other pages");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    bind-model='SINGLE_VALUE' single-val='2'           @ 2 @ is 2 on the page 'M' and 1 in the drawing
                    bind-model='RANGE' range-from='3' range-to='5'     @ 1 @ is from 3 to 5
                    bind-model='MULTIPLE_VALUES' multiple-vals='3,4'   @ 1 @ is 3,4
                    """)
    void aTemplateTakesTheSolversValueAndNamesTheOthers(String assignment, double value, String warning) {
        Imported net = Imported.of(project(
                "<template name='K' type='INTEGER' last-binding='1'/><place name='A' marking='K'/>",
                "",
                "<measures gspn-name='N' name='M'><assignments><assignment varname='K' " + assignment
                        + "/></assignments></measures>"));
        assertThat(net.net().parameters().get(0).nominal()).isEqualTo(value);
        assertThat(net.warnings()).contains(warning);
        assertThat(net.with("K", "7").net().parameters().get(0).nominal()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    P{#A == 2}                     @ 0.5625
                    2 E{#A} - c P{#B > 1} + X{T}   @ 4.46875
                    E{#A / 2}                      @ 0.5625
                    E{#A / #B > 0}                 @ 0.375
                    E{4 * #A / 2 / (#B > 0)}       @ 0.75
                    E{If[#A / 2 > 0, 1, 0]}        @ 0.5625
                    X{T / #B == 0}                 @ 1.125
                    """)
    void performanceIndicesBecomeMeasures(String index, double value) {
        Imported.of(cycling("", "<formula language='PERFORMANCE_INDEX' expr='" + index + "'/>"))
                .is("measure_1", value);
    }

    @Test
    void aTransientSolverAsksAtItsTime() {
        Imported.of(cycling(
                        "<greatspn sol-time='TRANSIENT' time-T='c'/>",
                        "<formula language='PERFORMANCE_INDEX' comment='busy' expr='E{#B}'/>"))
                .is("busy", 0.5 * (1 - Math.exp(-2)));
    }

    @Test
    void otherFormulasAreNotDroppedInSilence() {
        assertThat(Imported.of(cycling(
                                "", "<formula language='CTL'/><formula language='PERFORMANCE_INDEX' expr='E{#Z}'/>"))
                        .warnings())
                .contains("formula CTL: is left out", "measure 'measure_1': is left out", "unknown place 'Z'");
    }

    @Test
    void theDrawingIsKept() {
        Imported net = Imported.of(project(
                "<place name='A' x='2' y='10'/><transition name='T' type='EXP' x='7.55' y='10'/>"
                        + "<text-box name='t'>A note</text-box>",
                "<arc tail='A' head='T' kind='INPUT'><point x='5' y='6'/></arc>",
                ""));
        assertThat(net.spec().places().get(0).at()).isEqualTo(new Position(54, 198));
        assertThat(net.transition("T").at()).isEqualTo(new Position(144, 198));
        assertThat(net.transition("T").in().get(0).bends()).containsExactly(new Position(90, 108));
        assertThat(net.spec().description()).isEqualTo("A note");
    }
}
