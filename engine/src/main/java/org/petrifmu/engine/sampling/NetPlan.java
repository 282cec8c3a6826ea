package org.petrifmu.engine.sampling;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.InputDependence;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;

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

    /** As {@link #runnable}, with the transitions that cannot bear on a query switched off, which leaves its law as it is. */
    public Net runnableFor(Query query) {
        Net net = runnable();
        InfluenceGraph influence = new InfluenceGraph(net());
        Measure nameless = new Measure("", Expression.ZERO, "", "", "", net.location());
        BitSet upstream = new BitSet();
        IntStream.of(influence.transitionsUpstreamOf(influence.nodesOf(query.asReward(net.rewards(), nameless))))
                .forEach(upstream::set);
        return net.withTransitions(IntStream.range(0, net.transitions().size())
                .mapToObj(t -> upstream.get(t)
                        ? net.transitions().get(t)
                        : net.transitions().get(t).switchedOff())
                .toList());
    }
}
