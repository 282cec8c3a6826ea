package org.petrifmu.engine.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Parameter;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;

/** Lays a net out as tables of terms. */
final class NetCompiler {
    private record Earning(int reward, Expression amount) {}

    private final Net net;
    private final Terms terms;
    private final Capacities capacities;
    private final DependencyGraph dependents = new DependencyGraph();
    private final List<Arc> arcs = new ArrayList<>();
    private final Map<Integer, List<Earning>> earnings = new HashMap<>();

    NetCompiler(Net net) {
        this.net = net;
        this.terms = new Terms(net);
        this.capacities = new Capacities(net);
    }

    CompiledNet compile() {
        List<Transition> transitions = net.transitions();
        List<Expression> guards = transitions.stream().map(capacities::guard).toList();
        for (int t = 0; t < transitions.size(); t++) {
            dependents.add(t, reads(transitions.get(t), guards.get(t)));
        }
        for (int r = 0; r < net.rewards().size(); r++) {
            Reward reward = net.rewards().get(r);
            dependents.add(transitions.size() + r, Stream.of(reward.rate()));
            for (Reward.Impulse impulse : reward.impulses()) {
                earnings.computeIfAbsent(impulse.transition(), key -> new ArrayList<>())
                        .add(new Earning(r, impulse.amount()));
            }
        }
        FiringRule[] rules = new FiringRule[transitions.size()];
        Arrays.setAll(rules, t -> rule(t, guards.get(t)));
        List<Parameter> parameters = net.parameters();
        int[] parameterTerms = IntStream.range(0, parameters.size())
                .map(i -> parameters.get(i).isSettable()
                        ? i
                        : terms.earlyTerm(parameters.get(i).value()))
                .toArray();
        CompiledDistribution[] draws = parameters.stream()
                .map(parameter ->
                        parameter.draw() == null ? CompiledDistribution.NONE : draw(parameter.draw(), terms::earlyTerm))
                .toArray(CompiledDistribution[]::new);
        int[] tokens = termsOf(net.places().stream().map(Place::tokens));
        int[] withinCapacity = termsOf(IntStream.range(0, net.places().size()).mapToObj(p -> capacities.within(p)));
        int[] multiplicities = arcs.stream()
                .map(Arc::multiplicity)
                .mapToInt(terms::functionIfDynamic)
                .toArray();
        int[] rewardRates = termsOf(net.rewards().stream().map(Reward::rate));
        int[] outputs = termsOf(net.outputs().stream().map(Output::value));
        int[] inputGroups = IntStream.range(0, net.inputs().size())
                .map(dependents::afterInput)
                .toArray();
        int allInputsGroup = dependents.afterAllInputs();
        int[][] groups = dependents.groups();
        EnablingFilters filters = new EnablingFilters(transitions, guards, rules, rewardRates.length);
        FiringScripts scripts = FiringScripts.of(transitions, rules, groups);
        return new CompiledNet(
                net,
                terms,
                BytecodeGenerator.compile(terms),
                terms.tables(),
                parameterTerms,
                draws,
                tokens,
                withinCapacity,
                rules,
                arcs.stream().mapToInt(Arc::place).toArray(),
                multiplicities,
                rewardRates,
                outputs,
                groups,
                inputGroups,
                allInputsGroup,
                filters,
                scripts,
                new ScriptUnroller(scripts, filters),
                new InputDependence(net, guards));
    }

    /** What decides whether a transition is enabled and how fast it runs. The rest is read when it is needed. */
    private static Stream<Expression> reads(Transition transition, Expression guard) {
        return Stream.concat(
                Stream.concat(transition.in().stream(), transition.inhibit().stream())
                        .flatMap(arc -> Stream.of(Expression.place(arc.place()), arc.multiplicity())),
                Stream.of(guard, intensity(transition), transition.speed(), transition.servers()));
    }

    static Expression intensity(Transition transition) {
        if (transition.timing() instanceof Timing.Immediate immediate) {
            return immediate.weight();
        }
        return transition.timing() instanceof Timing.Rate rate ? rate.rate() : Expression.ONE;
    }

    private FiringRule rule(int index, Expression guard) {
        Transition transition = net.transitions().get(index);
        int firstInput = arcs.size();
        int firstInhibitor = firstInput + transition.in().size();
        transition.arcs().forEach(arcs::add);
        CompiledDistribution delay = transition.timing() instanceof Timing.Delay timing
                ? draw(timing.distribution(), terms::term)
                : CompiledDistribution.NONE;
        FiringRule.Kind kind = FiringRule.Kind.of(transition.timing());
        double servers = transition.servers().isConstant()
                ? Math.ceil(transition.servers().value())
                : Double.POSITIVE_INFINITY;
        List<Earning> earned = earnings.getOrDefault(index, List.of());
        return new FiringRule(
                kind,
                firstInput,
                firstInhibitor,
                firstInhibitor + transition.inhibit().size(),
                arcs.size(),
                transition.arcs().anyMatch(arc -> arc.multiplicity().isDynamic()),
                terms.term(guard),
                terms.term(intensity(transition)),
                terms.term(transition.speed()),
                terms.term(transition.priority()),
                terms.term(transition.servers()),
                transition.servers().isConstant(1),
                switch (transition.memory()) {
                    case ENABLING -> false;
                    case AGE -> true;
                },
                delay,
                kind == FiringRule.Kind.DELAY
                        ? (int) Math.min(servers, net.limits().clocks())
                        : 0,
                earned.stream().mapToInt(Earning::reward).toArray(),
                termsOf(earned.stream().map(Earning::amount)),
                dependents.afterFiring(index, Capacities.changes(transition).keySet()));
    }

    private static CompiledDistribution draw(Distribution distribution, ToIntFunction<Expression> termOf) {
        List<Integer> numbers = new ArrayList<>();
        for (Distribution.Component component : distribution.components()) {
            numbers.add(termOf.applyAsInt(component.weight()));
            for (int i = 0; i < Family.MAX_ARGUMENTS; i++) {
                numbers.add(termOf.applyAsInt(
                        i < component.arguments().size() ? component.arguments().get(i) : Expression.ZERO));
            }
        }
        return CompiledDistribution.of(
                distribution.components().stream()
                        .map(Distribution.Component::family)
                        .toList(),
                numbers);
    }

    private int[] termsOf(Stream<Expression> expressions) {
        return expressions.mapToInt(terms::term).toArray();
    }
}
