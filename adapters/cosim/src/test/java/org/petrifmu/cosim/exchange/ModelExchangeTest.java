package org.petrifmu.cosim.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.system.Workbench;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.formats.system.Overrides;

/** Model Exchange FMUs of both versions against closed forms. */
class ModelExchangeTest {
    @TempDir
    Path folder;

    /** Dropped from 1 m. It keeps the share e of its speed, and never comes to rest. */
    private static Tiny ball(int version) {
        return new Tiny("a", version)
                .output("height", 1)
                .output("speed", 0)
                .variable("dh", Tiny.Kind.DERIVATIVE, 0, "")
                .variable("dv", Tiny.Kind.DERIVATIVE, 0, "")
                .parameter("e", 0.7)
                .output("bounces", 0)
                .code(Tiny.Hook.DERIVE, "x.dh = x.speed; x.dv = -9.81;")
                .code(Tiny.Hook.INDICATOR, "x.height")
                .code(Tiny.Hook.EVENT, "if (x.height <= 0 && x.speed < 0) { x.speed *= -x.e; x.bounces++; }");
    }

    private static double heightOfBall(double time, double e) {
        double fall = Math.sqrt(2 / 9.81);
        double left = time + fall;
        double flight = 2 * fall;
        while (left > flight) {
            left -= flight;
            flight *= e;
        }
        return 9.81 / 2 * left * (flight - left);
    }

    private Map<String, List<Double>> run(double step, double stop, String keys) throws IOException {
        return new Workbench(folder)
                .run("{step: " + step + ", stop: " + stop + ", components: {a: {fmu: a.fmu, " + keys + "}}}");
    }

    @ParameterizedTest
    @CsvSource({"2, 0.01", "3, 0.01", "2, 2.5", "3, 0.5"})
    void aBallBouncesWhereItShouldAtAnyStep(int version, double step) throws IOException {
        ball(version).write(folder);
        Map<String, List<Double>> trace = run(step, 2.5, "");
        for (int row = 0; row < trace.get("time").size(); row++) {
            assertThat(trace.get("a.height").get(row))
                    .isCloseTo(heightOfBall(trace.get("time").get(row), 0.7), within(1e-11));
        }
        assertThat(heightOfBall(1, 0.7)).isCloseTo(0.225060, within(1e-6));
    }

    @Test
    void aBallThatNeverRestsIsAFailureOfItsComponent() throws IOException {
        ball(2).write(folder);
        assertThatThrownBy(() -> run(0.5, 3, ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("component 'a' at t = 2.5 s", "Zeno", "2.5586");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aRestoredOrRestartedRunRepeatsToTheLastBit(int version) throws IOException {
        ball(version).write(folder);
        try (CoupledSystem system = new Workbench(folder)
                        .load("{step: 0.3, stop: 2.4, components: {a: {fmu: a.fmu}}}", Overrides.NONE);
                JacobiMaster run = new JacobiMaster(system, warning -> {})) {
            run.start();
            run.step();
            List<Double> first;
            try (JacobiMaster.Snapshot saved = run.save()) {
                first = rest(run);
                for (int again = 0; again < 2; again++) {
                    run.restore(saved);
                    assertThat(rest(run)).isEqualTo(first).hasSize(7);
                }
            }
            run.start();
            run.step();
            assertThat(rest(run)).isEqualTo(first);
        }
    }

    private static List<Double> rest(JacobiMaster run) {
        List<Double> heights = new ArrayList<>();
        while (run.step()) {
            heights.add(run.value(0));
        }
        return heights;
    }

    /**
     * y' = rate, which is k u as sampled at events, in a second update. Every 0.25 s a time event counts a tick, and the fifth
     * ends the run. A step event comes once y has passed 1. It refuses every call that its mode does not allow.
     */
    private static Tiny sampler(int version) {
        return new Tiny("a", version)
                .output("y", 0)
                .variable("dy", Tiny.Kind.DERIVATIVE, 0, "")
                .input("u", 1)
                .variable("k", Tiny.Kind.TUNABLE, 1, "")
                .output("rate", 0)
                .output("ticks", 0)
                .output("passed", 0)
                .output("continuous", 0)
                .output("sampled", 0)
                .code(Tiny.Hook.SET, "if (x.continuous) return 3;")
                .code(Tiny.Hook.MODE, "if (x.continuous == continuous) return 3; x.continuous = continuous;")
                .code(Tiny.Hook.DERIVE, "x.dy = x.rate;")
                .code(Tiny.Hook.COMPLETED, "if (!x.continuous) return 3; *event = x.y > 1 && !x.passed;")
                .code(Tiny.Hook.EVENT, """
            if (x.continuous) return 3;
            x.rate = x.sampled; x.sampled = x.k * x.u; again = x.rate != x.sampled;
            if (m->time == 0.25 * (x.ticks + 1)) x.ticks++;
            if (x.y > 1 && !x.passed) x.passed = m->time;
            next = 0.25 * (x.ticks + 1); end = x.ticks == 5;""")
                .flags(version == 3 ? "needsCompletedIntegratorStep='true'" : "");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void inputsParametersTimesAndStepsAllGiveEvents(int version) throws IOException {
        sampler(version).write(folder);
        Map<String, List<Double>> trace = new Workbench(folder).run("""
        {step: 0.625, stop: 5, components: {a: {fmu: a.fmu, inputs: start}}, events: [{at: 0.625, set: {a.u: 2, a.k: 3}}]}""");
        assertThat(trace.get("time")).containsExactly(0.0, 0.625, 1.25);
        assertThat(trace.get("a.ticks")).containsExactly(0.0, 2.0, 5.0);
        assertThat(trace.get("a.y").get(2)).isCloseTo(7 * 0.625, within(1e-12));
        assertThat(trace.get("a.passed").get(2)).isBetween(0.6875, 0.75);
    }

    @Tag("slow")
    @Test
    void theKeyChoosesBetweenTwoInterfaces() throws IOException {
        new Tiny("a", 2)
                .output("y", 1)
                .variable("dy", Tiny.Kind.DERIVATIVE, 0, "")
                .code(Tiny.Hook.DERIVE, "x.dy = -x.y;")
                .step("x.y -= h * x.y;")
                .replace(
                        "<ModelVariables>",
                        "<CoSimulation modelIdentifier='a' needsExecutionTool='true'/><ModelVariables>")
                .write(folder);
        Workbench bench = new Workbench(folder);
        assertThat(bench.run("{step: 1, stop: 1, components: {a: {fmu: a.fmu}}}")
                        .get("a.y"))
                .endsWith(0.0);
        assertThat(bench.warnings()).singleElement().asString().contains("needsExecutionTool");
        assertThat(run(1, 1, "interface: model_exchange, tolerance: 1e-12")
                        .get("a.y")
                        .get(1))
                .isCloseTo(Math.exp(-1), within(1e-12));
    }

    @Test
    void derivativesThatTheStructureLeavesOutAreRefused() throws IOException {
        ball(2).replace("Derivatives>", "Others>").write(folder);
        assertThatThrownBy(() -> run(1, 1, "")).hasMessageContaining("its ModelStructure lists none");
    }
}
