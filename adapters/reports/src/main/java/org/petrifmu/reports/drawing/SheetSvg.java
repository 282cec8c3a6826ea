package org.petrifmu.reports.drawing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.net.Net;
import org.petrifmu.reports.drawing.Graph.Kind;
import org.petrifmu.reports.drawing.Graph.Link;
import org.petrifmu.reports.drawing.Graph.Node;
import org.petrifmu.reports.drawing.Graph.Shape;
import org.petrifmu.reports.drawing.Layout.NodeBounds;
import org.petrifmu.reports.drawing.Layout.Route;
import org.petrifmu.reports.page.Html;

/** One sheet of a drawing as SVG, in the net's initial marking. It uses no ids, so a page can hold any number. */
final class SheetSvg {
    /** The dots of up to five tokens: strokes of no length, with round caps. More are shown as a number. */
    private static final List<String> DOTS = List.of(
            "",
            "M0 0h0",
            "M-6 0h0M6 0h0",
            "M0-6h0M-6 4h0M6 4h0",
            "M-5.5-5.5h0m11 0h0m0 11h0m-11 0h0",
            "M-7-7h0M7-7h0M7 7h0M-7 7h0M0 0h0");

    private static final double RING = 4;

    private final Net net;
    private final int scope;
    private final List<Sheet.Element> elements;
    private final Graph graph;
    private final Layout layout;

    SheetSvg(Drawing drawing, int scope) {
        this.scope = scope;
        net = drawing.net;
        elements = drawing.sheets.get(scope).elements;
        graph = drawing.graphs.get(scope);
        layout = drawing.layouts.get(scope);
    }

    /** For a script to work on. */
    Html group() {
        return Html.of(
                "<g class=\"sheet\" data-sheet=\"{}\" data-size=\"{} {}\">\n{}</g>\n",
                scope,
                number(layout.width()),
                number(layout.height()),
                content(true));
    }

    /** A picture by itself, which shrinks to the page but never grows. */
    Html picture() {
        String width = number(layout.width());
        String height = number(layout.height());
        return Html.of(
                "<svg class=\"net\" role=\"img\" width=\"{}\" viewBox=\"0 0 {} {}\" style=\"min-width:{}px\">\n{}</svg>\n",
                width,
                width,
                height,
                number(0.55 * layout.width()),
                content(false));
    }

    private Html content(boolean live) {
        List<Html> parts = new ArrayList<>();
        for (int i = 0; i < graph.links().size(); i++) {
            parts.add(arc(graph.links().get(i), layout.routes().get(i), live));
        }
        for (int i = 0; i < graph.nodes().size(); i++) {
            Node node = graph.nodes().get(i);
            NodeBounds bounds = layout.nodeBounds().get(i);
            Sheet.Element element = elements.get(i);
            boolean box = node.shape() == Shape.SUBNET;
            parts.add(Html.of(
                    "<g class=\"node {}\"{} transform=\"translate({})\">{}{}{}</g>\n",
                    style(node),
                    live ? Html.of(" data-id=\"{}\"", element.id()) : Html.EMPTY,
                    coordinates(bounds.centre()),
                    symbol(node.shape(), bounds.width(), bounds.height()),
                    node.shape() == Shape.PLACE ? tokens(element.index()) : Html.EMPTY,
                    box ? caption(node, new Point(0, 0), "middle") : label(node, bounds)));
        }
        return Html.join(parts);
    }

    private static String style(Node node) {
        return node.shape().name().toLowerCase(Locale.ROOT) + (node.reference() ? " reference" : "");
    }

    private static Html symbol(Shape shape, double width, double height) {
        return shape == Shape.PLACE
                ? Html.of("<circle class=\"symbol\" r=\"{}\"/>", number(width / 2))
                : Html.of(
                        "<rect class=\"symbol\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"{}\"/>",
                        number(-width / 2),
                        number(-height / 2),
                        number(width),
                        number(height),
                        shape == Shape.SUBNET ? 7 : 0);
    }

    /** Tokens that are drawn anew for each run are a question mark. */
    private Html tokens(int place) {
        double value = net.places()
                .get(place)
                .tokens()
                .evaluate(parameter -> net.parameters().get(parameter.index()).nominal());
        int count = Arithmetic.count(value);
        boolean dots = count >= 0 && count < DOTS.size();
        String text = dots ? "" : count < 0 ? "?" : Integer.toString(count);
        return Html.of(
                "<path class=\"dots\" d=\"{}\"/><text class=\"count\" font-size=\"{}\">{}</text>",
                dots ? DOTS.get(count) : "",
                number(Math.min(14, 50.0 / Math.max(1, text.length()))),
                text);
    }

    /** Text beside a node is aligned towards it, so that a narrower font leaves no gap. */
    private static Html label(Node node, NodeBounds bounds) {
        Point offset = bounds.label().minus(bounds.centre());
        double half = node.labelWidth() / 2;
        if (Math.abs(offset.x()) < half) {
            return caption(node, offset, "middle");
        }
        return offset.x() > 0
                ? caption(node, offset.minus(new Point(half, 0)), "start")
                : caption(node, offset.plus(new Point(half, 0)), "end");
    }

