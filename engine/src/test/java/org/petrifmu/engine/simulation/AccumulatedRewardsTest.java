package org.petrifmu.engine.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.spec.NetBuilder;

/** Outputs that read rewards, and a marking and rewards that are imposed on a run. */
class AccumulatedRewardsTest {
    private static final NetBuilder PART = net().timeUnit("s")
            .places("Up", 1, "Down", 0)
            .transition("fail", delay("deterministic(10)").in("Up").out("Down"))
            .reward("wear", "2 * Up", "fail", 100)
            .definitions("growth", "reward.wear / 4")
            .outputs("resistance", "1 + growth");

    private static NetInstance started(NetBuilder builder) {
        NetInstance run = new NetInstance(CompiledNet.of(builder.build()));
        run.initialize(0);
        return run;
    }

    private static double output(NetInstance run, NetBuilder builder, String name) {
        return run.get(builder.build().variables().stream()
                .map(Variable::name)
                .toList()
                .indexOf(name));
    }

    @Test
    void anOutputFollowsARewardWithoutAnyFiring() {
        NetInstance run = started(PART);
        assertEquals(1, output(run, PART, "resistance"));
        run.step(0, 3);
        assertEquals(1 + 6 / 4.0, output(run, PART, "resistance"));
        run.step(3, 20);
        assertEquals(1 + 120 / 4.0, output(run, PART, "resistance"));
    }

    @Test
    void theRewardsOfSubnetsAreReadByCopyOrSummed() {
        NetBuilder part = net().parameters("load", 1)
                .inputs("spent", 0)
                .places("Up", 1)
                .reward("wear", "load * Up")
                .outputs("own", "reward.wear + spent");
        NetBuilder whole = net().timeUnit("s")
                .reward("age", 100)
                .subnets("wheel", 2, part, "load", "index", "spent", "reward.age")
                .outputs("second", "reward.wheel[2].wear", "both", "sum(wheel, reward.wear)", "inner", "wheel[1].own");
        NetInstance run = started(whole);
        run.step(0, 5);
        assertEquals(10, output(run, whole, "second"));
        assertEquals(15, output(run, whole, "both"));
        assertEquals(505, output(run, whole, "inner"));
    }

    @Test
    void nothingButAnOutputReadsAReward() {
        for (NetBuilder bad : List.of(
                PART.transition("t", rate("reward.wear").in("Down")),
                PART.transition("t", rate(1).in("Down").guard("growth > 1")),
                PART.transition("t", delay("deterministic(resistance)").in("Down")),
                PART.reward("other", "growth"),
                PART.parameters("p", "reward.wear"),
                PART.measures("m", "reach(5, resistance > 2)"))) {
            assertEquals(
                    List.of(Code.INVALID_EXPRESSION),
                    assertThrows(BadInputException.class, bad::build).errors().stream()
                            .map(Diagnostic::code)
                            .toList());
        }
        assertEquals(
                Code.UNKNOWN_NAME,
                assertThrows(BadInputException.class, PART.outputs("o", "reward.waer")::build)
                        .errors()
                        .get(0)
                        .code());
    }

    @Test
    void theMeanOfALinearOutputIsMadeOfTotals() {
        Net net = PART.measures("m", "at(5, Up + resistance)").build();
        assertEquals(
                List.of(Query.Kind.AT, Query.Kind.TOTAL),
                net.queries().stream().map(Query::kind).toList());
        assertEquals(
                2,
                net.queries()
                        .get(0)
                        .asReward(net.rewards(), net.measures().get(0))
                        .rate()
                        .evaluate(place -> 1));
        assertEquals(2 + 10 / 4.0, net.measures().get(0).value().evaluate(query -> query.index() == 0 ? 2 : 10));
        for (String other : List.of("Up * resistance", "resistance^2", "resistance > 1")) {
            assertEquals(
                    Code.UNSUPPORTED,
                    assertThrows(BadInputException.class, PART.measures("m", "at(5, " + other + ")")::build)
                            .errors()
                            .get(0)
                            .code());
        }
    }

    @Test
    void imposingKeepsTheClocksOfWhatStaysEnabled() {
        NetBuilder builder = PART.places("Fan", 1, "Alarm", 0, "Seen", 0)
                .transition("ages", rate(1e-9).in("Up").out("Up"))
                .transition("stalls", delay("deterministic(6)").in("Fan"))
                .transition("sees", weight(1).in("Alarm").out("Seen"));
        NetInstance run = started(builder);
        run.step(0, 4);
        double due = run.stepper().due(1);
        run.impose(new int[] {1, 0, 0, 1, 0}, new double[] {40});
        assertEquals(11, output(run, builder, "resistance"));
        assertEquals(0, run.stepper().fired(3));
        run.step(4, 5);
        assertEquals(1 + 50 / 4.0, output(run, builder, "resistance"));
        assertEquals(due, run.stepper().due(1));
        assertEquals(10, run.stepper().due(0));
        assertEquals(0, run.stepper().fired(2));
        assertEquals(1, run.stepper().fired(3));
        run.impose(new int[] {0, 1, 1, 0, 0}, new double[] {8});
        run.step(9, 2);
        assertEquals(3, output(run, builder, "resistance"));
        assertEquals(15, run.stepper().due(2));
    }
}
