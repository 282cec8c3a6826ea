package org.petrifmu.formats.netwriter;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.engine.spec.NetSpec.Position;
import org.petrifmu.io.xml.XmlWriter;

/** Writes a GreatSPN project: a page with the net, and one with its measures and the values of its inputs. */
final class PnproWriter {
    /** GreatSPN's unit is the radius of a place. */
    private static final double PIXELS = 18;

    /** The words of its expression, density and logic languages. */
    private static final Set<String> KEYWORDS = Set.of("""
            A AF AG AX Abs Acos Act All Asin Atan Binomial CN Call Card Ceil Cos E EF EG EX Erlang Exp F FBA Factorial
            False Floor Fract FromList FromTable FromTimeTable G I If Infinite Log Max Min Mod PROB_TA Pareto Pow R Round
            S Sin Sqrt Subclass Tan Triangular True TruncatedExp U Uniform X agent bounds circular clock deadlock en enum
            ever has_deadlock impossibly in initial invariantly is liveness ndeadlock onesafe ordered possibly
            quasi_liveness stable_marking unordered when x
            WHITESPACES ID INT REAL STRING_LITERAL""".split("\\s+"));

    private final Net net;
    private final Sketch sketch;
    private final Losses losses;
    private final Baseline baseline;
    private final Reduction reduction;
    private final List<Transition> transitions;
    private final Identifiers identifiers;
    private final List<String> placeNames;
    private final List<String> transitionNames;
    private final List<String> parameterNames;
    private final List<String> inputNames;
    private final BitSet integerParameters = new BitSet();
    private final GreatSpnExpressions expressions;
    private final XmlWriter xml = new XmlWriter();
    private int legendEntries;

    static String text(NetSpec spec, Net net, Function<Net, Positions> layout, Losses losses) {
        Phases phases = Phases.of(
                net,
                each -> each.memory() == Transition.Memory.AGE || each.speed().uses(Operator.PLACE),
                losses);
        return new PnproWriter(phases.net(), Sketch.of(spec, phases, layout, losses), losses).write();
    }

    private PnproWriter(Net net, Sketch sketch, Losses losses) {
        this.net = net;
        this.sketch = sketch;
        this.losses = losses;
        baseline = new Baseline(net);
        reduction = new Reduction(net, baseline, baseline::open, place -> false, losses);
        transitions = reduction.transitions();
        identifiers = new Identifiers(
                "_",
                KEYWORDS,
                Stream.of(
                                net.places().stream().map(Place::name),
                                net.parameters().stream().map(Parameter::name),
                                net.inputs().stream().map(Input::name),
                                transitions.stream().map(Transition::name))
                        .flatMap(Function.identity()));
        placeNames =
                net.places().stream().map(each -> identifiers.of(each.name())).toList();
        parameterNames = net.parameters().stream()
                .map(each -> isConstant(each) ? identifiers.of(each.name()) : "")
                .toList();
        inputNames =
                net.inputs().stream().map(each -> identifiers.of(each.name())).toList();
        transitionNames =
                transitions.stream().map(each -> identifiers.of(each.name())).toList();
        Stream.concat(
                        net.places().stream().map(each -> baseline.open(each.tokens())),
                        transitions.stream()
                                .flatMap(each ->
                                        Stream.concat(each.arcs().map(Arc::multiplicity), Stream.of(each.servers()))))
                .forEach(count -> count.collect(Operator.PARAMETER, integerParameters));
        expressions = new GreatSpnExpressions(baseline, this::name, this::isInteger);
    }

    /** GreatSPN's solvers take only numbers for constants, so a derived parameter is written out where it is used. */
    private static boolean isConstant(Parameter parameter) {
        return !Baseline.isDerived(parameter) && !parameter.structural();
    }

    private String name(Expression reference) {
        Operator kind = reference.operator();
        return (kind == Operator.PLACE ? placeNames : kind == Operator.INPUT ? inputNames : parameterNames)
                .get(reference.index());
    }

    private boolean isInteger(Expression reference) {
        if (reference.operator() == Operator.INPUT) {
            return net.inputs().get(reference.index()).type() != ValueType.REAL;
        }
        return integerParameters.get(reference.index()) && ValueType.INTEGER.holds(baseline.value(reference));
    }

