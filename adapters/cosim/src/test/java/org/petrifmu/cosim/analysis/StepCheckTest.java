package org.petrifmu.cosim.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.cosim.fmu.Tiny;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.sampling.Dispatcher;
import org.petrifmu.engine.sampling.Experiment;
import org.petrifmu.engine.sampling.Runner;

/** The check of the communication step, on systems whose value is known at every step. */
class StepCheckTest {
    /** A signal is held over a step, so the mean of x = t over 2 s is 1 - step / 2. */
    private static final String RAMP =
            "step: %s\nstop: 2\ncomponents: {r: {table: ramp.csv}}\nmeasures: {m: 'average(2, r.x)', end: 'at(2, r.x)'}";

    /** The second part can fail from the point at which it learns of the first's failure. */
    private static final String CHAIN = """
            step: %s
            stop: 2
            components:
              a: {net: part.yaml, set: {rate: %s, load: true}}
              b: {net: part.yaml}
            connections: [a.failed -> b.load]
            measures: {m: "reach(2, b.failed)", first: "reach(2, a.failed)"}
            """;

    private Studies studies;

    @BeforeEach
    void writeParts(@TempDir Path folder) {
        studies = new Studies(folder);
        studies.write("ramp.csv", "time,x\n0,0\n2,2\n");
        studies.write("part.yaml", """
                time_unit: s
                parameters: {rate: 1}
                inputs: {load: false}
                places: {Ok: 1}
                transitions: {fail: {in: Ok, rate: "if(load, rate, 0)"}}
                outputs: {failed: Ok == 0}
                """);
    }

    @Test
    void findsAnExactErrorAndAStepThatDoes() {
        Result coarse = studies.checked(RAMP.formatted(0.5), "auto", Studies.sure(0.01));
        assertThat(coarse.stepErrors().errors().get("m").value()).isCloseTo(-0.25, within(1e-12));
        assertThat(coarse.stepErrors().tooCoarse()).containsExactly("m");
        assertThat(coarse.measures().get("end").converged()).isTrue();
        assertThat(coarse.converged()).isFalse();
        Studies.assertCovers(Studies.m(coarse), 1 - 1e-12, false);

        Result fine = studies.checked(RAMP.formatted(coarse.stepErrors().suggestedStep()), "auto", Studies.sure(0.01));
        assertThat(fine.converged()).isTrue();
        assertThat(Studies.m(fine).value()).isBetween(0.99, 0.999);
        assertThat(fine.stepErrors().suggestedStep()).isNaN();
    }

    @Test
    void anEventMovesToItsOwnTime() {
        String system = """
                step: 1
                stop: 2
                components: {a: {net: part.yaml, set: {rate: 0, load: false}}}
                events: [{at: 0.5, set: {a.load: true}}]
                measures: {m: "average(2, a.load)"}
                """;
        Result result = studies.checked(system, "simulation", Studies.sure(0.1).withReplications(64));
        assertThat(result.stepErrors().errors().get("m").value()).isEqualTo(2 * (0.5 - 0.75));
    }

    /** At steps of 1 s the value is (1 - 1/e)^2 = 0.400, and with no step 1 - 3 / e^2 = 0.594. */
    @Test
    void refusesJustTheMeasureThatDependsOnTheStepWhateverTheThreads() {
        Result result = studies.checked(CHAIN.formatted(1, 1), "auto", Studies.sure(0.1));
        assertThat(result.stepErrors().tooCoarse()).containsExactly("m");
        Studies.assertCovers(Studies.m(result), 1 - 3 * Math.exp(-2), false);
        Studies.assertCovers(result.measures().get("first"), 1 - Math.exp(-2), true);
        assertThat(studies.checked(
                        CHAIN.formatted(1, 1), "auto", Studies.sure(0.1).withThreads(3)))
                .isEqualTo(result);
    }

    @Tag("slow")
    @Test
    void aFixedNumberOfReplicationsBoundsThePairs() {
        Result result = studies.checked(
                CHAIN.formatted(1, 1),
                "simulation",
                Studies.sure(0.05).withConfidence(0.95).withReplications(1000));
        assertThat(result.replications()).isEqualTo(1000);
        assertThat(result.stepErrors().runs()).isLessThanOrEqualTo(1000);
        assertThat(result.stepErrors().tooCoarse()).containsExactly("m");
    }

