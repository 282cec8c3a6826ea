package org.petrifmu.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jobs beyond one analysis of one net, against closed forms. */
class JobsTest {
    private static final String PUMP = """
            time_unit: h
            parameters: {mttf: 1000}
            inputs: {load: 1}
            places: {Up: 1, Down: 0}
            transitions:
              fail: {in: Up, out: Down, rate: load / mttf}
              repair: {in: Down, out: Up, rate: 0.1}
            measures: {availability: steady(Up), failed: "reach(100, Down > 0)"}
            """;

    @TempDir
    Path folder;

    @Test
    void sweepsEachOfSeveralNets() {
        PetriNet net = PetriNet.parse(PUMP);
        AnalysisResult result = net.analysis()
                .compare(net.with("load", 2))
                .measure("availability")
                .sweep("mttf", "10,30")
                .table(folder.resolve("t.csv"))
                .report(folder.resolve("r.html"))
                .run();
        double[] exact = {10 / 20.0, 30 / 40.0, 5 / 15.0, 15 / 25.0};
        assertThat(result.points()).hasSameSizeAs(exact);
        for (int i = 0; i < exact.length; i++) {
            AnalysisPoint point = result.points().get(i);
            assertThat(point.parameters()).containsEntry("mttf", i % 2 == 0 ? "10" : "30");
            assertThat(point.estimates()).containsOnlyKeys("availability");
            assertThat(point.estimate("availability").value()).isCloseTo(exact[i], within(1e-9));
        }
        assertThat(result.converged()).isTrue();
        assertThatIllegalStateException().isThrownBy(() -> result.estimate("availability"));
        assertThat(folder.resolve("t.csv")).content().contains("0.75");
        assertThat(folder.resolve("r.html")).content().contains("<svg").doesNotContain("<pre></pre>");
    }

    @Test
    void aPointThatFailsGivesItsErrorAndNoNumber() {
        AnalysisResult result =
                PetriNet.parse(PUMP).analysis().sweep("mttf", "10,-1").run();
        AnalysisPoint failed = result.points().get(1);
        assertThat(result.converged()).isFalse();
        assertThat(result.warnings()).anyMatch(each -> each.contains("fail"));
        assertThat(catchThrowableOfType(NetException.class, () -> failed.estimate("failed")))
                .hasMessageContaining(failed.errors().get(0));
    }

    @Test
    void givesCurvesAndFigures() {
        AnalysisPoint point = PetriNet.parse(PUMP)
                .with("mttf", 40)
                .analysis()
                .curve("failed")
                .times("20,40")
                .figures()
                .run()
                .point();
        assertThat(point.curve("failed"))
                .containsOnlyKeys(20.0, 40.0)
                .allSatisfy((time, estimate) ->
                        assertThat(estimate.value()).isCloseTo(1 - Math.exp(-time / 40), within(1e-6)));
        assertThat(point.tokens("Up").value()).isCloseTo(0.8, within(1e-9));
        assertThat(point.marked("Down").value()).isCloseTo(0.2, within(1e-9));
        assertThat(point.throughput("repair").value()).isCloseTo(0.02, within(1e-9));
        assertThat(catchThrowableOfType(NetException.class, () -> point.tokens("up"))
                        .codes())
                .containsExactly("unknown_name");
    }

    @Test
    void aTraceNamesItsColumns() throws IOException {
        Path file = Files.writeString(folder.resolve("log.csv"), "t [h];x\n0;1,500\n10;0,500\n20;0,500\n");
        Trace trace = Trace.of(file)
                .column("time", "t")
                .column("load", "x")
                .decimal("comma")
                .repeated();
        assertThat(PetriNet.parse(PUMP)
                        .analysis()
                        .measure("failed")
                        .inputs(trace)
                        .run()
                        .estimate("failed")
                        .value())
                .isCloseTo(1 - Math.exp(-0.1), within(1e-6));
    }

    @Test
    void runsAndAnalysesASystem() throws IOException {
        Files.writeString(folder.resolve("clock.yaml"), """
                time_unit: s
                parameters: {period: 2}
                places: {P: 1}
                transitions: {tick: {in: P, out: P, delay: deterministic(period)}}
                """);
        Path file = Files.writeString(folder.resolve("system.yaml"), """
                step: 1
                stop: 10
                components: {clock: {net: clock.yaml}}
                measures: {ticks: "at(9, clock.fired.tick)"}
                """);
        SystemModel system = SystemModel.of(file).with("clock.period", 4);
        CosimulationResult run = system.cosimulation()
                .stop(13)
                .trace(folder.resolve("trace.csv"))
                .run();
        assertThat(run.time()).isEqualTo(13);
        assertThat(run.values()).containsEntry("clock.fired.tick", 3.0);
        assertThat(Files.readAllLines(folder.resolve("trace.csv"))).hasSize(15);
        assertThat(system.analysis().replications(10).run().estimate("ticks").value())
                .isEqualTo(2);
    }

    @Test
    void aFittedDelayDrivesANet() throws IOException {
        Path data = Files.writeString(
                folder.resolve("lives.csv"), "hours,how\n100,broke\n200,broke\n300,runs\n400,broke\n");
        FittedDistribution fit = Fit.of(data)
                .distribution("exponential")
                .column("time", "hours")
                .column("state", "how")
                .failed("broke")
                .at(50)
                .run()
                .distributions()
                .get(0);
        double rate = 3 / 1000.0;
        assertThat(fit.reliabilities().get(50.0).value()).isCloseTo(Math.exp(-50 * rate), within(1e-9));
        assertThat(fit.b10().value()).isCloseTo(-Math.log(0.9) / rate, within(1e-6));
        assertThat(fit.logLikelihood()).isCloseTo(3 * Math.log(rate) - 3, within(1e-9));
        PetriNet net = PetriNet.builder("part", "h")
                .place("Up", 1)
                .transition("fail", t -> t.in("Up").delay(fit.delay()))
                .measure("life", "mean_time_to(Up == 0)")
                .build();
        assertThat(net.analysis().run().estimate("life").value()).isCloseTo(1 / rate, within(0.01));
    }

    @Test
    void aConvertedNetKeepsItsValues() {
        Path file = folder.resolve("pump.json");
        PetriNet.parse(PUMP).with("mttf", 40).conversion().writeTo(file);
        PetriNet net = PetriNet.read(file);
        assertThat(net.analysis().run().estimate("availability").value()).isCloseTo(0.8, within(1e-9));
        assertThat(catchThrowableOfType(
                                NetException.class, () -> net.conversion().writeTo(file))
                        .codes())
                .containsExactly("conflict");
    }

    @Test
    void validationFailsOnAWrongReference() throws IOException {
        Files.writeString(folder.resolve("pump.yaml"), PUMP);
        Path cases = Files.writeString(folder.resolve("cases.yaml"), """
                cases:
                  - {model: pump.yaml, set: {mttf: 40}, measure: availability, expected: 0.8, source: closed form}
                  - {model: pump.yaml, set: {mttf: 90}, measure: availability, expected: 0.8, source: wrong}
                """);
        ValidationResult result = Validation.of(cases).all().run();
        assertThat(result.passed()).isFalse();
        assertThat(result.verdicts()).containsEntry("pass", 1L).containsEntry("miss", 1L);
    }
}
