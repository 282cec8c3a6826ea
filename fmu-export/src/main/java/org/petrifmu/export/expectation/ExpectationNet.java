package org.petrifmu.export.expectation;

import static org.petrifmu.engine.expression.Expression.constant;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.AffineInRewards;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.statespace.ErlangDelay;

/**
 * A net as its expectation FMU shows it: the parameters that shape its states are constants, the last parameter limits
 * the work of a step, and every output is a real number whose mean is reported.
 */
final class ExpectationNet {
    static final String WORK_LIMIT = "limits.work_per_step";
    private static final double DEFAULT_WORK_LIMIT = 1e11;

    private final Net net;
    private final BitSet probabilities = new BitSet();

    /** Throws with every reason, other than its size, why the net cannot be an expectation FMU. */
    ExpectationNet(Net written) {
        net = new Net(
                written.name(),
                written.description(),
                written.timeUnit(),
                parameters(written),
                written.inputs(),
                written.places(),
                written.transitions(),
                written.rewards(),
                outputs(written),
                List.of(),
                List.of(),
                written.limits(),
                written.location());
        Diagnostics diagnostics = new Diagnostics();
        checkMarkovian(diagnostics);
        net.transitions().forEach(transition -> check(transition, diagnostics));
        written.outputs().forEach(output -> check(output, diagnostics));
        Set<String> names = new HashSet<>();
        net.variables().stream()
                .filter(variable -> !names.add(variable.name()))
                .forEach(variable -> diagnostics.error(
                        Code.DUPLICATE,
                        net.location(),
                        "",
                        "two variables of an expectation FMU would be named '" + variable.name() + "'; rename one"));
        diagnostics.throwIfErrors();
    }

    Net net() {
        return net;
    }

    /** {@code seed} and {@code stream} stay, so that what sets them works with an FMU of either mode. */
    List<Variable> variables() {
        return net.variables().stream().map(this::asMean).toList();
    }

    private Variable asMean(Variable variable) {
        boolean probability = variable.role() == Variable.Role.OUTPUT && probabilities.get(variable.index());
        String description =
                switch (variable.role()) {
                    case SEED, STREAM -> "Has no effect: this FMU draws no random numbers";
                    case INJECT ->
                        "A rising edge fires "
                                + net.transitions().get(variable.index()).name()
                                + " in every state in which it is enabled";
                    case REWARD, MARKING, FIRED -> "Mean: " + variable.description();
                    case PARAMETER, CALCULATED_PARAMETER, CONSTANT, INPUT, OUTPUT -> variable.description();
                };
        return new Variable(
                variable.name(),
                variable.role(),
                variable.index(),
                variable.role().isOutput() ? ValueType.REAL : variable.type(),
                variable.start(),
                probability ? 0 : variable.min(),
                probability ? 1 : variable.max(),
                variable.labels(),
                variable.unit(),
                description,
                variable.fitted());
    }

    private void checkMarkovian(Diagnostics diagnostics) {
        // The reasons come in order: the drawn parameters, then the delays.
        Net random = net.withTransitions(net.transitions().stream()
                .filter(each -> !ScheduledClock.isFixed(each))
                .toList());
        var reasons = ErlangDelay.obstacles(random).iterator();
        Stream.concat(
                        net.parameters().stream()
                                .filter(parameter -> parameter.draw() != null)
                                .map(Parameter::location),
                        random.transitions().stream()
                                .filter(transition -> transition.timing() instanceof Timing.Delay delay
                                        && ErlangDelay.of(net, delay.distribution()) == null)
                                .map(Transition::location))
                .forEachOrdered(location -> diagnostics.error(
                        Code.UNSUPPORTED,
                        location,
                        "",
                        "the mode 'expectation' needs a Markovian net, but " + reasons.next()));
    }

    /** The chain carries the mean of each reward, but not its distribution, nor how it goes together with the marking. */
    private static void check(Output output, Diagnostics diagnostics) {
        boolean exact = output.type() != ValueType.BOOLEAN
                && output.labels().isEmpty()
                && AffineInRewards.of(output.value())
                        .filter(affine -> !affine.anyCoefficient(each -> each.uses(Operator.PLACE)))
                        .isPresent();
        if (output.value().uses(Operator.REWARD) && !exact) {
            diagnostics.error(
                    Code.UNSUPPORTED,
                    output.location(),
                    "output '" + output.name() + "'",
                    "the mode 'expectation' knows only the mean of a reward, so the output must be a number a + b * reward.name, where b reads no place; write it so, or use the mode 'sample'");
        }
    }