    private static Html caption(Node node, Point at, String anchor) {
        String template = "<text class=\"{}\" x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>";
        String x = number(at.x());
        return node.hint().isEmpty()
                ? Html.of(template, "name", x, number(at.y() + 4.5), anchor, node.label())
                : Html.join(List.of(
                        Html.of(template, "name", x, number(at.y() - 2.5), anchor, node.label()),
                        Html.of(template, "hint", x, number(at.y() + 11.5), anchor, node.hint())));
    }

    private static Html arc(Link link, Route route, boolean live) {
        List<Point> points = route.points();
        List<Point> line = route.samples(12);
        List<Html> parts = new ArrayList<>();
        parts.add(Html.of(
                "<path class=\"line\" d=\"M{}C{}\"/>",
                coordinates(points.get(0)),
                points.stream().skip(1).map(SheetSvg::coordinates).collect(Collectors.joining(" "))));
        parts.add(arrowhead(link.kind(), line, line.size() - 1, -1));
        if (link.kind() == Kind.BOTH) {
            parts.add(arrowhead(link.kind(), line, 0, 1));
        }
        if (route.label() != null) {
            parts.add(Html.of(
                    "<text class=\"multiplicity\" x=\"{}\" y=\"{}\">{}</text>",
                    number(route.label().x()),
                    number(route.label().y() + 4),
                    link.label()));
        }
        return Html.of(
                "<g class=\"arc{}\"{}>{}</g>\n",
                (link.bundle() ? " bundle" : "") + (link.kind() == Kind.INHIBITOR ? " inhibitor" : ""),
                live ? Html.of(" data-ends=\"{} {}\"", link.from(), link.to()) : Html.EMPTY,
                Html.join(parts));
    }

    /** An arrow's head or an inhibitor's circle, turned as the line runs over its length. */
    private static Html arrowhead(Kind kind, List<Point> line, int end, int inward) {
        Point tip = line.get(end);
        int back = end + inward;
        while (back > 0 && back < line.size() - 1 && line.get(back).minus(tip).length() < 2 * RING) {
            back += inward;
        }
        Point way = tip.minus(line.get(back)).unit();
        if (kind == Kind.INHIBITOR) {
            Point centre = tip.minus(way.times(RING + 0.5));
            return Html.of(
                    "<circle class=\"head\" cx=\"{}\" cy=\"{}\" r=\"{}\"/>",
                    number(centre.x()),
                    number(centre.y()),
                    number(RING));
        }
        Point base = tip.minus(way.times(8.5));
        Point side = way.normal().times(3.2);
        return Html.of(
                "<path class=\"head\" d=\"M{}L{} {}z\"/>",
                coordinates(tip),
                coordinates(base.plus(side)),
                coordinates(base.minus(side)));
    }

    static Html legend(List<Graph> graphs) {
        List<Node> nodes =
                graphs.stream().flatMap(each -> each.nodes().stream()).toList();
        Predicate<Predicate<Link>> used =
                test -> graphs.stream().flatMap(each -> each.links().stream()).anyMatch(test);
        List<Html> items = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            if (nodes.stream().anyMatch(node -> node.shape() == shape)) {
                String name = shape.name().toLowerCase(Locale.ROOT);
                Html symbol = shape.isTransition() ? symbol(shape, shape.height, 30) : symbol(shape, 30, 24);
                items.add(legendEntry("node " + name, symbol, shape == Shape.GENERAL ? "other delay" : name));
            }
        }
        if (nodes.stream().anyMatch(Node::reference)) {
            items.add(legendEntry("node place reference", symbol(Shape.PLACE, 30, 30), "lies outside this subnet"));
        }
        if (used.test(link -> link.kind() == Kind.INHIBITOR)) {
            Html ring = Html.of("<path class=\"line\" d=\"M-16 0H8\"/><circle class=\"head\" cx=\"10\" r=\"6\"/>");
            items.add(legendEntry("arc inhibitor", ring, "inhibitor"));
        }
        if (nodes.stream()
                .anyMatch(node -> node.shape().isTransition() && !node.hint().isEmpty())) {
            items.add(Html.of("<li><b>[ ]</b> guard</li>"));
        }
        if (used.test(link -> link.label().equals(DeclaredArc.ALL_TOKENS))) {
            items.add(Html.of("<li><b>all</b> empties the place</li>"));
        }
        return Html.of("<ul class=\"legend\">{}</ul>\n", Html.join(items));
    }

    private static Html legendEntry(String style, Html symbol, String text) {
        return Html.of(
                "<li><svg class=\"net\" viewBox=\"-18 -18 36 36\"><g class=\"{}\">{}</g></svg>{}</li>",
                style,
                symbol,
                text);
    }

    private static String coordinates(Point point) {
        return number(point.x()) + " " + number(point.y());
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 10), 1)
                .stripTrailingZeros()
                .toPlainString();
    }
}
