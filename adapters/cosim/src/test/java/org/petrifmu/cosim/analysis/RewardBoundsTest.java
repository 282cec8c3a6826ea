package org.petrifmu.cosim.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.trajectory.MarkedTrajectory;
import org.petrifmu.formats.system.Overrides;

class RewardBoundsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "total(60, n.wear)|0|0|true", "total(60, n.cost)|5000|2|true", "total(60, n.loss)|0|0|false",
                "average(60, load.power + 100 * n.lost)|0|100|true", "average(60, load.power * n.lost)|0|0|false",
                        "average(60, if(load.power > 5, load.power, 0))|0|0|false"
            })
    void aTermWithoutBoundsIsContinuousUnlessSomethingSwitchesIt(
            String measure, double impulse, double rate, boolean continuous, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("load.csv"), "time [s],power\n0,1\n60,9\n");
        Files.writeString(folder.resolve("net.yaml"), """
        time_unit: min
        inputs: {power: {start: 0}}
        places: {Up: 1}
        transitions: {fails: {in: Up, rate: 1e-9}}
        rewards:
          wear: {rate: power^2}
          cost: {rate: power + 120 * Up, impulse: {fails: 5000}}
          loss: {rate: power * (1 - Up)}
        outputs: {lost: Up == 0}
        """);
        Path file = Files.writeString(folder.resolve("system.yaml"), """
        step: 1
        stop: 60
        components: {load: {table: load.csv}, n: {net: net.yaml}}
        connections: [load.power -> n.power]
        """);
        try (CoupledSystem system = SystemFile.load(file, Overrides.NONE, new Diagnostics())) {
            SystemMeasures measures = SystemMeasures.resolve(system, Map.of("m", Text.of(measure)));
            assertThat(RewardBounds.largestReward(measures, measures.set().query(0)))
                    .isEqualTo(new MarkedTrajectory.LargestReward(impulse, rate, continuous));
        }
    }
}
