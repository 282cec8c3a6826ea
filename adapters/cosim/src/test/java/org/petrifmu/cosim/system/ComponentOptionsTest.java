package org.petrifmu.cosim.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.Overrides;

/** Local variables, aliases, open inputs, tolerances and tunable parameters, in both versions of FMI. */
class ComponentOptionsTest {
    @TempDir
    Path folder;

    /** y grows by k (u + c) a second, and hidden is twice y. It refuses a fixed parameter once it is initialized. */
    private Tiny plant(int version) {
        return new Tiny("a", version)
                .output("y", 0)
                .input("u", 3)
                .variable("k", Tiny.Kind.TUNABLE, 1, "")
                .parameter("c", 0)
                .variable("hidden", Tiny.Kind.LOCAL, 0, "")
                .output("accuracy", 0)
                .code(Tiny.Hook.SET, "if (r[n] == 3 && m->initialising) return 3;")
                .code(Tiny.Hook.DERIVE, "x.hidden = 2 * x.y; x.accuracy = m->tolerance;")
                .step("x.y += x.k * (x.u + x.c) * h;");
    }

    private Tiny withAliases(int version) {
        return version == 2
                ? plant(2).replace("</ModelVariables>", """
                <ScalarVariable name='in.u' valueReference='1'><Real/></ScalarVariable>
                <ScalarVariable name='in.c' valueReference='3' causality='calculatedParameter' variability='fixed'><Real/></ScalarVariable>
                <ScalarVariable name='out.y' valueReference='0'><Real/></ScalarVariable>
                </ModelVariables>""")
                : plant(3).replace("'input' start='3.0'/>", "'input' start='3.0'><Alias name='in.u'/></Float64>")
                        .replace("'fixed' start='0.0'/>", "'fixed' start='0.0'><Alias name='in.c'/></Float64>")
                        .replace(
                                "'0' causality='output' initial='exact' start='0.0'/>",
                                "'0' causality='output' initial='exact' start='0.0'><Alias name='out.y'/></Float64>");
    }

    private Map<String, List<Double>> run(String rest, String... overrides) throws IOException {
        Map<String, Text> values = new LinkedHashMap<>();
        for (String each : overrides) {
            values.put(each.substring(0, each.indexOf('=')), Text.of(each.substring(each.indexOf('=') + 1)));
        }
        return new Workbench(folder).run("{step: 1, stop: 3, " + rest + "}", new Overrides(values, null, null, null));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aLocalVariableIsTracedIfItIsRecordedOrMeasured(int version) throws IOException {
        plant(version).write(folder);
        String plain = "components: {a: {fmu: a.fmu, inputs: start}}";
        assertThat(run(plain)).doesNotContainKey("a.hidden");
        for (Map<String, List<Double>> trace : List.of(
                run("components: {a: {fmu: a.fmu, inputs: start, record: [hidden]}}"),
                run(plain, "a.record=hid*"),
                run(plain + ", measures: {m: 'at(3, a.hidden)'}"),
                new Workbench(folder)
                        .run(
                                "{step: 1, stop: 3, " + plain + "}",
                                new Overrides(Map.of(), null, null, null, List.of(Text.of("at(3, `a.hidden`)")))))) {
            assertThat(trace.get("a.hidden")).containsExactly(0.0, 6.0, 12.0, 18.0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aLocalVariableDrivesATunableParameter(int version) throws IOException {
        plant(version).write(folder);
        Map<String, List<Double>> trace = run(
                "components: {a: {fmu: a.fmu, inputs: start}, b: {fmu: a.fmu, set: {u: 1}}}, connections: [a.hidden -> b.k]");
        assertThat(trace.get("b.k")).containsExactly(0.0, 6.0, 12.0, 18.0);
        assertThat(trace.get("b.y")).containsExactly(0.0, 0.0, 6.0, 18.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void anAliasStandsForItsVariable(int version) throws IOException {
        withAliases(version).write(folder);
        Map<String, List<Double>> trace = run(
                "components: {a: {fmu: a.fmu, set: {in.u: 1, in.c: 1}}, b: {fmu: a.fmu}}, connections: [a.out.y -> b.in.u]");
        assertThat(trace.get("b.u")).containsExactly(0.0, 2.0, 4.0, 6.0);
        assertThat(trace.get("b.y")).containsExactly(0.0, 0.0, 2.0, 6.0);
        assertThatThrownBy(() -> run("components: {a: {fmu: a.fmu, set: {u: 1, in.u: 2}}}"))
                .hasMessageContaining("under two of its names");
        assertThatThrownBy(() -> run("components: {a: {fmu: a.fmu}}, connections: [a.y -> a.u, a.y -> a.in.u]"))
                .hasMessageContaining("a.u is connected twice");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theToleranceIsTheGivenOneOrElseTheDefaultExperiments(int version) throws IOException {
        String plain = "components: {a: {fmu: a.fmu, inputs: start}}";
        plant(version).write(folder);
        assertThat(run(plain).get("a.accuracy")).containsOnly(0.0);
        plant(version)
                .replace("<ModelVariables>", "<DefaultExperiment tolerance='1e-5'/><ModelVariables>")
                .write(folder);
        assertThat(run(plain).get("a.accuracy")).containsOnly(1e-5);
        assertThat(run("components: {a: {fmu: a.fmu, inputs: start, tolerance: 1e-7}}")
                        .get("a.accuracy"))
                .containsOnly(1e-7);
        assertThat(run(plain, "a.tolerance=1e-9").get("a.accuracy")).containsOnly(1e-9);
    }

    @Test
    void aVariableGoesBeforeTheKeyOfItsName() throws IOException {
        plant(2).replace("name='c'", "name='tolerance'").write(folder);
        Map<String, List<Double>> trace = run("components: {a: {fmu: a.fmu, inputs: start}}", "a.tolerance=2");
        assertThat(trace.get("a.y")).endsWith(15.0);
        assertThat(trace.get("a.accuracy")).containsOnly(0.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        inputs: start, record: [hiden]           |            | did you mean 'hidden'?
        inputs: start, record: [c]               |            | is a parameter
        inputs: zero                             |            | expected 'start'
        inputs: start, tolerance: 0              |            | must be below 1 and at least
        inputs: start, interface: fast           |            | use co_simulation or model_exchange
        inputs: start, interface: model_exchange |            | offers CoSimulation alone
        inputs: start                            | a.y -> a.c | a parameter that is not tunable
        record: hidden                           |            | 'inputs: start'
        """)
    void aMistakeIsNamed(String keys, @Nullable String connection, String message) throws IOException {
        plant(2).write(folder);
        assertThatThrownBy(() -> run("components: {a: {fmu: a.fmu, " + keys + "}}, connections: ["
                        + Objects.requireNonNullElse(connection, "") + "]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
