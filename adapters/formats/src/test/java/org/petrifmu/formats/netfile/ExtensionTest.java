package org.petrifmu.formats.netfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.numerical.NumericalMethod;

class ExtensionTest {
    @TempDir
    Path folder;

    private final Diagnostics diagnostics = new Diagnostics();

    @BeforeEach
    void writeBases() throws IOException {
        Files.writeString(folder.resolve("unit.PNPRO"), """
                <project><gspn name='Unit'><nodes><constant name='lambda' consttype='REAL' value='0.5'/>
                <constant name='twice' consttype='REAL' value='2 * lambda'/><template name='n' type='INTEGER'/>
                <place name='Up' marking='n'/><transition name='fail' type='EXP' delay='twice' nservers='Infinite'/></nodes>
                <edges><arc tail='Up' head='fail' kind='INPUT'/></edges></gspn><measures gspn-name='Unit'><formulas>
                <formula language='PERFORMANCE_INDEX' comment='scaled' expr='lambda E{#Up}'/>
                <formula language='PERFORMANCE_INDEX' comment='up' expr='E{#Up}'/></formulas></measures></project>
                """);
        Files.writeString(folder.resolve("base.yaml"), "extends: unit.PNPRO#Unit\ntime_unit: h\nparameters: {n: 1}");
    }

    private Net load(String text, Map<String, Text> set) throws IOException {
        return NetFile.load(Files.writeString(folder.resolve("own.yaml"), text), set, diagnostics);
    }

    private static double life(Net net) {
        return new NumericalMethod()
                .run(Study.of(net, Settings.defaults()), Monitor.NONE)
                .measures()
                .get("life")
                .value();
    }

    @Test
    void aDrawingGetsAnInterface() throws IOException {
        String text = """
                extends: base.yaml
                inputs: {lambda: {unit: 1/h, min: 0}}
                transitions: {fail: {injectable: true}}
                outputs: {failed: Up == 0}
                rewards: {uptime: Up}
                measures: {life: mean_time_to(Up == 0)}
                """;
        Net net = load(text, Map.of());
        assertThat(net.name()).isEqualTo("own");
        assertThat(net.timeUnit()).isEqualTo(TimeUnit.HOUR);
        assertThat(net.inputs().get(0).start()).isEqualTo(0.5);
        assertThat(net.variables())
                .extracting(Variable::name)
                .contains("lambda", "n", "failed", "reward.uptime", "inject.fail")
                .doesNotContain("twice");
        assertThat(net.measures()).extracting(Measure::name).containsExactly("up", "life");
        assertThat(diagnostics.warnings()).singleElement().asString().contains("measure 'scaled': is left out");
        assertThat(life(load(text, Map.of("lambda", Text.of("2"))))).isCloseTo(0.25, within(1e-9));
        assertThat(NetFile.filesRead(net))
                .containsExactly(folder.resolve("own.yaml"), folder.resolve("base.yaml"), folder.resolve("unit.PNPRO"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    parameters: {lambda: 4}                                       @ 0.125
                    places: {Up: 2}                                               @ 1.5
                    transitions: {fail: {delay: "erlang(2, 7)"}}                  @ 7
                    transitions: {fail: {speed: 4}}                               @ 0.25
                    transitions: {shock: {in: Up, rate: 3}}                       @ 0.25
                    inputs: {load: 10}, definitions: {lambda: load / 4}           @ 0.2
                    """)
    void declarationsReplaceChangeOrAdd(String sections, double life) throws IOException {
        Net net = load("{extends: base.yaml, measures: {life: mean_time_to(Up == 0)}, " + sections + "}", Map.of());
        assertThat(life(net)).isCloseTo(life, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
                    {extends: own.yaml}                                           @ cannot contain itself
                    {extends: gone.xml}                                           @ extends: there is no file
                    {extends: base.yaml#Unit}                                     @ no pages
                    {extends: unit.PNPRO}                                         @ parameter 'n': has no value
                    {extends: base.yaml, time_unit: s}                            @ the extended net's is h
                    {extends: base.yaml, transitions: {fial: {injectable: true}}} @ did you mean 'fail'
                    {extends: base.yaml, inputs: {twice: {unit: W}}}              @ needs a start
                    {extends: base.yaml, inputs: {n: 1}}                          @ place 'Up', tokens: depends on an input
                    """)
    void mistakesAreNamed(String text, String message) {
        assertThatThrownBy(() -> load(text, Map.of())).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"'time_unit: h', ''", "'', 'time_unit: h'"})
    void aFittedDelayIsInTheUnitThatEitherFileStates(String inBase, String inOwn) throws IOException {
        Files.writeString(folder.resolve("lives.csv"), "time\n1\n2\n3\n");
        String fitted = "{in: %s, delay: {data: lives.csv, distribution: exponential, unit: d}%s}}\n";
        Files.writeString(
                folder.resolve("fitted.yaml"),
                "places: {A: 1, B: 0}\ntransitions: {t: " + fitted.formatted("A", ", out: B") + inBase);
        Net net = load(
                "extends: fitted.yaml\nmeasures: {life: mean_time_to(A + B == 0)}\ntransitions: {u: "
                        + fitted.formatted("B", "") + inOwn,
                Map.of());
        assertThat(life(net)).isCloseTo(96, within(1e-4));
    }

    @Test
    void aStatedUnitCannotBeSet() {
        assertThatThrownBy(() -> load("extends: base.yaml", Map.of("time_unit", Text.of("s"))))
                .hasMessageContaining("no parameter or input 'time_unit'");
    }
}
