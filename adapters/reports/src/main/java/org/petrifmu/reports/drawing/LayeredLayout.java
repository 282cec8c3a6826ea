package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.NodeLabelPlacement;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.jspecify.annotations.Nullable;
import org.petrifmu.reports.drawing.Graph.Shape;
import org.petrifmu.reports.drawing.Layout.NodeBounds;
import org.petrifmu.reports.drawing.Layout.Route;

/**
 * One layout by the layered (Sugiyama) algorithm of the Eclipse Layout Kernel. Arcs are curves, but on a sheet with
 * subnets they run at right angles, so that those from many subnets to one node can share a line.
 */
final class LayeredLayout {
    /** Where the flow starts, which decides the arcs that run against it to close a cycle. */
    enum CycleBreaking {
        /** At the marked places, following each path to its end. */
        TOKENS(CycleBreakingStrategy.DEPTH_FIRST),
        /** At the place with the most arcs. */
        HUB(CycleBreakingStrategy.DEPTH_FIRST),
        /** Wherever few arcs run back. */
        ANYWHERE(CycleBreakingStrategy.GREEDY);

        private final CycleBreakingStrategy strategy;

        CycleBreaking(CycleBreakingStrategy strategy) {
            this.strategy = strategy;
        }
    }

    /** How far from a bar an arc has to turn towards it. */
    private static final double STEEP = 22;

    static {
        LayoutMetaDataService.initElkReflect();
    }

    /** The arcs that a node gathers from subnets, or that it spreads to them. */
    private record Bus(int node, boolean gathers, Graph.Kind kind) {}

    private final Graph graph;
    private final boolean down;
    private final boolean square;
    private final ElkNode root = ElkGraphUtil.createGraph();
    private final ElkNode[] nodes;
    private final Map<Bus, Integer> branches = new HashMap<>();
    private final Map<Bus, ElkEdge> trunks = new HashMap<>();
    private final Map<ElkEdge, ElkPort> forks = new HashMap<>();

