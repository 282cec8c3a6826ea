package org.petrifmu.cosim.ssp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.FmuModel;
import org.petrifmu.cosim.fmu.FmuSettings;
import org.petrifmu.cosim.fmu.Probe;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.fmu.Tiny.Kind;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.formats.system.Isolation;
import org.petrifmu.formats.system.Overrides;

/** SSP as other tools write it. The FMU gives y = min(k * u, limit), has twice that in its local z, and calculates the parameter derived = 4 k. */
@Tag("slow")
class ForeignSspTest {
    private static final Overrides STEP = new Overrides(Map.of(), null, 1.0, null);
    private static final String GRAMS =
            "<Units><Unit name='g/s'><BaseUnit kg='1' s='-1' factor='0.001'/></Unit></Units>";

    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @BeforeEach
    void writeFmus() throws IOException {
        String more = """
                <ScalarVariable name='inner.u' valueReference='0'><Real/></ScalarVariable>
                <ScalarVariable name='inner.k' valueReference='1' variability='fixed'><Real/></ScalarVariable>
                <ScalarVariable name='inner.y' valueReference='3'><Real/></ScalarVariable>
                """;
        gain("two", 2).replace("</ModelVariables>", more + "</ModelVariables>").write(folder);
    }

    private static Tiny gain(String name, int version) {
        return new Tiny(name, version)
                .input("u", 1)
                .variable("k", Kind.PARAMETER, 1, "kg/s")
                .variable("limit", Kind.PARAMETER, 100, "m")
                .output("y", 0)
                .variable("z", Kind.LOCAL, 0, "")
                .variable("derived", Kind.INDEPENDENT, 0, "")
                .replace("causality='independent'", "causality='calculatedParameter' variability='fixed'")
                .units("<Unit name='kg/s'><BaseUnit kg='1' s='-1'/></Unit>")
                .code(Tiny.Hook.DERIVE, "x.y = fmin(x.k * x.u, x.limit); x.z = 2 * x.y; x.derived = 4 * x.k;");
    }

    private static String bind(String name, String value) {
        return "<ParameterBindings><ParameterBinding><ParameterValues><ParameterSet><Parameters><Parameter name='"
                + name + "'>" + value + "</Parameter></Parameters>" + GRAMS
                + "</ParameterSet></ParameterValues></ParameterBinding></ParameterBindings>";
    }

    private static String real(double value) {
        return "<Real value='" + value + "'/>";
    }

    private static String one(String content) {
        return "<Elements><Component name='a' source='two.fmu'>" + content + "</Component></Elements>";
    }

