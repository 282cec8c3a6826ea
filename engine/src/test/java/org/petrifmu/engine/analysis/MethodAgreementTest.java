package org.petrifmu.engine.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.net.Measure;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.sampling.SimulationMethod;

/**
 * The numerical value of each of a random net's ten measures lies in the simulation's interval at a confidence of 1 -
 * 1e-6. So correct code would fail on 3 sets of seeds in 100,000 with 3 nets, and on 2 in 1,000 with 209.
 */
class MethodAgreementTest {
    private static final double CONFIDENCE = 1 - 1e-6;

    /** A wide interval covers anything, so most must have reached the error. */
    private int narrow;

    @Tag("slow")
    @Test
    void onAFewNets() {
        compare(0, 3, 0.15);
    }

    @Test
    @Tag("long")
    void onManyNets() {
        compare(3, 209, 0.08);
    }

    private void compare(long first, int count, double error) {
        List<String> disagreements = LongStream.range(first, first + count)
                .mapToObj(seed -> disagreements(seed, error))
                .flatMap(List::stream)
                .toList();
        assertThat(disagreements).isEmpty();
        assertThat(narrow).as("narrow intervals").isGreaterThan(5 * count);
    }

    private List<String> disagreements(long seed, double error) {
        Net net = RandomMarkovianNet.of(seed);
        Settings settings = Settings.defaults()
                .withConfidence(CONFIDENCE)
                .withError(error)
                .withSeed(seed)
                .withThreads(1);
        Result solved = new NumericalMethod().run(Study.of(net, settings), Monitor.NONE);
        assertThat(solved.converged()).as("net %d is solved", seed).isTrue();

        Predicate<Measure> costly =
                measure -> isCostly(measure, of(solved, measure).value());
        List<Measure> ordered = net.measures().stream()
                .sorted(Comparator.comparing(costly::test))
                .toList();
        int decisive = (int) ordered.stream().filter(costly.negate()).count();
        Study study = new Study(net.asking(net.queries(), ordered), null, decisive, settings);
        Result sampled = new SimulationMethod().run(study, Monitor.NONE);

        List<String> found = new ArrayList<>();
        for (Measure measure : net.measures()) {
            double exact = of(solved, measure).value();
            Estimate estimate = of(sampled, measure);
            double slack = 1e-6 * Math.abs(exact);
            if (!(estimate.low() - slack <= exact && exact <= estimate.high() + slack)) {
                found.add("net " + seed + ", " + measure.text() + ": " + exact + " against " + estimate);
            }
            narrow += estimate.high() - estimate.low() <= 2 * error * estimate.value() && exact > 0 ? 1 : 0;
        }
        return found;
    }

    /** What rests on a rare event, or never varies, has to be covered too, but the simulation does not wait for it. */
    private static boolean isCostly(Measure measure, double value) {
        return Math.abs(value - Math.rint(value)) < 0.05 || measure.name().equals("derived");
    }

    private static Estimate of(Result result, Measure measure) {
        return Objects.requireNonNull(result.measures().get(measure.name()));
    }
}