    private LayeredLayout(Graph graph, boolean down, CycleBreaking start, boolean thorough) {
        this.graph = graph;
        this.down = down;
        square = graph.hasBoxes();
        nodes = new ElkNode[graph.nodes().size()];
        root.setProperty(LayeredOptions.DIRECTION, down ? Direction.DOWN : Direction.RIGHT)
                .setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, start.strategy)
                .setProperty(LayeredOptions.EDGE_ROUTING, square ? EdgeRouting.ORTHOGONAL : EdgeRouting.SPLINES)
                .setProperty(LayeredOptions.CROSSING_MINIMIZATION_SEMI_INTERACTIVE, square)
                .setProperty(LayeredOptions.THOROUGHNESS, thorough ? 7 : 1)
                .setProperty(
                        LayeredOptions.NODE_PLACEMENT_STRATEGY,
                        thorough ? NodePlacementStrategy.NETWORK_SIMPLEX : NodePlacementStrategy.BRANDES_KOEPF)
                .setProperty(LayeredOptions.PADDING, new ElkPadding(12))
                .setProperty(LayeredOptions.SPACING_COMPONENT_COMPONENT, 40.0)
                .setProperty(LayeredOptions.SPACING_NODE_NODE, down ? 18.0 : square ? 8.0 : 14.0)
                .setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, down ? 28.0 : 18.0)
                .setProperty(LayeredOptions.SPACING_EDGE_NODE, 14.0)
                .setProperty(LayeredOptions.SPACING_EDGE_EDGE, 14.0)
                .setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, square ? 26.0 : 8.0)
                .setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, square ? 22.0 : 4.0)
                .setProperty(LayeredOptions.SPACING_LABEL_NODE, 4.0);
    }

    /** ELK fills shared tables as it first needs them, so one graph is laid out at a time. */
    static synchronized Layout of(Graph graph, boolean down, CycleBreaking start, boolean thorough) {
        return new LayeredLayout(graph, down, start, thorough).run(start);
    }

    private Layout run(CycleBreaking start) {
        // The search for cycles takes the nodes in the order in which they were made.
        int[] rank = new int[nodes.length];
        for (Graph.Link link : graph.links()) {
            rank[link.from()] += graph.nodes().get(link.from()).shape() == Shape.PLACE ? 1 : 0;
        }
        double boxWidth = graph.boxWidth();
        IntStream.range(0, nodes.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> start == CycleBreaking.HUB
                        ? -rank[i]
                        : graph.nodes().get(i).marked() ? 0 : 1))
                .forEachOrdered(i -> nodes[i] = node(graph.nodes().get(i), boxWidth));
        graph.links().stream()
                .map(this::bus)
                .filter(Objects::nonNull)
                .forEach(bus -> branches.merge(bus, 1, Integer::sum));
        List<List<ElkEdge>> edges = graph.links().stream().map(this::edges).toList();
        new LayeredLayoutProvider().layout(root, new NullElkProgressMonitor());
        List<NodeBounds> nodeBounds =
                IntStream.range(0, nodes.length).mapToObj(this::boundsOf).toList();
        List<Route> routes = IntStream.range(0, edges.size())
                .mapToObj(i -> route(edges.get(i), graph.links().get(i), nodeBounds))
                .toList();
        return new Layout(root.getWidth(), root.getHeight(), nodeBounds, routes);
    }

    /** The edges that an arc runs along: one, or the branch and the trunk of a bus. */
    private List<ElkEdge> edges(Graph.Link link) {
        Bus bus = bus(link);
        if (bus != null && branches.getOrDefault(bus, 0) > 2) {
            boolean gathers = bus.gathers();
            ElkEdge trunk = trunks.computeIfAbsent(bus, this::trunk);
            ElkPort fork = forks.computeIfAbsent(
                    trunk,
                    key -> ElkGraphUtil.createPort(
                            gathers ? ElkGraphUtil.getSourceNode(trunk) : ElkGraphUtil.getTargetNode(trunk)));
            return gathers
                    ? List.of(ElkGraphUtil.createSimpleEdge(nodes[link.from()], fork), trunk)
                    : List.of(trunk, ElkGraphUtil.createSimpleEdge(fork, nodes[link.to()]));
        }
        ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes[link.from()], nodes[link.to()]);
        if (!link.label().isEmpty()) {
            ElkLabel label = ElkGraphUtil.createLabel(link.label(), edge);
            label.setDimensions(link.labelWidth(), 12);
            label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, true);
        }
        return List.of(edge);
    }

    private @Nullable Bus bus(Graph.Link link) {
        boolean gathers = isBox(link.from());
        return gathers == isBox(link.to()) ? null : new Bus(gathers ? link.to() : link.from(), gathers, link.kind());
    }

    private boolean isBox(int node) {
        return graph.nodes().get(node).shape() == Shape.SUBNET;
    }

    private ElkEdge trunk(Bus bus) {
        ElkNode junction = ElkGraphUtil.createNode(root);
        junction.setDimensions(1, 1);
        return bus.gathers()
                ? ElkGraphUtil.createSimpleEdge(junction, nodes[bus.node()])
                : ElkGraphUtil.createSimpleEdge(nodes[bus.node()], junction);
    }

    private ElkNode node(Graph.Node node, double boxWidth) {
        ElkNode made = ElkGraphUtil.createNode(root);
        Shape shape = node.shape();
        if (shape == Shape.SUBNET) {
            made.setDimensions(boxWidth, shape.height);
            // Boxes side by side keep the order of the file.
            int order = root.getChildren().size();
            made.setProperty(LayeredOptions.POSITION, new KVector(order, order));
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

    private NodeBounds boundsOf(int index) {
        ElkNode node = nodes[index];
        Point corner = new Point(node.getX(), node.getY());
        return new NodeBounds(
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

    private Route route(List<ElkEdge> edges, Graph.Link link, List<NodeBounds> nodeBounds) {
        List<Point> points = new ArrayList<>();
        for (ElkEdge edge : edges) {
            ElkEdgeSection section = edge.getSections().get(0);
            if (points.isEmpty()) {
                points.add(new Point(section.getStartX(), section.getStartY()));
            }
            section.getBendPoints().forEach(bend -> points.add(new Point(bend.getX(), bend.getY())));
            Point end = new Point(section.getEndX(), section.getEndY());
            // The last curve may come with one control point or none.
            Point from = points.get(points.size() - 1);
            while (!square && points.size() % 3 != 0) {
                points.add(from.towards(end, (points.size() % 3) / 3.0));
            }
            points.add(end);
        }
        attachToNode(nodeBounds.get(link.from()), points, 0, 1);
        attachToNode(nodeBounds.get(link.to()), points, points.size() - 1, points.size() - 2);
        List<ElkLabel> labels = edges.get(0).getLabels();
        Point label = labels.isEmpty() ? null : centre(labels.get(0));
        return square ? Route.through(points, label) : new Route(List.copyOf(points), label);
    }

    /** ELK ends an arc on a node's box, at any angle. This takes it on to a circle, and keeps it from grazing a bar. */
    private void attachToNode(NodeBounds box, List<Point> points, int end, int next) {
        Point at = points.get(end);
        Point offset = at.minus(box.centre());
        Point outward = down ? new Point(0, Math.signum(offset.y())) : new Point(Math.signum(offset.x()), 0);
        Point across = outward.normal();
        Point way = points.get(next).minus(at);
        if (box.round() && square) {
            double radius = box.width() / 2;
            double depth = Math.sqrt(Math.max(0, radius * radius - Math.pow(offset.dot(across), 2)));
            points.set(end, at.minus(outward.times(radius - depth)));
        } else if (box.round()) {
            points.set(end, box.boundaryPoint(at.towards(points.get(next), 0.15)));
        } else if (!square) {
            double aside = way.dot(across);
            double ahead = Math.max(way.dot(outward), Math.min(STEEP, Math.abs(aside)));
            points.set(
                    next, at.plus(outward.times(ahead)).plus(across.times(Math.max(-ahead, Math.min(ahead, aside)))));
        }
    }
}
