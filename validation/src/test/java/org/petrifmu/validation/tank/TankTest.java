package org.petrifmu.validation.tank;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.api.AnalysisResult;
import org.petrifmu.api.SystemModel;
import org.petrifmu.api.Validation;

/** The heated tank against its simulation with no time step. Correct code misses a value once in 10,000 seeds. */
class TankTest {
    @Tag("slow")
    @Test
    void isRightAtAFineStepAndRefusedAtACoarseOne() {
        assertThat(Validation.of(Path.of("tank")).run().text()).contains("6 pass, 0 miss");
    }

    @Tag("long")
    @Test
    void theSuggestedStepDoes() {
        SystemModel tank = SystemModel.of(Path.of("tank"));
        double suggested = tank.analysis()
                .step("1 h")
                .error(0.1)
                .run()
                .point()
                .suggestedStep()
                .orElseThrow();
        AnalysisResult result =
                tank.analysis().step(suggested).error(0.15).confidence(0.9999).run();

        assertThat(result.converged()).isTrue();
        Map.of("dryout", 0.09603, "overflow", 0.48728, "overheat", 0.16392)
                .forEach((name, reference) -> assertThat(reference)
                        .isBetween(
                                result.estimate(name).low(),
                                result.estimate(name).high()));
    }
}
