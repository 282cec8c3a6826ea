package org.petrifmu.cosim.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.master.Component;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.sampling.Bounds;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.simulation.Stepper;

/** The random components of a system whose rare events cannot be forced, so that no search can rule them out. */
final class HiddenChance {
    /** A choice or draw this unlikely may be missing from the runs. */
    private static final double RARE_CHOICE = 0.01;

    private static final Set<Family> BOUNDED = Set.of(Family.DETERMINISTIC, Family.UNIFORM, Family.TRIANGULAR);

    private static final int MOST_FIRST_FIRINGS = 1000;

    private HiddenChance() {}

    /** Their names, given those of the components that have a seed. */
    static List<String> owners(CoupledSystem system, List<String> seeded) {
        boolean forces = MarkedSystemTrajectory.suits(system);
        return system.components().stream()
                .filter(component -> seeded.contains(component.name()))
                .filter(component -> !(forces
                        && component.model() instanceof NetModel model
                        && !hasRareDraws(model.net())
                        && !startsWithRareChoice(model)))
                .map(Component::name)
                .toList();
    }

    /** For the total of a net's reward, its largest impulse plus what its rate can give in a run; else NaN. */
    static double largestStep(SystemMeasures measures, Query query, Settings settings) {
        if (query.kind() != Query.Kind.TOTAL) {
            return Double.NaN;
        }
        CoupledSystem system = measures.system();
        Signal signal = system.signals().get(measures.operand(query).index());
        for (Component component : system.components()) {
            if (component.name().equals(signal.component()) && component.model() instanceof NetModel model) {
                Net net = model.net();
                Reward reward = net.rewards()
                        .get(net.variables().stream()
                                .filter(variable ->
                                        variable.name().equals(signal.port().name()))
                                .findFirst()
                                .orElseThrow()
                                .index());
                // The other components may give each input any value in its range.
                double[][] ends = {
                    net.inputs().stream().mapToDouble(Input::min).toArray(),
                    net.inputs().stream().mapToDouble(Input::max).toArray()
                };
                Bounds bounds = new Bounds(new NetPlan(
                        new Study(net, new InputTrace(new double[] {0, 1}, ends, 2), 0, settings), Plan.PATIENCE));
                ToDoubleFunction<Expression> size = amount ->
                        Math.max(-bounds.of(amount).low(), bounds.of(amount).high());
                return size.applyAsDouble(reward.rate())
                                * (system.grid().stop() - system.grid().start())
                                / net.timeUnit().seconds()
                        + reward.impulses().stream()
                                .map(Reward.Impulse::amount)
                                .mapToDouble(size)
                                .max()
                                .orElse(0);
            }
        }
        return Double.NaN;
    }

    /** In a system, draws are made plainly. Those from a range with ends, or from a mixture of like weights, show in the runs. */
    private static boolean hasRareDraws(Net net) {
        Stream<Distribution> delays = net.transitions().stream()
                .flatMap(each ->
                        each.timing() instanceof Timing.Delay delay ? Stream.of(delay.distribution()) : Stream.empty());
        List<Distribution> draws = net.parameters().stream()
                .flatMap(each -> Stream.ofNullable(each.draw()))
                .toList();
        return Stream.concat(delays, draws.stream()).anyMatch(each -> hasRareComponent(net, each))
                || draws.stream()
                        .flatMap(each -> each.components().stream())
                        .anyMatch(part -> !BOUNDED.contains(part.family()));
    }

    private static boolean hasRareComponent(Net net, Distribution distribution) {
        double[] weights = distribution.components().stream()
                .map(part -> net.measureSet().nominal(part.weight()))
                .mapToDouble(weight -> weight.isConstant() ? weight.value() : Double.NaN)
                .toArray();
        return weights.length > 1
                && Arrays.stream(weights)
                        .anyMatch(weight -> weight != 0
                                && !(weight
                                        >= RARE_CHOICE * Arrays.stream(weights).sum()));
    }

    /** A net makes its first choices while the system is initialised. */
    private static boolean startsWithRareChoice(NetModel model) {
        Stepper stepper = new Stepper(model.compiled());
        try {
            stepper.start(0, 0);
            for (int firing = 0; firing < MOST_FIRST_FIRINGS && stepper.isVanishing(); firing++) {
                if (IntStream.range(0, model.net().transitions().size())
                        .mapToDouble(stepper::hazard)
                        .anyMatch(chance -> chance > 0 && chance < RARE_CHOICE)) {
                    return true;
                }
                stepper.fireNext(0);
            }
            return false;
        } catch (BadInputException e) {
            // It cannot start without the system's values, so nothing is known of its first choices.
            return true;
        }
    }
}
