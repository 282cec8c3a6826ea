package org.petrifmu.validation.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.NetInstance;
import org.petrifmu.export.Exported;
import org.petrifmu.export.Program;

/**
 * A run of {@code ExampleNets.EVERY_FEATURE} that a script in {@code src/test/python} makes in a third-party
 * importer.
 *
 * @param varying whether the inputs change at every step, or keep their start values
 * @param options more keys for the script
 */
record Experiment(String script, String job, double start, boolean varying, Map<String, Object> options) {
    private static final int STEPS = 400;
    private static final double STEP = 0.25;
    private static final Map<String, Number> SETTINGS = Map.of("seed", 7, "stream", -2, "base_rate", 45.5);

    /** The script answers with every output after each step. */
    void expectTheEnginesNumbers(Exported fmu) throws JsonProcessingException {
        List<Variable> variables = fmu.net().variables();
        List<String> names = variables.stream().map(Variable::name).toList();
        Map<String, double[]> inputs = varying ? inputs(variables) : Map.of();
        List<String> outputs = variables.stream()
                .filter(variable -> variable.role().isOutput())
                .map(Variable::name)
                .toList();
        Map<String, Object> experiment = new HashMap<>(options);
        experiment.putAll(Map.of(
                "start", start, "step", STEP, "steps", STEPS, "set", SETTINGS, "inputs", inputs, "outputs", outputs));
        ObjectMapper json = new ObjectMapper();
        double[][] rows =
                json.readValue(python(script, job, fmu, json.writeValueAsString(experiment)), double[][].class);
        assertThat(rows.length).isEqualTo(STEPS);

        NetInstance engine = new NetInstance(CompiledNet.of(fmu.net()));
        SETTINGS.forEach((name, value) -> engine.set(names.indexOf(name), value.doubleValue()));
        for (int row = 0; row < STEPS; row++) {
            int step = row;
            inputs.forEach((name, values) -> engine.set(names.indexOf(name), values[step]));
            if (step == 0) {
                engine.initialize(start);
            }
            engine.step(start + step * STEP, STEP);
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
    static String python(String script, String job, Exported fmu, String input) {
        String file = Path.of(System.getProperty("petrifmu.root"), "validation/src/test/python", script)
                .toString();
        return Program.run(input, List.of(Program.PYTHON, file, job, fmu.file().toString()))
                .lines()
                .reduce("", (earlier, later) -> later);
    }
}
