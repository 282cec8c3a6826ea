package org.petrifmu.formats.netwriter;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec.Position;
import org.petrifmu.io.xml.XmlWriter;

/** Writes a place/transition net of ISO/IEC 15909-2, which has tokens and weighted arcs and nothing else. */
final class PtnetWriter {
    private static final String GRAMMAR = "http://www.pnml.org/version-2009/grammar/";

    private final Net net;
    private final Sketch sketch;
    private final Losses losses;
    private final Baseline baseline;
    private final Identifiers identifiers;
    private final XmlWriter xml = new XmlWriter();

    PtnetWriter(Net net, Sketch sketch, Losses losses) {
        this.net = net;
        this.sketch = sketch;
        this.losses = losses;
        baseline = new Baseline(net);
        identifiers = new Identifiers(
                "_",
                Set.of(),
                Stream.concat(
                        net.places().stream().map(Place::name),
                        net.transitions().stream().map(Transition::name)));
    }

    String write() {
        losses.at(net.location(), "net", net.name())
                .change(
                        "a place/transition net has no rates, delays, weights or priorities; any enabled transition may fire");
        Reduction.listOmissions(net, losses);
        losses.omit(
                "parameters and inputs, written as numbers",
                Stream.concat(
                        net.parameters().stream().map(Parameter::name),
                        net.inputs().stream().map(Input::name)));
        losses.omit("measures", net.measures().stream().map(Measure::name));
        xml.start("pnml").attribute("xmlns", GRAMMAR + "pnml");
        xml.start("net").attribute("id", identifiers.fresh("net")).attribute("type", GRAMMAR + "ptnet");
        xml.start("name").text("text", net.name()).end().start("page").attribute("id", identifiers.fresh("page"));
        List<String> places = new ArrayList<>();
        for (Place place : net.places()) {
            places.add(node("place", place.name(), sketch.place(places.size())));
            int tokens = Arithmetic.count(baseline.value(place.tokens()));
            if (tokens > 0) {
                xml.start("initialMarking")
                        .text("text", Integer.toString(tokens))
                        .end();
            }
            xml.end();
            if (place.capacity() != null) {
                losses.at(place).change("its capacity is left out");
            }
        }
        for (int t = 0; t < net.transitions().size(); t++) {
            transition(t, places);
        }
        losses.comment(xml);
        return xml.end().end().end().toString();
    }

    /** The name is a caption, so it is kept whatever the id. */
    private String node(String kind, String name, Position centre) {
        String id = identifiers.of(name);
        xml.start(kind).attribute("id", id).start("name").text("text", name).end();
        graphics(List.of(centre));
        return id;
    }

    private void graphics(List<Position> points) {
        if (!points.isEmpty()) {
            xml.start("graphics");
            points.forEach(at -> xml.start("position")
                    .attribute("x", Math.rint(at.x()))
                    .attribute("y", Math.rint(at.y()))
                    .end());
            xml.end();
        }
    }

    private void transition(int index, List<String> places) {
        Transition transition = net.transitions().get(index);
        Losses.Site site = losses.at(transition);
        String id = node("transition", transition.name(), sketch.transition(index));
        xml.end();
        if (!Algebra.isTrue(baseline.closed(transition.guard()))) {
            site.change("its guard is left out");
        }
        transition
                .inhibit()
                .forEach(arc -> site.change("the inhibitor arc from '"
                        + net.places().get(arc.place()).name() + "' is left out"));
        for (Sketch.Kind kind : List.of(Sketch.Kind.INPUT, Sketch.Kind.OUTPUT)) {
            for (Arc arc : kind.of(transition)) {
                Losses.Site ofArc = site.key(
                        "multiplicity of '" + net.places().get(arc.place()).name() + "'");
                int count =
                        Arithmetic.count(baseline.fixed(baseline.closed(arc.multiplicity()), ofArc, "must be a number")
                                .value());
                if (count > 0) {
                    String source = kind == Sketch.Kind.INPUT ? places.get(arc.place()) : id;
                    String target = kind == Sketch.Kind.INPUT ? id : places.get(arc.place());
                    xml.start("arc")
                            .attribute("id", identifiers.fresh(source + " to " + target))
                            .attribute("source", source)
                            .attribute("target", target);
                    if (count > 1) {
                        xml.start("inscription")
                                .text("text", Integer.toString(count))
                                .end();
                    }
                    graphics(sketch.bends(index, kind, arc.place()));
                    xml.end();
                }
            }
        }
    }
}
