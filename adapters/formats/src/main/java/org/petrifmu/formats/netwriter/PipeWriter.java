package org.petrifmu.formats.netwriter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Position;
import org.petrifmu.io.xml.XmlWriter;

/** Writes PNML as PIPE 5 reads it. Only a rate can be a parameter there, so the others become numbers. */
final class PipeWriter {
    /** PIPE places a node by its upper left corner. A place is twice this size, and a transition a third as wide. */
    private static final double HALF = 15;

    private final Net net;
    private final Sketch sketch;
    private final Losses losses;
    private final Baseline baseline;
    private final Reduction reduction;
    private final Identifiers identifiers;
    private final List<String> placeNames;
    private final PipeExpressions expressions;
    private final Map<Integer, String> rateNames = new TreeMap<>();
    private final XmlWriter xml = new XmlWriter();

    /** A transition of the file: the net's transition of this index, or one of the parts that it is split into. */
    private record Part(int index, Transition whole, PipeTransition arcs, String name, Position centre) {}

    static String text(NetSpec spec, Net net, Function<Net, Positions> layout, Losses losses) {
        Phases phases = Phases.of(net, each -> true, losses);
        return new PipeWriter(phases.net(), Sketch.of(spec, phases, layout, losses), losses).write();
    }

    private PipeWriter(Net net, Sketch sketch, Losses losses) {
        this.net = net;
        this.sketch = sketch;
        this.losses = losses;
        baseline = new Baseline(net);
        reduction = new Reduction(net, baseline, baseline::closed, place -> capacity(place) > 0, losses);
        identifiers = new Identifiers(
                "",
                Set.of("Default"),
                Stream.concat(
                        net.places().stream().map(Place::name),
                        net.transitions().stream().map(Transition::name)));
        placeNames =
                net.places().stream().map(each -> identifiers.of(each.name())).toList();
        expressions = new PipeExpressions(baseline, placeNames);
    }

    /** 0 stands for none in PIPE, and so for one that it cannot hold. */
    private int capacity(Place place) {
        Expression capacity = place.capacity();
        return capacity == null || capacity.isDynamic() ? 0 : Arithmetic.count(baseline.value(capacity));
    }

    private String write() {
        List<Part> parts = parts();
        xml.start("pnml")
                .start("net")
                .attribute("id", new Identifiers("_", Set.of(), Stream.empty()).of(net.name()))
                .attribute("type", "P/T net");
        xml.start("token")
                .attribute("id", "Default")
                .attribute("enabled", "true")
                .attribute("red", 0)
                .attribute("green", 0)
                .attribute("blue", 0)
                .end();
        rateParameters();
        for (int p = 0; p < net.places().size(); p++) {
            Place place = net.places().get(p);
            place(
                    placeNames.get(p),
                    sketch.place(p),
                    Arithmetic.count(baseline.value(place.tokens())),
                    capacity(place));
        }
        // A place of its own beside each transition keeps the arcs short.
        Map<String, String> gates = new HashMap<>();
        for (Part part : parts) {
            if (part.arcs().gate() != null) {
                String gate = identifiers.fresh(part.name() + " guard");
                gates.put(part.name(), gate);
                place(gate, gateOf(part), 1, 0);
            }
        }
        parts.forEach(this::transition);
        parts.forEach(part -> arcs(part, gates.getOrDefault(part.name(), "")));
        losses.omit(
                "guards, written as loops through an added place, of",
                parts.stream()
                        .filter(part -> part.arcs().gate() != null)
                        .map(part -> part.whole().name()));
        losses.omit(
                "inputs, written as their start values", net.inputs().stream().map(Input::name));
        losses.omit("measures", net.measures().stream().map(Measure::name));
        identifiers.report(losses);
        losses.comment(xml);
        return xml.end().end().toString();
    }

