package org.petrifmu.cosim.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;
import org.petrifmu.formats.system.ComponentKind;

/**
 * Finds the FMU whose output turns NaN. Its solver has then mostly failed, and its other outputs may look sound and be wrong. An
 * output that is NaN from the start is rather one without a meaning in that state, such as an efficiency at rest. Infinity can be a
 * meant value, so turning infinite is only warned of.
 */
final class NanCheck {
    /** An FMU's output, with its position in the row. */
    private record Watched(Component component, String name, int signal) {}

    private final Watched[] outputs;
    private final boolean[] finiteAtStart;
    private final boolean[] warned;
    private final BiConsumer<Component, String> warnings;
    private final BiFunction<Component, String, RuntimeException> errors;

    NanCheck(
            List<Component> components,
            BiConsumer<Component, String> warnings,
            BiFunction<Component, String, RuntimeException> errors) {
        this.warnings = warnings;
        this.errors = errors;
        List<Watched> found = new ArrayList<>();
        int signal = 0;
        for (Component component : components) {
            Model model = component.model();
            signal += model.portsOf(Port.Kind.INPUT).length;
            for (int index : model.portsOf(Port.Kind.OUTPUT)) {
                Port port = model.ports().get(index);
                if (component.kind() == ComponentKind.FMU && port.type() == ValueType.REAL) {
                    found.add(new Watched(component, port.name(), signal));
                }
                signal++;
            }
        }
        outputs = found.toArray(Watched[]::new);
        finiteAtStart = new boolean[outputs.length];
        warned = new boolean[outputs.length];
    }

    void firstRow(double[] values) {
        Arrays.fill(warned, false);
        for (int i = 0; i < outputs.length; i++) {
            finiteAtStart[i] = Double.isFinite(values[outputs[i].signal()]);
        }
        row(values);
    }

    void row(double[] values) {
        for (int i = 0; i < outputs.length; i++) {
            double value = values[outputs[i].signal()];
            if (!Double.isFinite(value) && (finiteAtStart[i] || Double.isNaN(value))) {
                report(i, value);
            }
        }
    }

    private void report(int index, double value) {
        Watched output = outputs[index];
        boolean fatal = Double.isNaN(value)
                && finiteAtStart[index]
                && !output.component().model().allowsNan();
        if (warned[index] && !fatal) {
            return;
        }
        String text = "output '" + output.name() + "' is " + value
                + "; check the model's parameters and inputs, or try a smaller step";
        if (fatal) {
            throw errors.apply(output.component(), text + ". If NaN is meant, give the component 'allow_nan: true'");
        }
        warned[index] = true;
        warnings.accept(output.component(), text);
    }
}
