package org.petrifmu.engine.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/**
 * Multi-trajectory simulation against exact values. An estimate has to lie within 2.3 half-widths of its 95 % interval,
 * which is 4.5 standard errors: correct code fails each such check about once in 100,000 seeds.
 */
class MultiTrajectoryTest {
    private static final long SHORT_PATIENCE = 1_000_000;
    private static final Settings TENTH = Settings.defaults().withError(0.1);

    /** Unbounded: in the long run it holds at least n jobs with probability 2^-n. */
    private static final NetBuilder QUEUE = net().places("Queue", 0)
            .transition("arrive", rate(1).out("Queue"))
            .transition("serve", rate(2).in("Queue"));

    /** Unbounded: at time t, Queue is Poisson with mean 1 - exp(-t), and Seen with mean t. */
    private static final NetBuilder SERVERS = net().places("Queue", 0, "Door", 0, "Seen", 0, "Fee", 1)
            .transition("arrive", rate(1).out("Door"))
            .transition("enter", weight(1).in("Door").out("Queue").out("Seen"))
            .transition("serve", rate(1).in("Queue").servers("infinite"))
            .transition("open", weight(1).in("Fee"))
            .reward("cost", "2 * Queue", "enter", 5, "open", 7);

    private static NetBuilder tandem(int capacity) {
        return net().boundedPlace("Q1", 0, capacity)
                .boundedPlace("Q2", 0, capacity)
                .transition("arrive", rate(3).out("Q1"))
                .transition("first", rate(2).in("Q1").out("Q2"))
                .transition("second", rate(6).in("Q2"));
    }

    /** The queue beside a mode that does not bear on it. */
    private static NetBuilder withMode(double enter, double leave) {
        return QUEUE.places("Mode", 0)
                .transition("enter", rate(enter).out("Mode").inhibit("Mode"))
                .transition("leave", rate(leave).in("Mode"));
    }

    private static Net asking(NetBuilder net, String measure) {
        return net.measures("m", measure).build();
    }

    private static Result run(Net net, int particles, Settings settings) {
        return new MultiTrajectoryMethod(particles).run(Study.of(net, settings), Monitor.NONE);
    }

    private static Result runBriefly(Net net, int particles) {
        return new MultiTrajectoryMethod(particles, SHORT_PATIENCE).run(Study.of(net, TENTH), Monitor.NONE);
    }

    private static Estimate estimate(Result result) {
        return Objects.requireNonNull(result.measures().get("m"));
    }

