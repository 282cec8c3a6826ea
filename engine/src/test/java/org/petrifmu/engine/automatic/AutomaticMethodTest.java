package org.petrifmu.engine.automatic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.petrifmu.engine.analysis.Estimate;
import org.petrifmu.engine.analysis.Method;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.RandomMarkovianNet;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.StopWarning;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.numerical.NumericalMethod;
import org.petrifmu.engine.sampling.SimulationMethod;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.splitting.Restart;

/** Sampled values are held to intervals at a confidence of 1 - 1e-6, so correct code fails about once in 200,000 seeds. */
class AutomaticMethodTest {
    private static final Settings SETTINGS =
            Settings.defaults().withConfidence(1 - 1e-6).withError(0.1).withThreads(1);
    private static final Estimate GOOD = new Estimate(1, 0.99, 1.01, true, "");
    private static final Estimate POOR = new Estimate(1, 0.5, 1.5, false, "");

    /** The numerical method without any delay, so that these tests do not depend on which delays it can solve. */
    private static final Method RATES_ONLY = new Scripted(NumericalMethod.NAME, (study, monitor) -> {
        NotApplicableException.throwIfAny(
                NumericalMethod.NAME,
                study.net().transitions().stream()
                        .filter(each -> each.timing() instanceof Timing.Delay)
                        .map(each -> "'" + each.name() + "' has a delay")
                        .toList());
        return NumericalMethod.within(1000, 10).run(study, monitor);
    });

    /** Busy for 5/12 of the time, but for time-outs of probability exp(-42). Beside it, a pump that is down for a fifth. */
    private static final NetBuilder SERVER = net().places("Idle", 1, "Busy", 0, "Late", 0, "Up", 1, "Down", 0)
            .transition("request", rate(5).in("Idle").out("Busy"))
            .transition("answer", rate(7).in("Busy").out("Idle"))
            .transition("watchdog", delay("deterministic(6)").in("Busy").out("Late"))
            .transition("reset", rate(1).in("Late").out("Idle"))
            .transition("fail", rate(1).in("Up").out("Down"))
            .transition("repair", rate(4).in("Down").out("Up"));

    private static Result run(
            NetBuilder net, Method numerical, Method plain, Method rareEvent, Settings settings, Monitor monitor) {
        return new AutomaticMethod(numerical, numerical, plain, rareEvent, List.of())
                .run(Study.of(net.build(), settings), monitor);
    }

    private static Estimate of(Result result, String measure) {
        return Objects.requireNonNull(result.measures().get(measure));
    }

    private static void expect(Result result, String measure, String method, double exact) {
        assertThat(result.methodOf(measure)).isEqualTo(method);
        assertThat(of(result, measure).converged()).isTrue();
        assertThat(exact)
                .isBetween(of(result, measure).low(), of(result, measure).high());
    }

    private static boolean asks(Study study, String measure) {
        return study.net().measures().stream().anyMatch(each -> each.name().equals(measure));
    }

    /** Uses up its time, as pilot runs do that find nothing. */
    private static Result stall(Study study) {
        long end = System.nanoTime() + (long) (study.settings().maxSeconds() * 1e9);
        while (System.nanoTime() <= end) {
            LockSupport.parkNanos(1_000_000);
        }
        return Scripted.result(Restart.NAME, study, Estimate.NONE);
    }

