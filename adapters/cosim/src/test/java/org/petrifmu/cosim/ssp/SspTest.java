package org.petrifmu.cosim.ssp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cosim.fmu.Alarm;
import org.petrifmu.cosim.fmu.Probe;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.Overrides;

class SspTest {
    private static final Overrides STEP = new Overrides(Map.of(), null, 1.0, null);

    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();
    private Workbench bench;
    private String nested;

    @BeforeEach
    void writeFiles() throws IOException {
        bench = new Workbench(folder);
        nested = Files.readString(Probe.SOURCES.resolve("../../ssp/nested.ssd"));
        bench.write(
                "the gains.ssv",
                "<ParameterSet><Parameters><Parameter name='k'><Real value='1.5'/></Parameter></Parameters></ParameterSet>");
    }

    private Map<String, List<Double>> run(Path file, Overrides overrides) {
        try (CoupledSystem system = SystemFile.load(file, overrides, diagnostics);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            return Workbench.trace(system, run);
        }
    }

    @Test
    void flattensSystemsAndAppliesUnitsTransformationsAndPrecedence() throws IOException {
        Map<String, List<Double>> trace = run(bench.write("a.ssd", nested), STEP);
        assertThat(trace.get("time")).containsExactly(1.0, 2.0, 3.0);
        assertThat(trace.get("source.gear")).containsOnly(4.0);
        // 36 km/h are 100 tenths of a m/s; twice that and 5 more are 20.5 m/s, at a gain of 2 * 1.5.
        assertThat(trace.get("rear_axle_wheel.y").get(2)).isCloseTo(61.5, within(1e-12));
        assertThat(trace.get("rear_axle_wheel.on")).containsExactly(1.0, 0.0, 0.0);
        assertThat(diagnostics.warnings()).singleElement().asString().contains("a.ssd", "nothing feeds gear");
    }

    @Test
    void aTemperatureDifferenceIsConvertedWithoutOffset() throws IOException {
        Probe.write(folder.resolve("rise.fmu"), "unit=\"m/s\"", "unit=\"K\" relativeQuantity=\"true\"");
        Probe.write(folder.resolve("gauge.fmu"), "unit=\"m/s\"", "unit=\"degF\"");
        Path file = bench.write("a.ssd", """
                <SystemStructureDescription version="1.0"><System name="s"><Elements>
                  <Component name="a" source="rise.fmu">
                    <ParameterBindings><ParameterBinding><ParameterValues><ParameterSet><Parameters>
                      <Parameter name="u"><Real value="10" unit="degC"/></Parameter>
                    </Parameters></ParameterSet></ParameterValues></ParameterBinding></ParameterBindings>
                  </Component>
                  <Component name="b" source="gauge.fmu"/>
                </Elements><Connections>
                  <Connection startElement="a" startConnector="y" endElement="b" endConnector="u"/>
                </Connections></System><DefaultExperiment stopTime="1"/></SystemStructureDescription>
                """);
        Map<String, List<Double>> trace = run(file, STEP);
        assertThat(trace.get("a.u")).containsOnly(10.0);
        assertThat(trace.get("b.u").get(0)).isCloseTo(18, within(1e-12));
    }

    @Test
    void theCommandLineOverridesABinding() throws IOException {
        Overrides set = new Overrides(Map.of("source.u", new Text("7", Location.NONE)), null, 1.0, 2.0);
        assertThat(run(bench.write("a.ssd", nested), set).get("source.x")).containsExactly(0.0, 7.0);
    }

