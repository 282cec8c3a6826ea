package org.petrifmu.cosim.cyclejump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;

/** Whole lives against closed forms. At a confidence of 99.99 % correct code fails each check once in 10,000 seeds. */
class CycleJumpTest {
    private static final Settings SURE =
            Settings.defaults().withConfidence(0.9999).withError(0.1);

    /** The mean stress is (1 + damage / 1000) / 2, so the damage is 1000 (exp(t / 2000) - 1). */
    private static final String AGEING = Rig.HEAD + """
        places: {Ok: 1}
        transitions: {cracks: {in: Ok, delay: "weibull(scale=1000, shape=2)", speed: stress}}
        rewards: {damage: {rate: stress}}
        outputs: {resistance: 0.1 * (1 + reward.damage / 1000), cracked: Ok == 0}
        """;

    private static final double DAMAGE = 1000 * Math.expm1(0.5);

    /** Without its fan, the plant has twice the resistance. */
    private static final String FAN = Rig.HEAD + """
        places: {Fan: 1}
        transitions:
          fails: {in: Fan, rate: 1e-3}
          repaired: {out: Fan, inhibit: Fan, rate: %s}
        outputs: {resistance: "if(Fan > 0, 0.1, 0.2)"}
        """;

    @TempDir
    Path folder;

    private static void assertMet(Result result, double... exact) {
        for (int i = 0; i < exact.length; i++) {
            Estimate estimate = result.measures().get("m" + i);
            assertThat(exact[i]).as("m%d: %s", i, estimate).isBetween(estimate.low(), estimate.high());
            assertThat(estimate.converged()).as("m%d: %s", i, estimate).isTrue();
        }
    }

    @Test
    void ageingActsBackOnEveryKindOfQuery() throws IOException {
        Result result = new Rig(folder)
                .jump(
                        SURE,
                        AGEING,
                        "reach(1000 h, health.cracked)",
                        "total(1000 h, health.damage)",
                        "average(1000 h, heater.temperature)",
                        "at(1000 h, health.resistance)",
                        "at(1800045, heater.temperature)",
                        "at(1800015, heater.temperature)");
        assertMet(
                result,
                -Math.expm1(-Math.pow(DAMAGE / 1000, 2)),
                DAMAGE,
                25 + DAMAGE / 10,
                0.1 * Math.exp(0.5),
                25 + 100 * Math.exp(1800045 / 7.2e6),
                25);
        assertThat(result.method()).isEqualTo("cycle-jump");
    }

    @Tag("slow")
    @Test
    void theOpenLoopLeavesTheFeedbackOut() throws IOException {
        try (CoupledSystem system = new Rig(folder).load(AGEING, "total(1000 h, health.damage)")) {
            Result result = Rig.jump(system, SURE, true);
            assertThat(result.averaging().openLoop().get("m0").value()).isCloseTo(500, within(0.1));
            assertThat(result.averaging().regimes())
                    .singleElement()
                    .satisfies(regime -> assertThat(regime.wearRates().get("health.damage per h"))
                            .isCloseTo(DAMAGE / 1000, withinPercentage(1)));
            assertThat(result.stepErrors().tooCoarse()).isEmpty();
        }
    }

    /** With a drawn gain g on the load, the peak temperature at the end is 25 + 100 g exp(g / 2), and the damage 1000 (exp(g / 2) - 1). */
    @Tag("slow")
    @Test
    void aFleetOfDriversCrossesThresholdsAsItAges() throws IOException {
        Rig rig = new Rig(folder)
                .keys("parameters: {driver: {draw: \"uniform(0.5, 1.5)\"}}")
                .set("driver: driver")
                .plant(Rig.STEP.replace("x.load", "x.load * x.driver"));
        Result result = rig.jump(
                SURE,
                AGEING,
                "reach(1000 h, heater.temperature > " + (25 + 120 * Math.exp(0.6)) + ")",
                "reach(1000 h, health.reward.damage > " + 1000 * Math.expm1(0.4) + ")",
                "total(1000 h, health.damage)");
        assertMet(result, 0.3, 0.7, 2000 * (Math.exp(0.75) - Math.exp(0.25)) - 1000);
    }

    /**
     * From 125 degrees towards 225 with a lag of 600 s, 200 is passed after 600 ln 4 s, unless the repair comes first. Failures are 1,000 hours
     * apart, so those that overheat come as a thinned Poisson process, to within 0.1 %.
     */
    @Tag("slow")
    @Test
    void overheatingTakesItsTimeAfterTheFanFails() throws IOException {
        Result result = new Rig(folder)
                .constantLoad()
                .set("lag: 600")
                .jump(SURE, FAN.formatted(4), "reach(1000 h, heater.temperature > 200)");
        assertMet(result, -Math.expm1(-Math.exp(-4 * Math.log(4) / 6)));
    }