    private static void assertMet(Result result, double truth) {
        Estimate estimate = estimate(result);
        assertThat(estimate.converged()).as("%s", estimate).isTrue();
        assertThat(result.replications()).isPositive();
        assertThat(estimate.value()).isCloseTo(truth, within(1.15 * (estimate.high() - estimate.low())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            steady(Queue);            1; 1
            steady(Queue - 3);        4; -2
            throughput(serve);       16; 1
            steady(Queue >= 40);      0; 9.094947017729282e-13
            1 - steady(Queue < 30);  64; 9.313225746154785e-10
            """)
    @Tag("slow")
    void meetsTheLongRunOfAnUnboundedQueue(String measure, int particles, double truth) {
        assertMet(run(asking(QUEUE, measure), particles, TENTH), truth);
    }

    /** The rare ones are tails of the Poisson distribution. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            at(1, Queue);                      1; 0.6321205588285577
            at(2, Seen) - at(0.5, Seen);      16; 1.5
            average(1, Queue);                 8; 0.36787944117144233
            total(1, cost);                    8; 12.735758882342886
            1 - at(0.001, Seen < 3);          16; 1.665417166527807e-10
            reach(1, Door > 0 and Seen == 7); 16; 1.0249196674641692e-05
            """)
    @Tag("slow")
    void meetsTransientValues(String measure, int particles, double truth) {
        assertMet(run(asking(SERVERS, measure), particles, TENTH), truth);
    }

    @Test
    @Tag("slow")
    void meetsTheTandemQueueWithAQuarterOfItsStates() {
        assertMet(run(asking(tandem(10), "steady(Q2 == 10)"), 30, TENTH), 7.361299189e-6);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            20; steady(Q2 == 20);     1.476707017e-10
            30; steady(Q2 == 30);     2.741166119e-15
            30; reach(100, Q2 == 30); 8.093296079e-13
            """)
    void meetsTheRarestValuesOfTheTandemQueue(int capacity, String measure, double truth) {
        assertMet(run(asking(tandem(capacity), measure), 150, TENTH), truth);
    }

    /** Intervals that cover 95 % of the time fail this once in 90 sets of seeds. The tandem queue has 121 states. */
    @Tag("long")
    @Tag("coverage")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void coversTheTruthForNineSeedsInTen(boolean timed) {
        Net net = timed ? asking(SERVERS, "at(1, Queue >= 6)") : asking(tandem(10), "steady(Q2 == 10)");
        double truth = timed ? 5.170495667260998e-05 : 7.361299189e-6;
        long covered = LongStream.rangeClosed(1, 100)
                .parallel()
                .mapToObj(seed -> estimate(run(net, 32, TENTH.withSeed(seed).withThreads(1))))
                .filter(each -> each.converged() && each.low() <= truth && truth <= each.high())
                .count();
        assertThat(covered).isGreaterThanOrEqualTo(90);
    }

    /** One particle is a plain path, so its count is Poisson. It passes more states than the chain remembers. */
    @Test
    void goesOnWhenItHasToForgetStates() {
        Net net = asking(net().places("Seen", 0).transition("arrive", rate(1).out("Seen")), "at(150000, Seen)");
        Result result = run(net, 1, TENTH.withReplications(1));
        assertThat(estimate(result).value()).isCloseTo(150_000, within(4.5 * Math.sqrt(150_000)));
    }

    @Test
    void solvesAStiffChainThatFitsExactly() {
        NetBuilder stiff = withMode(1e-9, 3e-9).boundedPlace("Queue", 0, 9);
        Result result = run(asking(stiff, "steady(Mode)"), 20, TENTH);
        assertThat(result.method()).isEqualTo("multi-trajectory");
        assertThat(result.notes().get(0)).startsWith("Exact");
        assertThat(result.states()).hasValue(20);
        assertThat(estimate(result).value()).isCloseTo(0.25, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3e-9, 0})
    void refusesAModeThatOutlastsAnyRun(double leave) {
        assertThatThrownBy(() -> runBriefly(asking(withMode(1e-9, leave), "steady(Mode)"), 32))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("measure 'm'", "leaves too slowly");
    }

    /** The distance is 0 nearly everywhere, so it does not lead into the mode, which yet gives half of the value. */
    @Test
    @Tag("slow")
    void followsARareModeThatTheDistanceDoesNotNotice() {
        assertMet(run(asking(withMode(1e-9, 0.1), "steady(1 + 1e8 * Mode)"), 32, TENTH), 1 + 1 / (1 + 1e-8));
    }

    @Tag("long")
    @Test
    void leavesAStartUpPhaseBehind() {
        NetBuilder net = net().places("Queue", 0, "New", 1)
                .transition("arrive", rate(1).out("Queue"))
                .transition("serve", rate("2 + 8 * New").in("Queue"))
                .transition("age", rate(2e-4).in("New"));
        assertMet(run(asking(net, "steady(Queue)"), 16, TENTH), 1);
    }

    @Test
    void refusesTheLongRunOfAQueueThatGrows() {
        NetBuilder overloaded = QUEUE.transition("arrive", rate(3).out("Queue"));
        assertThatThrownBy(() -> runBriefly(asking(overloaded, "steady(Queue)"), 16))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("no state recurs");
    }

    @Test
    void saysWhenTheBudgetCannotCarryTheRareStates() {
        Estimate estimate = estimate(runBriefly(asking(QUEUE, "steady(Queue >= 40)"), 2));
        assertThat(estimate.converged()).isFalse();
        assertThat(estimate.high()).isGreaterThan(1e-12);
        assertThat(estimate.remark()).contains("2 particles cannot carry the rare states");
    }

    @Test
    void namesEveryObstacle() {
        Net net = asking(QUEUE.transition("serve", delay("deterministic(0.5)").in("Queue")), "mean_time_to(Queue > 3)");
        Study study = new Study(net, new InputTrace(new double[] {0}, new double[][] {{}}, 1), 1, TENTH);
        assertThatThrownBy(() -> new MultiTrajectoryMethod().run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("'serve'", "trace", "measure 'm' uses mean_time_to");
    }

    @Test
    @Tag("slow")
    void givesTheSameResultOnAnyNumberOfThreads() {
        Net net = asking(QUEUE, "steady(Queue >= 10)");
        assertThat(run(net, 16, TENTH.withThreads(3))).isEqualTo(run(net, 16, TENTH.withThreads(1)));
    }

    @Test
    void stopsOnRequestWithoutAnEstimate() {
        Monitor impatient = new Monitor() {
            private boolean piloting;

            @Override
            public void report(Progress progress) {
                piloting = true;
            }

            @Override
            public boolean stopRequested() {
                return piloting;
            }
        };
        Result result = new MultiTrajectoryMethod(16).run(Study.of(asking(QUEUE, "steady(Queue)"), TENTH), impatient);
        assertThat(result.converged()).isFalse();
        assertThat(estimate(result).value()).isNaN();
        assertThat(result.warnings()).singleElement().asString().contains("pilot runs");
    }
}
