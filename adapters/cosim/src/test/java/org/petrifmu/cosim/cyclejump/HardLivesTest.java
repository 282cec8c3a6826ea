package org.petrifmu.cosim.cyclejump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;

/** Systems that strain averaging, against closed forms. At a confidence of 99.99 % correct code fails each check once in 10,000 seeds. */
class HardLivesTest {
    private static final Settings SURE =
            Settings.defaults().withConfidence(0.9999).withError(0.1);

    /** For measures that every life gives alike. */
    private static final Settings FEW = Settings.defaults().withError(0.1).withReplications(100);

    private static final String FIXED = "outputs: {resistance: 0.1}\n";
    private static final String WEAR = Rig.HEAD + "places: {Ok: 1}\nrewards: {damage: {rate: stress}}\n";
    private static final String DAMAGE = "total(1000 h, health.damage)";

    /** A heat that swings with a period of its own, and has the mean 1. */
    private static final String IRREGULAR =
            "x.memory += h; " + Rig.STEP.replace("x.load", "x.load * (1 + 0.3 * sin(x.memory / 23.7))");

    @TempDir
    Path folder;

    private Rig rig() {
        return new Rig(folder);
    }

    private static Estimate covering(Result result, double exact) {
        Estimate estimate = result.measures().get("m0");
        assertThat(exact).as("%s", estimate).isBetween(estimate.low(), estimate.high());
        return estimate;
    }

    private static void assertNear(Result result, double exact, double percent) {
        assertThat(covering(result, exact).value()).isCloseTo(exact, withinPercentage(percent));
    }

    /** Each service begins with a period, when the load is off. Of its 20 s, only the first still sees the heat. */
    @Tag("slow")
    @Test
    void aBriefServiceThatIsLockedToTheCycleIsAllowedFor() throws IOException {
        Result result = rig().jump(FEW, Rig.HEAD + """
        places: {Shop: 0}
        transitions:
          due: {out: Shop, delay: deterministic(100)}
          done: {in: Shop, delay: deterministic(20 s)}
        rewards: {lost: {rate: 3600 * Shop * (1 + stress)}}
        """ + FIXED, "total(950 h, health.lost)");
        covering(result, 9 * 21);
    }

    /** Ten faults in a life come under load, and so does 95 % of the 3 s of their resets. The mean stress would give half the risk. */
    @Tag("long")
    @Test
    void twoFaultsThatMeetUnderLoadAreAllowedFor() throws IOException {
        Result result =
                rig().jump(SURE.withError(0.3), Rig.HEAD + """
        places: {Up: 2}
        transitions:
          fails: {in: Up, rate: 0.01 * Up * stress}
          reset: {out: Up, guard: Up == 1, delay: deterministic(3 s)}
        """ + FIXED, "reach(1000 h, health.marking.Up == 0)");
        assertThat(covering(result, 10 * 0.01 * 0.95 * 3 / 3600).remark()).contains("instant of the period");
    }

    @Tag("slow")
    @Test
    void aPlantThatWarmsUpOverThirtyPeriodsIsFollowed() throws IOException {
        Result result = rig().constantLoad().set("lag: 1800").jump(FEW, WEAR + FIXED, "at(1800, heater.temperature)");
        assertNear(result, 125 - 100 / Math.E, 0.01);
    }

    /** In the first 24 periods the rise is lost in the swing. The warming takes half an hour off the damage. */
    @Tag("slow")
    @Test
    void aSlowRiseIsNotTakenForLevel() throws IOException {
        Rig rig = rig().constantLoad()
                .plant(
                        "x.memory += h; x.level += (100 - x.level) * h / 1800; x.temperature = 25 + x.level + 20 * sin(x.memory / 23.7);");
        assertThat(rig.jump(FEW, WEAR + FIXED, DAMAGE).measures().get("m0").value())
                .isCloseTo(999.5, withinPercentage(0.5));
    }

    /** The last 10 minutes of each half hour have four times the heat. */
    @Tag("slow")
    @Test
    void whatThePlantDoesNowAndThenIsSeen() throws IOException {
        Rig rig = rig().plant("x.memory += h; "
                + Rig.STEP.replace("x.load", "x.load * (fmod(x.memory, 1800) > 1200 ? 4 : 1)"));
        assertNear(rig.jump(FEW, WEAR + FIXED, DAMAGE), 1000, 2);
    }

    @Tag("slow")
    @Test
    void oneInstantOfAnIrregularPlantIsNotItsMean() throws IOException {
        covering(
                rig().plant(IRREGULAR).jump(FEW, WEAR + FIXED, "at(1800045, heater.temperature)"),
                125 + 30 * Math.sin(1800045 / 23.7));
    }

