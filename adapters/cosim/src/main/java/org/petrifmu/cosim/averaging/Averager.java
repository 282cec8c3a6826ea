package org.petrifmu.cosim.averaging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.cosim.analysis.SystemMeasures;
import org.petrifmu.cosim.master.CoupledSystem;
import org.petrifmu.cosim.master.TimeGrid;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.expression.ValueType;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Input;
import org.petrifmu.engine.net.Limits;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Query;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/** Puts an {@link AveragedSystem} together. */
final class Averager {
    /** Below any that a net would use, so that a condition is judged in tangible markings only. */
    private static final Expression LOWEST_PRIORITY = Expression.constant(-1e300);

    private final SystemMeasures measures;
    private final CoupledSystem system;
    private final Period period;
    private final MergedNet merged;
    private final TimeScales scales;
    private final Quantities quantities;
    private final SlowTransitions slow;
    private final Location location;
    private final List<String> obstacles = new ArrayList<>();
    private final List<FastPart> parts = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();
    private final List<Reward> rewards = new ArrayList<>();
    private final Map<Integer, Integer> rewardPositions = new TreeMap<>();
    private final Map<List<Object>, Observable> shared = new HashMap<>();

    Averager(SystemMeasures measures) {
        this.measures = measures;
        system = measures.system();
        period = Period.of(system);
        NotApplicableException.throwIfAny(CycleJumpConstants.METHOD, SystemObstacles.of(system));
        merged = new MergedNet(system);
        location = merged.members().get(0).net().location();
        scales = new TimeScales(merged, Pace.quickTransitions(system, merged, period));
        quantities = new Quantities(scales, system.signals());
        slow = new SlowTransitions(scales, quantities, obstacles);
    }

    AveragedSystem build() {
        for (Member member : merged.members()) {
            FastPart part = new FastPart(parts.size(), merged, scales, quantities);
            parts.add(part);
            member.net()
                    .places()
                    .forEach(each -> places.add(new Place(
                            member.qualified(each.name()), part.lift(each.tokens()), null, "", each.location())));
            IntStream.range(0, member.net().transitions().size())
                    .filter(t -> !scales.isFastTransition(member.firstTransition() + t))
                    .forEach(t -> slow.add(part, t));
        }
        slow.checkRaces(
                merged.transitions(), place -> !places.get(place).tokens().isConstant(0));
        NotApplicableException.throwIfAny(CycleJumpConstants.METHOD, obstacles);
        countModeGroups();
        addDependences();
        Map<Query, Observable> observables = new HashMap<>();
        for (int index : measures.set().used()) {
            Query.Timed query = (Query.Timed) measures.set().query(index);
            observables.put(
                    query,
                    observable(
                            query,
                            "measure '" + measures.set().asker(List.of(index)).name() + "'"));
        }
        List<Transition> transitions =
                slow.averaged.stream().map(this::withoutRewards).toList();
        // A reward may bring in further expressions, and those further rewards.
        for (int before = -1; before != rewards.size(); ) {
            before = rewards.size();
            dependences().forEach(this::withRewards);
        }
        Net net = averagedNet(transitions);
        return new AveragedSystem(
                system,
                period,
                Math.max(
                        measures.set().lastTime() - system.grid().start(),
                        CycleJumpConstants.LEAST_PERIODS * period.seconds()),
                merged,
                CompiledNet.of(net),
                parts.stream().map(FastPart::net).toList(),
                quantities.all.stream()
                        .map(each -> new Quantity(
                                each.kind(),
                                each.name(),
                                withRewards(each.value()),
                                each.member(),
                                each.index(),
                                each.share()))
                        .toList(),
                quantities.keys.stream().map(this::withRewards).toList(),
                quantities.features.stream().map(this::withRewards).toList(),
                rewardPositions,
                slow.causes.stream().mapToInt(Integer::intValue).toArray(),
                IntStream.range(0, merged.places())
                        .map(place -> scales.isFastPlace(place) ? scales.group(place) : -1)
                        .toArray(),
                slow.entries,
                observables,
                scales.isRandom() || !SystemObstacles.seededFmus(system).isEmpty());
    }

