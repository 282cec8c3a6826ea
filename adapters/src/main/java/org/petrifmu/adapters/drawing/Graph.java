package org.petrifmu.adapters.drawing;

import java.util.List;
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
            return Math.max(Lettering.width(label, Lettering.NAME), Lettering.width(hint, Lettering.HINT));
        }

        double labelHeight() {
            return hint.isEmpty() ? 16 : 30;
        }
    }

    /** An arc between two nodes, by their positions in the list. A bundle is all arcs to or from a subnet. */
    record Link(int from, int to, Kind kind, String label, boolean bundle, List<Point> bends) {
        double labelWidth() {
            return Lettering.width(label, Lettering.HINT + 1);
        }
    }

    int size() {
        return nodes.size() + links.size();
    }

    /** All boxes of a sheet are equally wide, so that those of a column unfold into the same room. */
    double boxWidth() {
        return nodes.stream()
                .filter(node -> node.shape() == Shape.SUBNET)
                .mapToDouble(node -> Math.ceil(node.labelWidth()) + 44)
                .max()
                .orElse(0);
    }
}
