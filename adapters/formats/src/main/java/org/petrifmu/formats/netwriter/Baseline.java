package org.petrifmu.formats.netwriter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.formats.foreign.SpelledDensity;

/** The values with which a net starts: its parameters, its inputs and its marking. A drawn parameter has its mean. */
final class Baseline {
    private final Net net;
    private final double[] parameters;
    private final List<Expression> definitions = new ArrayList<>();

    Baseline(Net net) {
        this.net = net;
        parameters = new double[net.parameters().size()];
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = net.parameters().get(i);
            parameters[i] = parameter.draw() == null ? value(parameter.value()) : mean(parameter.draw(), false);
            definitions.add(
                    isDerived(parameter)
                            ? open(parameter.value())
                            : parameter.structural()
                                    ? Expression.constant(parameters[i])
                                    : Expression.reference(Operator.PARAMETER, i, ValueType.REAL));
        }
    }

    static boolean isDerived(Parameter parameter) {
        return parameter.draw() == null && !parameter.value().isConstant();
    }

    double parameter(int index) {
        return parameters[index];
    }

    /** In the initial marking. */
    double value(Expression e) {
        return e.evaluate(leaf -> switch (leaf.operator()) {
            case PARAMETER -> parameters[leaf.index()];
            case INPUT -> net.inputs().get(leaf.index()).start();
            default -> Arithmetic.count(value(net.places().get(leaf.index()).tokens()));
        });
    }

    /** Over the marking, the inputs and the parameters that can be set. */
    Expression open(Expression e) {
        return Algebra.simplified(e.substitute(Operator.PARAMETER, leaf -> definitions.get(leaf.index())));
    }

    /** Over the marking alone. */
    Expression closed(Expression e) {
        UnaryOperator<Expression> number = leaf -> Expression.constant(value(leaf));
        return Algebra.simplified(e.substitute(Operator.PARAMETER, number).substitute(Operator.INPUT, number));
    }

    /** Over the parameters and inputs alone. */
    Expression initially(Expression e) {
        return open(e.substitute(
                Operator.PLACE, leaf -> net.places().get(leaf.index()).tokens()));
    }

    /** The number that an expression starts at, for a format that cannot hold it because of the {@code reason}. */
    Expression fixed(Expression e, Losses.Site site, String reason) {
        double value = value(e);
        if (e.uses(Operator.PLACE)) {
            site.change(reason + "; it becomes " + Numbers.format(value) + ", its value in the initial marking");
        } else if (!e.isConstant()) {
            site.omit(reason + "; it becomes " + Numbers.format(value) + " and no longer follows a parameter");
        }
        return Expression.constant(value);
    }

    double mean(Distribution distribution, boolean delay) {
        double sum = 0;
        double weights = 0;
        for (Distribution.Component part : distribution.components()) {
            double weight = value(part.weight());
            double[] arguments =
                    part.arguments().stream().mapToDouble(this::value).toArray();
            sum += weight == 0
                    ? 0
                    : weight * mean(part.family(), Arrays.copyOf(arguments, Family.MAX_ARGUMENTS), delay);
            weights += weight;
        }
        return sum / weights;
    }

    private static double mean(Family family, double[] arguments, boolean delay) {
        double a = arguments[0];
        double b = arguments[1];
        return switch (family) {
            case DETERMINISTIC, EXPONENTIAL -> a;
            case UNIFORM -> (a + b) / 2;
            case TRIANGULAR -> (a + b + arguments[2]) / 3;
            case ERLANG -> b;
            case GAMMA -> a * b;
            case WEIBULL -> arguments[2] + a * Math.exp(Gamma.logGamma(1 + 1 / b));
            case NORMAL ->
                delay && b > 0 ? a + b * b * Math.exp(-a * a / (2 * b * b)) / SpelledDensity.bellArea(a, b) : a;
            case LOGNORMAL -> Math.exp(a + b * b / 2);
        };
    }
}