    private Net averagedNet(List<Transition> transitions) {
        List<Input> inputs = quantities.all.stream()
                .map(each -> new Input(
                        each.name(),
                        ValueType.REAL,
                        List.of(),
                        0,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        "",
                        "",
                        location))
                .toList();
        return new Net(
                system.name(),
                "",
                TimeUnit.SECOND,
                merged.parameters(),
                inputs,
                places,
                transitions,
                rewards,
                quantities.features.stream()
                        .map(each ->
                                new Output("feature", withRewards(each), ValueType.REAL, List.of(), "", "", location))
                        .toList(),
                List.of(),
                List.of(),
                Limits.DEFAULT,
                location);
    }

    private List<Expression> dependences() {
        return Stream.of(
                        quantities.keys.stream(),
                        quantities.features.stream(),
                        quantities.all.stream().map(Quantity::value))
                .flatMap(Function.identity())
                .toList();
    }

    /** The place that stands for a mode group holds all its tokens. */
    private void countModeGroups() {
        for (int place = 0; place < places.size(); place++) {
            if (scales.isFastPlace(place) && scales.group(place) != place) {
                Place group = places.get(scales.group(place));
                Place own = places.get(place);
                places.set(
                        scales.group(place),
                        new Place(
                                group.name(),
                                Expression.of(Operator.ADD, group.tokens(), own.tokens()),
                                null,
                                "",
                                group.location()));
                places.set(place, new Place(own.name(), Expression.ZERO, null, "", own.location()));
            }
        }
        slow.entries.keySet().forEach(group -> quantities.keys.add(Expression.place(group)));
    }

    /** All that the fast transitions and the plant are told. */
    private void addDependences() {
        scales.fastTransitions()
                .mapToObj(scales::transition)
                .forEach(each -> Stream.concat(
                                each.expressions(), each.arcs().map(arc -> Expression.place(arc.place())))
                        .forEach(quantities::dependOn));
        system.connections().stream()
                .filter(each -> merged.owner(each.from()).isPresent()
                        && merged.owner(each.to()).isEmpty())
                .forEach(each -> quantities.dependOn(merged.signal(each.from())));
        system.parameters().settings().stream()
                .filter(each ->
                        system.components().get(each.component()).netModel().isEmpty())
                .forEach(each -> quantities.dependOn(merged.folded(each.use().value())));
        system.parameters()
                .transfers()
                .forEach(each -> Stream.of(each.gain(), each.offset())
                        .map(merged::folded)
                        .forEach(quantities::dependOn));
    }

    private Observable observable(Query.Timed query, String name) {
        Expression operand = merged.lift(measures.operand(query));
        List<Object> identity = List.of(query.reading(), operand);
        return switch (query.reading()) {
            case INSTANT -> {
                TimeGrid grid = system.grid();
                long phase = (long) Math.floor((query.time().value() - grid.start() + grid.rounding()) / grid.step())
                        % period.steps();
                yield new Observable(
                        withRewards(new Means(
                                        scales, UnaryOperator.identity(), fast -> quantities.instant(name, fast, phase))
                                .of(operand)),
                        -1);
            }
            case TIME_AVERAGE ->
                shared.computeIfAbsent(identity, absent -> {
                    Expression rate = withoutRewards(
                            new Means(scales, UnaryOperator.identity(), fast -> quantities.mean(name, fast))
                                    .of(operand));
                    rewards.add(new Reward(name, rate, List.of(), "", "", location));
                    return new Observable(rate, rewards.size() - 1);
                });
            case ACCUMULATED -> {
                int reward = withRewards(operand).index();
                yield new Observable(rewards.get(reward).rate(), reward);
            }
            case REACHED -> shared.computeIfAbsent(identity, absent -> reached(operand, name));
        };
    }

    /** A place of its own gets a token once the condition has held. */
    private Observable reached(Expression condition, String name) {
        Expression fast = Products.all(
                Products.conjuncts(condition).filter(scales::isFast).toList());
        Expression guard = Products.all(Products.conjuncts(condition)
                .filter(each -> !scales.isFast(each))
                .toList());
        List<Arc> held = List.of(new Arc(places.size(), Expression.ONE));
        Expression tokens = Expression.place(places.size());
        places.add(new Place(name, Expression.ZERO, null, "", location));
        Timing timing = fast.isConstant(1)
                ? new Timing.Immediate(Expression.ONE)
                : new Timing.Rate(quantities.margin(name, fast, false, -1, -1));
        slow.add(
                new Transition(
                        name,
                        List.of(),
                        held,
                        held,
                        timing,
                        guard,
                        LOWEST_PRIORITY,
                        Expression.ONE,
                        Transition.Memory.ENABLING,
                        Expression.ONE,
                        false,
                        "",
                        location),
                -1);
        return new Observable(tokens, -1);
    }

