package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a layout has to know of one sheet of a net. The copies of a subnet have equal graphs, and share a layout. */
record Graph(List<Node> nodes, List<Link> links) {
    /** The symbols of the GSPN notation, and the box of a subnet. */
    enum Shape {
        PLACE(36, 36),
        IMMEDIATE(36, 5),
        EXPONENTIAL(36, 14),
        DETERMINISTIC(36, 14),
        GENERAL(36, 14),
        SUBNET(0, 46);

        final double width;
        final double height;

        Shape(double width, double height) {
            this.width = width;
            this.height = height;
        }

        boolean isTransition() {
            return this != PLACE && this != SUBNET;
        }
    }

    /** What an arc does, which its ends show. */
    enum Kind {
        FLOW,
        /** An arc each way, with the same multiplicity. */
        BOTH,
        INHIBITOR
    }

    /**
     * A place, a transition or a subnet.
     *
     * @param hint a second line under the label: a guard, a capacity, or the size of a subnet
     * @param reference whether it stands for a node outside this sheet
     * @param marked whether it may hold tokens at the start; the flow is drawn from there
     */
    record Node(
            Shape shape,
            String label,
            String hint,
            boolean reference,
            boolean marked,
            @Nullable Point at) {
        double labelWidth() {
            return Math.max(TextMetrics.width(label, TextMetrics.NAME), TextMetrics.width(hint, TextMetrics.HINT));
        }

        double labelHeight() {
            return hint.isEmpty() ? 16 : 30;
        }
    }

    /** An arc between two nodes, by their positions in the list. A bundle is all arcs to or from a subnet. */
    record Link(int from, int to, Kind kind, String label, boolean bundle, List<Point> bends) {
        double labelWidth() {
            return TextMetrics.width(label, TextMetrics.HINT + 1);
        }
    }

    /** A graph of its own, and where its nodes and links stand in the whole. */
    record ConnectedComponent(Graph graph, List<Integer> nodes, List<Integer> links) {}

    /** For a small graph: the time is quadratic. */
    List<ConnectedComponent> connectedComponents() {
        int[] part = IntStream.range(0, nodes.size()).toArray();
        for (Link link : links) {
            int kept = part[link.from()];
            int merged = part[link.to()];
            Arrays.setAll(part, i -> part[i] == merged ? kept : part[i]);
        }
        List<ConnectedComponent> parts = new ArrayList<>();
        for (int id : Arrays.stream(part).distinct().toArray()) {
            List<Integer> members = indices(nodes.size(), i -> part[i] == id);
            List<Integer> arcs = indices(links.size(), i -> part[links.get(i).from()] == id);
            List<Link> renumbered = arcs.stream()
                    .map(links::get)
                    .map(link -> new Link(
                            members.indexOf(link.from()),
                            members.indexOf(link.to()),
                            link.kind(),
                            link.label(),
                            link.bundle(),
                            link.bends()))
                    .toList();
            parts.add(new ConnectedComponent(
                    new Graph(members.stream().map(nodes::get).toList(), renumbered), members, arcs));
        }
        return parts;
    }

    private static List<Integer> indices(int count, IntPredicate wanted) {
        return IntStream.range(0, count).filter(wanted).boxed().toList();
    }

    /** With all given positions and bends multiplied. */
    Graph scaled(double factor) {
        return new Graph(
                nodes.stream()
                        .map(node -> new Node(
                                node.shape(),
                                node.label(),
                                node.hint(),
                                node.reference(),
                                node.marked(),
                                node.at() == null ? null : node.at().times(factor)))
                        .toList(),
                links.stream()
                        .map(link -> new Link(
                                link.from(),
                                link.to(),
                                link.kind(),
                                link.label(),
                                link.bundle(),
                                link.bends().stream()
                                        .map(bend -> bend.times(factor))
                                        .toList()))
                        .toList());
    }

    boolean hasBoxes() {
        return nodes.stream().anyMatch(node -> node.shape() == Shape.SUBNET);
    }

    int size() {
        return nodes.size() + links.size();
    }

    /** All boxes of a sheet are equally wide, so that those of a column unfold into the same room. */
    double boxWidth() {
        return nodes.stream()
                .filter(node -> node.shape() == Shape.SUBNET)
                .mapToDouble(node -> Math.ceil(node.labelWidth()) + 60)
                .max()
                .orElse(0);
    }
}
