package org.petrifmu.validation.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.application.study.AnalysisModel;
import org.petrifmu.application.study.Extras;
import org.petrifmu.application.study.ModelRequest;
import org.petrifmu.application.study.PreparedAnalysis;
import org.petrifmu.application.study.Tuning;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netwriter.NetFormat;
import org.petrifmu.validation.semantics.Nets;

/**
 * Splitting across a co-simulation in which a plant FMU integrates the on-time of a two-state net. An estimate has to
 * lie within 4.5 standard errors: correct code fails each such check about once in 100,000 seeds.
 */
class SystemRestartTest {
    private static final int STEPS = 40;
    private static final String SWITCH = """
            time_unit: s
            parameters: {turn_on: 1, turn_off: 1}
            places: {Off: 1, On: 0}
            transitions:
              start: {in: Off, out: On, rate: turn_on}
              stop: {in: On, out: Off, rate: turn_off}
            outputs: {on: On > 0}
            """;

    private static final String PLANT = "inputs: {on: false}\nplaces: {Unused: 0}\nrewards: {time: {rate: on}}\n";

    @TempDir
    static Path folder;

    @BeforeAll
    static void exportPlant() throws IOException {
        Files.writeString(folder.resolve("switch.yaml"), SWITCH);
        Files.writeString(folder.resolve("busy.yaml"), SWITCH.replace("outputs:", "  tick: {rate: 5}\noutputs:"));
        LoadedNet plant = NetFile.loadWithSpec(
                Files.writeString(folder.resolve("plant.yaml"), "time_unit: s\n" + PLANT), Map.of(), new Diagnostics());
        FmuExporter.export(
                plant.net(), ExportOptions.host().carrying(NetFormat.carried(plant)), folder.resolve("plant.fmu"));
    }

    private static Result analyse(String source, String plant, double on, double off, String measure, Settings settings)
            throws IOException {
        Path system =
                Files.writeString(folder.resolve("system.yaml"), """
                step: 1
                stop: %d
                components:
                  switch: {%s, set: {turn_on: %s, turn_off: %s}}
                  plant: {fmu: %s}
                connections: [switch.on -> plant.on]
                measures: {m: "%s"}
                """.formatted(STEPS, source, on, off, plant, measure));
        return analyse(atItsStep(system, settings, "restart"));
    }

    /** The plant holds the switch's state at each step's start, and those states form a Markov chain. */
    private static double exact(double on, double off, int steps, int bound) {
        double moved = -Math.expm1(-(on + off)) / (on + off);
        double[] whileOff = new double[steps + 1];
        double[] whileOn = new double[steps + 1];
        whileOff[0] = 1;
        for (int step = 0; step < steps; step++) {
            for (int time = steps; time >= 0; time--) {
                double wasOn = time == 0 ? 0 : whileOn[time - 1];
                whileOn[time] = wasOn * (1 - off * moved) + whileOff[time] * on * moved;
                whileOff[time] = wasOn * off * moved + whileOff[time] * (1 - on * moved);
            }
        }
        double sum = 0;
        for (int time = bound; time <= steps; time++) {
            sum += whileOff[time] + whileOn[time];
        }
        return sum;
    }

    private static void assertMeets(Result result, double exact) {
        assertMeets(result, exact, true);
    }

    private static void assertMeets(Result result, double exact, boolean converged) {
        Estimate estimate = result.measures().get("m");
        System.out.println("exact " + exact + ", RESTART " + estimate + " from " + result.firings() + " steps");
        assertThat(estimate.converged()).as(estimate.toString()).isEqualTo(converged);
        assertThat(estimate.value()).isCloseTo(exact, within(2.3 * (estimate.high() - estimate.low()) / 2));
    }

    /** Turning on is rare in a single step, so the net's transition has to be forced. */
    @Tag("slow")
    @Test
    void forcesARareTransitionWithinAStep() throws IOException {
        assertForcesTurningOn("switch.yaml");
    }

    @Test
    @Tag("long")
    void forcesItAfterOtherFiringsOfTheSameStep() throws IOException {
        assertForcesTurningOn("busy.yaml");
    }

    private static void assertForcesTurningOn(String net) throws IOException {
        assertMeets(
                analyse(
                        "net: " + net,
                        "plant.fmu",
                        1e-9,
                        1,
                        "reach(4, plant.reward.time >= 2)",
                        Settings.defaults().withError(0.2)),
                exact(1e-9, 1, 4, 2));
    }

    @Test
    @Tag("long")
    void meetsTheExactProbabilityNearOneInABillion() throws IOException {
        assertThat(exact(1e-8, 1, STEPS, 6)).isBetween(1e-10, 1e-8);
        assertMeets(
                analyse(
                        "net: switch.yaml",
                        "plant.fmu",
                        1e-8,
                        1,
                        "reach(40, plant.reward.time >= 6)",
                        Settings.defaults().withError(0.25)),
                exact(1e-8, 1, STEPS, 6));
    }

    @Test
    @Tag("long")
    void meetsItAtAFixedTime() throws IOException {
        assertMeets(
                analyse(
                        "net: switch.yaml",
                        "plant.fmu",
                        1e-8,
                        1,
                        "at(40, plant.reward.time >= 6)",
                        Settings.defaults().withError(0.25)),
                exact(1e-8, 1, STEPS, 6));
    }

