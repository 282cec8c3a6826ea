package org.petrifmu.engine.sampling;

import java.util.function.UnaryOperator;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.InputDependence;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;

/** A sampling plan for the measures of a net. */
public final class NetPlan extends Plan {
    private final Study study;

    public NetPlan(Study study, long basePatience) {
        super(study.net().measureSet(), study.decisive(), study.settings(), basePatience);
        this.study = study;
    }

    public Study study() {
        return study;
    }

    public Net net() {
        return study.net();
    }

    /** The net as it is cheapest to run: what stays the same throughout this study is written into its transitions. */
    public Net runnable() {
        Net net = net();
        if (study().trace() != null) {
            return InputDependence.withGuardsInRates(net);
        }
        UnaryOperator<Expression> fixed = expression -> nominal(expression)
                .substitute(
                        Operator.INPUT,
                        input -> Expression.constant(
                                net.inputs().get(input.index()).start()));
        return net.withTransitions(
                net.transitions().stream().map(each -> each.map(fixed)).toList());
    }
}
