package org.petrifmu.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PetriNetTest {
    @Test
    void theBuilderTakesQuantities() {
        PetriNet net = PetriNet.builder("n", "s")
                .parameter("lam", "500 FIT")
                .input("more", "1e-6/h")
                .place("Ok", 1)
                .transition("fail", t -> t.in("Ok").rate("lam + more"))
                .measure("life", "mean_time_to(Ok == 0)", "h")
                .build();
        AnalysisPoint point =
                net.with("lam", "1000 FIT").analysis().run().points().get(0);
        assertThat(point.estimate("life").value()).isCloseTo(5e5, within(1e-3));
        assertThat(point.unit("life")).isEqualTo("h");
    }

    private static final String PUMP = """
            time_unit: h
            parameters: {mttf: 1000}
            inputs: {duty: {values: [idle, full], start: full}}
            places: {Up: 1, Down: 0}
            transitions:
              fail: {in: Up, out: Down, rate: 1 / mttf, guard: duty == full}
              repair: {in: Down, out: Up, rate: 0.1}
            measures: {availability: steady(Up)}
            """;

    @TempDir
    Path folder;

    @Test
    void readsTextAndFilesAndTakesValues() throws IOException {
        Path file = Files.writeString(folder.resolve("pump.yaml"), PUMP);
        for (PetriNet net :
                List.of(PetriNet.parse(PUMP).with("mttf", 4e1), PetriNet.read(file, Map.of("mttf", "40")))) {
            AnalysisResult result = net.analysis().run();
            assertThat(result.method()).isEqualTo("numerical");
            assertThat(result.estimate("availability").method()).isEqualTo("numerical");
            assertThat(result.converged()).isTrue();
            assertThat(result.estimate("availability").value()).isCloseTo(0.8, within(1e-9));
        }
        assertThat(PetriNet.read(file).name()).isEqualTo("pump");
        assertThat(PetriNet.parse(PUMP.replace("time_unit: h", ""))
                        .with("mttf", 1)
                        .warnings())
                .anyMatch(each -> each.contains("time_unit"));
    }

    @Test
    void aTraceDrivesTheInputs() throws IOException {
        Path trace = Files.writeString(folder.resolve("duty.csv"), "time,duty\n0,full\n360000,idle\n720000,idle\n");
        PetriNet net = PetriNet.parse(PUMP).with("mttf", 1e3);
        String formula = "reach(400, Down > 0)";
        assertThat(net.analysis()
                        .measure("p", formula)
                        .inputs(trace)
                        .run()
                        .estimate("p")
                        .value())
                .isCloseTo(1 - Math.exp(-0.1), within(1e-6));
        assertThat(net.analysis()
                        .measure("p", formula)
                        .repeatedInputs(trace)
                        .run()
                        .estimate("p")
                        .value())
                .isCloseTo(1 - Math.exp(-0.2), within(1e-6));
    }

    @Test
    void saysWhenTheAccuracyIsMissed() {
        PetriNet net = PetriNet.parse(PUMP);
        AnalysisResult few = net.analysis()
                .method("simulation")
                .measure("p", "reach(500, Down > 0)")
                .replications(100)
                .error(1e-4)
                .threads(1)
                .run();
        assertThat(few.converged()).isFalse();
        assertThat(few.estimates()).containsOnlyKeys("p");
        assertThat(few.estimate("p").toString()).contains("not converged");
        assertThat(net.analysis()
                        .method("simulation")
                        .error(1e-9)
                        .stopWhen(() -> true)
                        .run()
                        .converged())
                .isFalse();
    }

    @Test
    void everyKeyOfTheBuilderActs() {
        NetRun run = PetriNet.builder("line", "min")
                .input("go", true)
                .input("pace", 2)
                .definition("batch", "2")
                .place("Raw", 4)
                .place("Made", 0)
                .place("Packed", 0)
                .transition(
                        "make",
                        t -> t.in("Raw")
                                .out("Made")
                                .delay("deterministic(10)")
                                .speed("pace")
                                .servers("2")
                                .memory("age")
                                .guard("go"))
                .transition("scrap", t -> t.in("Made", "batch").weight("1000"))
                .transition(
                        "pack",
                        t -> t.in("Made", "batch")
                                .out("Packed", "3")
                                .inhibit("Packed")
                                .weight("1")
                                .priority("2"))
                .reward("stock", "Raw")
                .build()
                .start(1);
        run.step(120);
        run.set("go", false);
        run.step(600);
        run.set("go", true);
        run.step(179);
        assertThat(run.get("marking.Raw")).isEqualTo(4);
        run.step(2);
        assertThat(run.get("marking.Packed")).isEqualTo(3);
        run.step(300);
        assertThat(run.get("fired.scrap")).isEqualTo(1);
        assertThat(run.get("reward.stock")).isCloseTo(4 * 15 + 2 * 5, within(1e-9));
        assertThat(run.time()).isEqualTo(1201);
    }

    @Test
    void aCopyHasTheSameFutureUntilItsStreamChanges() {
        NetRun run = PetriNet.parse(PUMP + "rewards: {up: Up}").with("mttf", 10).start(7);
        run.step(36_000);
        NetRun same = run.copy();
        NetRun other = run.copy();
        other.set("stream", 1);
        NetRun idle = run.copy();
        idle.set("duty", "idle");
        double failures = run.get("fired.fail");
        List.of(run, same, other, idle).forEach(each -> each.step(3_600_000));
        assertThat(run.get("reward.up")).isEqualTo(same.get("reward.up")).isNotEqualTo(other.get("reward.up"));
        assertThat(idle.get("fired.fail")).isEqualTo(failures);
    }

    @Test
    void listsAllErrorsOfANet() {
        NetBuilder builder = PetriNet.builder("bad", "weeks")
                .place("Up", 1)
                .transition("fail", t -> t.in("Upp").rate("1"));
        assertThat(catchThrowableOfType(NetException.class, builder::build).faults())
                .anyMatch(error -> error.contains("weeks"))
                .anyMatch(error -> error.contains("Upp"));
        refused(() -> builder.place("Up", 2), "'Up' is given twice");
        refused(() -> PetriNet.parse(PUMP.replace("rate: 0.1", "rat: 0.1")), "net:7");
        refused(() -> PetriNet.parse(""), "empty");
        refused(() -> PetriNet.read(folder.resolve("none.yaml")), "none.yaml");
        refused(() -> PetriNet.parse(PUMP).with("mtff", 1), "mttf");
    }

    @Test
    void refusesWhatCannotBeDone() {
        PetriNet net = PetriNet.parse(
                PUMP.replace("Up: 1", "Up: 2").replace("rate: 0.1", "servers: 2, delay: 'uniform(1, 2)'"));
        refused(() -> net.analysis().method("numerical").run(), "repair");
        refused(() -> net.analysis().method("exact"), "exact");
        refused(() -> net.export().expectation().writeTo(folder.resolve("x.fmu")), "repair");
        refused(() -> net.export().platforms("amiga"), "amiga");
        refused(() -> net.start(1).set("mttf", 5), "before the start");
        refused(() -> net.start(1).get("marking.up"), "marking.Up");
        assertThatIllegalArgumentException().isThrownBy(() -> net.analysis().error(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> net.start(1).step(0));
    }

    @Test
    void aRunThatFailedGivesNoMoreNumbers() {
        NetRun run = PetriNet.builder("n", "s")
                .input("x", 1)
                .place("P", 1)
                .transition("t", t -> t.in("P").out("P").rate("x"))
                .build()
                .start(1);
        run.set("x", -1);
        refused(() -> run.step(1), "rate");
        assertThatIllegalStateException().isThrownBy(() -> run.get("fired.t"));
    }

    private static void refused(Runnable call, String words) {
        assertThatThrownBy(call::run).isInstanceOf(NetException.class).hasMessageContaining(words);
    }
}