    private CoupledSystem load(String system, Overrides overrides) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.ssd"),
                "<SystemStructureDescription version='2.0'><System name='top'>" + system
                        + "</System><DefaultExperiment stopTime='2'/></SystemStructureDescription>");
        return SystemFile.load(file, overrides, diagnostics);
    }

    private double last(String system, String signal) throws IOException {
        return trace(load(system, STEP)).get(signal).get(2);
    }

    private static Map<String, List<Double>> trace(CoupledSystem loaded) {
        try (CoupledSystem system = loaded;
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            return Workbench.trace(system, run);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            k       | <Real value='2500' unit='g/s'/>  | 2.5
            k       | <Real value='3' unit='[kg/s]'/>  | 3
            limit   | <Real value='250' unit='[mm]'/>  | 0.25
            inner.k | <Float64 value=' 7 '/>           | 7
            inner.u | <Integer value='8'/>             | 8
            """)
    void appliesAValue(String name, String value, double expected) throws IOException {
        assertThat(last(one(bind(name, value)), "a.y")).isCloseTo(expected, within(1e-14));
    }

    @Test
    void aValueThatTheFmuCalculatesIsIgnoredWithAWarning() throws IOException {
        assertThat(last(one(bind("derived", real(9))), "a.y")).isEqualTo(1);
        assertThat(diagnostics.warnings()).anyMatch(warning -> warning.message().contains("calculates a.derived"));
    }

    @Test
    void anInfinityLiftsALimit() throws IOException {
        assertThat(last(bind("a.k", real(500)) + one(bind("limit", "<Real value='INF' unit='km'/>")), "a.y"))
                .isEqualTo(500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", " a b ", "null", "007"})
    void aStringArrivesAsItIs(String text) throws IOException {
        Probe.write(folder.resolve("two.fmu"));
        try (CoupledSystem system = load(one(bind("label", "<String value='" + text + "'/>")), STEP)) {
            assertThat(system.components().get(0).texts()).containsEntry("label", text);
        }
    }

    @Test
    void anArrayValueGoesRowByRow() throws IOException {
        gain("two", 3)
                .replace(
                        "</ModelVariables>",
                        "<Float64 name='A' valueReference='9' causality='parameter' start='0'><Dimension start='2'/><Dimension start='3'/></Float64></ModelVariables>")
                .write(folder);
        String sizes = "<Dimension size='2'/><Dimension size='3'/>";
        try (CoupledSystem system = load(one(bind("A", "<Float64 value='11 12 13 21 22 23'/>" + sizes)), STEP)) {
            Component a = system.components().get(0);
            Map<String, Double> values = new HashMap<>();
            a.values()
                    .forEach((port, value) ->
                            values.put(a.model().ports().get(port).name(), value));
            assertThat(values).containsEntry("A[1,3]", 13.0).containsEntry("A[2,1]", 21.0);
        }
        assertThatThrownBy(() -> load(one(bind("A", "<Float64 value='1 2'/>" + sizes)), STEP))
                .hasMessageContaining("has 2 values");
    }

    /** The system {@code sub} passes its connector {@code p} on to the parameter {@code k}. */
    @ParameterizedTest
    @CsvSource({"sub.a.k, p, 5", "sub.a.inner.k, p, 5", "sub.p, a.k, 5", "sub.a.u, p, 15", "sub.a.u, a.inner.k, 15"})
    void theOutermostBindingWins(String outer, String inner, double expected) throws IOException {
        String system = bind(outer, real(5))
                + "<Elements><System name='sub'><Connectors><Connector name='p' kind='parameter'/></Connectors>"
                + bind(inner, real(3)) + one(bind("k", real(2)))
                + "<Connections><Connection startConnector='p' endElement='a' endConnector='k'/></Connections></System></Elements>";
        assertThat(last(system, "sub_a.y")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"inner.y, u, 3", "y, inner.u, 3", "z, u, 6", "z, inner.u, 6", "derived, u, 12"})
    void aConnectorMayNameAnAliasOrALocalVariable(String from, String to, double expected) throws IOException {
        // From end to start, so that only the variables and the declared kinds can give the direction.
        String system = bind("a.k", real(3)) + """
                <Elements><Component name='a' source='two.fmu'/>
                <Component name='b' source='two.fmu'><Connectors><Connector name='%2$s' kind='input'/></Connectors></Component></Elements>
                <Connections><Connection startElement='b' startConnector='%2$s' endElement='a' endConnector='%1$s'/></Connections>
                """.formatted(from, to);
        assertThat(last(system, "b.y")).isEqualTo(expected);
        assertThat(diagnostics.warnings()).singleElement().asString().contains("'a'", "nothing feeds u");
    }

    @Test
    void aConnectorMayNameAnAliasOfFmi3() throws IOException {
        Map<String, byte[]> entries = gain("three", 3).entries();
        String description = new String(entries.get("modelDescription.xml"), StandardCharsets.UTF_8)
                .replaceAll("(<Float64 name='([uy])'[^>]*)/>", "$1><Alias name='$2$2'/></Float64>");
        entries.put("modelDescription.xml", description.getBytes(StandardCharsets.UTF_8));
        Probe.zip(folder.resolve("three.fmu"), entries);
        String system = bind("a.uu", real(4)) + """
                <Elements><Component name='a' source='three.fmu'/><Component name='b' source='three.fmu'/></Elements>
                <Connections><Connection startElement='a' startConnector='yy' endElement='b' endConnector='uu'/></Connections>
                """;
        assertThat(last(system, "b.y")).isEqualTo(4);
        assertThat(diagnostics.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <Annotations><SimulationInformation><FixedStepMaster stepSize='0.250000'/></SimulationInformation></Annotations> | false
            <SimulationInformation><FixedStepMaster stepSize='2.5E-1'/></SimulationInformation>                              | false
            <Annotations><SimulationInformation method='oms_ma' fixedStepSize='0.25'/></Annotations>                         | false
            <SimulationInformation><VariableStepSolver minimumStepSize='1e-9' maximumStepSize='0.25'/></SimulationInformation> | true
            """)
    void takesTheStepOfOmsimulator(String annotation, boolean warns) throws IOException {
        String system = one(bind("u", real(1))) + "<Annotations><Annotation type='org.openmodelica'>" + annotation
                + "</Annotation></Annotations>";
        try (CoupledSystem loaded = load(system, Overrides.NONE)) {
            assertThat(loaded.grid().step()).isEqualTo(0.25);
        }
        assertThat(diagnostics.warnings()).hasSize(warns ? 1 : 0);
    }

    @Test
    void withoutAnExperimentOfItsOwnItTakesTheOneThatAllFmusPropose() throws IOException {
        Path file = Files.writeString(folder.resolve("a.ssd"), """
                <SystemStructureDescription version='2.0'><System name='top'><Elements>
                <Component name='a' source='two.fmu'/><Component name='b' source='other.fmu'/>
                </Elements></System></SystemStructureDescription>
                """);
        gain("two", 2)
                .replace("<ModelVariables>", "<DefaultExperiment stopTime='8'/><ModelVariables>")
                .write(folder);
        gain("other", 2)
                .replace("<ModelVariables>", "<DefaultExperiment stopTime='8' stepSize='0.002'/><ModelVariables>")
                .write(folder);
        try (CoupledSystem system = SystemFile.load(file, Overrides.NONE, diagnostics)) {
            assertThat(system.grid()).isEqualTo(new TimeGrid(0, 0.002, 8));
        }
        assertThat(diagnostics.warnings()).anyMatch(warning -> warning.message().contains("0.002 s is tried"));
        gain("other", 2)
                .replace("<ModelVariables>", "<DefaultExperiment stopTime='9'/><ModelVariables>")
                .write(folder);
        assertThatThrownBy(() -> SystemFile.load(file, Overrides.NONE, new Diagnostics()))
                .hasMessageContainingAll("--stop SECONDS", "--step SECONDS");
    }

    @Test
    void localsSettingsAndInfinitiesSurviveBeingWritten() throws IOException {
        Path archive = folder.resolve("out.ssp");
        CoupledSystem original = new Workbench(folder).load("""
                step: 1
                stop: 5
                stop_when: b.y > 100
                period: 2 min
                components:
                  a: {fmu: two.fmu, set: {u: 200, limit: .inf}, tolerance: 1e-7, isolate: true, allow_nan: true}
                  b: {fmu: two.fmu, set: {limit: INF}, record: [inner.y]}
                connections: [a.z -> b.u]
                """, Overrides.NONE);
        SspWriter.write(original, archive, net -> () -> "", diagnostics);
        CoupledSystem copy = SystemFile.load(archive, Overrides.NONE, diagnostics);
        assertThat(copy.period()).hasValue(120);
        FmuSettings settings = ((FmuModel) copy.components().get(0).model()).settings();
        assertThat(settings.tolerance()).isEqualTo(1e-7);
        assertThat(settings.isolation()).isEqualTo(new Isolation(true, Double.NaN, true));
        assertThat(copy.stopWhen()).isNotNull();
        Map<String, List<Double>> trace = trace(copy);
        assertThat(trace).isEqualTo(trace(original));
        assertThat(trace.get("b.inner.y")).contains(400.0);
    }

    @Test
    void aDrawnParameterAndAConnectedOneCannotBeWritten() throws IOException {
        try (CoupledSystem system = new Workbench(folder).load("""
                step: 1
                stop: 5
                parameters: {level: {draw: "uniform(1, 2)"}}
                components: {a: {fmu: probe.fmu, inputs: start, set: {u: level}}}
                connections: [{from: a.x, to: a.gain, gain: 1}]
                """, Overrides.NONE)) {
            assertThatThrownBy(() -> SspWriter.write(system, folder.resolve("out.ssp"), net -> () -> "", diagnostics))
                    .hasMessageContainingAll("cannot draw a parameter", "ends at a parameter");
        }
    }
}
