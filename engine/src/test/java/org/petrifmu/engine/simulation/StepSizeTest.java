package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.RandomNet;

class StepSizeTest {
    @Tag("slow")
    @Test
    void runIsTheSameHoweverItIsCutIntoSteps() {
        LongSummaryStatistics firings = LongStream.range(0, 100)
                .map(seed -> {
                    Net net = RandomNet.of(seed);
                    try (Player player = new EnginePlayer(net)) {
                        return RandomExperiment.compareCuts(net, player, seed);
                    }
                })
                .summaryStatistics();
        assertThat(firings.getAverage()).isGreaterThan(30);
    }
}