    @Tag("slow")
    @Test
    void anIrregularPlantThatLosesItsHealthIsRefused() {
        Rig rig = rig().plant("x.level -= h * 0.4 / 3.6e6; " + IRREGULAR.replace("x.load", "x.load / x.level"));
        assertThatThrownBy(() -> rig.jump(FEW, WEAR + FIXED, DAMAGE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("signal 'heater.level' does not settle");
    }

    /** It passes 200 degrees after 832 s, and trips 300 s later. A repair after 1,070 s leaves it hot for just that long. */
    @Tag("long")
    @Test
    void aLongTimeOutWaitsForTheHeat() throws IOException {
        Result result = rig().constantLoad()
                .set("lag: 600")
                .jump(SURE.withError(0.3), Rig.HEAD + """
        places: {Fan: 1, Run: 1}
        transitions:
          fails: {in: Fan, rate: 1e-3}
          repaired: {out: Fan, inhibit: Fan, rate: 4}
          trips: {in: Run, guard: temperature > 200, delay: deterministic(300 s)}
        outputs: {resistance: "if(Fan > 0, 0.1, 0.2)"}
        """, "reach(1000 h, health.marking.Run == 0)");
        assertNear(result, -Math.expm1(-Math.exp(-1070 / 900.0)), 30);
    }

    /** One in 10,000 demands, which are 60 s apart, costs 40 s. */
    @Tag("slow")
    @Test
    void aFailureOnDemandIsSlowHoweverSoonItIsMended() throws IOException {
        Result result = rig().jump(SURE, Rig.HEAD + """
        places: {Idle: 1, Busy: 0, Stuck: 0}
        transitions:
          starts: {in: Idle, out: Busy, guard: temperature > 50, weight: 1}
          sticks: {in: Idle, out: Stuck, guard: temperature > 50, weight: 1e-4}
          stops: {in: Busy, out: Idle, guard: temperature <= 50, weight: 1}
          frees: {in: Stuck, out: Idle, delay: deterministic(40 s)}
        outputs: {resistance: 0.1, fine: Stuck == 0}
        """, "1 - average(1000 h, health.fine)");
        assertNear(result, 1e-4 * 40 / 60, 10);
    }

    @Tag("slow")
    @Test
    void aRateIsJudgedWithTheTokensThatItNeeds() throws IOException {
        Result result = rig().jump(SURE, Rig.HEAD + """
        places: {Up: 1, Down: 0}
        transitions:
          fails: {in: Up, out: Down, rate: 0.01 / Up}
          reset: {in: Down, out: Up, rate: 100}
        """ + FIXED, "1 - average(1000 h, health.marking.Up)");
        assertNear(result, 1e-4, 10);
    }

    /** The queue is full for 1e-8 of the time, which no real run shows. */
    @Tag("slow")
    @Test
    void aFastConditionThatAlwaysHeldIsNotTakenAsCertain() {
        assertThatThrownBy(() -> rig().jump(FEW, Rig.HEAD + """
        places: {Jobs: {capacity: 4}}
        transitions:
          comes: {out: Jobs, rate: 100}
          goes: {in: Jobs, rate: 10000}
        outputs: {resistance: 0.1, free: Jobs < 4}
        """, "average(1000 h, health.free)"))
                .hasMessageContaining("no real run has shown");
    }

    /** A driver with the gain g does the damage 1000 (exp(g / 2) - 1). */
    @Tag("slow")
    @Test
    void aRareKindOfDriverIsMeasured() throws IOException {
        Rig rig = rig().keys(
                        "parameters: {driver: {draw: 'mixture(0.7, deterministic(0.5), 0.29, deterministic(1), 0.01, deterministic(3))'}}")
                .set("driver: driver")
                .plant(Rig.STEP.replace("x.load", "x.load * x.driver"));
        Result result = rig.jump(SURE, WEAR + "outputs: {resistance: 0.1 * (1 + reward.damage / 1000)}", DAMAGE);
        assertNear(result, 1000 * (0.7 * Math.expm1(0.25) + 0.29 * Math.expm1(0.5) + 0.01 * Math.expm1(1.5)), 10);
    }

    /** One driver in 2,000 does 1,000 times the damage, which is none of the first lives. */
    @Tag("slow")
    @Test
    void aVeryRareKindOfDriverIsMeasuredToo() throws IOException {
        Rig rig = rig().keys(
                        "parameters: {driver: {draw: 'mixture(0.9995, deterministic(1), 0.0005, deterministic(3))'}}")
                .set("driver: driver")
                .plant(Rig.STEP.replace("x.load", "x.load * (x.driver > 2 ? 1000 : 1)"));
        assertNear(rig.jump(SURE.withError(0.2), WEAR + FIXED, DAMAGE), 500 * (0.9995 + 0.5), 20);
    }

    /** The resistance comes back to 0.1, and the damage is 5 times its integral. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if(reward.hours > 450 and reward.hours < 470, 0.6, 0.1)|550",
                "0.1 + 0.5 * max(0, 1 - abs(reward.hours - 470) / 20)|550",
                "0.1 + 0.1 * (reward.hours / 250 - floor(reward.hours / 250))|750",
                "0.1 + 0.1 * exp(-((reward.hours - 470) / 40)^2)|535.449"
            })
    void aSeasonIsNotJumpedOver(String resistance, double damage) throws IOException {
        Result result = rig().jump(
                        FEW,
                        WEAR.replace("{damage:", "{hours: {rate: 1}, damage:") + "outputs: {resistance: '" + resistance
                                + "'}",
                        DAMAGE);
        assertThat(result.measures().get("m0").value()).isCloseTo(damage, withinPercentage(1));
    }

    /** Twenty minutes after the fan has failed the heat doubles once more. The fan lasts for 1 - 1/e of the life. */
    @Tag("slow")
    @Test
    void aLateConsequenceOfAFaultIsSeen() throws IOException {
        Rig rig = rig().plant("x.memory += h * (x.resistance > 0.15); "
                + Rig.STEP.replace("x.load", "x.load * (x.memory > 1200 ? 2 : 1)"));
        Result result = rig.jump(SURE, WEAR + """
        transitions: {fails: {in: Ok, rate: 1e-3}}
        outputs: {resistance: "if(Ok > 0, 0.1, 0.2)"}
        """, DAMAGE);
        assertNear(result, 500 + 1500 / Math.E, 10);
    }
}
