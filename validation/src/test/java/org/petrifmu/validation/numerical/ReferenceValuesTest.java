package org.petrifmu.validation.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.numerical.SolutionAssert.solve;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.numerical.SolutionAssert;
import org.petrifmu.formats.netfile.NetFile;

/** Values from validation/reference; Kanban's are from the Quantitative Verification Benchmark Set. */
class ReferenceValuesTest {
    private static SolutionAssert scenario(String name, String... settings) {
        Map<String, Text> overrides = new HashMap<>();
        for (int i = 0; i < settings.length; i += 2) {
            overrides.put(settings[i], Text.of(settings[i + 1]));
        }
        Path file = Path.of(System.getProperty("petrifmu.root"), "scenarios", name, name + ".yaml");
        return solve(Study.of(NetFile.load(file, overrides, new Diagnostics()), Settings.defaults()));
    }

    @Test
    void twoOfThree() {
        scenario("two_of_three")
                .hasStates(4)
                .isAbout("unavailability", 2.992014976e-6)
                .isAbout("unreliability", 5.210320227e-3)
                .is("system_mttf", 1_675_000)
                .isAbout("yearly_cost", 537.5587345);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 243, 0.7613148634, 0.9135823782, 47.58217896, 0, 0.6959668954, 12.11229803, 0.1514037253, 2.180213645e-3",
        "2, 639, 0.7575084647, 0.9090106104, 47.34427904, 2.291870246, 1.555234974, 1.343031821, 0.01509024518, 2.172995306e-4"
    })
    void robotCab(
            String units,
            long states,
            double onMission,
            double moving,
            double earnings,
            double redundancy,
            double repair,
            double replacement,
            double abort,
            double crashed) {
        scenario("robot_cab", "N", units)
                .hasStates(states)
                .isAbout("on_mission", onMission)
                .isAbout("moving", moving)
                .isAbout("earnings", earnings)
                .isAbout("redundancy_cost", redundancy)
                .isAbout("repair_cost", repair)
                .isAbout("replacement_cost", replacement)
                .isAbout("abort_cost", abort)
                .isAbout("crashed", crashed);
    }

    @Test
    void smallKanban() {
        scenario("kanban", "N", "1").hasStates(160).is("output", 0.0925846346333826);
    }

    @Test
    void smallerErrorIsMetOrSaidNotToBe() {
        Path file = Path.of(System.getProperty("petrifmu.root"), "scenarios/kanban/kanban.yaml");
        Study study = Study.of(NetFile.load(file, Map.of("N", Text.of("1")), new Diagnostics()), Settings.defaults());
        solve(study.with(Settings.defaults().withError(1e-9))).is("output", 0.0925846346333826);
        Estimate beyond =
                solve(study.with(Settings.defaults().withError(1e-16))).estimate("output");
        assertThat(beyond.converged()).isFalse();
        assertThat(beyond.remark()).contains("more than 1e-16 of it");
    }

    @Test
    @Tag("long")
    void braking() {
        scenario("braking")
                .hasStates(19_236)
                .isAbout("reliability_9000", 0.7944089106)
                .isAbout("reliability_50000", 0.2334450744)
                .isAbout("mean_time_to_loss", 34_610.79465);
    }

    @Test
    @Tag("long")
    void largeChains() {
        scenario("robot_cab", "N", "2", "queue", "3162").hasStates(183_455);
        scenario("kanban", "N", "3").hasStates(58_400);
        scenario("kanban", "N", "4").hasStates(454_475);
        scenario("kanban", "N", "5").hasStates(2_546_432).isAbout("output", 0.3071247593);
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({
        "0.4, 0, 5, 660254, 0.5729581609, 0.08191111431, 0.02700156642",
        "0.6, 0, 5, 528206, 0.6701843465, 0.01861472978, 6.814386832e-3",
        "0.4, 1, 5, 396158, 0.7826258031, 2.752701928e-4, 4.352540496e-5",
        "0.4, 1, 2, 396158, 0.7973025911, 2.050129501e-10, 1.160443331e-12"
    })
    void hybrid(String low, String mild, String acceleration, long states, double soc, double below, double critical) {
        scenario("hev", "switch_low", low, "mild", mild, "acceleration", acceleration)
                .hasStates(states)
                .isAbout("mean_soc", soc)
                .isAbout("below_40", below)
                .isAbout("critical", critical);
    }
}
