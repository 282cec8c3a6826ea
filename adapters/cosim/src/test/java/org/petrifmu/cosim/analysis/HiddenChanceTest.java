package org.petrifmu.cosim.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.resolve.LoadedNet;
import org.petrifmu.export.ExportOptions;
import org.petrifmu.export.FmiVersion;
import org.petrifmu.export.FmuExporter;
import org.petrifmu.formats.netfile.NetFile;
import org.petrifmu.formats.netwriter.NetFormat;

/** A rare contribution to a system's measure is in the estimate, or the measure is not converged. */
@Tag("slow")
class HiddenChanceTest {
    /** Glitches cost 1 at the rate 1, and the loss of both supplies, each at the rate 1e-5, costs 1e10. */
    private static final String SUPPLIES = """
            time_unit: s
            parameters: {lam: 1}
            places: {Up: 2}
            transitions:
              fail: {in: Up, rate: lam * Up}
              glitch: {rate: 1}
            rewards: {cost: {impulse: {glitch: 1, fail: "if(Up == 1, 1e10, 0)"}}}
            """;

    private static final double COST = 4 + 1e10 * Math.pow(Math.expm1(-4e-5), 2);

    private Studies studies;

    @BeforeEach
    void open(@TempDir Path folder) {
        studies = new Studies(folder);
    }

    private void export(FmiVersion fmi, boolean carries) {
        LoadedNet net = NetFile.loadWithSpec(
                studies.write("supplies.yaml", SUPPLIES), Map.of("lam", Text.of("1e-5")), new Diagnostics());
        FmuExporter.export(
                net.net(),
                ExportOptions.host().with(fmi).carrying(carries ? NetFormat.carried(net) : ""),
                studies.folder().resolve("supplies.fmu"));
    }

    private static String system(String components, String measure) {
        return "step: 1\nstop: 4\ncomponents: {%s}\nmeasures: {m: '%s'}\n".formatted(components, measure);
    }

    @Test
    void ourFmuIsSearchedAndSplitByTheNetThatItCarries() {
        export(FmiVersion.FMI2, true);
        String system = system("s: {fmu: supplies.fmu}", "total(4, s.cost)");
        Studies.assertCovers(studies.estimate(system, "auto", Studies.sure(0.2)), COST, true);
        Studies.assertCovers(
                studies.estimate(system, "simulation", Studies.sure(0.2).withReplications(1000)), COST, false);
        Studies.assertCovers(
                studies.estimate(
                        system("s: {fmu: supplies.fmu}", "reach(4, s.marking.Up == 0)"), "restart", Studies.sure(0.2)),
                (COST - 4) / 1e10,
                true);
    }

    @Test
    void oneThatReturnsEarlyIsSearchedToo() {
        export(FmiVersion.FMI3, true);
        Studies.assertCovers(
                studies.estimate(
                        system("s: {fmu: supplies.fmu}", "total(4, s.cost)"),
                        "simulation",
                        Studies.sure(0.2).withReplications(1000)),
                COST,
                false);
        Studies.assertCovers(
                studies.estimate(system("s: {fmu: supplies.fmu}", "at(4, s.fired.glitch)"), "auto", Studies.sure(0.1)),
                4,
                true);
    }

    @Test
    void anotherRandomFmuNeedsABoundedMeasure() {
        export(FmiVersion.FMI2, false);
        Estimate open =
                studies.estimate(system("s: {fmu: supplies.fmu}", "total(4, s.cost)"), "auto", Studies.sure(0.1));
        assertThat(open.converged()).isFalse();
        assertThat(open.remark()).contains("rare events in s cannot be forced");
        Studies.assertCovers(
                studies.estimate(
                        system("s: {fmu: supplies.fmu}", "at(4, max(0, min(s.reward.cost, 30)))"),
                        "auto",
                        Studies.sure(0.1)),
                4,
                true);
        Estimate split = studies.estimate(
                system("s: {fmu: supplies.fmu}", "reach(4, s.fired.glitch >= 11)"),
                "restart",
                Studies.sure(0.5).withConfidence(0.9));
        assertThat(split.converged()).isFalse();
        assertThat(split.remark()).contains("a way to the event");
    }

