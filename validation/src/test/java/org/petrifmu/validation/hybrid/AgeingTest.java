package org.petrifmu.validation.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.system.SystemFile;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.formats.system.Overrides;

/** Plain runs of the two scenarios in which ageing acts back on the plant. Each compiles its plant. */
@Tag("slow")
class AgeingTest {
    private static Map<String, Double> lastRow(String file, Map<String, Text> set, double stop) {
        Path path = Path.of(System.getProperty("petrifmu.root"), "scenarios", file);
        Diagnostics diagnostics = new Diagnostics();
        try (CoupledSystem system = SystemFile.load(path, new Overrides(set, null, null, stop), diagnostics);
                JacobiMaster run = new JacobiMaster(system, diagnostics::warning)) {
            run.simulate((time, values) -> {});
            assertThat(diagnostics.warnings()).isEmpty();
            Map<String, Double> row = new HashMap<>();
            system.signals().forEach(signal -> row.put(signal.name(), run.value(row.size())));
            return row;
        }
    }

    /** Against Euler's method with a step of 0.01 s. The coupling's delay of one step is worth less than 0.5 %. */
    @Test
    void theInvertersDamageFollowsItsEquations() {
        double temperature = 25;
        double damage = 0;
        for (int step = 0; step < 180_000; step++) {
            int second = step / 100 % 600;
            double load = second < 100 ? 0 : second < 400 ? 20_000 : second < 500 ? 40_000 : 5000;
            damage += 0.01 / 3600 * Math.pow(2, (temperature - 60) / 10);
            temperature += 0.01 / 60 * (25 + 0.0015 * (1 + 0.3 * damage) * load - temperature);
        }
        Map<String, Double> row = lastRow("inverter/system.yaml", Map.of("health.wear", Text.of("0.3")), 1800);
        assertThat(row.get("health.reward.damage")).isCloseTo(damage, withinPercentage(0.5));
        assertThat(row.get("heater.resistance"))
                .isGreaterThan(0.0017)
                .isCloseTo(0.0015 * (1 + 0.3 * damage), withinPercentage(0.5));
    }

    @Test
    void theHybridsBatteryAgesAndItsDriverScalesTheCycle() {
        Map<String, Double> row = lastRow(
                "hybrid/life.yaml",
                Map.of("battery.pace", Text.of("1000"), "driver", Text.of("0.9"), "climate", Text.of("20")),
                2 * 1180);
        double wear = row.get("battery.reward.heat") / 35_000 + row.get("battery.reward.throughput") / 3e6;
        assertThat(wear).isBetween(0.01, 0.05);
        assertThat(row.get("vehicle.resistance")).isCloseTo(0.15 * (1 + wear), withinPercentage(1e-9));
        assertThat(row.get("vehicle.distance")).isCloseTo(2 * 0.9 * 10_937, withinPercentage(0.5));
    }
}
