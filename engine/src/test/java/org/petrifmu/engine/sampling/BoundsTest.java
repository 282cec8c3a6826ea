package org.petrifmu.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.TransitionBuilder;
import org.petrifmu.engine.statistics.Interval;

/** What the structure proves, in nets too large for one linear program. */
class BoundsTest {
    private static final int PLACES = 6;

    private static final NetBuilder UNIT = net().places("Ok", 1, "Dead", 0, "Cold", 0, "Spare", 0, "Pool", 0)
            .transition("fail", rate(1).in("Ok").out("Dead"))
            .transition("repair", rate(1).in("Dead").in("Pool").out("Ok").out("Pool"))
            .transition("swap", rate(1).in("Pool").out("Spare"))
            .transition("back", rate(1).in("Spare").out("Pool"))
            .transition("cold", rate(1).in("Cold").out("Dead"))
            .transition("guarded", rate(1).guard("Cold > 0").out("Cold"))
            .transition("still", rate("2 * Cold").out("Cold"))
            .transition("twice", rate(1).in("Dead", 2).out("Ok", 2));

    /** The pool joins all copies. */
    private static final NetBuilder PLANT = net().places("Pool", 2).subnets("u", 300, UNIT, "Pool", "Pool");

    private static Bounds bounds(Net net) {
        return new Bounds(new NetPlan(Study.of(net, Settings.defaults()), Plan.PATIENCE));
    }

    @Test
    void provesJustTheDeadTransitionsDead() {
        Net net = PLANT.build();
        Bounds bounds = bounds(net);

        assertThat(IntStream.range(0, net.transitions().size())
                        .filter(bounds::neverFires)
                        .mapToObj(t -> net.transitions().get(t).name()))
                .hasSize(4 * 300)
                .allMatch(name -> name.matches(".*(cold|guarded|still|twice)"));
    }

    @Test
    void boundsWhatDeadTransitionsEarnAndWhatInvariantsHold() {
        Net net = PLANT.impulseReward("never", "u[7].cold", 1, "u[8].twice", 5)
                .impulseReward("failures", "u[7].fail", 1)
                .measures(
                        "a",
                        "total(1, never)",
                        "b",
                        "at(1, sum(u, Ok + Dead))",
                        "c",
                        "at(1, u[9].Dead)",
                        "d",
                        "total(1, failures)")
                .build();
        Bounds bounds = bounds(net);

        assertThat(IntStream.range(0, 4).mapToObj(bounds::ofQuery))
                .containsExactly(
                        Interval.between(0, 0),
                        Interval.between(300, 300),
                        Interval.between(0, 1),
                        Interval.NOT_NEGATIVE);
    }

    /** Each place is filled only by a transition that comes later in the net. */
    @Test
    void aTransitionThatAnotherEnablesIsNotDead() {
        Net net = net().places("A", 0, "B", 0, "C", 0, "Block", 1, "Many", 0)
                .transition("last", weight("C").in("Many", 3))
                .transition("third", rate("B").out("C", "B").out("Many"))
                .transition(
                        "second",
                        delay("deterministic(1)").guard("A > 0 and Block == 0").out("B"))
                .transition("first", rate(1).inhibit("Block").out("A"))
                .transition("open", rate(1).in("Block", "Block"))
                .build();

        assertThat(IntStream.range(0, 5).filter(bounds(net)::neverFires)).isEmpty();
    }

    /** Sparse nets, so that many transitions are dead and many places bounded; both are counted. */
    @Test
    void noRunOfARandomNetLeavesTheBounds() {
        int dead = 0;
        int bounded = 0;
        for (int seed = 0; seed < 60; seed++) {
            Net net = randomNet(new Random(new SplittableRandom(seed).nextLong()));
            Bounds bounds = bounds(net);
            List<Expression> sums = IntStream.range(0, 2 * PLACES)
                    .mapToObj(i -> i < PLACES
                            ? Expression.place(i)
                            : Expression.of(
                                    i % 2 == 0 ? Operator.ADD : Operator.SUBTRACT,
                                    Expression.place(i - PLACES),
                                    Expression.place((i + 1) % PLACES)))
                    .toList();
            Stepper stepper = new Stepper(CompiledNet.of(net));
            for (int stream = 0; stream < 5; stream++) {
                stepper.start(1, stream);
                for (int step = 0; step < 20; step++) {
                    int fired = stepper.fireNext(Double.POSITIVE_INFINITY);
                    int[] marking = stepper.game().marking();
                    assertThat(fired < 0 || !bounds.neverFires(fired))
                            .as("net %d", seed)
                            .isTrue();
                    assertThat(sums.stream()
                                    .allMatch(sum ->
                                            bounds.of(sum).contains(sum.evaluate(place -> marking[place.index()]))))
                            .as("net %d", seed)
                            .isTrue();
                }
            }
            dead += (int) IntStream.range(0, PLACES).filter(bounds::neverFires).count();
            bounded += (int) sums.stream()
                    .map(bounds::of)
                    .filter(each -> each.isBounded() && !each.isPoint())
                    .count();
        }
        assertThat(dead).isGreaterThan(60);
        assertThat(bounded).isGreaterThan(60);
    }

    private static Net randomNet(Random random) {
        Supplier<String> place = () -> "P" + random.nextInt(PLACES);
        Supplier<String> count =
                () -> List.of("1", "1", "1", "2", "min(2, " + place.get() + ")").get(random.nextInt(5));
        NetBuilder net = net();
        for (int p = 0; p < PLACES; p++) {
            net = net.boundedPlace("P" + p, random.nextInt(3), random.nextInt(4) == 0 ? 3 : null);
        }
        for (int t = 0; t < PLACES; t++) {
            TransitionBuilder each = rate(random.nextInt(4) == 0 ? place.get() : "1")
                    .in(place.get(), count.get())
                    .out(place.get(), count.get());
            each = random.nextInt(4) == 0 ? each.inhibit(place.get(), count.get()) : each;
            each = random.nextInt(4) == 0
                    ? each.guard(place.get() + List.of(" > ", " < ", " == ").get(random.nextInt(3)) + count.get())
                    : each;
            net = net.transition("T" + t, each);
        }
        return net.build();
    }
}
