package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.engine.spec.NetSpec;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.Page;

/** A net in the usual notation of stochastic Petri nets: a laid-out sheet for itself and for each copy of a subnet. */
public final class Drawing {
    /** How much may be drawn, in nodes and arcs: in all, and of what needs a layout (copies of a subnet count once). */
    public enum Limit {
        /** For a figure on a page that is about something else, and must not be held up by it. */
        FIGURE(2_000, 500),
        PAGE(30_000, AutomaticLayout.LARGEST);

        private final int drawn;
        private final int laidOut;

        Limit(int drawn, int laidOut) {
            this.drawn = drawn;
            this.laidOut = laidOut;
        }
    }

    /** Says what is too large. */
    public static final class TooLargeException extends Exception {
        private TooLargeException(String what, long size, int limit) {
            super(what + " " + size + " nodes and arcs, more than the limit of " + limit);
        }
    }

    final Net net;
    final NetHierarchy source;
    final List<Sheet> sheets;
    final List<Graph> graphs;
    final List<Layout> layouts = new ArrayList<>();

    private Drawing(Net net, @Nullable NetSpec spec) {
        this.net = net;
        source = new NetHierarchy(net, spec);
        sheets = Sheet.of(net, source);
        graphs = sheets.stream().map(Sheet::graph).toList();
    }

    /**
     * A net without a declaration is drawn flat, and its expressions are not shown.
     *
     * @param keepPositions whether to use those that the declaration gives
     */
    public static Drawing of(LoadedNet loaded, Limit limit, boolean keepPositions) throws TooLargeException {
        Net net = loaded.net();
        if (size(net) > limit.drawn) {
            throw new TooLargeException("it has", size(net), limit.drawn);
        }
        Drawing drawing = new Drawing(net, loaded.spec());
        long loose = drawing.graphs.stream()
                .distinct()
                .filter(graph -> !(keepPositions && PinnedLayout.appliesTo(graph)))
                .mapToLong(Graph::size)
                .sum();
        if (loose > limit.laidOut) {
            throw new TooLargeException("a layout would have to place", loose, limit.laidOut);
        }
        Map<Graph, Layout> made = new HashMap<>();
        for (Graph graph : drawing.graphs) {
            drawing.layouts.add(made.computeIfAbsent(
                    graph,
                    key -> keepPositions && PinnedLayout.appliesTo(key)
                            ? PinnedLayout.of(key)
                            : AutomaticLayout.of(key)));
        }
        return drawing;
    }

    private static long size(Net net) {
        return net.places().size()
                + net.transitions().stream()
                        .mapToLong(each -> 1 + each.arcs().count())
                        .sum();
    }

    public Net net() {
        return net;
    }

    /** An SVG group for each sheet, the top one first. Every node's {@code data-id} says what it stands for. */
    public Html sheets() {
        List<Html> groups = new ArrayList<>();
        for (int scope = 0; scope < sheets.size(); scope++) {
            groups.add(new SheetSvg(this, scope).group());
        }
        return Html.join(groups);
    }

    /** The style sheet of the notation. Its rules reach only into the classes {@code net} and {@code legend}. */
    public static Html styles() {
        return Page.resource(Drawing.class, "net.css");
    }

    /** Explains the symbols that this net uses. */
    public Html legend() {
        return SheetSvg.legend(graphs);
    }

    /** What there is to say of each place, transition and subnet. */
    public ElementDetails details() {
        return ElementDetails.of(net, source);
    }
}
