package org.petrifmu.adapters.drawing;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.NodeLabelPlacement;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.petrifmu.adapters.drawing.Graph.Shape;
import org.petrifmu.adapters.drawing.Layout.Route;
import org.petrifmu.adapters.drawing.Layout.Spot;

/**
 * Lays a graph out with the layered algorithm of the Eclipse Layout Kernel. The effort goes by the graph's size and
 * never by the clock, so a graph always gets the same layout.
 */
final class LayeredLayout {
    /** The most nodes and arcs in one graph: the time grows with about the cube of a tangled one's size. */
    static final int LARGEST = 1500;

    /** Up to this many nodes and arcs, several layouts are made and the most legible is kept. */
    private static final int SMALL = 160;

    // The window that a drawing should fit.
    private static final double WIDTH = 1100;
    private static final double HEIGHT = 740;

    static {
        LayoutMetaDataService.initElkReflect();
    }

    private final Graph graph;
    private final boolean down;
    private final ElkNode root = ElkGraphUtil.createGraph();
    private final ElkNode[] nodes;
    private final List<ElkEdge> edges = new ArrayList<>();

    private LayeredLayout(Graph graph, Direction direction, CycleBreakingStrategy cycles) {
        this.graph = graph;
        down = direction == Direction.DOWN;
        nodes = new ElkNode[graph.nodes().size()];
        boolean small = graph.size() <= SMALL;
        root.setProperty(LayeredOptions.DIRECTION, direction)
                .setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, cycles)
                .setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.SPLINES)
                .setProperty(LayeredOptions.THOROUGHNESS, small ? 7 : 1)
                .setProperty(
                        LayeredOptions.NODE_PLACEMENT_STRATEGY,
                        small ? NodePlacementStrategy.NETWORK_SIMPLEX : NodePlacementStrategy.BRANDES_KOEPF)
                .setProperty(LayeredOptions.ASPECT_RATIO, WIDTH / HEIGHT)
                .setProperty(LayeredOptions.PADDING, new ElkPadding(12))
                .setProperty(LayeredOptions.SPACING_COMPONENT_COMPONENT, 40.0)
                .setProperty(LayeredOptions.SPACING_NODE_NODE, down ? 18.0 : 12.0)
                .setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 28.0)
                .setProperty(LayeredOptions.SPACING_EDGE_NODE, 14.0)
                .setProperty(LayeredOptions.SPACING_EDGE_EDGE, 12.0)
                .setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 8.0)
                .setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 4.0)
                .setProperty(LayeredOptions.SPACING_LABEL_NODE, 4.0);
    }

    /** ELK fills shared tables as it first needs them, so one graph is laid out at a time. */
    static synchronized Layout of(Graph graph) {
        if (graph.size() > SMALL) {
            return new LayeredLayout(graph, Direction.DOWN, CycleBreakingStrategy.DEPTH_FIRST).run();
        }
        List<Layout> layouts = new ArrayList<>();
        for (Direction direction : List.of(Direction.DOWN, Direction.RIGHT)) {
            for (CycleBreakingStrategy cycles :
                    List.of(CycleBreakingStrategy.DEPTH_FIRST, CycleBreakingStrategy.GREEDY)) {
                layouts.add(new LayeredLayout(graph, direction, cycles).run());
            }
        }
        return layouts.stream()
                .min(Comparator.comparingDouble(LayeredLayout::cost))
                .orElseThrow();
    }

    /** Grows with crossings, with long arcs, and with how far the drawing has to shrink to fit the window. */
    private static double cost(Layout layout) {
        List<List<Point>> lines =
                layout.routes().stream().map(route -> route.samples(2)).toList();
        double length = 0;
        int crossings = 0;
        for (int i = 0; i < lines.size(); i++) {
            List<Point> line = lines.get(i);
            for (int k = 1; k < line.size(); k++) {
                length += line.get(k).minus(line.get(k - 1)).length();
                for (List<Point> other : lines.subList(0, i)) {
                    crossings += crosses(line.get(k - 1), line.get(k), other) ? 1 : 0;
                }
            }
        }
        double shrinking = Math.max(1, Math.max(layout.width() / WIDTH, layout.height() / HEIGHT));
        return shrinking * (1 + (crossings + length / 300) / Math.max(1, lines.size()));
    }

    private static boolean crosses(Point a, Point b, List<Point> line) {
        for (int i = 1; i < line.size(); i++) {
            Point c = line.get(i - 1);
            Point d = line.get(i);
            if (Line2D.linesIntersect(a.x(), a.y(), b.x(), b.y(), c.x(), c.y(), d.x(), d.y())) {
                return true;
            }
        }
        return false;
    }

    private Layout run() {
        // Cycles are broken from the first nodes on, so the flow starts where the tokens are.
        double boxWidth = graph.boxWidth();
        IntStream.range(0, nodes.length)
                .boxed()
                .sorted(Comparator.comparing(i -> !graph.nodes().get(i).marked()))
                .forEachOrdered(i -> nodes[i] = node(graph.nodes().get(i), boxWidth));
        for (Graph.Link link : graph.links()) {
            ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes[link.from()], nodes[link.to()]);
            if (!link.label().isEmpty()) {
                ElkGraphUtil.createLabel(link.label(), edge).setDimensions(link.labelWidth(), 13);
            }
            edges.add(edge);
        }
        new LayeredLayoutProvider().layout(root, new NullElkProgressMonitor());
        List<Spot> spots = IntStream.range(0, nodes.length).mapToObj(this::spot).toList();
        List<Route> routes = IntStream.range(0, edges.size())
                .mapToObj(i -> route(edges.get(i), graph.links().get(i), spots))
                .toList();
        return new Layout(root.getWidth(), root.getHeight(), spots, routes);
    }

    private ElkNode node(Graph.Node node, double boxWidth) {
        ElkNode made = ElkGraphUtil.createNode(root);
        Shape shape = node.shape();
        if (shape == Shape.SUBNET) {
            made.setDimensions(boxWidth, shape.height);
            return made;
        }
        made.setDimensions(down ? shape.width : shape.height, down ? shape.height : shape.width);
        ElkGraphUtil.createLabel(node.label(), made).setDimensions(node.labelWidth(), node.labelHeight());
        made.setProperty(
                LayeredOptions.NODE_LABELS_PLACEMENT,
                down
                        ? EnumSet.of(
                                NodeLabelPlacement.OUTSIDE, NodeLabelPlacement.H_RIGHT, NodeLabelPlacement.V_CENTER)
                        : NodeLabelPlacement.outsideBottomCenter());
        return made;
    }

    private Spot spot(int index) {
        ElkNode node = nodes[index];
        Point corner = new Point(node.getX(), node.getY());
        return new Spot(
                centre(node),
                node.getWidth(),
                node.getHeight(),
                graph.nodes().get(index).shape() == Shape.PLACE,
                node.getLabels().isEmpty()
                        ? centre(node)
                        : corner.plus(centre(node.getLabels().get(0))));
    }

    private static Point centre(ElkShape shape) {
        return new Point(shape.getX() + shape.getWidth() / 2, shape.getY() + shape.getHeight() / 2);
    }

    private static Route route(ElkEdge edge, Graph.Link link, List<Spot> spots) {
        ElkEdgeSection section = edge.getSections().get(0);
        List<Point> points = new ArrayList<>(List.of(new Point(section.getStartX(), section.getStartY())));
        section.getBendPoints().forEach(bend -> points.add(new Point(bend.getX(), bend.getY())));
        Point end = new Point(section.getEndX(), section.getEndY());
        // The last curve may come with one control point or none.
        Point from = points.get(points.size() - 1);
        if (points.size() % 3 == 1) {
            points.add(from.towards(end, 1.0 / 3));
        }
        if (points.size() % 3 == 2) {
            points.add(from.towards(end, 2.0 / 3));
        }
        points.add(end);
        touch(spots.get(link.from()), points, 0, 1);
        touch(spots.get(link.to()), points, points.size() - 1, points.size() - 2);
        List<ElkLabel> labels = edge.getLabels();
        return new Route(List.copyOf(points), labels.isEmpty() ? null : centre(labels.get(0)));
    }

    /** ELK ends an arc at a node's square; this takes it on to a place's circle. */
    private static void touch(Spot spot, List<Point> points, int end, int control) {
        if (spot.round()) {
            Point at = points.get(end);
            points.set(end, spot.rim(at.towards(points.get(control), 0.15)));
        }
    }
}