    private static void check(Transition transition, Diagnostics diagnostics) {
        List<String> reasons = new ArrayList<>();
        if (transition.arcs().anyMatch(arc -> arc.multiplicity().uses(Operator.INPUT))) {
            reasons.add("an input in a multiplicity; write a guarded transition for each value");
        }
        if (transition.servers().uses(Operator.INPUT)) {
            reasons.add("an input in the number of servers; write it into the rate");
        }
        boolean fixed = ScheduledClock.isFixed(transition);
        if (fixed
                && transition.timing() instanceof Timing.Delay delay
                && Stream.concat(delay.distribution().expressions(), Stream.of(transition.speed()))
                        .anyMatch(Expression::isDynamic)) {
            reasons.add(
                    "a fixed delay whose length or speed reads the marking or an input; use an Erlang delay, or the mode 'sample'");
        }
        if ((transition.isImmediate() || fixed) && transition.priority().uses(Operator.INPUT)) {
            reasons.add("an input in a priority; write a guarded transition for each value");
        }
        // An injection uses up the clock with the least work left, which tells something of the others.
        if (transition.injectable()
                && transition.timing() instanceof Timing.Delay
                && !transition.servers().isConstant(1)) {
            reasons.add("injections into a delay with several servers; use a rate, or one server");
        }
        reasons.forEach(reason -> diagnostics.error(
                Code.UNSUPPORTED,
                transition.location(),
                "transition '" + transition.name() + "'",
                "the mode 'expectation' cannot follow " + reason));
    }

    static List<Parameter> parameters(Net net) {
        BitSet shaping = new BitSet();
        net.places().stream()
                .flatMap(place -> Stream.concat(Stream.of(place.tokens()), Stream.ofNullable(place.capacity())))
                .forEach(expression -> expression.collect(Operator.PARAMETER, shaping));
        net.transitions().stream()
                .flatMap(ExpectationNet::shaping)
                .forEach(expression -> expression.collect(Operator.PARAMETER, shaping));
        List<Parameter> parameters = new ArrayList<>(net.parameters());
        for (int i = parameters.size() - 1; i >= 0; i--) {
            if (shaping.get(i)) {
                parameters.get(i).value().collect(Operator.PARAMETER, shaping);
                parameters.set(i, parameters.get(i).asStructural());
            }
        }
        parameters.add(new Parameter(
                WORK_LIMIT,
                constant(DEFAULT_WORK_LIMIT),
                null,
                DEFAULT_WORK_LIMIT,
                1,
                1e15,
                false,
                "",
                "A step that needs more multiplications than this is an error",
                false,
                net.location()));
        return List.copyOf(parameters);
    }

    /** The expressions that decide which states there are. */
    private static Stream<Expression> shaping(Transition transition) {
        List<Expression> found = new ArrayList<>(List.of(transition.guard(), transition.servers()));
        transition.arcs().map(Arc::multiplicity).forEach(found::add);
        if (transition.timing() instanceof Timing.Immediate immediate) {
            found.addAll(List.of(immediate.weight(), transition.priority()));
        } else if (transition.timing() instanceof Timing.Delay delay) {
            Distribution.Component component = delay.distribution().components().get(0);
            List<Expression> arguments = new ArrayList<>(component.arguments());
            arguments.remove(SymbolicTokenGame.scalePosition(component.family()));
            found.addAll(arguments);
            if (ScheduledClock.isFixed(transition)) {
                found.add(transition.priority());
            }
        }
        return found.stream();
    }

    private List<Output> outputs(Net written) {
        List<Output> outputs = new ArrayList<>();
        for (Output output : written.outputs()) {
            List<String> labels = output.labels();
            String about = output.description().isEmpty() ? output.name() : output.description();
            if (output.type() == ValueType.BOOLEAN) {
                probabilities.set(outputs.size());
                outputs.add(real(output, output.name(), indicator(output, 1, 2), "Probability: " + about));
            } else if (labels.isEmpty()) {
                outputs.add(real(output, output.name(), output.value(), "Mean: " + about));
            }
            for (int value = 0; value < labels.size(); value++) {
                probabilities.set(outputs.size());
                outputs.add(real(
                        output,
                        output.name() + "." + labels.get(value),
                        indicator(output, value, labels.size()),
                        "Probability of " + labels.get(value) + ": " + about));
            }
        }
        return List.copyOf(outputs);
    }

    private static Output real(Output output, String name, Expression value, String description) {
        boolean mean = value.equals(output.value()) && output.type() != ValueType.BOOLEAN;
        return new Output(
                name, value, ValueType.REAL, List.of(), mean ? output.unit() : "1", description, output.location());
    }

    /** 1 if the output has the wanted one of its values, 0 if it has another, and NaN if it has none of them. */
    private static Expression indicator(Output output, int wanted, int values) {
        Expression whole = Expression.of(Operator.FLOOR, Expression.of(Operator.ADD, output.value(), constant(0.5)));
        Expression nearest =
                Expression.of(Operator.MAX, Expression.ZERO, Expression.of(Operator.MIN, whole, constant(values - 1)));
        Expression miss = Expression.of(Operator.ABS, Expression.of(Operator.SUBTRACT, output.value(), nearest));
        return Expression.of(
                Operator.CHOOSE,
                Expression.of(Operator.AT_MOST, miss, constant(1e-9)),
                Expression.of(Operator.EQUAL, whole, constant(wanted)),
                constant(Double.NaN));
    }
}