    @Tag("slow")
    @Test
    void aStepThatWasNotCheckedInTimeIsNotConverged() {
        AtomicBoolean checking = new AtomicBoolean();
        Dispatcher stopsTheCheck = new Dispatcher() {
            @Override
            public Runner runner(String method, List<Experiment> experiments) {
                checking.set(method.equals(PairedRuns.NAME));
                return Runner.onThreads(1);
            }

            @Override
            public boolean stopRequested() {
                return checking.get();
            }
        };
        Result result = studies.run(
                CHAIN.formatted(2, 1).replace("b.failed)", "a.failed)"),
                "simulation",
                study -> study.checked(Studies.sure(0.015), 0.015, stopsTheCheck));
        assertThat(Studies.m(result).converged()).isFalse();
        assertThat(Studies.m(result).remark()).contains("has not been checked");
    }

    /** With a rare first failure the value is 1e-9 (1 + 1 / e^2) with no step, and 44 % less at steps of 1 s. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"auto,1,false", "restart,1,false", "auto,0.03125,true"})
    void checksARareEvent(String method, double step, boolean converges) {
        Result result = studies.checked(
                CHAIN.formatted(step, 1e-9).replace(", first: \"reach(2, a.failed)\"", ""), method, Studies.sure(0.1));
        assertThat(result.methodOf("m")).isEqualTo("restart");
        assertThat(Studies.m(result).converged())
                .as(Studies.m(result).toString())
                .isEqualTo(converges);
        assertThat(Studies.m(result).high()).isGreaterThan(0.98e-9 * (1 + Math.exp(-2)));
        assertThat(Double.isNaN(result.stepErrors().suggestedStep())).isEqualTo(converges);
    }

    @Tag("slow")
    @Test
    void anFmuThatIsMadeForOneStepGetsAWarning() throws IOException {
        new Tiny("fixed", 2)
                .output("y", 0)
                .step("if (h != 1) return 3; x.y += 1;")
                .write(studies.folder());
        Result result = studies.checked(
                "step: 1\nstop: 3\ncomponents: {a: {fmu: fixed.fmu}}\nmeasures: {m: 'at(3, a.y)'}",
                "auto",
                Studies.sure(0.01));
        Studies.assertCovers(Studies.m(result), 3, true);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("could not be checked") && warning.contains("component 'a'"));
    }

    /**
     * The FMU's coin is tossed anew at each step, so the runs of a pair are independent, and shows heads with the probability 0.4 + drift *
     * step. A drift of 0.12 is an error of about five times the 5 % asked for. With rates of 1 % and 90 %, these bounds fail less than once
     * in 10,000 times.
     */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"0,0,6", "0.12,77,100"})
    void pairsThatDriftApartSeldomGiveAFalseVerdict(double drift, int least, int most) throws IOException {
        new Tiny("coin", 2)
                .output("y", 0)
                .parameter("seed", 1)
                .type("seed", "Integer")
                .parameter("drift", 0)
                .step("""
                        unsigned long long z = ((unsigned long long)x.seed * 64 + (unsigned long long)(8 * (t + 2 * h))) * 0x9e3779b97f4a7c15u;
                        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
                        z = (z ^ z >> 27) * 0x94d049bb133111ebu;
                        x.y = (double)(z >> 11) / 9007199254740992.0 < 0.4 + x.drift * h;""")
                .write(studies.folder());
        String system =
                "step: 1\nstop: 1\ncomponents: {a: {fmu: coin.fmu, set: {drift: %s}}}\nmeasures: {m: 'at(1, a.y > 0)'}"
                        .formatted(drift);
        long refused;
        try (CoupledSystem loaded = studies.load(system)) {
            SystemStudy study = Studies.of(loaded, "simulation");
            refused = IntStream.rangeClosed(1, 100)
                    .filter(seed -> !study.checked(
                                    Studies.sure(0.05).withConfidence(0.95).withSeed(seed), 0.05, Monitor.NONE)
                            .converged())
                    .count();
        }
        System.out.println("a drift of " + drift + " was refused for " + refused + " of 100 seeds");
        assertThat((int) refused).isBetween(least, most);
    }
}
