package org.petrifmu.validation.expectation;

import java.util.List;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.cosim.master.ModelInstance;
import org.petrifmu.formats.port.Port;

/** One instance of a model, driven by the names of its variables. */
final class Bench implements AutoCloseable {
    private final List<String> names;
    private final List<String> outputs;
    private final ModelInstance component;
    private double time;

    Bench(Model model) {
        names = model.ports().stream().map(Port::name).toList();
        outputs = model.ports().stream()
                .filter(port -> port.kind() == Port.Kind.OUTPUT)
                .map(Port::name)
                .toList();
        component = model.instantiate("bench", warning -> {
            throw new AssertionError(warning);
        });
    }

    Bench set(String name, double value) {
        component.set(names.indexOf(name), value);
        return this;
    }

    Bench reset() {
        component.reset();
        return this;
    }

    Bench start(double seconds) {
        time = seconds;
        component.enterInitialization(seconds, 1e30);
        component.exitInitialization();
        return this;
    }

    Bench step(double seconds) {
        return steps(1, seconds);
    }

    Bench steps(long count, double seconds) {
        for (long i = 0; i < count; i++) {
            component.step(time + (double) i * seconds, seconds);
        }
        time += (double) count * seconds;
        return this;
    }

    List<String> outputs() {
        return outputs;
    }

    double[] all() {
        double[] values = new double[outputs.size()];
        component.getOutputs(values, 0);
        return values;
    }

    double get(String name) {
        return all()[outputs.indexOf(name)];
    }

    @Override
    public void close() {
        component.close();
    }
}
