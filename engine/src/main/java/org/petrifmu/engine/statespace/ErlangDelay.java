package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/** An Erlang delay as a phase-type distribution: exponential phases in series, all with the same rate. */
public record ErlangDelay(int phases, double rate) {
    /** Every reason why a net is no Markov chain. */
    public static List<String> obstacles(Net net) {
        return Stream.concat(drawnParameters(net).stream(), generalDelays(net).stream())
                .toList();
    }

    private static List<String> drawnParameters(Net net) {
        return net.parameters().stream()
                .filter(parameter -> parameter.draw() != null)
                .map(parameter -> "parameter '" + parameter.name() + "' is drawn at random; set it to a value")
                .toList();
    }

    /** The obstacles that lie in delays. */
    public static List<String> generalDelays(Net net) {
        List<String> reasons = new ArrayList<>();
        for (Transition transition : net.transitions()) {
            if (transition.timing() instanceof Timing.Delay delay && of(net, delay.distribution()) == null) {
                reasons.add("transition '" + transition.name() + "' has " + describe(net, delay.distribution()));
            }
        }
        return reasons;
    }

    private static String describe(Net net, Distribution delay) {
        if (delay.components().size() > 1) {
            return "a mixture as its delay, which is neither exponential nor Erlang";
        }
        Family family = delay.components().get(0).family();
        if (family != Family.EXPONENTIAL && family != Family.ERLANG && family != Family.GAMMA) {
            return "a " + family.keyword() + " delay, which is neither exponential nor Erlang";
        }
        if (delay.expressions().anyMatch(Expression::isDynamic)) {
            return "a delay whose arguments are read from the marking or the inputs when it is drawn;"
                    + " a rate or a speed may follow them instead";
        }
        double[] arguments = arguments(net, delay.components().get(0));
        return family.accepts(arguments[0], arguments[1], arguments[2], true)
                ? "a gamma delay whose shape is not a whole number"
                : "a delay whose arguments are drawn or out of range";
    }

    /** Null if the distribution is none, or not always the same one. */
    public static @Nullable ErlangDelay of(Net net, Distribution delay) {
        if (delay.components().size() > 1 || delay.expressions().anyMatch(Expression::isDynamic)) {
            return null;
        }
        Family family = delay.components().get(0).family();
        double[] arguments = arguments(net, delay.components().get(0));
        if (!family.accepts(arguments[0], arguments[1], arguments[2], true)) {
            return null;
        }
        int whole = Arithmetic.count(arguments[0]);
        return switch (family) {
            case EXPONENTIAL -> new ErlangDelay(1, 1 / arguments[0]);
            case ERLANG -> new ErlangDelay(whole, whole / arguments[1]);
            case GAMMA -> whole >= 1 ? new ErlangDelay(whole, 1 / arguments[1]) : null;
            case WEIBULL -> arguments[1] == 1 && arguments[2] == 0 ? new ErlangDelay(1, 1 / arguments[0]) : null;
            case DETERMINISTIC, UNIFORM, TRIANGULAR, NORMAL, LOGNORMAL -> null;
        };
    }

    private static double[] arguments(Net net, Distribution.Component component) {
        double[] values = new double[Family.MAX_ARGUMENTS];
        for (int i = 0; i < component.arguments().size(); i++) {
            values[i] = component
                    .arguments()
                    .get(i)
                    .evaluate(leaf -> net.parameters().get(leaf.index()).nominal());
        }
        return values;
    }
}
