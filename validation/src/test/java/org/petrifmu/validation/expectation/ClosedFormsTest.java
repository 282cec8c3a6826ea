package org.petrifmu.validation.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.cosim.fmu.ExpectationModel;
import org.petrifmu.cosim.master.Model;
import org.petrifmu.engine.diagnostic.Diagnostics;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.formats.port.Port;

/** An expectation FMU against closed forms, to 1e-9 relative where 1e-5 is promised. The net is {@code cases.yaml}. */
class ClosedFormsTest {
    private static final double HOUR = 3600;
    private static final double LAMBDA = 1e-9;
    private static final double LIFE = 50;
    private static final List<String> CASES = List.of("none", "repairable", "aging", "coverage", "spares", "crew");

    private static Model model;
    private final Bench bench = new Bench(model);

    @BeforeAll
    static void export() {
        Path file = Path.of(
                System.getProperty("petrifmu.root"),
                "validation/src/test/resources/org/petrifmu/validation/expectation/cases.yaml");
        model = ExpectationModel.load(file, Map.of(), new Diagnostics());
    }

    @AfterEach
    void free() {
        bench.close();
    }

    @AfterAll
    static void unload() {
        model.close();
    }

    private Bench choose(String name) {
        return bench.set("case", CASES.indexOf(name));
    }

    private static Port port(String name) {
        return model.ports().stream()
                .filter(port -> port.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void expect(String name, double value) {
        assertThat(bench.get(name)).as(name).isCloseTo(value, withinPercentage(1e-7));
    }

    /** The probability that an Erlang delay is over after this much work, in units of its mean. */
    private static double erlang(int phases, double work) {
        return Gamma.regularizedGammaP(phases, phases * work);
    }

    private void expectRepairable(double mu, double hours) {
        double x = (LAMBDA + mu) * hours;
        double limit = LAMBDA / (LAMBDA + mu);
        double downtime = limit * hours * (x < 1e-3 ? x / 2 - x * x / 6 + x * x * x / 24 : 1 + Math.expm1(-x) / x);
        expect("down", limit * -Math.expm1(-x));
        expect("reward.downtime", downtime);
        expect("fired.repair", mu * downtime);
        expect("fired.fail", LAMBDA * (hours - downtime));
        expect("reward.cost", downtime * (1 + 600 * mu));
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 1, 0.001",
        "0.1, 100000, 0.001",
        "0.1, 7, 3.6e6",
        "1e4, 1, 0.001",
        "1e4, 1000, 1",
        "1e4, 3, 3.6e6",
        "3.6e9, 10, 3.6e6",
        "3.6e9, 1000, 0.001"
    })
    void aRepairablePartAtAnyStepAndStiffness(double mu, long steps, double seconds) {
        choose("repairable").set("mu", mu).start(0).steps(steps, seconds);
        expectRepairable(mu, (double) steps * seconds / HOUR);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9})
    void tenMillionStepsDoNotDrift(double start) {
        choose("repairable").set("mu", 0.1).start(start).steps(10_000_000, 0.001);
        expectRepairable(0.1, 10_000 / HOUR);
    }

    @Test
    void aLateStartCostsNoDigits() {
        choose("repairable").set("mu", 0.1).start(1e9).steps(1001, 0.001);
        expectRepairable(0.1, 1.001 / HOUR);
    }