    /** Here only states and streams are at hand, and the on-time has to be gathered in many spells. Nothing vouches for what cannot be forced. */
    @Test
    @Tag("long")
    void meetsItWithBothPartsAsFmus() throws IOException {
        FmuExporter.export(Nets.parse(SWITCH), ExportOptions.host(), folder.resolve("switch.fmu"));
        assertThat(exact(0.05, 1.5, STEPS, 18)).isBetween(1e-10, 1e-8);
        assertMeets(
                analyse(
                        "fmu: switch.fmu",
                        "plant.fmu",
                        0.05,
                        1.5,
                        "reach(40, plant.reward.time >= 18)",
                        Settings.defaults().withError(0.2)),
                exact(0.05, 1.5, STEPS, 18),
                false);
    }

    /**
     * Resets of 10 ms hide the loss of both supplies, which the plant sees from the next step on. Each is lost by step k with
     * probability k / 10,000.
     */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"restart,net: supplies.yaml,true", "simulation,net: supplies.yaml,false", "auto,fmu: supplies.fmu,false"
    })
    void frequentSmallTermDoesNotHideARareLargeOne(String method, String source, boolean converges) throws IOException {
        String supplies = """
        time_unit: s
        places: {Up: 2, Reset: 0}
        transitions:
          fail: {in: Up, rate: 1e-4 * Up}
          upset: {out: Reset, rate: 1}
          watchdog: {in: Reset, delay: deterministic(0.01), servers: infinite}
        outputs: {lost: Up == 0, resetting: Reset > 0}
        """;
        Files.writeString(folder.resolve("supplies.yaml"), supplies);
        if (source.startsWith("fmu")) {
            FmuExporter.export(Nets.parse(supplies), ExportOptions.host(), folder.resolve("supplies.fmu"));
        }
        Path system = Files.writeString(folder.resolve("masked.yaml"), """
        step: 1
        stop: 5
        components: {supplies: {%s}, plant: {net: plant.yaml}}
        connections: [supplies.lost -> plant.on]
        measures: {m: "at(5, 1e-6 * supplies.resetting + min(4, max(0, plant.reward.time)))"}
        """.formatted(source));
        Settings settings =
                Settings.defaults().withError(0.3).withConfidence(0.9999).withReplications(converges ? 0 : 2000);
        Estimate estimate =
                analyse(atItsStep(system, settings, method)).measures().get("m");
        assertThat(1e-8 + (1 + 4 + 9 + 16) * 1e-8).as(estimate.toString()).isBetween(estimate.low(), estimate.high());
        assertThat(estimate.converged()).as(estimate.toString()).isEqualTo(converges);
    }

    @Tag("slow")
    @Test
    void namesAComponentThatCannotSaveItsState() throws IOException {
        try (FileSystem zip =
                FileSystems.newFileSystem(Files.copy(folder.resolve("plant.fmu"), folder.resolve("forgetful.fmu")))) {
            Path description = zip.getPath("modelDescription.xml");
            Files.writeString(
                    description, Files.readString(description).replace("FMUstate=\"true\"", "FMUstate=\"false\""));
        }
        assertThatThrownBy(() -> analyse(
                        "net: switch.yaml",
                        "forgetful.fmu",
                        1,
                        1,
                        "reach(40, plant.reward.time >= 39)",
                        Settings.defaults()))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("component 'plant' cannot save and restore its state; use --method simulation");
    }

    /** With a fan that lasts ten hours, plain simulation sees the battery overheat too. */
    @Test
    @Tag("long")
    void hybridAgreesWithPlainSimulationWhereBothReach() {
        ModelRequest request = ModelRequest.of(
                        Path.of(System.getProperty("petrifmu.root"), "scenarios/hybrid/overheating.yaml"),
                        Settings.defaults().withError(0.25))
                .withSet(Map.of("health.cooling_life", Text.of("10")));
        Result split = analyse(request.withMethod("restart"));
        Estimate ours = split.measures().get("overheated");
        Estimate plain = analyse(request.withMethod("simulation")).measures().get("overheated");
        System.out.println("overheated, by RESTART " + ours + " and by plain simulation " + plain);
        assertThat(split.levels()).isNotEmpty();
        assertThat(ours.value())
                .isCloseTo(
                        plain.value(),
                        within(2.3 * Math.hypot(ours.high() - ours.low(), plain.high() - plain.low()) / 2));
    }

    /** The exact values are those of the step that the systems state. */
    private static ModelRequest atItsStep(Path system, Settings settings, String method) {
        return new ModelRequest(
                system,
                system.toString(),
                settings,
                Map.of(),
                Map.of(),
                method,
                new Tuning(null, 0, false),
                null,
                Extras.NONE,
                null,
                null,
                false);
    }

    private static Result analyse(ModelRequest request) {
        Diagnostics diagnostics = new Diagnostics();
        try (PreparedAnalysis analysis =
                AnalysisModel.open(request, null, diagnostics).prepare(request.set(), diagnostics)) {
            return analysis.run(request.settings().maxSeconds(), Monitor.NONE);
        }
    }
}
