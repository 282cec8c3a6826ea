package org.petrifmu.engine.resolve;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/** Finds what is legal in a net but probably not meant. */
final class Warnings {
    private final Net net;
    private final Context context;
    private final Set<String> given = new HashSet<>();

    private Warnings(Net net, Context context) {
        this.net = net;
        this.context = context;
    }

    static void collect(Net net, Context context) {
        Warnings warnings = new Warnings(net, context);
        warnings.findUnused();
        BitSet fed = new BitSet();
        net.transitions().forEach(transition -> transition.out().forEach(arc -> fed.set(arc.place())));
        net.transitions().forEach(transition -> warnings.transition(transition, fed));
    }

    private void findUnused() {
        BitSet parameters = new BitSet();
        BitSet inputs = new BitSet();
        BitSet places = new BitSet();
        net.expressions().forEach(expression -> {
            expression.collect(Operator.PARAMETER, parameters);
            expression.collect(Operator.INPUT, inputs);
            expression.collect(Operator.PLACE, places);
        });
        net.transitions().stream().flatMap(Transition::arcs).forEach(arc -> places.set(arc.place()));
        for (int i = 0; i < net.parameters().size(); i++) {
            if (!parameters.get(i) && !net.parameters().get(i).structural()) {
                unused(
                        net.parameters().get(i).location(),
                        "parameter",
                        net.parameters().get(i).name(),
                        "is never used");
            }
        }
        for (int i = inputs.nextClearBit(0); i < net.inputs().size(); i = inputs.nextClearBit(i + 1)) {
            unused(net.inputs().get(i).location(), "input", net.inputs().get(i).name(), "is never used");
        }
        for (int i = places.nextClearBit(0); i < net.places().size(); i = places.nextClearBit(i + 1)) {
            unused(
                    net.places().get(i).location(),
                    "place",
                    net.places().get(i).name(),
                    "has no arcs and is never read");
        }
    }

    private void transition(Transition transition, BitSet fed) {
        for (Arc arc : transition.in()) {
            Place place = net.places().get(arc.place());
            if (!fed.get(arc.place())
                    && place.tokens().isConstant()
                    && place.tokens().value() < context.nominal(arc.multiplicity())) {
                warn(
                        Code.NEVER_FIRES,
                        transition,
                        place.name(),
                        "can never fire: '" + place.name() + "' has too few tokens and gets none");
            }
        }
        if (transition.inhibit().stream().anyMatch(arc -> context.nominal(arc.multiplicity()) == 0)) {
            warn(
                    Code.NEVER_FIRES,
                    transition,
                    "",
                    "can never fire: no place holds fewer tokens than an inhibitor's multiplicity of 0");
        }
        if (transition.in().isEmpty() && transition.servers().isConstant(Double.POSITIVE_INFINITY)) {
            warn(Code.ASSUMPTION, transition, "", "has infinite servers but no input place, so it runs one clock");
        }
        Stream<Expression> arguments = transition.timing() instanceof Timing.Delay delay
                ? delay.distribution().expressions()
                : Stream.empty();
        if (arguments.anyMatch(Expression::isDynamic)) {
            warn(
                    Code.IGNORED,
                    transition,
                    "",
                    "the delay's arguments are read once, when it is drawn; to follow later changes use rate or speed");
        }
    }

    private void unused(Location location, String kind, String name, String message) {
        warn(new Diagnostic(Code.UNUSED, location, kind + " '" + name + "'", message, name), kind, name);
    }

    private void warn(Code code, Transition transition, String place, String message) {
        warn(
                new Diagnostic(code, transition.location(), "transition '" + transition.name() + "'", message),
                transition.name(),
                place);
    }

    /** One warning serves all copies of a subnet, so the names that it is about are compared without their numbers. */
    private void warn(Diagnostic warning, String... names) {
        if (given.add(warning.code() + String.join("`", names).replaceAll("\\[\\d+]", ""))) {
            context.diagnostics.warning(warning);
        }
    }
}
