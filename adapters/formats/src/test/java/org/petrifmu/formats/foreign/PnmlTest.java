package org.petrifmu.formats.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.formats.foreign.Imported.refusal;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.spec.NetSpec.Position;

class PnmlTest {
    private static final String PIPE = "type='P/T net'";
    private static final String STORM = "";
    private static final String TIMED = "{timed true}{rate 1}";

    private static String iso(String page) {
        return "<pnml xmlns='http://www.pnml.org/version-2009/grammar/pnml'>\n"
                + "<net id='n' type='http://www.pnml.org/version-2009/grammar/ptnet'><page id='g'>\n"
                + page.replaceAll("\\{(\\w+) ([^}]*)}", "<$1><text>$2</text></$1>") + "</page></net></pnml>";
    }

    /** T moves A's three tokens to B. {@code {tag x}} is short for a label with the value x. */
    private static String moving(String type, String transition, String input, String b, String more) {
        return ("<pnml><net id='n' " + type + ">\n<place id='A'>{initialMarking Default,3}</place><place id='B'>" + b
                        + "</place><transition id='T'>" + transition + "</transition><arc source='A' target='T'>"
                        + input + "</arc><arc source='T' target='B'/>" + more + "</net></pnml>")
                .replaceAll("\\{(\\w+) ([^}]*)}", "<$1><value>$2</value></$1>");
    }

    @Test
    void anIsoNetIsFlattenedAndSaysWhichRatesItGot() {
        Imported net = Imported.of(iso("<place id='p'>{initialMarking 4}</place><place id='q'/><transition id='t'>"
                + "<toolspecific tool='x'><place id='hidden'/></toolspecific></transition>"
                + "<page id='h'><referencePlace id='r2' ref='r1'/><page id='i'><referencePlace id='r1' ref='p'/>"
                + "<referenceTransition id='u' ref='t'/><arc source='r2' target='u'>{inscription 2}</arc></page></page>"
                + "<arc source='t' target='q'/>"));
        assertThat(net.net().places()).hasSize(2);
        assertThat(net.warnings()).contains("no timing", "'rate.T', which is 1");
        net.is("mean_time_to(q == 2)", 2).with("rate.t", "4").is("mean_time_to(p == 0)", 0.5);
    }

    @Test
    void arcsLinkByIdAndUniqueCaptionsBecomeNames() {
        Imported net = Imported.of(iso("<place id='p'>{name Same}{initialMarking 1}</place><place id='q'>{name Same}"
                + "</place><place id='r'>{name Pump A}</place><transition id='t'/><arc source='p' target='t'/>"
                + "<arc source='t' target='r'/>"));
        assertThat(net.net().places()).extracting(Place::name).containsExactly("p", "q", "Pump A");
        net.is("steady(`Pump A` + r + q)", 2);
    }

