package org.petrifmu.reports.analysis;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.reports.drawing.NetFigure;
import org.petrifmu.reports.page.Html;

/** The drawings for a report. A layout takes a second or more, so it can be made while the analysis runs. */
public final class NetDrawings {
    private final IdentityHashMap<ModelOutline, CompletableFuture<Map<String, LoadedNet>>> begun =
            new IdentityHashMap<>();
    private final Map<LoadedNet, Html> figures = Collections.synchronizedMap(new IdentityHashMap<>());

    /** Draws the model's nets on another thread. */
    public void begin(ModelOutline outline) {
        begun.put(outline, CompletableFuture.supplyAsync(() -> {
            Map<String, LoadedNet> nets = outline.nets().get();
            nets.values().stream().limit(NetFigure.MAX_NETS).forEach(net -> figures.put(net, NetFigure.figure(net)));
            return nets;
        }));
    }

    public int count() {
        return begun.size();
    }

    Map<String, LoadedNet> netsOf(ModelOutline outline) {
        CompletableFuture<Map<String, LoadedNet>> nets = begun.get(outline);
        return nets == null ? outline.nets().get() : nets.join();
    }

    Html figure(LoadedNet net) {
        return figures.computeIfAbsent(net, NetFigure::figure);
    }
}