    private List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        List<Transition> transitions = reduction.transitions();
        for (int t = 0; t < transitions.size(); t++) {
            Transition transition = transitions.get(t);
            List<PipeTransition> variants = PipeTransition.of(transition, losses.at(transition));
            Position at = sketch.transition(t);
            for (int v = 0; v < variants.size(); v++) {
                String name = v == 0
                        ? identifiers.of(transition.name())
                        : identifiers.fresh(transition.name() + " case " + (v + 1));
                parts.add(
                        new Part(t, transition, variants.get(v), name, new Position(at.x() + 12 * v, at.y() + 12 * v)));
            }
            if (variants.size() > 1) {
                losses.at(transition)
                        .omit("is split in " + variants.size() + ", by which of its input places are empty");
            }
        }
        return parts;
    }

    private static Position gateOf(Part part) {
        return new Position(part.centre().x() + 30, part.centre().y() + 45);
    }

    private void rateParameters() {
        Set<Integer> writtenOut = new HashSet<>();
        net.places()
                .forEach(place -> Stream.concat(Stream.of(place.tokens()), Stream.ofNullable(place.capacity()))
                        .forEach(e -> baseline.open(e).references(Operator.PARAMETER).stream()
                                .forEach(writtenOut::add)));
        for (Transition transition : net.transitions()) {
            // The rate itself comes first.
            transition
                    .expressions()
                    .skip(rateParameter(transition) < 0 ? 0 : 1)
                    .forEach(e -> baseline.open(e).references(Operator.PARAMETER).stream()
                            .forEach(writtenOut::add));
        }
        // A parameter that reached only some of its uses would mislead whoever changes it.
        net.transitions().stream()
                .map(this::rateParameter)
                .filter(index -> index >= 0 && !writtenOut.contains(index))
                .forEach(index -> rateNames.computeIfAbsent(
                        index, key -> identifiers.of(net.parameters().get(key).name())));
        rateNames.forEach((index, name) -> xml.start("definition")
                .attribute("id", name)
                .attribute("name", name)
                .attribute("defType", "real")
                .attribute("type", "text")
                .attribute("expression", PipeExpressions.literal(baseline.parameter(index)))
                .end());
        losses.omit(
                "parameters, written as numbers",
                IntStream.range(0, net.parameters().size())
                        .filter(index -> !rateNames.containsKey(index))
                        .mapToObj(index -> net.parameters().get(index).name()));
    }

    /** The parameter that is all of a transition's rate or weight, or -1. */
    private int rateParameter(Transition transition) {
        Expression rate = baseline.open(transition.expressions().findFirst().orElseThrow());
        boolean alone = !(transition.timing() instanceof Timing.Delay)
                && rate.operator() == Operator.PARAMETER
                && baseline.value(rate) > 0
                && transition.speed().isConstant(1)
                && (transition.servers().isConstant(1) || isInfiniteServer(transition));
        return alone ? rate.index() : -1;
    }

    /**
     * Of a transition as the net has it. A loop for a guard or a capacity would limit the servers, and so would an
     * inhibitor arc: PIPE 5 counts it as an input, whose empty place leaves no server busy.
     */
    private boolean isInfiniteServer(Transition transition) {
        return transition.servers().isConstant(Double.POSITIVE_INFINITY)
                && Algebra.isTrue(transition.guard())
                && !transition.in().isEmpty()
                && transition.in().stream()
                        .allMatch(arc -> arc.multiplicity().isConstant()
                                && arc.multiplicity().value() > 0)
                && transition.inhibit().isEmpty()
                && !(transition.timing() instanceof Timing.Delay)
                && net.places().stream().allMatch(place -> place.capacity() == null || capacity(place) > 0);
    }

    private void node(String kind, String name, Position centre) {
        xml.start(kind)
                .attribute("id", name)
                .start("graphics")
                .start("position")
                .attribute("x", Math.rint(centre.x() - (kind.equals("place") ? HALF : HALF / 3)))
                .attribute("y", Math.rint(centre.y() - HALF))
                .end()
                .end();
        xml.start("name").text("value", name);
        offset(-5, 35);
    }

    private void offset(int x, int y) {
        xml.start("graphics")
                .start("offset")
                .attribute("x", x)
                .attribute("y", y)
                .end()
                .end()
                .end();
    }

    private void place(String name, Position centre, int tokens, int capacity) {
        node("place", name, centre);
        xml.start("initialMarking").text("value", "Default," + tokens);
        offset(0, 0);
        value("capacity", capacity);
        xml.end();
    }

    private void value(String element, Object value) {
        xml.start(element).text("value", value.toString()).end();
    }

    private void transition(Part part) {
        Transition transition = part.whole();
        Losses.Site site = losses.at(transition);
        Transition original = net.transitions().get(part.index());
        boolean infinite = isInfiniteServer(original);
        Expression rate = transition.timing() instanceof Timing.Delay delay
                ? reduction.rateFor(delay.distribution(), site, "PIPE has only exponential delays")
                : transition.expressions().findFirst().orElseThrow();
        node("transition", part.name(), part.centre());
        value("orientation", 0);
        value(
                "rate",
                expressions.of(
                        infinite ? rate : Algebra.times(rate, Algebra.busyServers(transition)),
                        site.key(transition.isImmediate() ? "weight" : "rate")));
        value("timed", !transition.isImmediate());
        value("infiniteServer", infinite);
        value("priority", transition.isImmediate() ? (int) transition.priority().value() : 1);
        String parameter = rateNames.get(rateParameter(original));
        if (parameter != null) {
            xml.start("toolspecific")
                    .attribute("tool", "PIPE")
                    .attribute("version", "5")
                    .attribute("rateDefinition", parameter)
                    .end();
        }
        xml.end();
    }

    private void arcs(Part part, String gate) {
        Losses.Site site = losses.at(part.whole());
        part.arcs()
                .in()
                .forEach((place, count) ->
                        arc(part, Sketch.Kind.INPUT, place, expressions.count(count, site.key("multiplicity"))));
        part.arcs()
                .out()
                .forEach((place, count) ->
                        arc(part, Sketch.Kind.OUTPUT, place, expressions.count(count, site.key("multiplicity"))));
        part.arcs().inhibit().forEach(place -> arc(part, Sketch.Kind.INHIBITOR, place, "1"));
        Expression taken = part.arcs().gate();
        if (taken != null) {
            arc(part, Sketch.Kind.INPUT, gate, gateOf(part), List.of(), expressions.count(taken, site.key("guard")));
            arc(part, Sketch.Kind.OUTPUT, gate, gateOf(part), List.of(), "1");
        }
    }

    private void arc(Part part, Sketch.Kind kind, int place, String count) {
        arc(part, kind, placeNames.get(place), sketch.place(place), sketch.bends(part.index(), kind, place), count);
    }

    private void arc(Part part, Sketch.Kind kind, String place, Position at, List<Position> bends, String count) {
        boolean out = kind == Sketch.Kind.OUTPUT;
        boolean inhibitor = kind == Sketch.Kind.INHIBITOR;
        String source = out ? part.name() : place;
        String target = out ? place : part.name();
        xml.start("arc")
                .attribute("id", source + (inhibitor ? " inhibits " : " to ") + target)
                .attribute("source", source)
                .attribute("target", target);
        value("inscription", "Default," + count);
        List<Position> path = new ArrayList<>(bends);
        path.add(0, out ? part.centre() : at);
        path.add(out ? at : part.centre());
        for (int i = 0; i < path.size(); i++) {
            xml.start("arcpath")
                    .attribute("id", i)
                    .attribute("x", Math.rint(path.get(i).x()))
                    .attribute("y", Math.rint(path.get(i).y()))
                    .attribute("curvePoint", "false")
                    .end();
        }
        xml.start("type")
                .attribute("value", inhibitor ? "inhibitor" : "normal")
                .end()
                .end();
    }
}