    @Test
    void theFirstStepReachesDeepStates() {
        choose("aging").start(0).step(0.001);
        expect("marking.Old", erlang(5, 0.001 / HOUR / LIFE));
        assertThat(bench.get("marking.Old")).isBetween(1e-41, 1e-39);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 3.6e6})
    void threeSparesAreLostWithTheCubeOfOne(double seconds) {
        choose("spares").start(0).steps(46, seconds);
        double one = -Math.expm1(-LAMBDA * 46 * seconds / HOUR);
        expect("lost", one * one * one);
        expect("fired.lose", 3 * one);
    }

    @Test
    void aSpeedStretchesAnErlangDelay() {
        choose("aging").set("life", 20).start(0).step(HOUR);
        bench.set("load", 0).step(9 * HOUR).set("load", 3).steps(4, HOUR);
        expect("fired.age", erlang(5, 13 / 20.0));
    }

    @Test
    void aGuardCostsAClockItsProgressUnlessItHasAgeMemory() {
        choose("aging").start(0).step(20 * HOUR);
        bench.set("on", 0).step(HOUR).set("on", 1).step(30 * HOUR);
        expect("marking.New", (1 - erlang(5, 20 / LIFE)) * (1 - erlang(5, 30 / LIFE)));
        expect("marking.KeptOld", erlang(2, 50 / LIFE));
    }

    @Test
    void twoServersRunAndLoseTwoClocks() {
        choose("crew").start(0).step(20 * HOUR);
        bench.set("on", 0).step(HOUR).set("on", 1).step(30 * HOUR);
        expect("marking.Jobs", 2 * (1 - erlang(2, 20 / LIFE)) * (1 - erlang(2, 30 / LIFE)));
    }

    @Test
    void inputsDecideWhichStatesVanishAndHowALoopIsLeft() {
        choose("coverage").start(0).step(HOUR);
        double first = -Math.expm1(-LAMBDA);
        expect("outcome.unsafe", 0.1 * first);
        bench.set("on", 0).step(2 * HOUR);
        double waiting = (1 - first) * -Math.expm1(-2 * LAMBDA);
        expect("marking.Fault", waiting);
        bench.set("on", 1).set("coverage", 0.5).set("load", 2).step(1e-12);
        expect("outcome.safe", 0.9 * first + 0.5 * waiting);
        expect("fired.check", (first + waiting) / (1 - 0.999999));
        expect("reward.cost", 1000 * (0.1 * first + 2 * 0.5 * waiting));
        assertThat(bench.get("marking.Fault")).isZero();
    }

    @Test
    void anInjectionMovesTheProbabilityOfTheStatesThatEnableIt() {
        choose("repairable").set("lambda", 0).set("mu", 1).start(0);
        bench.set("inject.fail", 1).steps(2, HOUR);
        expect("down", Math.exp(-2));
        bench.set("inject.fail", 0).step(HOUR).set("inject.fail", 1).step(HOUR);
        expect("down", Math.exp(-1));
        expect("fired.fail", 2 - Math.exp(-3));
    }

    @Test
    void aFaultCountsOnlyWhereTheProbabilityCanGo() {
        choose("repairable").set("stuck", 1).start(0).step(1.5);
        assertThatThrownBy(() -> bench.set("load", -1).step(1))
                .hasMessageContaining("transition 'fail': at time 1.5 s: its rate or speed is -1e-09")
                .hasMessageContaining("in the marking Up: 1");
    }

    @Test
    void anEndlessLoopIsAnError() {
        assertThatThrownBy(() -> choose("coverage").set("stuck", 1).start(0).step(1))
                .hasMessageContaining("endless loop");
    }

    @Test
    void anUndefinedOutputIsAnError() {
        assertThatThrownBy(() -> choose("none").start(0).set("load", -1).step(1))
                .hasMessageContaining("output 'power'");
    }

    @Test
    void aStepBeyondTheLimitOnWorkIsAnError() {
        choose("repairable").set("limits.work_per_step", 100).start(0).step(0.001);
        assertThatThrownBy(() -> bench.step(HOUR)).hasMessageContaining("'limits.work_per_step'");
    }

    @Test
    void onlyParametersThatShapeTheStatesAreConstants() {
        assertThat(model.ports())
                .filteredOn(port -> port.settable() == Port.Settable.BEFORE_START)
                .extracting(Port::name)
                .containsExactly("seed", "lambda", "mu", "life", "limits.work_per_step");
        assertThat(model.ports())
                .filteredOn(port -> port.kind() == Port.Kind.OUTPUT)
                .allMatch(port -> port.type() == ValueType.REAL);
        assertThat(port("outcome.safe").max()).isEqualTo(1);
        assertThat(port("power").unit()).isEqualTo("W");
    }
}
