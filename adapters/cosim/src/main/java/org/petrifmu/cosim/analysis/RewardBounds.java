package org.petrifmu.cosim.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.cosim.master.Signal;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.analysis.Settings;
import org.petrifmu.engine.analysis.Study;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.InputTrace;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.sampling.Bounds;
import org.petrifmu.engine.sampling.NetPlan;
import org.petrifmu.engine.sampling.Plan;
import org.petrifmu.engine.statistics.Interval;
import org.petrifmu.engine.trajectory.MarkedTrajectory;

/** How much one rare event can add to a query of a system whose value has no bounds. */
final class RewardBounds {
    /** A net's reward that a total asks about, with the bounds of that net. */
    private record Total(Reward reward, Bounds bounds, double unitSeconds) {
        Stream<Expression> amounts() {
            return reward.impulses().stream().map(Reward.Impulse::amount);
        }
    }

    private RewardBounds() {}

    /** For the total of a net's reward, its largest impulse plus what its rate can give in a run; else NaN. */
    static double largestStep(SystemMeasures measures, Query query, Settings settings) {
        TimeGrid grid = measures.system().grid();
        return total(measures, query, settings)
                .map(total -> {
                    ToDoubleFunction<Expression> size = amount -> Math.max(
                            -total.bounds().of(amount).low(),
                            total.bounds().of(amount).high());
                    return size.applyAsDouble(total.reward().rate())
                                    * (grid.stop() - grid.start())
                                    / total.unitSeconds()
                            + total.amounts().mapToDouble(size).max().orElse(0);
                })
                .orElse(Double.NaN);
    }

    static MarkedTrajectory.LargestReward largestReward(SystemMeasures measures, Query query) {
        if (query.kind() == Query.Kind.TOTAL) {
            return total(measures, query, Settings.defaults())
                    .map(total -> {
                        MarkedTrajectory.LargestReward own = total.bounds().largest(total.reward());
                        return new MarkedTrajectory.LargestReward(
                                own.impulse(),
                                own.rate() / total.unitSeconds(),
                                Stream.concat(Stream.of(total.reward().rate()), total.amounts())
                                        .allMatch(sum -> isContinuous(
                                                sum, total.bounds()::of, term -> term.uses(Operator.PLACE))));
                    })
                    .orElse(MarkedTrajectory.LargestReward.UNKNOWN);
        }
        Expression operand = measures.operand(query);
        List<Signal> signals = measures.system().signals();
        return new MarkedTrajectory.LargestReward(
                0,
                Bounds.largestTerm(operand, measures::range),
                isContinuous(
                        operand,
                        measures::range,
                        term -> term.indices(Operator.INPUT)
                                .anyMatch(signal -> signals.get(signal).port().role() != null)));
    }

    /** Whether no term without bounds reads a marking or holds a condition. */
    private static boolean isContinuous(
            Expression sum, Function<Expression, Interval> ranges, Predicate<Expression> readsMarking) {
        return Bounds.terms(sum, ranges)
                .allMatch(term -> ranges.apply(term).isBounded()
                        || !(readsMarking.test(term)
                                || Arrays.stream(Operator.values())
                                        .filter(Operator::givesTruth)
                                        .anyMatch(term::uses)
                                || term.uses(Operator.CHOOSE)));
    }

    private static Optional<Total> total(SystemMeasures measures, Query query, Settings settings) {
        if (query.kind() != Query.Kind.TOTAL) {
            return Optional.empty();
        }
        Signal signal = measures.system().signals().get(measures.operand(query).index());
        return measures.system().components().stream()
                .filter(component -> component.name().equals(signal.component()))
                .flatMap(component ->
                        component.model() instanceof NetModel model ? Stream.of(model.net()) : Stream.empty())
                .findFirst()
                .map(net -> {
                    int reward = net.variables().stream()
                            .filter(variable ->
                                    variable.name().equals(signal.port().name()))
                            .findFirst()
                            .orElseThrow()
                            .index();
                    // The other components may give each input any value in its range.
                    double[][] ends = {
                        net.inputs().stream().mapToDouble(Input::min).toArray(),
                        net.inputs().stream().mapToDouble(Input::max).toArray()
                    };
                    return new Total(
                            net.rewards().get(reward),
                            new Bounds(new NetPlan(
                                    new Study(net, new InputTrace(new double[] {0, 1}, ends, 2), 0, settings),
                                    Plan.PATIENCE)),
                            net.timeUnit().seconds());
                });
    }
}
