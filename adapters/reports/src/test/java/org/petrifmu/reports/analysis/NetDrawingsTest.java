package org.petrifmu.reports.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.resolve.LoadedNet;

class NetDrawingsTest {
    private static ModelOutline outline(Supplier<Map<String, LoadedNet>> nets) {
        return new ModelOutline(
                "net",
                "n",
                "",
                TimeUnit.HOUR,
                List.of(),
                List.of(),
                StandardFigures.NONE,
                List.of(),
                List.of(),
                List.of(),
                nets);
    }

    @Test
    void aDrawingIsWaitedForOnlyWithinTheTimeLimit() {
        CompletableFuture<Map<String, LoadedNet>> endless = new CompletableFuture<>();
        try {
            assertThat(new NetDrawings(0).netsOf(outline(endless::join))).isEmpty();
            assertThat(new NetDrawings(1000).netsOf(outline(Map::of))).isPresent();
        } finally {
            endless.complete(Map.of());
        }
    }
}
