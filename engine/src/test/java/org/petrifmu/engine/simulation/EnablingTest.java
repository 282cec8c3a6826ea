package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.RandomNet;

/** A run looks only at what a firing may have changed. Here everything is worked out anew, by walking expressions. */
class EnablingTest {
    @Tag("slow")
    @Test
    void runKnowsWhatIsEnabledAndFiresWhatIsDueFirst() {
        int firings = 0;
        for (long seed = 0; seed < 60; seed++) {
            Net net = RandomNet.plain(seed);
            List<Expression> guards =
                    net.transitions().stream().map(new Capacities(net)::guard).toList();
            Stepper run = new Stepper(CompiledNet.of(net));
            Random random = new Random(seed);
            run.start(seed, 0);
            for (int step = 0; step < 200; step++) {
                if (random.nextInt(10) == 0) {
                    run.setInput(0, random.nextInt(3));
                    run.applyInputs();
                } else if (random.nextInt(20) == 0) {
                    run.branch(step);
                }
                double first = run.isVanishing() ? run.time() : firstDue(net, guards, run, seed);
                if (run.fireNext(Double.POSITIVE_INFINITY) != Stepper.NONE) {
                    assertThat(run.time()).as("net %d", seed).isEqualTo(first);
                    firings++;
                }
            }
        }
        assertThat(firings).isGreaterThan(6000);
    }

    @Test
    void unrolledScriptsGiveTheVerySameRun() {
        int unrolled = 0;
        for (long seed = 0; seed < 60; seed++) {
            CompiledNet net = CompiledNet.of(seed % 2 == 0 ? RandomNet.of(seed) : RandomNet.plain(seed));
            assertThat(history(net, true)).as("net %d", seed).isEqualTo(history(net, false));
            unrolled += net.unroller().get() == null ? 0 : 1;
        }
        assertThat(unrolled).isGreaterThan(30);
    }

    @Test
    void unrolledScriptsLookAtAllReadersOfASharedPlace() {
        NetBuilder unit = net().places("Ok", 1, "Shop", 0, "Crew", 0)
                .transition("begin", rate(1).in("Ok").in("Crew").out("Shop"))
                .transition("end", rate(9).in("Shop").out("Ok").out("Crew"));
        CompiledNet net = CompiledNet.of(net().places("Crew", 2)
                .subnets("unit", 40, unit, "Crew", "Crew")
                .reward("idle", "Crew")
                .build());
        assertThat(net.unroller().get()).isNotNull();
        assertThat(history(net, true)).hasSize(300).isEqualTo(history(net, false));
    }

    private static List<String> history(CompiledNet net, boolean unroll) {
        Stepper run = new Stepper(net);
        if (unroll) {
            run.unroll();
        }
        List<String> history = new ArrayList<>();
        try {
            run.start(1, 0);
            while (history.size() < 300) {
                history.add(run.fireNext(Double.POSITIVE_INFINITY) + " " + run.time() + " " + run.reward(0));
            }
        } catch (BadInputException e) {
            history.add(e.getMessage());
        }
        return history;
    }

    private static double firstDue(Net net, List<Expression> guards, Stepper run, long seed) {
        double first = Double.POSITIVE_INFINITY;
        List<String> wrong = new ArrayList<>();
        for (int t = 0; t < guards.size(); t++) {
            Transition transition = net.transitions().get(t);
            int[] marking = run.game().marking();
            boolean enabled = value(guards.get(t), run) != 0
                    && transition.in().stream().allMatch(arc -> marking[arc.place()] >= arc.count())
                    && transition.inhibit().stream().allMatch(arc -> marking[arc.place()] < arc.count());
            boolean running =
                    enabled && !(transition.timing() instanceof Timing.Rate rate && value(rate.rate(), run) == 0);
            if (enabled != run.degree(t) > 0 || running != Double.isFinite(run.due(t))) {
                wrong.add(transition.name());
            }
            first = Math.min(first, run.due(t));
        }
        assertThat(wrong).as("net %d", seed).isEmpty();
        return Math.max(first, run.time());
    }

    private static double value(Expression expression, Stepper run) {
        return expression.evaluate(leaf -> leaf.operator() == Operator.PLACE
                ? run.game().marking()[leaf.index()]
                : leaf.operator() == Operator.INPUT
                        ? run.game().input(leaf.index())
                        : run.game().parameter(leaf.index()));
    }
}
