package org.petrifmu.validation.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.validation.semantics.Nets;

/** An expectation FMU with proof tests and phases against closed forms, to 1e-9 relative. */
class ScheduledClocksTest {
    private static final double HOUR = 3600;
    private static final double LAMBDA = 1e-6;

    /** Two channels with staggered proof tests; the rate of the second may be higher in the first phase. */
    private static final String NET = """
            time_unit: h
            parameters: {lam: 1e-6, period: 8760, offset: 4380, harsh: 1}
            inputs: {tested: true}
            places: {A: 1, B: 1, TestB: 0, WaitB: 0, Offset: 1, Early: 1}
            transitions:
              failA: {in: A, rate: lam}
              failB: {in: B, rate: "lam * if(Early, harsh, 1)"}
              phase: {in: Early, delay: "deterministic(100)"}
              testA: {in: {A: A}, out: A, delay: "deterministic(period)", guard: tested}
              first: {in: Offset, out: TestB, delay: "deterministic(offset)"}
              testB: {in: WaitB, out: TestB, delay: "deterministic(period)"}
              fixB: {inhibit: B, out: B, guard: TestB, weight: 1, priority: 2}
              doneB: {in: TestB, out: WaitB, weight: 1}
            rewards:
              down: 1 - A
            outputs:
              both: A + B == 0
              a: A == 0
              b: B == 0
            """;

    private static Model model;
    private final Bench bench = new Bench(model);

    @BeforeAll
    static void export() {
        model = ExpectationModel.load(Nets.parse(NET));
    }

    @AfterEach
    void free() {
        bench.close();
    }

    @AfterAll
    static void unload() {
        model.close();
    }

    private void expect(String name, double value) {
        assertThat(bench.get(name)).as(name).isCloseTo(value, withinPercentage(1e-7));
    }

    private static double failed(double hours) {
        return -Math.expm1(-LAMBDA * hours);
    }

    /** The integral of {@link #failed}, as a series that keeps its digits. */
    private static double downTime(double hours) {
        double x = LAMBDA * hours;
        return hours * x * (1.0 / 2 - x / 6 + x * x / 24 - x * x * x / 120 + x * x * x * x / 720);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 30, 30_000})
    void staggeredTestsDoNotDependOnTheSteps(int steps) {
        bench.start(1e6).steps(steps, 30_000 * HOUR / steps);
        expect("both", failed(30_000 - 3 * 8760) * failed(30_000 - 4380 - 2 * 8760));
        expect("reward.down", 3 * downTime(8760) + downTime(30_000 - 3 * 8760));
        expect("fired.testA", 3);
        expect("fired.fixB", failed(4380) + 2 * failed(8760));
    }

    @Test
    void aTickOnTheEndOfAStepBelongsToIt() {
        bench.set("period", 0.1).start(0);
        for (int tick = 1; tick <= 1000; tick++) {
            bench.steps(3, 0.1 * HOUR / 3);
            assertThat(bench.get("a")).isZero();
            expect("fired.testA", tick);
        }
    }

    @Test
    void aStepMayHoldManyTicks() {
        bench.set("period", 0.1).set("offset", 0.3).start(0).step(10_000.05 * HOUR);
        expect("fired.testA", 100_000);
        expect("fired.doneB", 99_998);
        expect("reward.down", 100_000 * downTime(0.1) + downTime(0.05));
    }

    @Test
    void aPhaseChangesARateWithinAStep() {
        bench.set("harsh", 3).start(0).step(250 * HOUR);
        expect("b", failed(3 * 100 + 150));
    }

    @Test
    void anInputStopsAClockAndStartsItAnew() {
        bench.start(0)
                .step(5000 * HOUR)
                .set("tested", 0)
                .step(5000 * HOUR)
                .set("tested", 1)
                .step(8759 * HOUR);
        expect("a", failed(18_759));
        bench.step(11 * HOUR);
        expect("a", failed(10));
    }

    @Test
    void aPeriodOfZeroIsAnError() {
        assertThatThrownBy(() -> bench.set("period", 0).start(0))
                .hasMessageContaining("'testA'")
                .hasMessageContaining("must be above 0");
    }

    @Test
    void tooManyTicksPassTheWorkLimit() {
        assertThatThrownBy(() -> bench.set("period", 1e-6)
                        .set("limits.work_per_step", 1e7)
                        .start(0)
                        .step(HOUR))
                .hasMessageContaining("limits.work_per_step");
    }

    /** Only the schedule keeps the bypasses from piling up, and a restart in some states only breaks the schedule. */
    @Test
    @Tag("long")
    void whatTheExportCannotForeseeIsAnErrorOfTheRun() {
        try (Model bypassed = ExpectationModel.load(Nets.parse("""
                time_unit: s
                parameters: {length: 2}
                inputs: {check: false}
                places: {Up: 1, Bypass: 0}
                transitions:
                  fail: {in: Up, rate: 0.01}
                  test: {out: Bypass, delay: "deterministic(10)", guard: Up or not check}
                  restore: {in: Bypass, delay: "deterministic(length)"}
                rewards:
                  bypassed: Bypass
                """));
                Bench run = new Bench(bypassed)) {
            assertThat(run.start(0).step(101).get("reward.bypassed")).isCloseTo(19, withinPercentage(1e-7));
            assertThatThrownBy(() -> run.reset().set("length", 50).start(0).step(101))
                    .hasMessageContaining("more tokens than the export foresaw");
            try (Bench other = new Bench(bypassed)) {
                assertThatThrownBy(() -> other.start(0)
                                .step(3)
                                .set("check", 1)
                                .step(1)
                                .set("check", 0)
                                .step(1))
                        .hasMessageContaining("follows no fixed schedule");
            }
        }
    }
}
