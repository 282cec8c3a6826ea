package org.petrifmu.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.spec.NetBuilder;
import org.w3c.dom.Element;

class ModelDescriptionTest {
    private static final NetBuilder START = net().named("start")
            .timeUnit("s")
            .parameters("n", 2, "m", 1, "spare", 5, "twice", "2 * n")
            .drawnParameter("luck", "uniform(0, m)")
            .inputs("go", true)
            .places("A", "twice", "B", 0, "Ok", "m")
            .transition("move", weight(1).in("A").out("B").guard("go"))
            .transition("wear", rate("spare * load").in("Ok"))
            .impulseReward("paid", "move", "spare")
            .reward("used", "load")
            .outputs("strain", "load * Ok")
            .inputs("load", 0);

    @TempDir
    static Path folder;

    private static Exported fmu;
    private static Exported start;

    @BeforeAll
    static void export() {
        fmu = Exported.of(ExampleNets.EVERY_FEATURE, ExportOptions.sourceOnly(), folder);
        start = export(START);
    }

    private static Exported export(NetBuilder net) {
        return Exported.of(net.build(), ExportOptions.sourceOnly(), folder);
    }

    @ParameterizedTest
    @CsvSource({
        "seed,         Integer, parameter,           fixed,      exact,      1",
        "stream,       Integer, parameter,           tunable,    exact,      0",
        "second,       Real,    parameter,           fixed,      exact,      0.016666666666666666",
        "double_rate,  Real,    calculatedParameter, fixed,      calculated, ''",
        "usage,        Real,    calculatedParameter, fixed,      calculated, ''",
        "wheels,       Real,    local,               constant,   exact,      3",
        "ambient,      Real,    input,               continuous, '',         20.1",
        "phase,        Integer, input,               discrete,   '',         1",
        "inject.wear,  Boolean, input,               discrete,   '',         false",
        "power,        Real,    output,              discrete,   calculated, ''",
        "reward.cost,  Real,    output,              continuous, calculated, ''",
        "marking.Ok,   Integer, output,              discrete,   calculated, ''",
        "fired.repair, Integer, output,              discrete,   calculated, ''"
    })
    void declaresEachKindOfVariable(
            String name, String type, String causality, String variability, String initial, String value) {
        Element variable = fmu.variable(name);
        assertThat(List.of("causality", "variability", "initial"))
                .map(variable::getAttribute)
                .containsExactly(causality, variability, initial);
        assertThat(Exported.typeOf(variable).getTagName()).isEqualTo(type);
        assertThat(Exported.typeOf(variable).getAttribute("start")).isEqualTo(value);
    }

    @Test
    void saysInWordsWhatAnIntegerCannotCarry() {
        assertThat(fmu.variable("mode").getAttribute("description")).isEqualTo("0 = normal, 1 = derated, 2 = stopped");
        assertThat(fmu.variable("crew").getAttribute("description")).isEqualTo("in people");
    }

    @Test
    void definesKnownUnitsByTheirBaseUnits() {
        assertThat(fmu.elements("Unit"))
                .map(unit -> unit.getAttribute("name"))
                .containsExactly("1/min", "kW", "degC", "EUR");
        List<Element> bases = fmu.elements("BaseUnit");
        assertThat(bases).hasSize(3);
        assertThat(List.of("kg", "m", "s", "factor"))
                .map(bases.get(1)::getAttribute)
                .containsExactly("1", "2", "-3", "1000");
        assertThat(List.of("K", "offset")).map(bases.get(2)::getAttribute).containsExactly("1", "273.15");
    }

    @ParameterizedTest
    @CsvSource({
        "twice,       n",
        "luck,        seed stream m",
        "marking.Ok,  m",
        "strain,      m load",
        "marking.B,   seed stream n m go",
        "fired.move,  seed stream n m go",
        "reward.paid, seed stream n m spare go",
        "fired.wear,  ''",
        "reward.used, ''"
    })
    void listsWhatAStartValueDependsOn(String name, String expected) {
        List<Element> variables = start.elements("ScalarVariable");
        String index = Integer.toString(variables.indexOf(start.variable(name)) + 1);
        Element unknown = Exported.below(start.elements("InitialUnknowns").get(0), "Unknown").stream()
                .filter(each -> each.getAttribute("index").equals(index))
                .findFirst()
                .orElseThrow();
        assertThat(unknown.hasAttribute("dependencies")).isTrue();
        assertThat(words(unknown.getAttribute("dependencies")))
                .map(each -> variables.get(Integer.parseInt(each) - 1).getAttribute("name"))
                .containsExactlyInAnyOrderElementsOf(words(expected));
    }

    @Test
    void theGuidChangesWithTheBehaviourAndWithTheInterface() {
        assertThat(List.of(
                        start,
                        export(START.transition("wear", rate("spare + load").in("Ok"))),
                        export(START.unit("W"))))
                .map(each -> each.description().getAttribute("guid"))
                .doesNotHaveDuplicates();
    }

    @Test
    void fmi3CountsFromValueReferencesAndAddsTimeAndEvents() {
        Exported three = Exported.of(
                ExampleNets.EVERY_FEATURE, ExportOptions.sourceOnly().with(FmiVersion.FMI3), folder);
        List<Element> variables = Exported.below(
                        three.elements("ModelVariables").get(0), "*")
                .stream()
                .filter(each -> each.getParentNode().getNodeName().equals("ModelVariables"))
                .toList();
        assertThat(variables).map(each -> each.getAttribute("valueReference")).doesNotHaveDuplicates();
        assertThat(variables)
                .filteredOn(each -> each.getAttribute("causality").equals("independent"))
                .map(each -> each.getAttribute("name"))
                .containsExactly("time");
        assertThat(List.of("hasEventMode", "mightReturnEarlyFromDoStep", "canSerializeFMUState"))
                .map(three.elements("CoSimulation").get(0)::getAttribute)
                .containsOnly("true");
        List<Element> unknowns = Stream.concat(
                        three.elements("Output").stream(), three.elements("InitialUnknown").stream())
                .toList();
        assertThat(unknowns)
                .map(each -> numbers(each, "valueReference", 1))
                .isEqualTo(fmu.elements("Unknown").stream()
                        .map(each -> numbers(each, "index", 0))
                        .toList());
    }

    /** An unknown and then its dependencies. */
    private static List<Integer> numbers(Element unknown, String attribute, int offset) {
        return words(unknown.getAttribute(attribute) + " " + unknown.getAttribute("dependencies")).stream()
                .map(word -> Integer.parseInt(word) + offset)
                .toList();
    }

    @Test
    void hostileNamesAndDescriptionsStayText() throws IOException {
        Exported hostile = Exported.of(ExampleNets.ERRORS, ExportOptions.sourceOnly(), folder);
        assertThat(hostile.identifier()).isEqualTo("faults_include_x_guid");
        assertThat(hostile.description().getAttribute("modelName")).isEqualTo("faults */ \"; #include <x> ??/ ${guid}");
        assertThat(hostile.description().getAttribute("description")).contains("<script>", "& ]]> --> \"", "電池 😀");
        assertThat(hostile.variable("rate").getAttribute("description")).isEqualTo("*/ \"/><injected a=\"");
        assertThat(Files.readString(hostile.folder().resolve("documentation/index.html")))
                .contains("&lt;script&gt;", "${tables}", "${guid}")
                .doesNotContain("<script", "<injected", "<b>", "<i>");
    }

    private static List<String> words(String text) {
        return Pattern.compile("\\S+")
                .matcher(text)
                .results()
                .map(word -> word.group())
                .toList();
    }
}
