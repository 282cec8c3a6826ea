package org.petrifmu.engine.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.TokenGame;

/** Typical rates of a net's transitions, right to an order of magnitude. */
final class TypicalRates {

    private final Net net;
    private final TokenGame start;
    private final double[][] rows;
    private final Expression[] rates;
    private final double[] typical;
    private final double horizon;

    TypicalRates(Net net, @Nullable InputTrace trace, double horizon) {
        this.net = net;
        this.horizon = horizon;
        start = new TokenGame(CompiledNet.of(net.observing(List.of(), List.of())));
        start.start(new RandomStream(0, 0));
        rows = trace == null
                ? new double[][] {
                    net.inputs().stream().mapToDouble(input -> input.start()).toArray()
                }
                : trace.rows();
        rates = net.transitions().stream().map(this::rate).toArray(Expression[]::new);
        typical = Arrays.stream(rates).mapToDouble(this::positive).toArray();
    }

    /** With parameters written in, except those that are drawn, and inputs too if they never change. */
    Expression fixed(Expression expression) {
        return expression
                .substitute(
                        Operator.PARAMETER,
                        leaf -> Double.isNaN(net.parameters().get(leaf.index()).nominal())
                                ? leaf
                                : Expression.constant(start.parameter(leaf.index())))
                .substitute(
                        Operator.INPUT,
                        leaf -> rows.length == 1 ? Expression.constant(rows[0][leaf.index()], leaf.type()) : leaf);
    }

    /** A timed transition's rate, or an immediate one's weight, over the marking alone. */
    Expression rateOf(int transition) {
        return rates[transition];
    }

    /** The same as a number; 0 if no positive value was found. */
    double typical(int transition) {
        return typical[transition];
    }

    double fastest() {
        return timed().max().orElse(1);
    }

    /** The competing rate for a firing that nothing undoes, where only the time limits its probability. */
    double expiry() {
        return horizon > 0 && Double.isFinite(horizon)
                ? 1 / horizon
                : timed().min().orElse(1);
    }

    /** The value at the start if that is positive, else with a token everywhere, else 0. */
    double positive(Expression expression) {
        double first = valueOf(expression, 0);
        double value = first > 0 ? first : valueOf(expression, 1);
        return value > 0 && value < Double.POSITIVE_INFINITY ? value : 0;
    }

    private DoubleStream timed() {
        return IntStream.range(0, typical.length)
                .filter(t -> !net.transitions().get(t).isImmediate() && typical[t] > 0)
                .mapToDouble(t -> typical[t]);
    }

    private double valueOf(Expression expression, int leastTokens) {
        return expression.evaluate(leaf -> switch (leaf.operator()) {
            case PLACE -> Math.max(leastTokens, start.marking()[leaf.index()]);
            case INPUT -> rows[0][leaf.index()];
            default -> start.parameter(leaf.index());
        });
    }

    private Expression rate(Transition transition) {
        Expression rate;
        if (transition.timing() instanceof Timing.Delay delay) {
            rate = Expression.of(
                    Operator.DIVIDE,
                    transition.speed(),
                    Expression.constant(Math.max(ImportanceConstants.LEAST_DELAY, median(delay.distribution()))));
        } else {
            rate = transition.timing() instanceof Timing.Rate timing
                    ? Expression.of(Operator.MULTIPLY, timing.rate(), transition.speed())
                    : ((Timing.Immediate) transition.timing()).weight();
        }
        return underHardestInputs(fixed(rate));
    }

    private Expression underHardestInputs(Expression rate) {
        Expression hardest = rate;
        for (int row = 0;
                row < rows.length && rate.uses(Operator.INPUT);
                row += 1 + rows.length / ImportanceConstants.ROWS_TRIED) {
            double[] inputs = rows[row];
            Expression tried = rate.substitute(Operator.INPUT, leaf -> Expression.constant(inputs[leaf.index()]));
            hardest = row == 0 || positive(tried) > positive(hardest) ? tried : hardest;
        }
        // A rate that the rows tried leave at 0 may still be positive in others.
        return hardest.isConstant(0) && rate.uses(Operator.INPUT) ? Expression.constant(Double.MIN_NORMAL) : hardest;
    }

    private double median(Distribution distribution) {
        List<Double> numbers = new ArrayList<>();
        for (Distribution.Component component : distribution.components()) {
            double[] values = Arrays.copyOf(
                    component.arguments().stream()
                            .mapToDouble(each -> valueOf(each, 1))
                            .toArray(),
                    Family.MAX_ARGUMENTS);
            if (!component.family().accepts(values[0], values[1], values[2], true)) {
                return 1;
            }
            numbers.add(valueOf(component.weight(), 1));
            Arrays.stream(values).forEach(numbers::add);
        }
        Family[] families = distribution.components().stream()
                .map(Distribution.Component::family)
                .toArray(Family[]::new);
        double[] flat = numbers.stream().mapToDouble(Double::doubleValue).toArray();
        // The same numbers for every transition, so that equal components get equal costs.
        RandomStream random = new RandomStream(0, 0);
        return IntStream.range(0, ImportanceConstants.DRAWS)
                .mapToDouble(i -> Sampler.draw(families, flat, 0, 0, random))
                .sorted()
                .toArray()[ImportanceConstants.DRAWS / 2];
    }
}