    /** A slow controller takes the heat away again, so the plant settles as it was before, and only the transient shows the fault. */
    @Tag("slow")
    @Test
    void anOvershootIsSeen() throws IOException {
        Rig rig = new Rig(folder)
                .constantLoad()
                .plant(
                        "double rise = (x.resistance - 0.1) * x.load; x.memory += (rise - x.memory) * h / 50; x.temperature = 125 + rise - x.memory;");
        assertMet(rig.jump(SURE, FAN.formatted(0), "reach(1000 h, heater.temperature > 200)"), -Math.expm1(-1));
    }

    /** The switch is on for half of the time, and is switched on 60 times an hour. It wears out while on, and sticks on demand. */
    @Tag("slow")
    @Test
    void aControllerFailsInOneModeOrOnDemand() throws IOException {
        Result result = new Rig(folder)
                .jump(
                        SURE,
                        Rig.HEAD + """
        places: {Idle: 1, Busy: 0, Worn: 0, Stuck: 0}
        transitions:
          starts: {in: Idle, out: Busy, guard: temperature > 50, weight: 1}
          sticks: {in: Idle, out: Stuck, guard: temperature > 50, weight: 1e-5}
          stops: {in: Busy, out: Idle, guard: temperature <= 50, weight: 1}
          wears: {in: Busy, out: Worn, rate: 8e-4}
        outputs: {resistance: 0.1}
        """,
                        "reach(1000 h, health.marking.Worn > 0)",
                        "reach(1000 h, health.marking.Stuck > 0)",
                        "at(1000 h, health.fired.starts)");
        double failed = -Math.expm1(-1);
        assertMet(result, 0.4 * failed, 0.6 * failed, 60_000 * failed);
    }

    /** The trip needs 20 s above 200 degrees, which the load gives only without the fan. It then leaves the plant cold for good. */
    @Tag("slow")
    @Test
    void aTimeOutTripsForGood() throws IOException {
        String net = Rig.HEAD + """
        places: {Fan: 1, Run: 1}
        transitions:
          fails: {in: Fan, rate: 1e-3}
          trips: {in: Run, guard: temperature > 200, delay: deterministic(20 s)}
        outputs: {resistance: "Run * if(Fan > 0, 0.1, 0.2)"}
        """;
        assertMet(
                new Rig(folder)
                        .jump(
                                SURE,
                                net,
                                "reach(1000 h, health.marking.Run == 0)",
                                "average(1000 h, heater.temperature)"),
                -Math.expm1(-1),
                25 - 50 * Math.expm1(-1));
        assertThat(new Rig(folder)
                        .jump(
                                SURE.withReplications(1000),
                                net.replace("20 s", "40 s"),
                                "reach(1000 h, health.marking.Run == 0)")
                        .measures()
                        .get("m0")
                        .value())
                .isZero();
    }

    /** The second net, in minutes, is at risk at half its rate in the mean, once the first has lost its fan. */
    @Tag("slow")
    @Test
    void twoNetsAgeTogether() throws IOException {
        Rig rig = new Rig(folder)
                .component("seal: {net: seal.yaml}", "seal.yaml", """
        time_unit: min
        inputs: {temperature: {start: 25}, fans: {start: 1, type: integer}}
        places: {Tight: 1}
        transitions: {leaks: {in: Tight, guard: fans == 0 and temperature > 100, rate: 4e-3 / 60}}
        """)
                .connect("heater.temperature -> seal.temperature")
                .connect("health.marking.Fan -> seal.fans");
        assertMet(
                rig.jump(SURE, FAN.formatted(0), "reach(1000 h, seal.marking.Tight == 0)"),
                1 - 2 * Math.exp(-1) + Math.exp(-2));
    }

    /** The first of two units fails at 2e-7 times a stress of 1/2, and the second at 1e-7 times the doubled stress. */
    @Tag("slow")
    @Test
    void aRareDoubleFaultIsFoundBySplitting() throws IOException {
        Result result = new Rig(folder).jump(SURE, Rig.HEAD + """
        places: {Up: 2}
        transitions: {fails: {in: Up, rate: 1e-7 * Up * stress}}
        outputs: {resistance: "if(Up == 2, 0.1, 0.2)"}
        """, "reach(1000 h, health.marking.Up == 0)");
        assertMet(result, 1e-7 * 1e-7 * 1e6 / 2);
        assertThat(result.levels()).isNotEmpty();
    }

    /** The plant's heat swings with a period of its own, which never meets the table's, and has the mean 1. */
    private Rig irregular() {
        return new Rig(folder)
                .plant("x.memory += h; " + Rig.STEP.replace("x.load", "x.load * (1 + 0.1 * sin(x.memory / 23.7))"));
    }

    @Tag("slow")
    @Test
    void anIrregularPlantSettlesInTheMeanOnAnyNumberOfThreads() throws IOException {
        Result one = irregular().jump(SURE.withThreads(1), AGEING, "total(1000 h, health.damage)");
        assertMet(one, DAMAGE);
        assertThat(irregular().jump(SURE.withThreads(3), AGEING, "total(1000 h, health.damage)"))
                .isEqualTo(one);
    }

