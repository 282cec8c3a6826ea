package org.petrifmu.reports.drawing;

import java.util.List;
import java.util.stream.IntStream;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetSpec.Position;
import org.petrifmu.formats.netwriter.Positions;

/**
 * Places the nodes of a flat net for other tools' editors, which need a position for each. No two
 * coincide, none is negative, and a net always gets the same.
 */
public final class EditorLayout {
    private static final double GRID = 120;

    /** Leaves room for an editor's own labels and straight arcs. */
    private static final double SPREAD = 1.3;

    private EditorLayout() {}

    /** A net that is too large for a layout is put on a grid. */
    public static Positions of(Net net) {
        Graph graph = Sheet.of(net, new NetHierarchy(net, null)).get(0).graph();
        int nodes = graph.nodes().size();
        int columns = (int) Math.ceil(Math.sqrt(nodes));
        List<Point> centres = graph.size() <= AutomaticLayout.LARGEST
                ? AutomaticLayout.of(graph).nodeBounds().stream()
                        .map(box -> box.centre().times(SPREAD))
                        .toList()
                : IntStream.range(0, nodes)
                        .mapToObj(i -> new Point(i % columns, Math.floorDiv(i, columns)).times(GRID))
                        .toList();
        List<Position> all = centres.stream()
                .map(centre -> new Position(Math.rint(centre.x()) + 40, Math.rint(centre.y()) + 40))
                .toList();
        return new Positions(
                all.subList(0, net.places().size()), all.subList(net.places().size(), nodes));
    }
}
