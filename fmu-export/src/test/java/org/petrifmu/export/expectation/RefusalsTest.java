package org.petrifmu.export.expectation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.spec.NetBuilder;

/** Which nets the mode takes, and how many states it finds in them. */
class RefusalsTest {
    private static final NetBuilder HOURLY = net().timeUnit("h");

    private static int states(NetBuilder net) {
        return Expectation.of(net.build()).states();
    }

    @Test
    void everyReasonIsGivenWithItsLine() {
        assertThatThrownBy(() -> states(HOURLY.drawnParameter("usage", "uniform(1, 2)")
                        .integerInput("n", 1)
                        .places("P", 1)
                        .transition("a", delay("weibull(1, 2)").in("P"))
                        .transition("b", rate("usage").in("P", "n").servers("n"))
                        .transition("c", weight(1).in("P").priority("n"))
                        .transition("d", delay("erlang(2, n)").in("P"))
                        .transition(
                                "e", delay("erlang(2, 1)").in("P").servers(2).injectable())
                        .enumOutput("fired", 0, List.of("a", "z"))))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(refusal.errors()).hasSize(8))
                .hasMessageFindingMatch(":2: .*'usage' is drawn")
                .hasMessageFindingMatch(":5: .*'a' has a weibull delay")
                .hasMessageFindingMatch(":6: .*input in a multiplicity")
                .hasMessageFindingMatch(":6: .*input in the number of servers")
                .hasMessageFindingMatch(":7: .*input in a priority")
                .hasMessageFindingMatch(":8: .*'d' has a delay whose arguments")
                .hasMessageFindingMatch(":9: .*several servers")
                .hasMessageContaining("named 'fired.a'");
    }

    @Test
    void anOutputWhoseMeanDoesNotFollowFromThoseOfTheRewardsIsRefusedByName() {
        NetBuilder worn =
                HOURLY.places("Up", 1).transition("fail", rate(1).in("Up")).reward("wear", "Up");
        assertThat(states(worn.outputs("fine", "if(Up, 1 + reward.wear, reward.wear)")))
                .isEqualTo(2);
        for (String value : List.of(
                "Up * reward.wear",
                "reward.wear^2",
                "min(reward.wear, 1)",
                "1 / (1 + reward.wear)",
                "reward.wear > 1")) {
            assertThatThrownBy(() -> states(worn.outputs("aged", value)), value)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("output 'aged'", "'sample'");
        }
    }

    @Test
    void anUnboundedNetIsRefusedWithThePlaceThatGrows() {
        assertThatThrownBy(() -> states(HOURLY.inputs("on", false)
                        .places("Queue", 0)
                        .transition("arrive", rate(1).out("Queue").guard("on"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("more than 200000 states")
                .hasMessageContaining("'Queue'");
    }

    @Test
    void aFixedDelayThatFollowsNoScheduleIsRefused() {
        NetBuilder unit = HOURLY.inputs("on", true)
                .places("Up", 1, "Down", 0, "Wait", 1, "Test", 0)
                .transition("fail", rate(1).in("Up").out("Down"));
        NetBuilder tested = unit.transition(
                        "tick", delay("deterministic(10)").in("Wait").out("Test"))
                .transition("pass", weight(1).in("Test").out("Wait").guard("Up"));
        Map<NetBuilder, String> refusals = Map.of(
                unit.transition("repair", delay("deterministic(2)").in("Down").out("Up")),
                        "'repair'.* starts at a random time in the marking \\{Down: 1, Wait: 1}",
                unit.transition(
                                "repair",
                                delay("deterministic(2)").in("Down").out("Up").guard("on")),
                        "'repair'.* starts at a random time",
                tested.transition(
                                "repair",
                                delay("deterministic(2)")
                                        .in("Down")
                                        .in("Test")
                                        .out("Up")
                                        .out("Wait")),
                        "'tick'.* at the time 12 it runs on in some states",
                unit.transition("age", delay("deterministic(2)").guard("on").memory("age")), "'age'.* is paused",
                unit.transition("age", delay("deterministic(2)").speed("Up")), "'age'.* speed reads the marking",
                unit.places("Wait", 2)
                                .transition(
                                        "both",
                                        delay("deterministic(2)").in("Wait").servers(2)),
                        "'both'.* runs 2 clocks",
                unit.transition("now", delay("deterministic(0)").in("Wait")), "'now'.* not above 0");
        refusals.forEach((net, reason) -> assertThatThrownBy(() -> states(net))
                .isInstanceOf(BadInputException.class)
                .hasMessageFindingMatch(reason)
                .hasMessageContaining("'sample'"));
    }

    @Test
    void theBoundsOfAnInputBoundTheStates() {
        assertThat(states(HOURLY.boundedInput("load", null, 0, 2)
                        .places("Queue", 0)
                        .transition("arrive", rate(1).out("Queue").guard("Queue < 3 * load"))))
                .isEqualTo(7);
    }

    /** Were the choice taken to be tangible under some inputs, it would fill without end. */
    @Test
    void guardsThatCoverAllInputsMakeAStateVanishing() {
        assertThat(states(HOURLY.inputs("x", 0, "y", 0)
                        .enumInput("gear", "low", List.of("low", "middle", "high"))
                        .places("Choice", 0)
                        .transition("arrive", rate(1).out("Choice"))
                        .transition("a", weight(1).in("Choice").guard("x < 1 or gear * gear == 4"))
                        .transition("b", weight(1).in("Choice").guard("x >= 0.5 and x * y > 2 and gear != high"))
                        .transition("c", weight(1).in("Choice").guard("x * y <= 2 and gear <= middle"))))
                .isEqualTo(2);
    }
}
