package org.petrifmu.reports.drawing;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.reports.drawing.Graph.Link;
import org.petrifmu.reports.drawing.Graph.Node;
import org.petrifmu.reports.drawing.Graph.Shape;
import org.petrifmu.reports.drawing.Layout.NodeBounds;
import org.petrifmu.reports.drawing.Layout.Route;

/** Keeps the positions that a net's author gave it, and finds room for what files do not place: labels and bars. */
final class PinnedLayout {
    private static final double MARGIN = 14;
    private static final double FARTHEST = 1e6;

    /** The distance that three nodes in four should keep from all others. */
    private static final double ROOMY = 60;

    /** How far an arc may bow to pass a node, in the order tried. */
    private static final double[] BOWS = {0, 28, -28, 48, -48};

    private final Graph graph;
    private final List<NodeBounds> nodeBounds = new ArrayList<>();
    private final OccupancyGrid nodes = new OccupancyGrid();
    private final OccupancyGrid occupied = new OccupancyGrid();
    private final Rectangle2D bounds = new Rectangle2D.Double();

    private PinnedLayout(Graph graph) {
        this.graph = graph;
    }

    /** Whether most nodes have a position of their own. Some tools write the same one for all. */
    static boolean appliesTo(Graph graph) {
        List<Point> given =
                graph.nodes().stream().map(Node::at).filter(Objects::nonNull).toList();
        long distinct = given.stream().distinct().count();
        return 2 * distinct > graph.nodes().size()
                && distinct >= 0.9 * given.size()
                && Stream.concat(given.stream(), graph.links().stream().flatMap(link -> link.bends().stream()))
                        .allMatch(point -> point.length() < FARTHEST);
    }

    static Layout of(Graph graph) {
        return new PinnedLayout(graph.scaled(scaleFactor(graph))).run();
    }

    /** A drawing from a tool with smaller symbols is enlarged, judged by the nearest neighbours of some nodes. */
    private static double scaleFactor(Graph graph) {
        List<Point> given = graph.nodes().stream()
                .map(Node::at)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        double[] nearest = given.stream()
                .limit(200)
                .mapToDouble(point -> given.stream()
                        .mapToDouble(other -> other.minus(point).length())
                        .filter(distance -> distance > 0)
                        .min()
                        .orElse(ROOMY))
                .sorted()
                .toArray();
        return Math.max(1, Math.min(4, ROOMY / nearest[nearest.length / 4]));
    }

    private Layout run() {
        placeNodes(centres());
        Map<List<Integer>, Integer> straight = new HashMap<>();
        graph.links().stream()
                .filter(link -> link.bends().isEmpty())
                .forEach(link -> straight.merge(endsOf(link), 1, Integer::sum));
        Map<List<Integer>, Integer> drawn = new HashMap<>();
        List<Route> lines = new ArrayList<>();
        for (Link link : graph.links()) {
            Route route;
            if (!link.bends().isEmpty()) {
                route = routeThroughBends(link);
            } else if (straight.getOrDefault(endsOf(link), 0) > 1) {
                int rank = drawn.merge(endsOf(link), 1, Integer::sum);
                double bow = (rank % 2 == 0 ? -1 : 1) * (rank > 2 ? 30 : 11);
                route = curvedRoute(link, link.from() < link.to() ? bow : -bow);
            } else {
                route = routeAroundNodes(link);
            }
            lines.add(route);
            occupied.addLine(route.samples(6));
            route.samples(6).forEach(point -> bounds.add(point.x(), point.y()));
        }
        IntStream.range(0, nodeBounds.size()).forEach(this::label);
        List<Route> routes = IntStream.range(0, lines.size())
                .mapToObj(i -> label(lines.get(i), graph.links().get(i)))
                .toList();
        Point shift = new Point(MARGIN - bounds.getX(), MARGIN - bounds.getY());
        return new Layout(
                bounds.getWidth() + 2 * MARGIN,
                bounds.getHeight() + 2 * MARGIN,
                nodeBounds.stream().map(box -> box.moved(shift)).toList(),
                routes.stream().map(route -> route.moved(shift)).toList());
    }

    private static List<Integer> endsOf(Link link) {
        return List.of(Math.min(link.from(), link.to()), Math.max(link.from(), link.to()));
    }

    /** Nodes without a position go in rows under the others. */
    private List<Point> centres() {
        List<Point> given =
                graph.nodes().stream().map(Node::at).filter(Objects::nonNull).toList();
        bounds.setRect(given.get(0).x(), given.get(0).y(), 0, 0);
        given.forEach(point -> bounds.add(point.x(), point.y()));
        double x = 0;
        double y = bounds.getMaxY() + 100;
        List<Point> centres = new ArrayList<>();
        for (Node node : graph.nodes()) {
            if (node.at() != null) {
                centres.add(node.at());
                continue;
            }
            if (x > Math.max(600, bounds.getWidth())) {
                x = 0;
                y += 100;
            }
            double room = Math.max(node.labelWidth(), node.shape() == Shape.SUBNET ? graph.boxWidth() : 40) + 30;
            centres.add(new Point(bounds.getX() + x + room / 2, y));
            x += room;
        }
        return centres;
    }

