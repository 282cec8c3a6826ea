package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.sampling.NetTrajectories;

/** Writes the slow transitions of a system over the means of its fast part. */
final class SlowTransitions {
    private static final String INSTEAD = ", or use --method simulation";

    final List<Transition> averaged = new ArrayList<>();

    /** For each of those its merged position, and the quantity that it follows within a period, or -1. */
    final List<Integer> sources = new ArrayList<>();

    final List<Integer> causes = new ArrayList<>();

    /** The mode groups whose number of tokens a slow transition changes, each with the place at which tokens enter it. */
    final Map<Integer, Integer> entries = new TreeMap<>();

    private final TimeScales scales;
    private final Quantities quantities;
    private final List<String> obstacles;
    private final List<Integer> triggers = new ArrayList<>();

    SlowTransitions(TimeScales scales, Quantities quantities, List<String> obstacles) {
        this.scales = scales;
        this.quantities = quantities;
        this.obstacles = obstacles;
    }

    void add(FastPart part, int index) {
        Member member = part.member;
        int source = member.firstTransition() + index;
        Transition own = member.net().transitions().get(index);
        Transition whole = scales.transition(source);
        String name = "transition '" + whole.name() + "'";
        Means means = new Means(
                scales, part::lift, rate -> part.mean(Quantity.Kind.REWARD, name, rate, List.of(), own.location()));
        List<Expression> conditions = conditions(member, own);
        Expression gate = Products.all(conditions.stream().filter(means::isFast).toList());
        Expression guard = part.lift(Products.all(
                conditions.stream().filter(each -> !means.isFast(each)).toList()));
        boolean gated = !gate.isConstant(1);
        Stream<Expression> fixed =
                Stream.concat(whole.arcs().map(Arc::multiplicity), Stream.of(whole.priority(), whole.servers()));
        if (Stream.concat(
                                fixed,
                                whole.timing() instanceof Timing.Delay delay
                                        ? delay.distribution().expressions()
                                        : Stream.empty())
                        .anyMatch(scales::isFast)
                || (!whole.servers().isConstant(1)
                        && whole.in().stream().anyMatch(arc -> scales.isFastPlace(arc.place())))) {
            obstacles.add(name
                    + " is slow, but its arcs, servers or distribution change within a period; let its 'speed' carry that"
                    + INSTEAD);
            return;
        }
        List<Integer> rivals = rivals(source);
        Timing timing = whole.timing();
        Expression speed = member.perSecond();
        if (!rivals.isEmpty()) {
            timing = rate(onDemand(part, name, index, rivals), member);
        } else if (gated && (own.isImmediate() || (scales.isQuick(source) && restarts(own)))) {
            triggers.add(source);
            timing = new Timing.Rate(part.trigger(name, own, gate));
            speed = Expression.ONE;
        } else if (own.timing() instanceof Timing.Rate rate) {
            timing = rate(means.ofProduct(gate, Products.of(List.of(rate.rate(), own.speed()))), member);
        } else if (own.timing() instanceof Timing.Immediate choice) {
            speed = Expression.ONE;
            if (means.isFast(choice.weight())) {
                obstacles.add(name
                        + " follows a slow firing, but its weight changes within a period; give the outcomes rates of their own"
                        + INSTEAD);
            }
        } else {
            boolean restarts = gated && restarts(own);
            speed = Products.of(List.of(means.ofProduct(restarts ? Expression.TRUE : gate, own.speed()), speed));
            if (restarts) {
                Expression share = part.mean(Quantity.Kind.ENABLING, name, gate, List.of(), own.location());
                guard = Products.all(List.of(guard, Expression.of(Operator.GREATER, share, Expression.constant(0.5))));
            }
        }
        add(
                new Transition(
                        whole.name(),
                        arcs(source, -1),
                        arcs(source, 1),
                        slow(whole.inhibit()).toList(),
                        timing,
                        guard,
                        whole.priority(),
                        whole.servers(),
                        own.memory(),
                        speed,
                        false,
                        own.description(),
                        own.location()),
                source);
    }

    /** {@code source} is -1 for one that is in no net. */
    void add(Transition transition, int source) {
        averaged.add(transition);
        sources.add(source);
        Expression pace = transition.timing() instanceof Timing.Rate rate ? rate.rate() : transition.speed();
        causes.add(
                transition.isImmediate()
                        ? -1
                        : pace.indices(Operator.INPUT)
                                .filter(input -> quantities.all.get(input).kind() == Quantity.Kind.REWARD)
                                .findFirst()
                                .orElse(-1));
    }

    /** What its enabling asks beyond its arcs to slow places, in the member's own terms. */
    private List<Expression> conditions(Member member, Transition own) {
        BiFunction<List<Arc>, Operator, Stream<Expression>> onFastPlaces = (arcs, comparison) -> arcs.stream()
                .filter(arc -> scales.isFastPlace(member.firstPlace() + arc.place()))
                .map(arc -> Expression.of(comparison, Expression.place(arc.place()), arc.multiplicity()));
        return Stream.of(
                        Products.conjuncts(new Capacities(member.net()).guard(own)),
                        onFastPlaces.apply(own.in(), Operator.AT_LEAST),
                        onFastPlaces.apply(own.inhibit(), Operator.LESS))
                .flatMap(Function.identity())
                .toList();
    }