    @Test
    void solvesOneMeasureSimulatesAnotherAndLeavesOnlyTheRareOneToSplitting() {
        List<String> split = new ArrayList<>();
        Method rareEvent = new Scripted(Restart.NAME, (study, monitor) -> {
            study.net().measures().forEach(each -> split.add(each.name()));
            return Scripted.result(Restart.NAME, study, GOOD);
        });
        NetBuilder net = SERVER.measures(
                "late", "throughput(watchdog)", "busy", "steady(Busy)", "down", "steady(Down)", "both", "busy * down");

        Result result = run(net, RATES_ONLY, new SimulationMethod(), rareEvent, SETTINGS, Monitor.NONE);

        assertThat(result.measures().keySet()).containsExactly("late", "busy", "down", "both");
        expect(result, "down", "numerical", 0.2);
        expect(result, "busy", "simulation", 5.0 / 12);
        expect(result, "both", "simulation", 1.0 / 12);
        assertThat(split).containsExactly("late");
        assertThat(result.methodOf("late")).isEqualTo("restart");
        assertThat(result.method()).isEqualTo("restart");
        assertThat(result.converged()).isTrue();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.notes().get(1))
                .startsWith("For 'busy', 'both': Simulated")
                .contains("'watchdog' has a delay");
    }

    @Test
    void aMeanThatDivergesOverTheDrawsIsNotSampled() {
        NetBuilder net = net().drawnParameter("x", "normal(1, 0.1)")
                .places("Up", 1)
                .transition("fail", rate("x").in("Up"))
                .measures("rate", "1 / mean_time_to(Up == 0)");
        Method sampling = new Scripted(SimulationMethod.NAME, (study, monitor) -> {
            throw new AssertionError("sampled");
        });
        assertThat(of(run(net, new NumericalMethod(), sampling, sampling, SETTINGS, Monitor.NONE), "rate")
                        .value())
                .isNaN();
    }

    @Tag("slow")
    @Test
    void commonMeasuresAreThoseOfPlainSimulation() {
        NetBuilder net = SERVER.measures("busy", "steady(Busy)", "flow", "throughput(answer)");

        Result result = run(net, Scripted.REFUSING, new SimulationMethod(), Scripted.REFUSING, SETTINGS, Monitor.NONE);

        assertThat(result.measures())
                .isEqualTo(new SimulationMethod()
                        .run(Study.of(net.build(), SETTINGS), Monitor.NONE)
                        .measures());
    }

    @Test
    void aMeasureThatUsesUpItsTimeLeavesSomeToTheNext() {
        Method rareEvent = new Scripted(
                Restart.NAME,
                (study, monitor) -> asks(study, "first") ? stall(study) : Scripted.result(Restart.NAME, study, GOOD));
        NetBuilder net = SERVER.measures("first", "steady(Late)", "second", "throughput(watchdog)");

        Result result = run(
                net,
                Scripted.REFUSING,
                Scripted.giving("simulation", POOR),
                rareEvent,
                SETTINGS.withMaxSeconds(0.6),
                Monitor.NONE);

        assertThat(of(result, "first")).isEqualTo(POOR);
        assertThat(of(result, "second")).isEqualTo(GOOD);
        assertThat(result.warnings()).containsExactly(StopWarning.atTimeLimit(0.6));
    }

    @Test
    void aRunThatWasCutAtItsSliceIsMadeAgainWithoutALimit() {
        Method slow = new Scripted(
                NumericalMethod.NAME,
                (study, monitor) -> Double.isFinite(study.settings().maxSeconds())
                                && study.net().measures().size() > 1
                        ? stall(study)
                        : Scripted.result(
                                NumericalMethod.NAME,
                                study,
                                study.net().measures().size() > 1 ? GOOD : POOR));
        NetBuilder net = SERVER.measures("busy", "steady(Busy)", "down", "steady(Down)");

        Result result = run(
                net,
                slow,
                Scripted.giving("simulation", new Estimate(1, 1, 1, true, "")),
                Scripted.REFUSING,
                SETTINGS,
                Monitor.NONE);

        assertThat(result.method()).isEqualTo("numerical");
        assertThat(result.measures().values()).containsOnly(GOOD);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void anInterruptedPilotRunCostsNoOtherMeasureItsAnswer() {
        AtomicBoolean stop = new AtomicBoolean();
        Method rareEvent = new Scripted(Restart.NAME, (study, monitor) -> {
            stop.set(true);
            return Scripted.result(Restart.NAME, study, Estimate.NONE);
        });
        Monitor monitor = new Monitor() {
            @Override
            public boolean stopRequested() {
                return stop.get();
            }
        };
        NetBuilder net = SERVER.measures(
                "wait",
                "mean_time_to(Late > 0)",
                "busy",
                "steady(Busy)",
                "flow",
                "throughput(answer)",
                "down",
                "steady(Down)");

        Result result = run(net, RATES_ONLY, new SimulationMethod(), rareEvent, SETTINGS, monitor);

        expect(result, "down", "numerical", 0.2);
        expect(result, "busy", "simulation", 5.0 / 12);
        assertThat(result.converged()).isFalse();
        assertThat(result.warnings()).containsExactly(StopWarning.ON_REQUEST);
    }

    /** Each row gives the half-widths around 1, and how far off the sampled value is. */
    @ParameterizedTest
    @CsvSource({
        "0.01, 0.001, 0, numerical, true",
        "0.3, 0.05, 0, simulation, true",
        "0.3, 0.5, 0, numerical, false",
        "0.5, 0.3, 0, simulation, false",
        "0.3, 0.05, 1, numerical, false"
    })
    void aSolutionThatMissesTheErrorIsSampledAndTheBetterStands(
            double bound, double interval, double off, String method, boolean converged) {
        Method numerical = Scripted.giving("numerical", new Estimate(1, 1 - bound, 1 + bound, false, ""));
        Method sampled = Scripted.giving(
                "simulation", new Estimate(1 + off, 1 + off - interval, 1 + off + interval, interval <= 0.1, ""));

        Result result =
                run(SERVER.measures("busy", "steady(Busy)"), numerical, sampled, sampled, SETTINGS, Monitor.NONE);

        assertThat(result.method()).isEqualTo(method);
        assertThat(result.converged()).isEqualTo(converged);
    }

    @ParameterizedTest
    @CsvSource({
        "converges, converges, restart",
        "gives up, converges, reserve",
        "gives up, gives up, restart",
        "gives up, refuses, restart"
    })
    void reserveAnswersOnlyWhereRestartCannot(String restart, String reserve, String chosen) {
        Method automatic = new AutomaticMethod(
                Scripted.REFUSING,
                Scripted.REFUSING,
                Scripted.giving("simulation", POOR),
                Scripted.giving("restart", restart.equals("converges") ? GOOD : POOR),
                List.of(
                        reserve.equals("refuses")
                                ? Scripted.REFUSING
                                : Scripted.giving("reserve", reserve.equals("converges") ? GOOD : POOR)));

        Result result =
                automatic.run(Study.of(SERVER.measures("late", "steady(Late)").build(), SETTINGS), Monitor.NONE);

        assertThat(result.method()).isEqualTo(chosen);
        assertThat(result.notes().get(0)).containsIgnoringCase(chosen).contains("too many states");
    }

    @Test
    void refusesWithTheReasonsOfBothKindsOfMethod() {
        assertThatThrownBy(() -> run(
                        SERVER.measures("late", "steady(Late)"),
                        RATES_ONLY,
                        Scripted.REFUSING,
                        Scripted.REFUSING,
                        SETTINGS,
                        Monitor.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("numerical: 'watchdog' has a delay", "sampling: too many states");
    }

    /** Forty unlike parts make 2^40 states. Part i fails at the rate i / 10. */
    @Test
    void solvesALargeNetPartByPart() {
        NetBuilder part = net().parameters("lambda", 1)
                .places("Ok", 1, "Dead", 0, "Cold", 0)
                .transition("fail", rate("lambda").in("Ok").out("Dead"))
                .transition("fail_cold", rate(1).in("Cold").out("Dead"));
        NetBuilder net = net().subnets("u", 40, part, "lambda", "index / 10")
                .impulseReward("cold", "u[3].fail_cold", 1)
                .measures("dead", "at(1, sum(u, Dead))", "never", "total(1, cold)")
                .measures("both", "(1 - reach(100, u[5].Dead > 0)) * (1 - at(100, u[6].Dead > 0))");

        Result result = run(net, RATES_ONLY, Scripted.REFUSING, Scripted.REFUSING, SETTINGS, Monitor.NONE);

        assertThat(result.method()).isEqualTo("numerical");
        assertThat(result.converged()).isTrue();
        assertThat(of(result, "dead").value())
                .isCloseTo(
                        IntStream.rangeClosed(1, 40)
                                .mapToDouble(i -> -Math.expm1(-i / 10.0))
                                .sum(),
                        withinPercentage(1e-4));
        assertThat(of(result, "never")).isEqualTo(new Estimate(0, 0, 0, true, ""));
        assertThat(of(result, "both").value()).isCloseTo(Math.exp(-110), withinPercentage(1e-4));
    }

    /** Taking a token from Slots is barred by the capacity of Store, which no arc joins to it. */
    @Test
    void aCapacityThatReadsAPlaceActsOnIt() {
        NetBuilder net = SERVER.places("Slots", 1)
                .boundedPlace("Store", 1, "Slots")
                .transition("empty", rate(1).in("Store"))
                .transition("remove", rate(1).in("Slots"))
                .measures("kept", "at(1, Slots)");

        Result result = run(net, RATES_ONLY, Scripted.REFUSING, Scripted.REFUSING, SETTINGS, Monitor.NONE);

        assertThat(of(result, "kept").value()).isCloseTo(2 / Math.E, withinPercentage(1e-4));
    }

    @Test
    void thePartsOfRandomNetsGiveTheValuesOfTheWhole() {
        int byParts = 0;
        for (int seed = 0; seed < 3; seed++) {
            Study study = Study.of(RandomMarkovianNet.of(seed), SETTINGS);
            Result whole = new NumericalMethod().run(study, Monitor.NONE);

            Result parts = new AutomaticMethod(
                            Scripted.REFUSING, new NumericalMethod(), Scripted.REFUSING, Scripted.REFUSING, List.of())
                    .run(study, Monitor.NONE);

            whole.measures()
                    .forEach((name, exact) -> assertThat(of(parts, name).value())
                            .as(name)
                            .isCloseTo(exact.value(), withinPercentage(2e-4)));
            byParts += parts.notes().stream().anyMatch(note -> note.contains("parts of the net that can act")) ? 1 : 0;
        }
        assertThat(byParts).isEqualTo(3);
    }
}