    /** A bar stands across the way that its arcs run. */
    private void placeNodes(List<Point> centres) {
        double[] sideways = new double[centres.size()];
        for (Link link : graph.links()) {
            List<Point> polyline = polyline(link, centres.get(link.from()), centres.get(link.to()));
            Point first = polyline.get(1).minus(polyline.get(0)).unit();
            Point last = polyline.get(polyline.size() - 1)
                    .minus(polyline.get(polyline.size() - 2))
                    .unit();
            sideways[link.from()] += Math.abs(first.x()) - Math.abs(first.y());
            sideways[link.to()] += Math.abs(last.x()) - Math.abs(last.y());
        }
        double boxWidth = graph.boxWidth();
        for (int i = 0; i < centres.size(); i++) {
            Shape shape = graph.nodes().get(i).shape();
            boolean upright = shape.isTransition() && sideways[i] >= 0;
            double width = shape == Shape.SUBNET ? boxWidth : upright ? shape.height : shape.width;
            double height = upright ? shape.width : shape.height;
            nodeBounds.add(new NodeBounds(centres.get(i), width, height, shape == Shape.PLACE, centres.get(i)));
            nodes.add(centres.get(i), width, height);
            occupy(centres.get(i), width, height);
        }
    }

    private static List<Point> polyline(Link link, Point from, Point to) {
        List<Point> polyline = new ArrayList<>(List.of(from));
        polyline.addAll(link.bends());
        polyline.add(to);
        return polyline;
    }

    private Route routeAroundNodes(Link link) {
        for (double bow : BOWS) {
            Route route = curvedRoute(link, bow);
            List<Point> line = route.samples(12);
            Point from = line.get(0);
            Point to = line.get(line.size() - 1);
            if (OccupancyGrid.resample(line).stream()
                    .filter(point ->
                            point.minus(from).length() > 22 && point.minus(to).length() > 22)
                    .allMatch(point -> nodes.count(point, 0, 0) == 0)) {
                return route;
            }
        }
        return curvedRoute(link, 0);
    }

    private Route curvedRoute(Link link, double bow) {
        NodeBounds from = nodeBounds.get(link.from());
        NodeBounds to = nodeBounds.get(link.to());
        Point aside = to.centre().minus(from.centre()).unit().normal().times(bow * 4 / 3);
        Point start =
                from.boundaryPoint(from.centre().towards(to.centre(), 1.0 / 3).plus(aside));
        Point end = to.boundaryPoint(to.centre().towards(from.centre(), 1.0 / 3).plus(aside));
        Point rest = aside.times(0.75);
        return new Route(
                List.of(
                        start,
                        start.towards(end, 1.0 / 3).plus(rest),
                        start.towards(end, 2.0 / 3).plus(rest),
                        end),
                null);
    }

    private Route routeThroughBends(Link link) {
        List<Point> bends = link.bends();
        return Route.through(
                polyline(
                        link,
                        nodeBounds.get(link.from()).boundaryPoint(bends.get(0)),
                        nodeBounds.get(link.to()).boundaryPoint(bends.get(bends.size() - 1))),
                null);
    }

    private void label(int index) {
        Node node = graph.nodes().get(index);
        NodeBounds box = nodeBounds.get(index);
        if (node.shape() == Shape.SUBNET) {
            return;
        }
        double x = (box.width() + node.labelWidth()) / 2 + 5;
        double y = (box.height() + node.labelHeight()) / 2 + 3;
        List<Point> sides = List.of(
                new Point(0, y),
                new Point(0, -y),
                new Point(x, 0),
                new Point(-x, 0),
                new Point(x - 8, y - 4),
                new Point(x - 8, 4 - y),
                new Point(8 - x, y - 4),
                new Point(8 - x, 4 - y));
        Point label =
                leastOccupied(sides.stream().map(box.centre()::plus).toList(), node.labelWidth(), node.labelHeight());
        nodeBounds.set(index, new NodeBounds(box.centre(), box.width(), box.height(), box.round(), label));
    }

    private Route label(Route route, Link link) {
        if (link.label().isEmpty()) {
            return route;
        }
        List<Point> line = OccupancyGrid.resample(route.samples(8));
        List<Point> choices = new ArrayList<>();
        for (double share : new double[] {0.5, 0.3, 0.7}) {
            int at = (int) (share * (line.size() - 1));
            Point side = line.get(at + 1).minus(line.get(at)).unit().normal();
            double away = Math.abs(side.x()) * link.labelWidth() / 2 + Math.abs(side.y()) * 6 + 4;
            choices.add(line.get(at).minus(side.times(away)));
            choices.add(line.get(at).plus(side.times(away)));
        }
        return new Route(route.points(), leastOccupied(choices, link.labelWidth(), 12));
    }

    private Point leastOccupied(List<Point> choices, double width, double height) {
        Point best = choices.get(0);
        for (Point choice : choices) {
            best = occupied.count(choice, width, height) < occupied.count(best, width, height) ? choice : best;
        }
        occupy(best, width, height);
        return best;
    }

    private void occupy(Point centre, double width, double height) {
        occupied.add(centre, width, height);
        bounds.add(new Rectangle2D.Double(centre.x() - width / 2, centre.y() - height / 2, width, height));
    }
}