    private static boolean restarts(Transition transition) {
        return transition.memory() == Transition.Memory.ENABLING && NetTrajectories.remembersAge(transition);
    }

    /** The fast transitions with which an immediate one is decided by weight, as a failure on demand is. */
    private List<Integer> rivals(int source) {
        Transition whole = scales.transition(source);
        return scales.fastTransitions()
                .filter(t -> whole.isImmediate()
                        && scales.transition(t).isImmediate()
                        && TimeScales.enabling(scales.transition(t)).equals(TimeScales.enabling(whole)))
                .boxed()
                .toList();
    }

    /** Each firing of a rival was a demand, at which the transition would have fired by its share of the weights. */
    private static Expression onDemand(FastPart part, String name, int index, List<Integer> rivals) {
        List<Transition> all = part.member.net().transitions();
        Transition own = all.get(index);
        List<Expression> weights = all.stream()
                .filter(each -> each.isImmediate() && TimeScales.enabling(each).equals(TimeScales.enabling(own)))
                .map(each -> ((Timing.Immediate) each.timing()).weight())
                .toList();
        Expression chance = Expression.of(
                Operator.DIVIDE,
                ((Timing.Immediate) own.timing()).weight(),
                Expression.balanced(Operator.ADD, weights));
        return part.mean(
                Quantity.Kind.REWARD,
                name,
                Expression.ZERO,
                rivals.stream()
                        .map(rival -> new Reward.Impulse(rival - part.member.firstTransition(), chance))
                        .toList(),
                own.location());
    }

    /** A rate that follows the cycle has the lag added to its mean wait. */
    private Timing rate(Expression mean, Member member) {
        if (!mean.uses(Operator.INPUT)) {
            return new Timing.Rate(mean);
        }
        Expression waits = Products.of(List.of(mean, member.perSecond(), quantities.lag()));
        return new Timing.Rate(
                Expression.of(Operator.DIVIDE, mean, Expression.of(Operator.ADD, Expression.ONE, waits)));
    }

    private Stream<Arc> slow(List<Arc> arcs) {
        return arcs.stream().filter(arc -> !scales.isFastPlace(arc.place()));
    }

    /** Its input or output arcs. The tokens of a mode group count as those of one place. */
    private List<Arc> arcs(int source, int sign) {
        Transition whole = scales.transition(source);
        Map<Integer, Double> groups = new TreeMap<>();
        new TreeMap<>(scales.changes(source)).forEach((place, change) -> {
            if (scales.isFastPlace(place)) {
                double tokens = change.isConstant() ? change.value() : Double.NaN;
                groups.merge(scales.group(place), tokens, Double::sum);
                entries.merge(scales.group(place), place, (old, added) -> tokens > 0 ? added : old);
            }
        });
        if (sign > 0
                && groups.entrySet().stream()
                        .anyMatch(group -> !(Math.abs(group.getValue()) > 0 && scales.conserves(group.getKey())))) {
            obstacles.add("transition '" + whole.name()
                    + "' is slow, but rearranges places that fast transitions change; let it set a place of its own, which their guards read"
                    + INSTEAD);
        }
        return Stream.concat(
                        slow(sign > 0 ? whole.out() : whole.in()),
                        groups.entrySet().stream()
                                .filter(group -> sign * group.getValue() > 0)
                                .map(group -> new Arc(group.getKey(), Expression.constant(Math.abs(group.getValue())))))
                .toList();
    }

    /** A race that is decided within a period cannot be told from means. {@code marked} are the places that start with tokens. */
    void checkRaces(int transitions, IntPredicate marked) {
        for (int trigger : triggers) {
            Transition first = scales.transition(trigger);
            for (int other = 0; other < transitions; other++) {
                Transition second = scales.transition(other);
                int rival = other;
                boolean races = other != trigger
                        && scales.isQuick(other)
                        && first.in().stream()
                                .map(Arc::place)
                                .filter(place -> scales.changes(rival).containsKey(place)
                                        && second.in().stream().anyMatch(arc -> arc.place() == place))
                                .anyMatch(place -> scales.isFastTransition(rival)
                                        ? first.isImmediate()
                                                && second.isImmediate()
                                                && !(first.priority().isConstant()
                                                        && second.priority().isConstant()
                                                        && first.priority().value()
                                                                > second.priority()
                                                                        .value())
                                        : !(triggers.contains(rival)
                                                && (marked.test(place) || scales.isFastPlace(place))));
                if (races) {
                    obstacles.add("transitions '" + first.name() + "' and '" + second.name()
                            + "' race for a token within a period, and the outcome lasts; "
                            + (scales.isFastTransition(other)
                                    ? "give the first a higher priority"
                                    : "give the outcomes rates of their own")
                            + INSTEAD);
                    break;
                }
            }
        }
    }
}
