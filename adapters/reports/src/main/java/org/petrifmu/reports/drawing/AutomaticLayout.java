package org.petrifmu.reports.drawing;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.reports.drawing.LayeredLayout.CycleBreaking;
import org.petrifmu.reports.drawing.Layout.NodeBounds;
import org.petrifmu.reports.drawing.Layout.Route;

/**
 * Lays each connected component of a graph out in several ways, keeps the most legible, and fits the parts into a window.
 * The work depends on the graph's size and never on the clock, so a graph always gets the same layout.
 */
final class AutomaticLayout {
    /** The most nodes and arcs in a graph: the time for a tangled one grows much faster than its size. */
    static final int LARGEST = 1500;

    /** A graph with more nodes and arcs gets one or two quick layouts. */
    private static final int SMALL = 200;

    /** With more cycles than this, straightening the arcs can take seconds. */
    private static final int TANGLED = 22;

    // The window that a drawing should fit.
    private static final double WIDTH = 1100;
    private static final double HEIGHT = 700;

    private static final double GAP = 16;

    private AutomaticLayout() {}

    static Layout of(Graph graph) {
        if (graph.size() > SMALL) {
            return Stream.of(CycleBreaking.ANYWHERE, CycleBreaking.TOKENS)
                    .limit(graph.size() > 3 * SMALL ? 1 : 2)
                    .map(start -> LayeredLayout.of(graph, !graph.hasBoxes(), start, false))
                    .min(Comparator.comparingDouble(layout -> shrinkFactor(layout.width(), layout.height())))
                    .orElseThrow();
        }
        List<Graph.ConnectedComponent> parts = graph.connectedComponents();
        List<Layout> layouts = new ArrayList<>();
        for (boolean down : List.of(true, false)) {
            layouts.add(pack(
                    graph,
                    parts,
                    parts.stream().map(part -> connected(part.graph(), down)).toList()));
        }
        return cost(layouts.get(0), true) <= cost(layouts.get(1), false) ? layouts.get(0) : layouts.get(1);
    }

    private static Layout connected(Graph graph, boolean down) {
        // About the number of independent cycles. Bundles share their lines, and so count for less.
        double tangle = graph.links().stream()
                        .mapToDouble(link -> link.bundle() ? 0.5 : 1)
                        .sum()
                - graph.nodes().size();
        boolean thorough = tangle <= TANGLED;
        Layout best = LayeredLayout.of(graph, down, CycleBreaking.TOKENS, thorough);
        // A flow that starts at the tokens is the easiest to follow, so another has to be clearly better.
        double least = 0.9 * cost(best, down);
        boolean tree = graph.links().size() < graph.nodes().size();
        for (CycleBreaking start :
                tree ? List.<CycleBreaking>of() : List.of(CycleBreaking.HUB, CycleBreaking.ANYWHERE)) {
            Layout layout = LayeredLayout.of(graph, down, start, thorough);
            double cost = cost(layout, down);
            best = cost < least ? layout : best;
            least = Math.min(least, cost);
        }
        return best;
    }

    /** Grows with crossings, long arcs, arcs against the flow, and how far the drawing has to shrink to fit. */
    private static double cost(Layout layout, boolean down) {
        List<List<Point>> lines =
                layout.routes().stream().map(route -> route.samples(2)).toList();
        double length = 0;
        int flaws = 0;
        for (int i = 0; i < lines.size(); i++) {
            List<Point> line = lines.get(i);
            for (int k = 1; k < line.size(); k++) {
                length += line.get(k).minus(line.get(k - 1)).length();
            }
            Point way = line.get(line.size() - 1).minus(line.get(0));
            flaws += (down ? way.y() : way.x()) < 0 ? 2 : 0;
            flaws += (int) lines.stream()
                    .limit(i)
                    .filter(other -> crosses(line, other))
                    .count();
        }
        return Math.max(1, shrinkFactor(layout.width(), layout.height()))
                * (1 + (flaws + length / 300) / Math.max(1, lines.size()));
    }

    private static double shrinkFactor(double width, double height) {
        return Math.max(width / WIDTH, height / HEIGHT);
    }

    private static boolean crosses(List<Point> one, List<Point> other) {
        for (int i = 1; i < one.size(); i++) {
            Point a = one.get(i - 1);
            Point b = one.get(i);
            for (int k = 1; k < other.size(); k++) {
                Point c = other.get(k - 1);
                Point d = other.get(k);
                if (Line2D.linesIntersect(a.x(), a.y(), b.x(), b.y(), c.x(), c.y(), d.x(), d.y())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The largest piece goes first, and each further one beside or under another, where the whole grows least. */
    private static Layout pack(Graph graph, List<Graph.ConnectedComponent> parts, List<Layout> pieces) {
        NodeBounds[] nodeBounds = new NodeBounds[graph.nodes().size()];
        Route[] routes = new Route[graph.links().size()];
        List<Point> corners = new ArrayList<>(List.of(new Point(0, 0)));
        List<Rectangle2D> taken = new ArrayList<>();
        Rectangle2D whole = new Rectangle2D.Double();
        List<Integer> order = IntStream.range(0, pieces.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> -pieces.get(i).width() * pieces.get(i).height()))
                .toList();
        for (int index : order) {
            Layout piece = pieces.get(index);
            Rectangle2D room = corners.stream()
                    .map(at -> new Rectangle2D.Double(at.x(), at.y(), piece.width(), piece.height()))
                    .filter(each -> taken.stream().noneMatch(each::intersects))
                    .min(Comparator.comparingDouble(each -> shrinkFactor(each.getMaxX(), each.getMaxY())))
                    .orElseThrow();
            taken.add(room);
            whole.add(room);
            corners.add(new Point(room.getMaxX() + GAP, room.getY()));
            corners.add(new Point(room.getX(), room.getMaxY() + GAP));
            corners.add(new Point(0, whole.getMaxY() + GAP));
            Point shift = new Point(room.getX(), room.getY());
            Graph.ConnectedComponent part = parts.get(index);
            for (int i = 0; i < part.nodes().size(); i++) {
                nodeBounds[part.nodes().get(i)] = piece.nodeBounds().get(i).moved(shift);
            }
            for (int i = 0; i < part.links().size(); i++) {
                routes[part.links().get(i)] = piece.routes().get(i).moved(shift);
            }
        }
        return new Layout(whole.getWidth(), whole.getHeight(), List.of(nodeBounds), List.of(routes));
    }
}
