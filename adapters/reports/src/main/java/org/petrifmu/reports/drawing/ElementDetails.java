package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;

/** What a drawing leaves to be looked up, in the net's order. The first subnet is the net itself. */
public record ElementDetails(List<Card> places, List<Card> transitions, List<Card> subnets) {
    private static final int LONGEST = 400;

    /**
     * One element.
     *
     * @param subnet the one that holds it
     * @param facts each a caption and a value
     */
    public record Card(String name, String kind, String description, int subnet, List<List<String>> facts) {}

    static ElementDetails of(Net net, NetHierarchy source) {
        return new ElementDetails(
                IntStream.range(0, net.places().size())
                        .mapToObj(p -> place(net.places().get(p), source.places.get(p)))
                        .toList(),
                IntStream.range(0, net.transitions().size())
                        .mapToObj(t -> transition(net, net.transitions().get(t), source.transitions.get(t)))
                        .toList(),
                source.scopes.stream()
                        .map(each -> new Card(each.fullName(), "subnet", each.description(), each.parent(), List.of()))
                        .toList());
    }

    private static Card place(Place place, NetHierarchy.Origin<NetSpec.Place> origin) {
        NetSpec.Place spec = origin.spec();
        List<List<String>> facts = new ArrayList<>();
        add(facts, "Starts with", number(place.tokens(), spec == null ? null : spec.tokens()));
        if (place.capacity() != null) {
            add(facts, "Capacity", number(place.capacity(), spec == null ? null : spec.capacity()));
        }
        return new Card(place.name(), "place", place.description(), origin.scope(), facts);
    }

    private static Card transition(Net net, Transition transition, NetHierarchy.Origin<NetSpec.Transition> origin) {
        NetSpec.Transition spec = origin.spec();
        String unit = net.timeUnit().symbol();
        List<List<String>> facts = new ArrayList<>();
        if (transition.timing() instanceof Timing.Rate rate) {
            add(facts, "Rate (1/" + unit + ")", number(rate.rate(), spec == null ? null : spec.rate()));
        } else if (transition.timing() instanceof Timing.Immediate immediate) {
            add(facts, "Weight", number(immediate.weight(), spec == null ? null : spec.weight()));
        } else if (spec != null && spec.delay() != null) {
            add(facts, "Delay (" + unit + ")", spec.delay().value());
        }
        addUnlessOne(facts, "Guard", transition.guard(), spec == null ? null : spec.guard());
        addUnlessOne(facts, "Priority", transition.priority(), spec == null ? null : spec.priority());
        addUnlessOne(facts, "Servers", transition.servers(), spec == null ? null : spec.servers());
        addUnlessOne(facts, "Speed", transition.speed(), spec == null ? null : spec.speed());
        add(facts, "Memory", transition.memory() == Transition.Memory.AGE ? "age" : "");
        List<DeclaredArc> connectors = DeclaredArc.of(transition, spec);
        add(facts, "Takes from", arcs(net, connectors, DeclaredArc.Role.IN));
        add(facts, "Gives to", arcs(net, connectors, DeclaredArc.Role.OUT));
        add(facts, "Inhibited by", arcs(net, connectors, DeclaredArc.Role.INHIBIT));
        add(facts, "Injectable", transition.injectable() ? "yes" : "");
        String kind = Sheet.shape(transition).name().toLowerCase(Locale.ROOT) + " transition";
        return new Card(transition.name(), kind, transition.description(), origin.scope(), facts);
    }

    private static String arcs(Net net, List<DeclaredArc> connectors, DeclaredArc.Role role) {
        return connectors.stream()
                .filter(each -> each.role() == role)
                .map(each -> net.places().get(each.arc().place()).name()
                        + (each.multiplicity().isEmpty() ? "" : " (" + each.multiplicity() + ")"))
                .collect(Collectors.joining(", "));
    }

    private static void addUnlessOne(List<List<String>> facts, String caption, Expression value, @Nullable Text text) {
        add(facts, caption, value.isConstant(1) ? "" : number(value, text));
    }

    private static void add(List<List<String>> facts, String caption, String value) {
        if (!value.isEmpty()) {
            facts.add(List.of(caption, TextMetrics.shortened(value, LONGEST)));
        }
    }

    private static String number(Expression value, @Nullable Text text) {
        if (value.isConstant(Double.POSITIVE_INFINITY)) {
            return "infinite";
        }
        if (text != null) {
            return text.value();
        }
        return value.isConstant() ? Numbers.format(value.value()) : "calculated";
    }
}
