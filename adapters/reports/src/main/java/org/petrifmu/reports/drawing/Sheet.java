package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.reports.drawing.Graph.Kind;
import org.petrifmu.reports.drawing.Graph.Link;
import org.petrifmu.reports.drawing.Graph.Node;
import org.petrifmu.reports.drawing.Graph.Shape;

/**
 * What is drawn for the top net or one copy of a subnet: its own nodes, a box for each of its subnets, and a reference
 * for each outside node that an arc leads to. So every sheet can be laid out, and read, by itself.
 */
final class Sheet {
    private static final int LONGEST_NAME = 40;
    private static final int LONGEST_HINT = 24;

    /** A place, a transition or a scope, by its index; {@code sort} is p, t or s. */
    record Element(char sort, int index) {
        String id() {
            return sort + Integer.toString(index);
        }
    }

    private record Ends(int from, int to, boolean inhibitor) {}

    /** What each node of the graph stands for. */
    final List<Element> elements = new ArrayList<>();

    private final Net net;
    private final NetHierarchy hierarchy;
    private final int scope;
    private final int[][] sizes;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Element, Integer> positions = new HashMap<>();
    private final Map<Ends, Link> links = new LinkedHashMap<>();

    private Sheet(Net net, NetHierarchy hierarchy, int scope, int[][] sizes) {
        this.net = net;
        this.hierarchy = hierarchy;
        this.scope = scope;
        this.sizes = sizes;
    }

    /** A sheet for each scope of the hierarchy. */
    static List<Sheet> of(Net net, NetHierarchy hierarchy) {
        int[][] sizes = new int[hierarchy.scopes.size()][2];
        hierarchy.places.forEach(each -> enclosing(hierarchy, each.scope()).forEach(scope -> sizes[scope][0]++));
        hierarchy.transitions.forEach(each -> enclosing(hierarchy, each.scope()).forEach(scope -> sizes[scope][1]++));
        List<Sheet> sheets = new ArrayList<>();
        for (int scope = 0; scope < sizes.length; scope++) {
            sheets.add(new Sheet(net, hierarchy, scope, sizes));
        }
        for (int p = 0; p < net.places().size(); p++) {
            sheets.get(hierarchy.places.get(p).scope()).position(new Element('p', p));
        }
        for (int t = 0; t < net.transitions().size(); t++) {
            sheets.get(hierarchy.transitions.get(t).scope()).position(new Element('t', t));
        }
        for (int scope = 1; scope < sizes.length; scope++) {
            sheets.get(hierarchy.scopes.get(scope).parent()).position(new Element('s', scope));
        }
        for (int t = 0; t < net.transitions().size(); t++) {
            NetHierarchy.Origin<NetSpec.Transition> origin = hierarchy.transitions.get(t);
            for (DeclaredArc declared : DeclaredArc.of(net.transitions().get(t), origin.spec())) {
                List<Integer> touched = enclosing(hierarchy, origin.scope());
                touched.addAll(enclosing(
                        hierarchy, hierarchy.places.get(declared.arc().place()).scope()));
                for (int scope : touched.stream().distinct().toList()) {
                    sheets.get(scope).connect(t, declared);
                }
            }
        }
        return sheets;
    }

    /** A scope and all that hold it. */
    private static List<Integer> enclosing(NetHierarchy hierarchy, int scope) {
        List<Integer> all = new ArrayList<>(List.of(0));
        for (int next = scope; next != 0; next = hierarchy.scopes.get(next).parent()) {
            all.add(next);
        }
        return all;
    }

    Graph graph() {
        return new Graph(List.copyOf(nodes), List.copyOf(links.values()));
    }

