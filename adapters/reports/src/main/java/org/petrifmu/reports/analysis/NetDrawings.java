package org.petrifmu.reports.analysis;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.reports.drawing.NetFigure;
import org.petrifmu.reports.page.Html;

/** The drawings for a report. A layout takes a second or more, so it can be made while the analysis runs. */
public final class NetDrawings {
    /** Past the time limit, a drawing is waited for this long. The rest of a second is for writing the page. */
    private static final double GRACE_SECONDS = 0.6;

    private final IdentityHashMap<ModelOutline, CompletableFuture<Map<String, LoadedNet>>> begun =
            new IdentityHashMap<>();
    private final Map<LoadedNet, Html> figures = Collections.synchronizedMap(new IdentityHashMap<>());

    private final long began = System.nanoTime();
    private final double limit;

    /** For an analysis that begins now, and has so many seconds; they may be infinite. */
    public NetDrawings(double seconds) {
        limit = seconds;
    }

    /** Draws the model's nets on another thread. */
    public void begin(ModelOutline outline) {
        if (!begun.containsKey(outline)) {
            begun.put(outline, draw(outline));
        }
    }

    private CompletableFuture<Map<String, LoadedNet>> draw(ModelOutline outline) {
        return CompletableFuture.supplyAsync(() -> {
            Map<String, LoadedNet> nets = outline.nets().get();
            nets.values().stream().limit(NetFigure.MAX_NETS).forEach(net -> figures.put(net, NetFigure.figure(net)));
            return nets;
        });
    }

    public int count() {
        return begun.size();
    }

    /** Empty if the time is up before they are drawn. */
    Optional<Map<String, LoadedNet>> netsOf(ModelOutline outline) {
        if (Double.isInfinite(limit)) {
            return Optional.of(outline.nets().get());
        }
        double left = limit + GRACE_SECONDS - (System.nanoTime() - began) / 1e9;
        return begun.computeIfAbsent(outline, this::draw)
                .thenApply(Optional::of)
                .completeOnTimeout(Optional.empty(), (long) (1e3 * left), TimeUnit.MILLISECONDS)
                .join();
    }

    Html figure(LoadedNet net) {
        return figures.computeIfAbsent(net, NetFigure::figure);
    }
}
