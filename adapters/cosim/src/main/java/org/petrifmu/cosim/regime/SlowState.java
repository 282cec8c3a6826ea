package org.petrifmu.cosim.regime;

import java.util.function.ToDoubleFunction;
import org.petrifmu.cosim.averaging.AveragedSystem;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;

/** The state of a life, by the positions of the averaged net. As a function it gives the value of a place, parameter or reward. */
public record SlowState(double[] parameters, double[] rewards, int[] marking) implements ToDoubleFunction<Expression> {
    @Override
    public double applyAsDouble(Expression leaf) {
        return leaf.operator() == Operator.PLACE
                ? marking[leaf.index()]
                : leaf.operator() == Operator.REWARD ? rewards[leaf.index()] : parameters[leaf.index()];
    }

    public SlowState copy() {
        return new SlowState(parameters.clone(), rewards.clone(), marking.clone());
    }

    public void copyFrom(SlowState other) {
        System.arraycopy(other.parameters, 0, parameters, 0, parameters.length);
        System.arraycopy(other.rewards, 0, rewards, 0, rewards.length);
        System.arraycopy(other.marking, 0, marking, 0, marking.length);
    }

    public double[] features(AveragedSystem system) {
        return system.features().stream()
                .mapToDouble(each -> each.evaluate(this))
                .toArray();
    }
}