    private void connect(int transition, DeclaredArc declared) {
        int p = declared.arc().place();
        int place = position(shown(new Element('p', p), hierarchy.places.get(p).scope()));
        int other = position(shown(
                new Element('t', transition),
                hierarchy.transitions.get(transition).scope()));
        if (place == other) {
            return;
        }
        boolean bundle =
                nodes.get(place).shape() == Shape.SUBNET || nodes.get(other).shape() == Shape.SUBNET;
        boolean inhibitor = declared.role() == DeclaredArc.Role.INHIBIT;
        Ends ends = declared.role() == DeclaredArc.Role.OUT
                ? new Ends(other, place, false)
                : new Ends(place, other, inhibitor);
        String label = bundle ? "" : TextMetrics.shortened(declared.multiplicity(), LONGEST_HINT);
        Ends reverse = new Ends(ends.to(), ends.from(), false);
        Link back = inhibitor ? null : links.get(reverse);
        // A label that is cut short, or stands in for an unknown text, could hide a difference.
        boolean exact = bundle || (label.equals(declared.multiplicity()) && !label.equals(DeclaredArc.UNKNOWN));
        if (back != null
                && exact
                && back.label().equals(label)
                && back.bends().isEmpty()
                && declared.bends().isEmpty()) {
            links.put(reverse, new Link(back.from(), back.to(), Kind.BOTH, label, bundle, List.of()));
        } else {
            Kind kind = inhibitor ? Kind.INHIBITOR : Kind.FLOW;
            boolean drawn = nodes.get(place).at() != null && nodes.get(other).at() != null;
            links.putIfAbsent(
                    ends, new Link(ends.from(), ends.to(), kind, label, bundle, drawn ? declared.bends() : List.of()));
        }
    }

    /** A node in one of this sheet's subnets is shown by that subnet's box. */
    private Element shown(Element element, int home) {
        int holder = hierarchy.within(scope, home);
        return holder < 0 || holder == scope ? element : new Element('s', holder);
    }

    private int position(Element element) {
        return positions.computeIfAbsent(element, key -> {
            elements.add(element);
            nodes.add(
                    switch (element.sort()) {
                        case 'p' -> place(element.index());
                        case 't' -> transition(element.index());
                        default -> box(element.index());
                    });
            return nodes.size() - 1;
        });
    }

    private Node place(int index) {
        Place place = net.places().get(index);
        NetHierarchy.Origin<NetSpec.Place> origin = hierarchy.places.get(index);
        if (origin.scope() != scope) {
            return new Node(Shape.PLACE, name(place.name()), "", true, false, null);
        }
        NetSpec.Place spec = origin.spec();
        Expression capacity = place.capacity();
        String hint = "";
        if (capacity != null && capacity.isConstant()) {
            hint = "capacity " + Math.round(Math.floor(capacity.value()));
        } else if (capacity != null) {
            hint = "capacity "
                    + (spec == null || spec.capacity() == null
                            ? "calculated"
                            : spec.capacity().value());
        }
        return new Node(
                Shape.PLACE,
                name(origin.name()),
                TextMetrics.shortened(hint, LONGEST_HINT),
                false,
                !place.tokens().isConstant(0),
                spec == null || spec.at() == null ? null : Point.of(spec.at()));
    }

    private Node transition(int index) {
        Transition transition = net.transitions().get(index);
        NetHierarchy.Origin<NetSpec.Transition> origin = hierarchy.transitions.get(index);
        if (origin.scope() != scope) {
            return new Node(shape(transition), name(transition.name()), "", true, false, null);
        }
        NetSpec.Transition spec = origin.spec();
        String guard =
                spec == null || spec.guard() == null ? "guarded" : spec.guard().value();
        return new Node(
                shape(transition),
                name(origin.name()),
                transition.guard().isConstant(1) ? "" : "[" + TextMetrics.shortened(guard, LONGEST_HINT) + "]",
                false,
                false,
                spec == null || spec.at() == null ? null : Point.of(spec.at()));
    }

    private Node box(int index) {
        String size = Numbers.count(sizes[index][0], "place") + ", " + Numbers.count(sizes[index][1], "transition");
        return new Node(Shape.SUBNET, name(hierarchy.scopes.get(index).name()), size, false, false, null);
    }

    private static String name(String name) {
        return TextMetrics.shortened(name, LONGEST_NAME);
    }

    static Shape shape(Transition transition) {
        if (!(transition.timing() instanceof Timing.Delay delay)) {
            return transition.isImmediate() ? Shape.IMMEDIATE : Shape.EXPONENTIAL;
        }
        List<Distribution.Component> parts = delay.distribution().components();
        Family family = parts.size() == 1 ? parts.get(0).family() : null;
        return family == Family.EXPONENTIAL
                ? Shape.EXPONENTIAL
                : family == Family.DETERMINISTIC ? Shape.DETERMINISTIC : Shape.GENERAL;
    }
}
