package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.Connection;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.ParameterValues;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.formats.system.SystemParameters;

/**
 * All nets of a system under one numbering. In a <em>merged</em> expression, an input is a signal of the plant by its position in the system.
 * What one net reads from another is written in, and so is every parameter that is the same in all runs. The count of a transition's
 * firings is a reward, numbered after the real ones.
 */
public final class MergedNet {
    /** A drawn value that is the same in so many draws is taken as fixed. */
    private static final int MOST_DRAWS = 100;

    private final CoupledSystem system;
    private final List<Signal> signals;
    private final List<Member> members = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<Integer, Expression> signalValues = new HashMap<>();
    private final Set<Integer> open = new HashSet<>();
    private int places;
    private int transitions;
    private int rewards;

    MergedNet(CoupledSystem system) {
        this.system = system;
        signals = system.signals();
        system.parameters()
                .parameters()
                .net()
                .ifPresent(own -> parameters.addAll(own.net().parameters()));
        for (int index = 0; index < system.components().size(); index++) {
            Component component = system.components().get(index);
            if (component.netModel().isPresent()) {
                add(index, component.name(), component.netModel().get().net());
            }
        }
    }

    private void add(int component, String name, Net net) {
        Member member = new Member(component, name, net, parameters.size(), places, transitions, rewards);
        members.add(member);
        places += net.places().size();
        transitions += net.transitions().size();
        rewards += net.rewards().size();
        List<Variable> variables = net.variables();
        for (int port = 0; port < variables.size(); port++) {
            Variable.Role role = variables.get(port).role();
            if (role == Variable.Role.PARAMETER
                    || role == Variable.Role.CALCULATED_PARAMETER
                    || role == Variable.Role.CONSTANT) {
                Parameter own = net.parameters().get(variables.get(port).index());
                Distribution draw = own.draw();
                Expression value = draw != null
                        ? Expression.ZERO
                        : own.isSettable() ? startValue(component, port, own.nominal()) : lift(member, own.value());
                parameters.add(new Parameter(
                        member.qualified(own.name()),
                        value,
                        draw == null ? null : draw.map(each -> lift(member, each)),
                        draw == null && value.isConstant() ? value.value() : Double.NaN,
                        own.min(),
                        own.max(),
                        false,
                        own.unit(),
                        own.description(),
                        own.fitted(),
                        own.location()));
            }
        }
    }

    /** A drawn start value is linear in its expression, by the conversion of units, so two draws give it. */
    private Expression startValue(int component, int port, double otherwise) {
        ParameterValues drawn = system.parameters();
        Expression fixed = Expression.constant(
                system.components().get(component).values().getOrDefault(port, otherwise), ValueType.REAL);
        Optional<Expression> written = drawn.settings().stream()
                .filter(each -> each.component() == component && each.port() == port)
                .map(each -> each.use().value())
                .findFirst();
        double[] first = {};
        for (int seed = 0; seed < MOST_DRAWS && written.isPresent(); seed++) {
            TokenGame game = SystemParameters.start(
                    new TokenGame(drawn.parameters().net().orElseThrow()), seed);
            double x = SystemParameters.evaluate(written.get(), game);
            double y = Objects.requireNonNull(drawn.components(system.components(), game)
                    .get(component)
                    .values()
                    .get(port));
            if (seed == 0) {
                first = new double[] {x, y};
            } else if (x != first[0]) {
                double gain = (y - first[1]) / (x - first[0]);
                return linear(Expression.constant(gain), folded(written.get()), Expression.constant(y - gain * x));
            }
        }
        return written.map(this::folded).orElse(fixed);
    }

