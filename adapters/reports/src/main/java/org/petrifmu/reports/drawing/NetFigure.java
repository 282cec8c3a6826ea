package org.petrifmu.reports.drawing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.io.log.Log;
import org.petrifmu.reports.page.Html;
import org.petrifmu.reports.page.Page;

/** A net's drawing for a page that runs no script: a report, or an FMU's documentation. */
public final class NetFigure {
    public static final int MAX_NETS = 8;

    private NetFigure() {}

    /** Adds a section with the nets under their titles, which may be empty. With no nets, adds nothing. */
    public static void addTo(Page page, Map<String, LoadedNet> nets) {
        addTo(page, nets, NetFigure::figure);
    }

    /** The same with the {@link #figure} of each net from elsewhere. */
    public static void addTo(Page page, Map<String, LoadedNet> nets, Function<LoadedNet, Html> figures) {
        Map<Html, List<String>> titles = new LinkedHashMap<>();
        nets.entrySet().stream()
                .limit(MAX_NETS)
                .forEach(net -> titles.computeIfAbsent(figures.apply(net.getValue()), key -> new ArrayList<>())
                        .add(net.getKey()));
        List<Html> parts = new ArrayList<>(List.of(styles()));
        titles.forEach((figure, names) -> {
            String title = String.join("; ", names);
            parts.add(title.isEmpty() ? Html.EMPTY : Html.of("<h3 class=\"sheet\">{}</h3>\n", title));
            parts.add(figure);
        });
        if (nets.size() > MAX_NETS) {
            parts.add(Page.note("There was no room for " + Numbers.count(nets.size() - MAX_NETS, "more net") + "."));
        }
        if (!nets.isEmpty()) {
            page.section(nets.size() == 1 ? "The net" : "The nets", parts);
        }
    }

    /** The markup for an FMU's documentation. It is made on another thread, while the caller compiles the FMU. */
    public static Supplier<String> meanwhile(LoadedNet net) {
        return CompletableFuture.supplyAsync(
                () -> Html.join(List.of(styles(), figure(net))).toString())::join;
    }

    private static Html styles() {
        return Html.of("<style>\n{}</style>\n", Drawing.styles());
    }

    /** The subnets follow the net, folded away; a net that is too large gets a note instead. */
    public static Html figure(LoadedNet net) {
        Drawing drawing;
        try {
            drawing = Drawing.of(net, Drawing.Limit.FIGURE, true);
        } catch (Drawing.TooLargeException e) {
            return Page.note("The net is not drawn here: " + e.getMessage() + ". petrifmu view draws larger nets.");
        } catch (RuntimeException e) {
            // A failed layout must not lose an FMU, or the report of a long analysis.
            Log.warn("the net '{}' could not be drawn: {}", net.net().name(), e.toString());
            return Page.note("The net could not be drawn.");
        }
        Map<Html, List<Integer>> alike = new LinkedHashMap<>();
        for (int scope = 1; scope < drawing.sheets.size(); scope++) {
            alike.computeIfAbsent(picture(drawing, scope), key -> new ArrayList<>())
                    .add(scope);
        }
        List<Html> parts = new ArrayList<>(List.of(picture(drawing, 0), drawing.legend()));
        alike.forEach((picture, scopes) -> {
            List<String> names = scopes.stream()
                    .map(scope -> drawing.source.scopes.get(scope).fullName())
                    .toList();
            String summary = (names.size() == 1 ? "Subnet " : "Subnets ") + String.join(", ", names);
            parts.add(Page.folded(TextMetrics.shortened(summary, 200), picture));
        });
        return Html.join(parts);
    }

    private static Html picture(Drawing drawing, int scope) {
        return Html.of("<div style=\"overflow-x:auto\">{}</div>\n", new SheetSvg(drawing, scope).picture());
    }
}
