package org.petrifmu.validation.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.net.ValueType;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.export.CCompiler;
import org.petrifmu.export.ExportOptions;

/** Exported FMUs in FMPy, which the Python named by the system property {@code petrifmu.python} must have. */
@Tag("interop")
class FmpyTest {
    private static final String PYTHON = System.getProperty("petrifmu.python", "python3");
    private static final int STEPS = 400;
    private static final double STEP = 0.25;
    private static final double START = 8;
    private static final Map<String, Number> SETTINGS = Map.of("seed", 7, "stream", -2, "base_rate", 45.5);

    @TempDir
    static Path folder;

    @BeforeAll
    static void requireFmpy() {
        Program.require("install FMPy, and name its Python with -Dpetrifmu.python=", PYTHON, "-c", "import fmpy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"every_feature.yaml", "faults.yaml"})
    void findsNoProblem(String net) {
        assertThat(fmpy("", "validate", Exported.of(net, ExportOptions.host(), folder)))
                .isEqualTo("[]");
    }

    @Test
    void findsNoProblemInANetWithNoUnitsInputsOrTransitions() throws IOException {
        Path net = Files.writeString(folder.resolve("bare.yaml"), "time_unit: s\nplaces: {P: 1}\n");
        assertThat(fmpy("", "validate", Exported.of(net.toString(), ExportOptions.host(), folder)))
                .isEqualTo("[]");
    }

    @Test
    void simulatesToTheEnginesNumbers() throws JsonProcessingException {
        expectTheEnginesNumbers("simulate", Exported.of("every_feature.yaml", ExportOptions.host(), folder));
    }

    @Test
    void buildsASourceFmuAndSimulatesItToTheEnginesNumbers() throws JsonProcessingException {
        expectTheEnginesNumbers("build", Exported.of("every_feature.yaml", ExportOptions.sourceOnly(), folder));
    }

    /** A definition that disagreed with the standard's declaration would not compile. */
    @Test
    void theSourcesCompileAgainstTheStandardsHeaders() throws IOException {
        Exported fmu = Exported.of("every_feature.yaml", ExportOptions.sourceOnly(), folder);
        Files.writeString(fmu.folder().resolve("check.c"), """
                #include "sources/every_feature.c"
                #ifndef fmi2Functions_h
                #error the header of the importer was not used
                #endif
                """);
        assertThat(CCompiler.find()
                        .compile(fmu.folder(), List.of("-I" + fmpy("", "headers", fmu), "-c", "check.c"), "check.o"))
                .isEmpty();
    }

    private static void expectTheEnginesNumbers(String job, Exported fmu) throws JsonProcessingException {
        List<Variable> variables = fmu.net().variables();
        List<String> names = variables.stream().map(Variable::name).toList();
        Map<String, double[]> inputs = inputs(variables);
        List<String> outputs = variables.stream()
                .filter(variable -> variable.role().isOutput())
                .map(Variable::name)
                .toList();
        ObjectMapper json = new ObjectMapper();
        String experiment = json.writeValueAsString(Map.of(
                "start", START, "step", STEP, "steps", STEPS, "set", SETTINGS, "inputs", inputs, "outputs", outputs));
        double[][] rows = json.readValue(fmpy(experiment, job, fmu), double[][].class);
        assertThat(rows.length).isEqualTo(STEPS + 1);

        NetInstance engine = new NetInstance(CompiledNet.of(fmu.net()));
        SETTINGS.forEach((name, value) -> engine.set(names.indexOf(name), value.doubleValue()));
        for (int row = 0; row <= STEPS; row++) {
            int step = Math.max(row - 1, 0);
            inputs.forEach((name, values) -> engine.set(names.indexOf(name), values[step]));
            if (row == 0) {
                engine.initialize(START);
            } else {
                engine.step(START + step * STEP, STEP);
            }
            for (int column = 0; column < outputs.size(); column++) {
                double expected = engine.get(names.indexOf(outputs.get(column)));
                assertThat(rows[row][column])
                        .as("%s in row %d", outputs.get(column), row)
                        .isCloseTo(expected, within(1e-9 * Math.abs(expected)));
            }
        }
        assertThat(engine.get(names.indexOf("fired.repair"))).isPositive();
    }

    /** A value for each input at each communication point. */
    private static Map<String, double[]> inputs(List<Variable> variables) {
        Random random = new Random(1);
        Map<String, double[]> inputs = new LinkedHashMap<>();
        for (Variable variable : variables) {
            if (variable.role().isInput()) {
                boolean flag = variable.type() == ValueType.BOOLEAN;
                inputs.put(
                        variable.name(),
                        random.doubles(STEPS + 1, flag ? 0 : variable.min(), flag ? 1 : variable.max())
                                .map(value -> variable.type() == ValueType.REAL ? value : Math.rint(value))
                                .toArray());
            }
        }
        return inputs;
    }

    /** Returns the last line that the script prints; a build writes others before it. */
    private static String fmpy(String input, String job, Exported fmu) {
        List<String> command = new ArrayList<>(List.of(PYTHON));
        command.add(Exported.MODULE.resolve("src/test/python/fmpy_jobs.py").toString());
        command.addAll(List.of(job, fmu.file().toString()));
        return Program.run(input, command).lines().reduce("", (earlier, later) -> later);
    }
}