    private String write() {
        String page = new Identifiers("_", KEYWORDS, Stream.empty()).of(net.name());
        xml.start("project").attribute("name", page).attribute("version", "121");
        xml.start("gspn").attribute("name", page).start("nodes");
        for (int p = 0; p < net.places().size(); p++) {
            Place place = net.places().get(p);
            Expression tokens = baseline.open(place.tokens());
            if (!tokens.operands().isEmpty()) {
                losses.at(place)
                        .key("tokens")
                        .omit(
                                "GreatSPN's editor takes this formula, but its solvers need a number or a name in its place");
            }
            node("place", placeNames.get(p), sketch.place(p), 2, 2)
                    .optional("marking", tokens.isConstant(0) ? "" : expressions.count(tokens, losses.at(place)))
                    .end();
        }
        for (int t = 0; t < transitions.size(); t++) {
            transition(t);
        }
        constants();
        xml.end().start("edges");
        for (int t = 0; t < transitions.size(); t++) {
            arcs(t);
        }
        xml.end().end();
        measures(page);
        checkTies();
        identifiers.report(losses);
        losses.comment(xml);
        return xml.end().toString();
    }

    /** GreatSPN places a node by its upper left corner. */
    private XmlWriter node(String kind, String name, Position centre, double width, double height) {
        return xml.start(kind)
                .attribute("name", name)
                .attribute("x", Numbers.format(centre.x() / PIXELS - width / 2, 6))
                .attribute("y", Numbers.format(centre.y() / PIXELS - height / 2, 6));
    }

    private void constants() {
        for (int i = 0; i < net.parameters().size(); i++) {
            if (isConstant(net.parameters().get(i))) {
                Expression reference = Expression.reference(Operator.PARAMETER, i, ValueType.REAL);
                node("constant", name(reference), sketch.legend(legendEntries++), 0, 0)
                        .attribute("consttype", type(reference))
                        .attribute("value", value(reference))
                        .end();
            }
        }
        for (Expression input : inputs()) {
            node("template", name(input), sketch.legend(legendEntries++), 0, 0)
                    .attribute("type", type(input))
                    .attribute("last-binding", value(input))
                    .end();
        }
        losses.omit(
                "inputs, written as templates that keep their start values through a run",
                net.inputs().stream().map(Input::name));
        losses.omit(
                "parameters that follow from others or fix a number of copies, written out where they are used",
                net.parameters().stream().filter(each -> !isConstant(each)).map(Parameter::name));
    }

    private List<Expression> inputs() {
        return IntStream.range(0, net.inputs().size())
                .mapToObj(i -> Expression.reference(Operator.INPUT, i, ValueType.REAL))
                .toList();
    }

    private String type(Expression reference) {
        return isInteger(reference) ? "INTEGER" : "REAL";
    }

    private String value(Expression reference) {
        double value = baseline.value(reference);
        return isInteger(reference)
                ? Integer.toString((int) value)
                : (value < 0 ? "-" : "") + GreatSpnExpressions.literal(Math.abs(value));
    }

    private void transition(int index) {
        Transition transition = transitions.get(index);
        Losses.Site site = losses.at(transition);
        node(
                "transition",
                transitionNames.get(index),
                sketch.transition(index),
                transition.isImmediate() ? 0.3 : 0.9,
                2);
        if (transition.timing() instanceof Timing.Immediate immediate) {
            xml.attribute("type", "IMM")
                    .attribute("weight", expressions.real(immediate.weight(), site.key("weight")))
                    .attribute("priority", transition.priority().value());
        } else if (!(transition.timing() instanceof Timing.Delay delay)) {
            exponential(transition, ((Timing.Rate) transition.timing()).rate(), site);
        } else if (GreatSpnDensities.holds(delay.distribution())) {
            if (!Algebra.busyServers(transition).isConstant(1)) {
                Expression servers = transition.servers();
                if (!servers.uses(Operator.PLACE) && baseline.value(servers) == 1) {
                    site.key("servers").omit("a general transition has one server, whatever the parameters");
                } else {
                    site.key("servers").change("a general transition has one server");
                }
            }
            xml.attribute("type", "GEN")
                    .attribute(
                            "delay",
                            new GreatSpnDensities(baseline, expressions).of(delay.distribution(), site.key("delay")));
        } else {
            exponential(
                    transition,
                    reduction.rateFor(delay.distribution(), site, "GreatSPN has no logarithm for a lognormal density"),
                    site);
        }
        xml.optional(
                        "guard",
                        Algebra.isTrue(transition.guard())
                                ? ""
                                : expressions.condition(transition.guard(), site.key("guard")))
                .end();
    }