    public List<Member> members() {
        return members;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    int places() {
        return places;
    }

    int transitions() {
        return transitions;
    }

    int rewards() {
        return rewards;
    }

    /** An expression of one net, merged. */
    public Expression lift(Member member, Expression own) {
        return switch (own.operator()) {
            case PLACE -> Expression.place(member.firstPlace() + own.index());
            case PARAMETER -> parameter(member.firstParameter() + own.index());
            case REWARD -> reward(member.firstReward() + own.index());
            case INPUT ->
                signal(position(
                        member.name(), member.net().inputs().get(own.index()).name()));
            default -> own.mapOperands(operand -> lift(member, operand));
        };
    }

    /** An expression over the system's signals, merged. */
    Expression lift(Expression overSignals) {
        return overSignals.substitute(Operator.INPUT, input -> signal(input.index()));
    }

    /** An expression over the system's own parameters, merged. */
    Expression folded(Expression overParameters) {
        return overParameters.substitute(Operator.PARAMETER, each -> parameter(each.index()));
    }

    private Expression parameter(int index) {
        double nominal = parameters.get(index).nominal();
        return Double.isNaN(nominal)
                ? Expression.reference(Operator.PARAMETER, index, ValueType.REAL)
                : Expression.constant(nominal);
    }

    private static Expression reward(int index) {
        return Expression.reference(Operator.REWARD, index, ValueType.REAL);
    }

    private int position(String component, String port) {
        return IntStream.range(0, signals.size())
                .filter(i -> signals.get(i).component().equals(component)
                        && signals.get(i).port().name().equals(port))
                .findFirst()
                .orElseThrow();
    }

    Optional<Member> owner(int signal) {
        return members.stream()
                .filter(each -> each.name().equals(signals.get(signal).component()))
                .findFirst();
    }

    /** A loop among the nets is cut where it closes, by leaving that signal as it is. */
    Expression signal(int index) {
        Expression known = signalValues.get(index);
        Optional<Member> member = owner(index);
        if (known != null) {
            return known;
        }
        if (member.isEmpty() || !open.add(index)) {
            return plain(index);
        }
        Expression value = ofNet(member.get(), index);
        open.remove(index);
        signalValues.put(index, value);
        return value;
    }

    private Expression plain(int signal) {
        return Expression.reference(
                Operator.INPUT, signal, signals.get(signal).port().type());
    }

    private Expression ofNet(Member member, int signal) {
        List<Variable> variables = member.net().variables();
        int port = IntStream.range(0, variables.size())
                .filter(i -> variables
                        .get(i)
                        .name()
                        .equals(signals.get(signal).port().name()))
                .findFirst()
                .orElseThrow();
        Variable variable = variables.get(port);
        return switch (variable.role()) {
            case OUTPUT ->
                lift(member, member.net().outputs().get(variable.index()).value());
            case REWARD -> reward(member.firstReward() + variable.index());
            case MARKING -> Expression.place(member.firstPlace() + variable.index());
            case FIRED -> reward(rewards + member.firstTransition() + variable.index());
            case INPUT, INJECT, SEED, STREAM, PARAMETER, CALCULATED_PARAMETER, CONSTANT ->
                IntStream.range(0, system.connections().size())
                        .filter(each -> system.connections().get(each).to() == signal)
                        .mapToObj(this::passed)
                        .findFirst()
                        .orElseGet(() -> startValue(member.component(), port, variable.start()));
        };
    }

    /** What arrives at the end of the connection at this position. */
    private Expression passed(int position) {
        Connection connection = system.connections().get(position);
        if (owner(connection.from()).isEmpty()) {
            return plain(connection.to());
        }
        Expression source = signal(connection.from());
        return system.parameters().transfers().stream()
                .filter(each -> each.connection() == position)
                .findFirst()
                .map(each -> linear(folded(each.gain()), converted(each.units(), source), folded(each.offset())))
                .orElseGet(() -> converted(connection, source));
    }

    private static Expression converted(Connection connection, Expression x) {
        return linear(Expression.constant(connection.gain()), x, Expression.constant(connection.offset()));
    }

    private static Expression linear(Expression gain, Expression x, Expression offset) {
        Expression scaled = Products.of(List.of(gain, x));
        return offset.isConstant(0) ? scaled : Expression.of(Operator.ADD, scaled, offset);
    }
}