    private Transition withoutRewards(Transition slow) {
        Timing timing = slow.timing() instanceof Timing.Delay delay
                ? new Timing.Delay(delay.distribution().map(this::withoutRewards))
                : slow.timing();
        return new Transition(
                        slow.name(),
                        slow.in(),
                        slow.out(),
                        slow.inhibit(),
                        timing,
                        slow.guard(),
                        withoutRewards(slow.priority()),
                        slow.servers(),
                        slow.memory(),
                        slow.speed(),
                        false,
                        "",
                        slow.location())
                .map(this::withoutRewards);
    }

    /** A net cannot read rewards, so what follows from them alone becomes a quantity. */
    private Expression withoutRewards(Expression value) {
        if (!value.uses(Operator.REWARD)) {
            return value;
        }
        if (value.uses(Operator.PLACE) || value.uses(Operator.INPUT)) {
            return value.mapOperands(this::withoutRewards);
        }
        return quantities.input(
                List.of(Quantity.Kind.SLOW, value),
                () -> Quantity.of(Quantity.Kind.SLOW, "a signal that follows a reward", value));
    }

    /** Turns merged rewards into those of the averaged net, which gets just the ones that are needed. */
    private Expression withRewards(Expression value) {
        return value.substitute(Operator.REWARD, reward -> {
            Integer position = rewardPositions.get(reward.index());
            if (position == null) {
                position = rewards.size();
                rewardPositions.put(reward.index(), position);
                rewards.add(averagedReward(reward.index()));
            }
            return Expression.reference(Operator.REWARD, position, ValueType.REAL);
        });
    }

    private Reward averagedReward(int index) {
        boolean counts = index >= merged.rewards();
        FastPart part = parts.stream()
                .filter(each -> counts
                        ? each.member.firstTransition() <= index - merged.rewards()
                        : each.member.firstReward() <= index)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        Member member = part.member;
        int counted = index - merged.rewards() - member.firstTransition();
        Reward own = counts
                ? new Reward(
                        "fired." + member.net().transitions().get(counted).name(),
                        Expression.ZERO,
                        List.of(new Reward.Impulse(counted, Expression.ONE)),
                        "",
                        "",
                        location)
                : member.net().rewards().get(index - member.firstReward());
        String name = "reward '" + member.qualified(own.name()) + "'";
        Expression rate = new Means(
                        scales,
                        part::lift,
                        fast -> part.mean(Quantity.Kind.REWARD, name, fast, List.of(), own.location()))
                .of(own.rate());
        List<Reward.Impulse> fast = own.impulses().stream()
                .filter(each -> scales.isFastTransition(member.firstTransition() + each.transition()))
                .toList();
        if (!fast.isEmpty()) {
            rate = Expression.of(
                    Operator.ADD, rate, part.mean(Quantity.Kind.REWARD, name, Expression.ZERO, fast, own.location()));
        }
        List<Reward.Impulse> impulses = own.impulses().stream()
                .filter(each -> !fast.contains(each))
                .map(each -> new Reward.Impulse(
                        slow.sources.indexOf(member.firstTransition() + each.transition()), part.lift(each.amount())))
                .toList();
        if (impulses.stream().anyMatch(each -> scales.isFast(each.amount()))) {
            throw new NotApplicableException(
                    CycleJumpConstants.METHOD,
                    List.of(
                            name
                                    + " has an impulse on a slow transition whose amount changes within a period; give it a fixed amount, or use --method simulation"));
        }
        return new Reward(
                member.qualified(own.name()),
                withoutRewards(Products.of(List.of(rate, member.perSecond()))),
                impulses.stream()
                        .map(each -> new Reward.Impulse(each.transition(), withoutRewards(each.amount())))
                        .toList(),
                own.unit(),
                own.description(),
                own.location());
    }
}
