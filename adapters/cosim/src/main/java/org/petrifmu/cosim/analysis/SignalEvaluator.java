package org.petrifmu.cosim.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.expression.Expression;

/** Evaluates expressions of {@link SystemMeasures} on the present signals of one run. */
public final class SignalEvaluator {
    private final ToDoubleFunction<Expression> signalValue;

    public SignalEvaluator(SystemMeasures measures, JacobiMaster run) {
        List<String> names =
                measures.system().signals().stream().map(Signal::name).toList();
        int[] signals = measures.net().inputs().stream()
                .mapToInt(input -> names.indexOf(input.name()))
                .toArray();
        signalValue = input -> run.value(signals[input.index()]);
    }

    public double value(Expression expression) {
        return expression.evaluate(signalValue);
    }
}