    /**
     * GreatSPN's solvers give one server to any rate but a number or a real constant, whatever the editor shows, and
     * take 0 servers for infinitely many. In all but the plain cases the busy servers are therefore part of the rate.
     */
    private void exponential(Transition transition, Expression rate, Losses.Site site) {
        Expression servers = transition.servers();
        boolean plain = (rate.isConstant()
                        || (rate.operands().isEmpty() && rate.operator() != Operator.PLACE && !isInteger(rate)))
                && servers.isConstant()
                && servers.value() > 0
                && !transition.in().isEmpty()
                && transition.in().stream().allMatch(arc -> arc.multiplicity().isConstant());
        Expression whole = plain ? rate : Algebra.times(rate, Algebra.busyServers(transition));
        xml.attribute("type", "EXP")
                .attribute("delay", expressions.real(whole, site.key("rate")))
                .attribute(
                        "nservers",
                        !plain
                                ? "1"
                                : Double.isInfinite(servers.value()) ? "Infinite" : XmlWriter.number(servers.value()));
    }

    /** Timed transitions have no priority, which matters only among those that can be due at one instant. */
    private void checkTies() {
        List<Transition> punctual = transitions.stream()
                .filter(each -> each.timing() instanceof Timing.Delay delay
                        && delay.distribution().components().stream()
                                .anyMatch(part -> GreatSpnDensities.isFixed(part, baseline)))
                .toList();
        if (punctual.stream().map(Transition::priority).distinct().count() > 1) {
            punctual.stream()
                    .filter(each -> !each.priority().isConstant(1))
                    .forEach(
                            each -> losses.at(each)
                                    .key("priority")
                                    .change(
                                            "a timed transition has none, so it no longer decides between fixed delays that end together"));
        }
    }

    private void arcs(int index) {
        Transition transition = transitions.get(index);
        for (Sketch.Kind kind : Sketch.Kind.values()) {
            for (Arc arc : kind.of(transition)) {
                String place = placeNames.get(arc.place());
                boolean out = kind == Sketch.Kind.OUTPUT;
                String count = expressions.count(
                        arc.multiplicity(), losses.at(transition).key("multiplicity"));
                xml.start("arc")
                        .attribute("kind", kind.name())
                        .attribute("tail", out ? transitionNames.get(index) : place)
                        .attribute("head", out ? place : transitionNames.get(index))
                        .optional("mult", count.equals("1") ? "" : count);
                for (Position bend : sketch.bends(index, kind, arc.place())) {
                    xml.start("point")
                            .attribute("x", Numbers.format(bend.x() / PIXELS, 6))
                            .attribute("y", Numbers.format(bend.y() / PIXELS, 6))
                            .end();
                }
                xml.end();
            }
        }
    }

    private void measures(String page) {
        xml.start("measures")
                .attribute("name", page + "_measures")
                .attribute("gspn-name", page)
                .attribute("simplified-UI", "false");
        xml.start("assignments");
        for (Expression input : inputs()) {
            xml.start("assignment")
                    .attribute("varname", name(input))
                    .attribute("type", type(input))
                    .attribute("bind-model", "SINGLE_VALUE")
                    .attribute("single-val", value(input))
                    .end();
        }
        xml.end().start("greatspn").end().start("formulas");
        xml.start("formula").attribute("language", "ALL").end();
        GreatSpnMeasures indices = new GreatSpnMeasures(net, baseline, expressions, transitionNames);
        for (Measure measure : net.measures()) {
            indices.of(measure, losses)
                    .ifPresent(index -> xml.start("formula")
                            .attribute("language", "PERFORMANCE_INDEX")
                            .attribute("comment", measure.name())
                            .attribute("comment-shown", "true")
                            .attribute("expr", index)
                            .end());
        }
        xml.end().end();
    }
}