    /** Intervals that hold for 95 % of the seeds cover for fewer than 88 of 100 once in 700 sets of seeds. */
    @Tag("long")
    @Tag("coverage")
    @Test
    void intervalsIncludeTheErrorOfAveraging() throws IOException {
        double[] exact = {-Math.expm1(-Math.pow(DAMAGE / 1000, 2)), DAMAGE};
        int[] covered = new int[exact.length];
        try (CoupledSystem system =
                irregular().load(AGEING, "reach(1000 h, health.cracked)", "total(1000 h, health.damage)")) {
            for (int seed = 1; seed <= 100; seed++) {
                Result result =
                        Rig.jump(system, Settings.defaults().withError(0.05).withSeed(seed), false);
                Arrays.setAll(
                        covered,
                        i -> covered[i]
                                + (result.measures().get("m" + i).low() <= exact[i]
                                                && exact[i]
                                                        <= result.measures()
                                                                .get("m" + i)
                                                                .high()
                                        ? 1
                                        : 0));
            }
        }
        System.out.println("Covered, of 100 seeds: " + Arrays.toString(covered));
        assertThat(Arrays.stream(covered).min().orElseThrow()).isGreaterThanOrEqualTo(88);
    }

    @Tag("slow")
    @Test
    void aLongerLifeTakesNoMoreRealSteps() throws IOException {
        long shorter = new Rig(folder)
                .jump(SURE, AGEING, "total(1000 h, health.damage)")
                .averaging()
                .periodsRun();
        Result longer = new Rig(folder)
                .stop("10000 h")
                .jump(SURE, AGEING.replace("1000", "10000"), "total(10000 h, health.damage)");
        assertMet(longer, 10 * DAMAGE);
        assertThat(longer.averaging().periodsRun()).isLessThanOrEqualTo(2 * shorter);
    }

    /** The plant's heat grows with the step, as a crude solver's might. */
    @Tag("slow")
    @Test
    void aCoarseStepIsFlagged() throws IOException {
        try (CoupledSystem system = new Rig(folder)
                .plant(Rig.STEP.replace("x.load", "x.load * (1 + h / 2)"))
                .load(AGEING, "total(1000 h, health.damage)")) {
            Result result = Rig.jump(system, SURE, true);
            assertThat(result.converged()).isFalse();
            assertThat(result.measures().get("m0").remark()).contains("too coarse");
        }
    }

    /** Each of these would give a wrong number if the plant were frozen after its first periods. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x.memory += h; x.temperature = 25 + x.resistance * x.load * (1 + x.memory / 3.6e6);|signal 'health.temperature' does not settle",
                "x.level -= h / 1e6; x.temperature = 25 + x.resistance * x.load * (x.level > 0);|signal 'heater.level' does not settle",
                "if (x.resistance > 0.15) x.memory = 1; x.temperature = 25 + x.resistance * x.load * (1 + x.memory);|the plant remembers its past"
            })
    void aPlantThatChangesByItselfIsRefusedByName(String code, String reason) {
        assertThatThrownBy(() -> new Rig(folder)
                        .plant(code)
                        .jump(SURE, FAN.formatted(0.1), "average(1000 h, health.temperature)"))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining(reason);
    }

    @Tag("slow")
    @Test
    void aMeasureOfWhatKeepsGrowingIsRefused() {
        assertThatThrownBy(() -> new Rig(folder)
                        .plant(Rig.STEP + "x.level += h;")
                        .jump(SURE, AGEING, "at(1000 h, heater.level)"))
                .hasMessageContaining("signal 'heater.level' does not settle");
    }

    @Test
    void tablesWithoutACommonPeriodAreRefused() throws IOException {
        Rig rig = new Rig(folder)
                .stop("100 h")
                .component("wind: {table: wind.csv, after: repeat}", "wind.csv", "time [s],speed\n0,0\n61.37,1\n");
        assertThatThrownBy(() -> rig.jump(SURE, AGEING, "total(100 h, health.damage)"))
                .hasMessageContaining(
                        "table 'duty' (60 s), table 'wind' (61.37 s) and the step (1 s) have no common period")
                .hasMessageContaining("--method simulation");
        assertThatThrownBy(() -> new Rig(folder).keys("period: 45").jump(SURE, AGEING, "total(100 h, health.damage)"))
                .hasMessageContaining("table 'duty' does not repeat after the period of 45 s");
    }

    @Test
    void aSystemWithNoGapBetweenItsTimeScalesIsRefused() {
        assertThatThrownBy(() -> new Rig(folder)
                        .stop("100 h")
                        .jump(SURE, FAN.formatted(50).replace("1e-3", "50"), "average(100 h, heater.temperature)"))
                .hasMessageContaining("no gap between the time scales")
                .hasMessageContaining("--method simulation");
    }
}
