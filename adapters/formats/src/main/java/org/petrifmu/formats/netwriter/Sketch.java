package org.petrifmu.formats.netwriter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Binding;
import org.petrifmu.engine.spec.NetSpec.Position;

/** Where a net's nodes and the bends of its arcs lie: as drawn if all nodes were, else as laid out. None is negative. */
final class Sketch {
    private static final double MARGIN = 40;

    /** The kinds of arc. */
    enum Kind {
        INPUT,
        OUTPUT,
        INHIBITOR;

        List<Arc> of(Transition transition) {
            return this == INPUT ? transition.in() : this == OUTPUT ? transition.out() : transition.inhibit();
        }
    }

    private final Net net;
    private final Positions centres;
    private final Map<String, NetSpec.Transition> drawn;
    private final double shiftX;
    private final double shiftY;
    private final double bottom;

    private Sketch(Net net, Positions centres, Map<String, NetSpec.Transition> drawn) {
        this.net = net;
        this.centres = centres;
        this.drawn = drawn;
        List<Position> all = new ArrayList<>(centres.places());
        all.addAll(centres.transitions());
        drawn.values().stream()
                .flatMap(
                        each -> Stream.of(each.in(), each.out(), each.inhibit()).flatMap(List::stream))
                .forEach(arc -> all.addAll(arc.bends()));
        shiftX = shift(all.stream().mapToDouble(Position::x).min().orElse(0));
        shiftY = shift(all.stream().mapToDouble(Position::y).min().orElse(0));
        bottom = shiftY + all.stream().mapToDouble(Position::y).max().orElse(0);
    }

    static Sketch of(NetSpec spec, Phases phases, Function<Net, Positions> layout, Losses losses) {
        Net net = phases.net();
        Map<String, Position> places = new HashMap<>();
        Map<String, NetSpec.Transition> transitions = new HashMap<>();
        spec.places().forEach(each -> places.computeIfAbsent(each.name().value(), name -> each.at()));
        spec.transitions().stream()
                .filter(each -> each.at() != null)
                .forEach(each -> transitions.put(each.name().value(), each));
        if (places.size() + phases.placeOwners().size() < net.places().size()
                || transitions.size() + phases.transitionOwners().size()
                        < net.transitions().size()) {
            losses.omit(
                    "positions, since not every node has one, of",
                    Stream.concat(places.keySet().stream(), transitions.keySet().stream())
                            .sorted());
            return new Sketch(net, layout.apply(net), Map.of());
        }
        List<Position> circles = new ArrayList<>();
        List<Position> bars = new ArrayList<>();
        net.places()
                .subList(0, places.size())
                .forEach(each -> circles.add(Objects.requireNonNull(places.get(each.name()))));
        net.transitions()
                .subList(0, transitions.size())
                .forEach(each -> bars.add(Objects.requireNonNull(
                        Objects.requireNonNull(transitions.get(each.name())).at())));
        phases.placeOwners().forEach(owner -> circles.add(below(bars.get(owner), 0)));
        for (int owner : phases.transitionOwners()) {
            bars.add(below(bars.get(owner), net.transitions().get(bars.size()).isImmediate() ? 60 : -60));
        }
        return new Sketch(net, new Positions(circles, bars), transitions);
    }

    private static Position below(Position owner, double across) {
        return new Position(owner.x() + across, owner.y() + 70);
    }

    /** A node's half width has to fit too, since the editors place its corner. */
    private static double shift(double least) {
        return least < MARGIN / 2 ? MARGIN - least : 0;
    }

    Position place(int index) {
        return shifted(centres.places().get(index));
    }

    Position transition(int index) {
        return shifted(centres.transitions().get(index));
    }

    /** In the direction of the arrow. */
    List<Position> bends(int transition, Kind kind, int place) {
        NetSpec.Transition spec = drawn.get(net.transitions().get(transition).name());
        if (spec == null) {
            return List.of();
        }
        List<Binding> arcs = kind == Kind.INPUT ? spec.in() : kind == Kind.OUTPUT ? spec.out() : spec.inhibit();
        return arcs.stream()
                .filter(arc -> arc.name().value().equals(net.places().get(place).name()))
                .limit(1)
                .flatMap(arc -> arc.bends().stream().map(this::shifted))
                .toList();
    }

    /** A free spot in a table below the net. */
    Position legend(int index) {
        return new Position(MARGIN + 320 * (index % 3), bottom + 100 + 30 * Math.floorDiv(index, 3));
    }

    private Position shifted(Position at) {
        return new Position(at.x() + shiftX, at.y() + shiftY);
    }
}
