package org.petrifmu.validation.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.export.expectation.Expectation;
import org.petrifmu.validation.semantics.Nets;

/** Which nets the mode takes, and how many states it finds in them. */
class RefusalsTest {
    private static int states(String yaml) {
        return Expectation.of(Nets.parse("time_unit: h\n" + yaml)).states();
    }

    @Test
    void everyReasonIsGivenWithItsLine() {
        assertThatThrownBy(() -> states("""
                        parameters: {usage: {draw: "uniform(1, 2)"}}
                        inputs: {n: {type: integer, start: 1}}
                        places: {P: 1}
                        transitions:
                          a: {in: P, delay: "weibull(1, 2)"}
                          b: {in: {P: n}, rate: usage, servers: n}
                          c: {in: P, weight: 1, priority: n}
                          d: {in: P, delay: "erlang(2, n)"}
                          e: {in: P, delay: "erlang(2, 1)", servers: 2, injectable: true}
                        outputs: {fired: {value: 0, values: [a, z]}}
                        """))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(refusal.errors()).hasSize(8))
                .hasMessageFindingMatch(":2: .*'usage' is drawn")
                .hasMessageFindingMatch(":6: .*'a' has a weibull delay")
                .hasMessageFindingMatch(":7: .*input in a multiplicity")
                .hasMessageFindingMatch(":7: .*input in the number of servers")
                .hasMessageFindingMatch(":8: .*input in a priority")
                .hasMessageFindingMatch(":9: .*'d' has a delay whose arguments")
                .hasMessageFindingMatch(":10: .*several servers")
                .hasMessageContaining("named 'fired.a'");
    }

    @Test
    void anUnboundedNetIsRefusedWithThePlaceThatGrows() {
        assertThatThrownBy(() -> states("""
                        inputs: {on: false}
                        places: {Queue: 0}
                        transitions: {arrive: {out: Queue, rate: 1, guard: on}}
                        """))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("more than 200000 states")
                .hasMessageContaining("'Queue'");
    }

    @Test
    void theBoundsOfAnInputBoundTheStates() {
        assertThat(states("""
                        inputs: {load: {min: 0, max: 2}}
                        places: {Queue: 0}
                        transitions: {arrive: {out: Queue, rate: 1, guard: Queue < 3 * load}}
                        """)).isEqualTo(7);
    }

    /** Were the choice taken to be tangible under some inputs, it would fill without end. */
    @Test
    void guardsThatCoverAllInputsMakeAStateVanishing() {
        assertThat(states("""
                        inputs: {x: 0, y: 0, gear: {values: [low, middle, high]}}
                        places: {Choice: 0}
                        transitions:
                          arrive: {out: Choice, rate: 1}
                          a: {in: Choice, weight: 1, guard: x < 1 or gear * gear == 4}
                          b: {in: Choice, weight: 1, guard: x >= 0.5 and x * y > 2 and gear != high}
                          c: {in: Choice, weight: 1, guard: x * y <= 2 and gear <= middle}
                        """)).isEqualTo(2);
    }
}
