package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.JacobiMaster;
import org.petrifmu.cosim.master.NetModel;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.distribution.Sampler;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Limits;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.Stepper;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.formats.system.SystemParameters;

/** Finds the timed transitions that fire within a period or so, by their rates and speeds over the first period of a real run. */
final class Pace {
    private final MergedNet merged;
    private final TokenGame drawn;
    private final List<double[]> rows = new ArrayList<>();

    /** Of each merged transition, in the first period. */
    private final long[] firings;

    private Pace(MergedNet merged, TokenGame drawn) {
        this.merged = merged;
        this.drawn = drawn;
        firings = new long[merged.transitions()];
    }

    /** By their merged positions. */
    static BitSet quickTransitions(CoupledSystem system, MergedNet merged, Period period) {
        Location where = merged.members().get(0).net().location();
        Net onlyParameters = new Net(
                "",
                "",
                TimeUnit.SECOND,
                merged.parameters(),
                List.of(),
                List.of(new Place("none", Expression.ZERO, null, "", where)),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Limits.DEFAULT,
                where);
        Pace pace = new Pace(merged, SystemParameters.start(new TokenGame(CompiledNet.of(onlyParameters)), 0));
        pace.record(system, period);
        BitSet quick = new BitSet();
        for (Member member : merged.members()) {
            for (int t = 0; t < member.net().transitions().size(); t++) {
                Transition transition = member.net().transitions().get(t);
                // A rate may be 0 for want of tokens, so it is also read with one in every place. Its input places have
                // theirs either way.
                double rate = Math.max(pace.meanRate(member, transition, 0), pace.meanRate(member, transition, 1));
                quick.set(
                        member.firstTransition() + t,
                        rate * period.seconds() > member.net().timeUnit().seconds()
                                && !pace.isSeldomChosen(member, transition));
            }
        }
        return quick;
    }

    private void record(CoupledSystem system, Period period) {
        int signals = system.signals().size();
        try (JacobiMaster master = new JacobiMaster(system, warning -> {})) {
            master.start();
            for (int probe = 0; probe < CycleJumpConstants.PROBES; probe++) {
                while (master.stepsDone() < period.steps() * probe / CycleJumpConstants.PROBES) {
                    if (!master.step()) {
                        return;
                    }
                }
                rows.add(IntStream.range(0, signals).mapToDouble(master::value).toArray());
            }
            for (Member member : merged.members()) {
                Stepper net =
                        NetModel.instanceOf(master.instance(member.component())).stepper();
                IntStream.range(0, member.net().transitions().size())
                        .forEach(t -> firings[member.firstTransition() + t] = net.fired(t));
            }
        }
    }

    /** Whether an immediate transition has so little weight against its rivals that it is a failure on demand, however quickly that is mended. */
    private boolean isSeldomChosen(Member member, Transition own) {
        if (!(own.timing() instanceof Timing.Immediate choice) || rows.isEmpty()) {
            return false;
        }
        double weights = 0;
        long demands = 0;
        for (int t = 0; t < member.net().transitions().size(); t++) {
            Transition rival = member.net().transitions().get(t);
            if (rival.timing() instanceof Timing.Immediate other
                    && TimeScales.enabling(rival).equals(TimeScales.enabling(own))) {
                weights += largest(merged.lift(member, other.weight()));
                demands += firings[member.firstTransition() + t];
            }
        }
        return largest(merged.lift(member, choice.weight())) * (double) Math.max(1, demands)
                < CycleJumpConstants.SELDOM * weights;
    }

    private double largest(Expression weight) {
        return rows.stream()
                .mapToDouble(row -> Math.max(value(weight, row, place -> 0), value(weight, row, place -> 1)))
                .max()
                .orElseThrow();
    }

    /** Over the instants at which it is positive, in the net's unit. */
    private double meanRate(Member member, Transition transition, int elsewhere) {
        IntUnaryOperator tokens = place -> transition.in().stream()
                .filter(arc -> member.firstPlace() + arc.place() == place)
                .mapToInt(arc -> arc.multiplicity().isConstant()
                        ? (int) arc.multiplicity().value()
                        : 1)
                .findFirst()
                .orElse(elsewhere);
        Expression speed = merged.lift(member, transition.speed());
        ToDoubleFunction<double[]> rate;
        if (transition.timing() instanceof Timing.Rate own) {
            Expression lifted = merged.lift(member, own.rate());
            rate = row -> value(lifted, row, tokens);
        } else if (transition.timing() instanceof Timing.Delay own) {
            Distribution lifted = own.distribution().map(each -> merged.lift(member, each));
            rate = row -> 1 / median(lifted, row, tokens);
        } else {
            return Double.POSITIVE_INFINITY;
        }
        return rows.stream()
                .mapToDouble(row -> rate.applyAsDouble(row) * value(speed, row, tokens))
                .filter(each -> each > 0)
                .average()
                .orElse(0);
    }

    private double median(Distribution delay, double[] row, IntUnaryOperator tokens) {
        List<Distribution.Component> parts = delay.components();
        double[] numbers = new double[parts.size() * Sampler.COMPONENT_SIZE];
        for (int i = 0; i < parts.size(); i++) {
            int at = i * Sampler.COMPONENT_SIZE;
            numbers[at] = value(parts.get(i).weight(), row, tokens);
            for (int k = 0; k < parts.get(i).arguments().size(); k++) {
                numbers[at + 1 + k] = value(parts.get(i).arguments().get(k), row, tokens);
            }
            if (!parts.get(i).family().accepts(numbers[at + 1], numbers[at + 2], numbers[at + 3], true)) {
                return Double.NaN;
            }
        }
        Family[] families = parts.stream().map(Distribution.Component::family).toArray(Family[]::new);
        RandomStream random = new RandomStream(0, 0);
        return DoubleStream.generate(() -> Sampler.draw(families, numbers, 0, 0, random))
                .limit(CycleJumpConstants.DELAY_DRAWS)
                .sorted()
                .toArray()[CycleJumpConstants.DELAY_DRAWS / 2];
    }

    private double value(Expression expression, double[] row, IntUnaryOperator tokens) {
        return expression.evaluate(leaf -> leaf.operator() == Operator.INPUT
                ? row[leaf.index()]
                : leaf.operator() == Operator.PARAMETER
                        ? drawn.parameter(leaf.index())
                        : leaf.operator() == Operator.PLACE ? tokens.applyAsInt(leaf.index()) : 0);
    }
}