    @Test
    void greatSpnsInhibitorKeepsItsWeight() {
        Imported.of(iso("<place id='p'/><transition id='t'/><arc source='t' target='p'/>"
                        + "<arc source='p' target='t'><type value='inhibitor'/>{inscription 3}</arc>"))
                .is("steady(p)", 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
                    <arc source='p' target='t'><hlinscription/></arc>      @ <hlinscription> belongs to coloured nets
                    <arc source='p' target='z'/>                           @ there is no place or transition 'z'
                    <arc source='p' target='p'/>                           @ from a place to a transition
                    <arc source='p' target='t'><type value='reset'/></arc> @ type 'reset' are not supported
                    <arc source='p' target='t'>{inscription 1,5}</arc>     @ but found ','
                    <referencePlace id='r' ref='r'/>                       @ which is no place
                    <transition id='p'/>                                   @ is declared twice
                    """)
    void errorsAreNamedWithTheirLine(String element, String cause) {
        assertThat(refusal(iso("<place id='p'/><transition id='t'/>\n" + element)))
                .startsWith("f:4: ")
                .contains(cause);
    }

    @Test
    void otherNetsAreRefused() {
        assertThat(refusal(iso("<place id='p'/>").replace("ptnet", "symmetricnet")))
                .contains("'symmetricnet' (coloured nets)");
        assertThat(refusal(iso(""))).contains("the net is empty");
        assertThat(refusal(moving(PIPE, TIMED, "{inscription Default,0,Red,1}", "", "")))
                .contains("token classes Default, Red");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    {rate 2}                                     @ 3 / 2
                    {rate 1}{infiniteServer true}                @ 11 / 6
                    {rate #(A)}                                  @ 11 / 6
                    {rate #(A, Default) + #(A, Red)}             @ 11 / 6
                    {rate ceil(cap(B) / 2) + floor(0.9)}         @ 1
                    {rate 9}<toolspecific rateDefinition='mu'/>  @ 6
                    """)
    void pipesRates(String labels, String time) {
        Imported.of(moving(
                        PIPE,
                        "{timed true}" + labels,
                        "{inscription Default,1,Red,0}",
                        "{capacity 5}",
                        "<token id='Red'/><definition id='mu' name='mu' expression='0.5'/>"))
                .is("mean_time_to(A == 0) / (" + time + ")", 1);
    }

    @ParameterizedTest
    @CsvSource({"{rate 3}, 2.25", "{timed false}{priority 1}, 3"})
    void withoutTimedATransitionIsImmediateAndOfPriorityZero(String labels, double tokens) {
        Imported.of(moving(PIPE, labels, "", "", "<transition id='V'/><arc source='A' target='V'/>"))
                .is("steady(B)", tokens);
    }

    @Test
    void aCapacityAppliesAfterFiringAndZeroIsNone() {
        Imported.of(moving(PIPE, TIMED, "", "{capacity 0}", "")).is("steady(B)", 3);
        Imported.of(moving(PIPE, TIMED, "", "{capacity 2}", "")).is("steady(B)", 2);
        Imported.of(moving(PIPE, TIMED, "", "{initialMarking 1}{capacity 1}", "<arc source='B' target='T'/>"))
                .is("mean_time_to(A == 0)", 3);
    }

    @Test
    void pipeIgnoresAnInhibitorsWeightAndStormDoesNot() {
        String arc = "<arc source='B' target='T'>{inscription Default,2}<type value='%s'/></arc>";
        Imported pipe = Imported.of(moving(PIPE, TIMED, "", "", arc.formatted("inhibitor")));
        assertThat(pipe.is("steady(B)", 1).warnings()).contains("one token blocks, not 2");
        Imported.of(moving(STORM, TIMED, "", "", arc.formatted("inhibition"))).is("steady(B)", 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            {tagged false} @                                      @ 2        @ 2
                           @ <token id='Default' enabled='true'/> @ 2        @ 2
            {tagged }      @                                      @ #(A)     @ 2
            {tagged false} @                                      @ 0        @ 1
                           @ <token id='Default'/>                @ 2        @ 1
            """)
    void anInhibitorKeepsItsWeightInPipe4sForm(String label, String token, String weight, double tokens) {
        String arc = "<arc source='B' target='T'>{inscription Default," + weight + "}" + Objects.toString(label, "")
                + "<type value='inhibitor'/></arc>";
        Imported net = Imported.of(moving(PIPE, TIMED, "", "", arc + Objects.toString(token, "")));
        assertThat(net.is("steady(B)", tokens).warnings())
                .contains(tokens > 1 ? "keeps its weight" : "one token blocks");
    }

    @Test
    void anUnstatedPriorityIsOneInPipe4() {
        String other = "<transition id='V'>{priority 1}</transition><arc source='A' target='V'>{tagged false}</arc>";
        Imported.of(moving(PIPE, "{rate 3}", "", "", other)).is("steady(B)", 2.25);
    }

    @ParameterizedTest
    @CsvSource({"regular", "Normal"})
    void anOrdinaryArcHasSeveralNames(String type) {
        Imported.of(moving(PIPE, TIMED, "<type value='" + type + "'/>", "", "")).is("mean_time_to(A == 0)", 3);
    }

    @Test
    void inPipeAnEmptyPlaceDisablesEvenAtWeightZero() {
        Imported.of(moving(PIPE, TIMED, "{inscription Default,#(A,Default)}", "{capacity 9}", ""))
                .is("steady(B)", 1);
    }

    @Test
    void pipeComparesAFractionalWeightAndThenCutsItOff() {
        Imported.of(moving(PIPE, TIMED, "{inscription 3/2}", "", "")).is("steady(A)", 1);
    }

    @Test
    void idsMayHoldSpacesAndCaptionsChangeNothing() {
        Imported net =
                Imported.of(moving(PIPE, "{timed true}{rate #(A)}", "", "", "<labels><text>#P1</text></labels><x/>")
                        .replace("'A'", "'In use'")
                        .replace("(A)", "(In use)"));
        net.is("mean_time_to(`In use` == 0)", 11.0 / 6);
        assertThat(net.warnings()).contains("label '#P1': is only a caption", "<x>: is not known here");
    }

    @Test
    void anInhibitedInfiniteServerFiresThoughInPipeItWouldNot() {
        String inhibitor = "<arc source='B' target='T'><type value='inhibitor'/></arc>";
        Imported net = Imported.of(moving(PIPE, TIMED + "{infiniteServer true}", "", "", inhibitor));
        assertThat(net.is("mean_time_to(B == 1)", 1.0 / 3).warnings()).contains("the rate 0");
        assertThat(Imported.of(moving(PIPE, TIMED, "", "", inhibitor)).warnings())
                .doesNotContain("the rate 0");
    }

    @Test
    void stormHasRulesOfItsOwn() {
        Imported net = Imported.of(moving(STORM, TIMED + "{infiniteServer true}", "", "{capacity Default,2}", ""));
        net.is("steady(B)", 2).is("mean_time_to(B == 2)", 2);
        assertThat(net.warnings()).contains("has one server", "a capacity disables the transitions");
        assertThat(refusal(moving(STORM, "{rate 1}", "", "", ""))).contains("transition 'T': needs <timed>");
        assertThat(refusal(moving(STORM, "{timed false}{rate 0.0}", "", "", "")))
                .contains("nondeterministic");
    }

    @Test
    void theDrawingIsKept() {
        String at = "<graphics><position x='100' y='40'/></graphics>";
        Imported pipe = Imported.of(
                moving(PIPE, TIMED + at, "<arcpath x='0' y='0'/><arcpath x='7' y='8'/><arcpath x='9' y='9'/>", at, ""));
        assertThat(pipe.spec().places().get(1).at()).isEqualTo(new Position(115, 55));
        assertThat(pipe.transition("T").in().get(0).bends()).containsExactly(new Position(7, 8));
        assertThat(Imported.of(iso("<place id='p'>" + at + "</place>"))
                        .spec()
                        .places()
                        .get(0)
                        .at())
                .isEqualTo(new Position(100, 40));
    }
}