    @Test
    void aValueForNoVariableIsIgnoredWithAWarning() throws IOException {
        run(bench.write("a.ssd", nested.replace("name=\"gear\"", "name=\"gaer\"")), STEP);
        assertThat(diagnostics.warnings()).anyMatch(warning -> warning.message().contains("no variable 'source.gaer'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            source="./probe.fmu"       | source="a.ssp" type="application/x-ssp-package"   | 'application/x-ssp-package', which is no FMU
            source="./probe.fmu"       | source="probe.fmu" implementation="ModelExchange" | alone, not ModelExchange
            source="./probe.fmu" | source="probe.fmu" implementation="ScheduledExecution" | ScheduledExecution is not supported
            source="./probe.fmu"       | source="urn:example:probe"                        | which is no local file
            source="./probe.fmu"       | source="gone.fmu"                                 | there is no file
            <ssd:Component name="wheel" | <ssd:SignalDictionaryReference name="wheel"      | SignalDictionaryReference 'wheel'
            BooleanMapping             | IntegerMapping                                    | IntegerMappingTransformation
            the%20gains.ssv"           | x.ssv" sourceBase="component"                     | sourceBase
            the%20gains.ssv            | gone.ssv                                          | gone.ssv: no such file
            value="36"                 | value="3,6"                                       | with a decimal point
            value="36" unit="km/h"     | value="36" unit="kg"                              | cannot convert kg (a mass) to m/s
            value="high"               | value="top"                                       | one of low, high
            startConnector="y"         | startConnector="yy"                               | no connector 'yy'
            startConnector="y"         | startConnector="u"                                | both take a value
            startConnector="y"         | startConnector="y" startIndices="0"               | array elements
            endConnector="gain"        | endConnector="u"                                  | connected twice
            startElement="wheel"       | startElement="weel"                               | unknown element 'weel'
            version="1.0" name="nested" | version="3.0" name="nested"                      | the version '3.0'
            stopTime="3"               | ''                                                | --stop
            """)
    void refusesByName(String text, String replacement, String message) throws IOException {
        Path file = bench.write("a.ssd", nested.replace(text, replacement));
        assertThatThrownBy(() -> run(file, STEP))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void readsWhatAnEditorSavedAgainstTheDeclaration() throws IOException {
        String text = nested.replace("rear axle", "Kühler");
        Path file = Files.writeString(folder.resolve("a.ssd"), text, StandardCharsets.UTF_16);
        assertThat(run(file, STEP)).containsKey("Kühler_wheel.y");
        Files.writeString(file, text, StandardCharsets.ISO_8859_1);
        assertThat(run(file, STEP)).containsKey("Kühler_wheel.y");
        Files.writeString(file, "\n" + text.replace("UTF-8", "ISO-8859-1"), StandardCharsets.UTF_8);
        assertThat(run(file, STEP)).containsKey("Kühler_wheel.y");
    }

    @Test
    void asksForTheStep() throws IOException {
        Path file = bench.write("a.ssd", nested);
        assertThatThrownBy(() -> run(file, Overrides.NONE)).hasMessageContainingAll("a.ssd:67", "--step");
    }

    @Test
    void anArchiveCannotReachOutsideItself() throws IOException {
        byte[] outward = nested.replace(
                        "./probe.fmu", folder.resolve("probe.fmu").toUri().toString())
                .getBytes(StandardCharsets.UTF_8);
        Path bySource = Probe.zip(folder.resolve("a.ssp"), Map.of("SystemStructure.ssd", outward));
        assertThatThrownBy(() -> run(bySource, STEP))
                .hasMessageContainingAll("a.ssp/SystemStructure.ssd", "outside the archive;");
        Path byEntry = Probe.zip(folder.resolve("b.ssp"), Map.of("../SystemStructure.ssd", outward));
        assertThatThrownBy(() -> run(byEntry, STEP)).hasMessageContaining("outside the archive's folder");
        Path empty = Probe.zip(folder.resolve("c.ssp"), Map.of("Other.ssd", outward));
        assertThatThrownBy(() -> run(empty, STEP)).hasMessageContaining("no SystemStructure.ssd");
    }

    @Tag("slow")
    @Test
    void aWrittenSystemReadsBackWithTheSameTrace() throws IOException {
        Alarm.write(folder.resolve("alarm.fmu"), "", "");
        bench.write("cycle.csv", "time,speed [km/h],on\n0,0,0\n0.7,36,1\n0.7,9,1\n1.4,18,0\n");
        bench.write("net.yaml", """
                time_unit: s
                places: {Up: 1, Down: 0}
                transitions:
                  fail: {in: Up, out: Down, rate: 2, injectable: true}
                  mend: {in: Down, out: Up, rate: 5}
                outputs: {down: Down > 0}
                """);
        Map<String, List<Double>> expected = bench.run("""
                name: a <b> & "c"
                step: 0.1
                stop: 4
                seed: 9
                components:
                  cycle: {table: cycle.csv, after: repeat}
                  net: {net: net.yaml}
                  Kühler: {fmu: probe.fmu, set: {gain: 2, gear: high, label: a<b}}
                  alarm: {fmu: alarm.fmu, early_return: false, set: {at: 1.25, u: 1}}
                connections:
                  - {from: cycle.speed, to: Kühler.u, gain: 2, offset: 1}
                  - {from: net.down, to: Kühler.on, gain: -1, offset: 1}
                  - cycle.on -> alarm.on
                events:
                  - {at: 0, set: {net.inject.fail: true}}
                  - {at: 0.3, set: {alarm.u: -2, net.inject.fail: false}}
                measures: {down: "average(4, net.down)", often: {value: "reach(4 s, net.down) / 4 s", as: FIT}}
                """);
        Path archive = convert();
        assertThat(run(archive, Overrides.NONE)).containsAllEntriesOf(expected);
        Path unpacked;
        try (CoupledSystem system = SystemFile.load(archive, Overrides.NONE, diagnostics)) {
            assertThat(system.name()).isEqualTo("a <b> & \"c\"");
            assertThat(system.measures().get(0).value().value()).isEqualTo("average(4, net.down)");
            assertThat(system.measures().get(1).as()).extracting(Text::value).isEqualTo("FIT");
            unpacked = system.components().get(0).file();
            assertThat(unpacked).exists();
        }
        assertThat(unpacked).doesNotExist();
    }

    @Test
    void whatSspCannotHoldIsListedAndNothingIsWritten() throws IOException {
        bench.write("system.yaml", """
                step: 1
                stop: 4
                components: {a: {fmu: probe.fmu, set: {gear: low, on: false}}}
                connections: [{from: a.last_gear, to: a.u, gain: 1}]
                events: [{at: 1, set: {a.gain: 2}}]
                """);
        assertThatThrownBy(this::convert)
                .hasMessageContainingAll("changes the parameter a.gain", "joins Enumeration to Real");
        assertThat(folder.resolve("out.ssp")).doesNotExist();
    }

    private Path convert() throws IOException {
        try (CoupledSystem system = SystemFile.load(folder.resolve("system.yaml"), Overrides.NONE, diagnostics)) {
            SspWriter.write(system, folder.resolve("out.ssp"), net -> () -> "", diagnostics);
        }
        return folder.resolve("out.ssp");
    }
}