    /** The plant adds up the cost that it sees at 0, 1, 2 and 3 s. */
    @Test
    void aPlantThatCannotSaveItsStateIsReplayed() throws IOException {
        studies.write("supplies.yaml", SUPPLIES);
        new Tiny("plant", 2)
                .input("u", 0)
                .output("y", 0)
                .step("x.y += x.u * h;")
                .flags("")
                .write(studies.folder());
        String system = system("s: {net: supplies.yaml, set: {lam: %s}}, p: {fmu: plant.fmu}", "at(4, p.y)")
                + "connections: [s.reward.cost -> p.u]";
        Studies.assertCovers(
                studies.estimate(
                        system.formatted(1e-5), "simulation", Studies.sure(0.1).withReplications(1000)),
                6 + 14,
                false);
        Studies.assertCovers(studies.estimate(system.formatted(1e-9), "auto", Studies.sure(0.1)), 6, true);
    }

    /** One unit in 100,000 starts without its fan, and then each supply fails at the rate 0.1. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "simulation"})
    void aRareChoiceAtTheStartIsAllowedFor(String method) {
        studies.write("fan.yaml", """
                time_unit: s
                places: {Ok: 1, New: 1}
                transitions:
                  good: {in: New, weight: 0.99999}
                  bad: {in: [New, Ok], weight: 0.00001}
                outputs: {lost: Ok == 0}
                """);
        studies.write(
                "supplies.yaml",
                SUPPLIES.replace("parameters: {lam: 1}", "inputs: {hot: false}")
                        .replace("lam * Up", "\"if(hot, 0.1, 0) * Up\""));
        String system = system("fan: {net: fan.yaml}, s: {net: supplies.yaml}", "total(4, s.cost)")
                + "connections: [fan.lost -> s.hot]";
        Studies.assertCovers(
                studies.estimate(system, method, Studies.sure(0.1).withReplications(2000)),
                4 + 1e5 * Math.pow(Math.expm1(-0.4), 2),
                false);
    }

    /** The costly event needs a draw beyond 4.5 standard deviations, which has the probability 3.3977e-6. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theTailOfADrawnParameterIsForced(boolean ofTheSystem) {
        String draw = "parameters: {z: {draw: 'normal(0, 1)'}}\n";
        studies.write("part.yaml", (ofTheSystem ? "parameters: {z: 0}\n" : draw) + """
                time_unit: s
                places: {Up: 1}
                transitions:
                  burst: {in: Up, delay: deterministic(1), guard: z > 4.5}
                  glitch: {rate: 1}
                rewards: {cost: {impulse: {glitch: 1, burst: 1e7}}}
                """);
        String system = ofTheSystem
                ? draw + system("s: {net: part.yaml, set: {z: z}}", "total(4, s.cost)")
                : system("s: {net: part.yaml}", "total(4, s.cost)");
        Studies.assertCovers(studies.estimate(system, "auto", Studies.sure(0.2)), 4 + 33.977, true);
    }

    @Test
    void aDrawnGainNeedsNoNet() throws IOException {
        studies.write("one.csv", "time,x\n0,1\n4,1\n");
        new Tiny("plant", 2)
                .input("u", 0)
                .output("y", 0)
                .step("x.y += x.u * h;")
                .write(studies.folder());
        String system = system("t: {table: one.csv}, p: {fmu: plant.fmu}", "at(4, p.y)")
                + "parameters: {g: {draw: 'normal(2, 0.5)'}}\nconnections: [{from: t.x, to: p.u, gain: g, offset: g * g}]";
        Studies.assertCovers(studies.estimate(system, "auto", Studies.sure(0.05)), 4 * (2 + 4.25), true);
    }
}
