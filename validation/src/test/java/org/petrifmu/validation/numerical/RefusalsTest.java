package org.petrifmu.validation.numerical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.petrifmu.engine.analysis.Monitor;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.numerical.NumericalMethod;

/** What the numerical method does when it cannot answer. */
class RefusalsTest {
    private static final String LONG_QUEUE = """
            places: {Q: {capacity: 5000}, Server: 1}
            transitions: {arrive: {out: Q, rate: 1}, serve: {in: [Q, Server], out: Server, rate: 2}}
            measures: {length: steady(Q)}
            """;

    @Test
    void everyObstacleIsNamed() {
        Study study = Solved.study("""
                parameters: {usage: {draw: "uniform(1, 2)"}}
                places: {P: 1}
                transitions:
                  wear: {in: P, delay: "weibull(3, 2)"}
                  half: {in: P, delay: "gamma(1.5, 2)"}
                  read: {in: P, delay: exponential(P)}
                  mixed: {in: P, delay: "mixture(0.5, exponential(1), 0.5, exponential(2))"}
                  fine: {in: P, delay: "erlang(2, 2)"}
                measures: {p: steady(P)}
                """);
        assertThat(new NumericalMethod().obstacles(study)).hasSize(5);
        assertThatThrownBy(() -> Solved.of(study))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll(
                        "'usage' is drawn",
                        "'wear' has a weibull",
                        "'half' has a gamma",
                        "'read' has a delay whose",
                        "'mixed' has a mixture");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "serve: {in: Q, rate: 2 * Q}",
                "take: {in: [Q, Idle], out: Busy, weight: 1}, serve: {in: Busy, out: Idle, rate: 2}"
            })
    void anUnboundedPlaceIsNamedAtOnce(String service) {
        Study study = Solved.study("places: {Q: 0, Idle: 1, Busy: 0}\nmeasures: {q: steady(Q)}\n"
                + "transitions: {arrive: {out: Q, rate: 1}, " + service + "}");
        assertThatThrownBy(() -> NumericalMethod.within(5000, 10).run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("the tokens in 'Q' can grow without bound");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rate: 3000 - Q}",
                "rate: 1, guard: Q < 3000}",
                "rate: 1, inhibit: {Q: 3000}}",
                "rate: 1}, flush: {in: {Q: 3001}, weight: 1}"
            })
    void aBoundFarAwayIsNotTakenForNone(String ending) {
        Solved.of("places: {Q: 0}\nmeasures: {q: steady(Q)}\ntransitions: {arrive: {out: Q, " + ending + "}")
                .hasStates(3001);
    }

    @Test
    void theStateLimitNamesThePlacesThatGrow() {
        Study study =
                Study.of(Solved.study(LONG_QUEUE).net(), Settings.defaults().withMaxStates(100));
        assertThatThrownBy(() -> Solved.of(study))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageEndingWith(
                        "more than 100 tangible states, the limit; the places that grow are 'Q' (up to 100 so far)");
    }

    @Test
    void aDistantCapacityIsRefusedWithoutGoingThere() {
        Study study = Solved.study(LONG_QUEUE.replace("5000", "2000000000"));
        assertThatThrownBy(() -> NumericalMethod.within(Long.MAX_VALUE, 0.01).run(study, Monitor.NONE))
                .hasMessageContainingAll("all that fits in the memory", "the places that grow are 'Q'");
    }

    /** Building five million of its 4e9 states would take more than the work allowed. */
    @Test
    void aVastBoundedSpaceIsRefusedWithoutBuildingIt() {
        StringBuilder net = new StringBuilder("measures: {q: steady(Q0)}\nplaces:\n");
        StringBuilder transitions = new StringBuilder("transitions:\n");
        for (int i = 0; i < 6; i++) {
            net.append("  Q#: {capacity: 39}\n".replace("#", String.valueOf(i)));
            transitions.append("  a#: {out: Q#, rate: 1}\n  s#: {in: Q#, rate: 1}\n".replace("#", String.valueOf(i)));
        }
        Study study = Solved.study(net.append(transitions).toString());
        assertThatThrownBy(() -> NumericalMethod.within(5_000_000, 2).run(study, Monitor.NONE))
                .hasMessageContainingAll("tangible states", "the places that grow are", "'Q3'");
    }

    @Test
    void aTrialEndsAtItsBudget() {
        Study study = Solved.study(LONG_QUEUE);
        assertThatThrownBy(() -> NumericalMethod.within(10_000, 1e-4).run(study, Monitor.NONE))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContaining("s of work");
        new Solved(NumericalMethod.within(10_000, 1).run(study, Monitor.NONE)).is("length", 1);
    }

    @Test
    void aStopLeavesNoNumberThatLooksSolved() {
        Study study = Solved.study(LONG_QUEUE);
        Result stopped = new NumericalMethod().run(study, new Monitor() {
            @Override
            public boolean stopRequested() {
                return true;
            }
        });
        Result late = Solved.of(Study.of(study.net(), Settings.defaults().withMaxSeconds(1e-9)))
                .result();
        for (Result result : new Result[] {stopped, late}) {
            assertThat(result.converged()).isFalse();
            assertThat(new Solved(result).estimate("length").value()).isNaN();
            assertThat(result.warnings()).containsExactly("The solution was stopped while building the state space.");
        }
    }

    @Test
    void anEndlessLoopIsAFaultWithTheWayThere() {
        assertThatThrownBy(() -> Solved.of("""
                places: {N: 2, A: 0, B: 0}
                transitions:
                  tick: {in: N, rate: 1}
                  trap: {out: A, inhibit: N, rate: 1}
                  ping: {in: A, out: B, weight: 1}
                  pong: {in: B, out: A, weight: 1}
                measures: {n: steady(N)}
                """))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("transitions 'ping', 'pong': after firing tick (2 times), trap: endless loop");
    }

    @Test
    void endlesslyManyVanishingMarkingsAreRefused() {
        assertThatThrownBy(() -> Solved.of("""
                limits: {firings_per_instant: 1000}
                places: {Go: 1, Heap: 0}
                transitions: {more: {in: Go, out: [Go, Heap], weight: 1}, stop: {in: Go, weight: 1}}
                measures: {n: steady(Heap)}
                """))
                .isInstanceOf(NotApplicableException.class)
                .hasMessageContainingAll("vanishing markings", "'Heap'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"steady(1 / P)", "'at(1, 1 / P)'", "'reach(1, P / P > 2)'"})
    void anUndefinedOperandNamesItsMeasure(String measure) {
        assertThatThrownBy(() -> Solved.of(
                        "places: {P: 1}\ntransitions: {t: {in: P, rate: 1}}\nmeasures: {odd: " + measure + "}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("measure 'odd'");
    }
}
