package org.petrifmu.export.expectation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.compile.Capacities;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.Arithmetic;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Arc;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.simulation.TokenGame;
import org.petrifmu.engine.statespace.ErlangDelay;
import org.petrifmu.engine.statespace.ErlangPhases;
import org.petrifmu.engine.statespace.StateText;

/** The token game with the inputs left open. A state is a marking, then the slots of the {@link ErlangPhases} and the {@link ScheduledClock}s. */
final class SymbolicTokenGame {
    /** An arc, with a multiplicity that the marking decides. */
    private record Flow(int place, PartialEvaluation multiplicity, boolean fixed) {}

    /** A part of a reward that a firing adds. */
    record Impulse(int reward, PartialEvaluation amount) {}

    private final Net net;
    private final Satisfiability conditions;
    private final List<Rule> rules = new ArrayList<>();
    private final int[] first;
    private int slots;

    SymbolicTokenGame(Net net, Satisfiability conditions) {
        this.net = net;
        this.conditions = conditions;
        CompiledNet compiled = CompiledNet.of(net);
        TokenGame game = new TokenGame(compiled);
        game.start(new RandomStream(0, 0));
        slots = net.places().size();
        Capacities capacities = new Capacities(net);
        for (int t = 0; t < net.transitions().size(); t++) {
            Rule rule = new Rule(compiled, t, capacities);
            rules.add(rule);
            slots += rule.phases == null ? 0 : rule.phases.slots();
            slots += rule.clock == null ? 0 : 1;
        }
        for (int r = 0; r < net.rewards().size(); r++) {
            for (var impulse : net.rewards().get(r).impulses()) {
                rules.get(impulse.transition())
                        .impulses
                        .add(new Impulse(r, new PartialEvaluation(net, impulse.amount())));
            }
        }
        first = Arrays.copyOf(Arrays.copyOf(game.marking(), net.places().size()), slots);
    }

    /** Where the argument stands that stretches an Erlang delay in time, and leaves its phases as they are. */
    static int scalePosition(Family family) {
        return switch (family) {
            case EXPONENTIAL, WEIBULL -> 0;
            case ERLANG, GAMMA -> 1;
            // Never Erlang. A fixed delay has no other argument, and the rest are refused whatever the answer.
            case DETERMINISTIC, UNIFORM, TRIANGULAR, NORMAL, LOGNORMAL -> 0;
        };
    }

    int[] first() {
        return first.clone();
    }

    List<Rule> rules() {
        return rules;
    }

    /** One transition. */
    final class Rule {
        final int index;
        final Transition transition;
        final PartialEvaluation priority;
        final List<Impulse> impulses = new ArrayList<>();
        final @Nullable ErlangPhases phases;
        final @Nullable ScheduledClock clock;

        private final PartialEvaluation guard;
        private final PartialEvaluation servers;
        private final PartialEvaluation intensity;
        private final List<Flow> in;
        private final List<Flow> inhibit;
        private final List<Flow> out;

        private Rule(CompiledNet compiled, int index, Capacities capacities) {
            this.index = index;
            transition = net.transitions().get(index);
            priority = new PartialEvaluation(net, transition.priority());
            guard = new PartialEvaluation(net, capacities.guard(transition));
            servers = new PartialEvaluation(net, transition.servers());
            in = flows(transition.in());
            inhibit = flows(transition.inhibit());
            out = flows(transition.out());
            int count = 1;
            clock = ScheduledClock.isFixed(transition) ? new ScheduledClock(slots, fixedDelay()) : null;
            if (clock != null) {
                // Clocks that are due together have equal chances.
                intensity = new PartialEvaluation(net, Expression.ONE);
            } else if (transition.timing() instanceof Timing.Delay delay) {
                count = Objects.requireNonNull(ErlangDelay.of(net, delay.distribution()))
                        .phases();
                intensity = atSpeed(phaseRate(delay.distribution().components().get(0), count));
            } else if (transition.timing() instanceof Timing.Rate rate) {
                intensity = atSpeed(rate.rate());
            } else {
                intensity = new PartialEvaluation(net, ((Timing.Immediate) transition.timing()).weight());
            }
            double clocks = transition.servers().isDynamic()
                    ? Double.POSITIVE_INFINITY
                    : Math.max(1, Math.rint(servers.value(new int[0])));
            phases = count > 1 ? new ErlangPhases(compiled, index, count, clocks, slots) : null;
        }

        /** A negative speed makes the result negative, even where the delay is so too. */
        private Expression fixedDelay() {
            Expression delay = ((Timing.Delay) transition.timing())
                    .distribution()
                    .components()
                    .get(0)
                    .arguments()
                    .get(0);
            Expression speed = transition.speed();
            return speed.isConstant(1)
                    ? delay
                    : Expression.of(
                            Operator.CHOOSE,
                            Expression.of(Operator.LESS, speed, Expression.ZERO),
                            speed,
                            Expression.of(Operator.DIVIDE, delay, speed));
        }

        private List<Flow> flows(List<Arc> arcs) {
            return arcs.stream()
                    .map(arc -> new Flow(
                            arc.place(),
                            new PartialEvaluation(net, arc.multiplicity()),
                            !arc.multiplicity().isDynamic()))
                    .toList();
        }

        private static Expression phaseRate(Distribution.Component delay, int count) {
            int phasesPerScale =
                    switch (delay.family()) {
                        case ERLANG -> count;
                        case EXPONENTIAL, GAMMA, WEIBULL -> 1;
                        case DETERMINISTIC, UNIFORM, TRIANGULAR, NORMAL, LOGNORMAL ->
                            throw new IllegalArgumentException(delay.family() + " has no phases");
                    };
            return Expression.of(
                    Operator.DIVIDE,
                    Expression.constant(phasesPerScale),
                    delay.arguments().get(scalePosition(delay.family())));
        }

        /** A negative rate or speed makes the result negative, even where the other is 0 or negative too. */
        private PartialEvaluation atSpeed(Expression rate) {
            Expression speed = transition.speed();
            Expression least = Expression.of(Operator.MIN, rate, speed);
            Expression negative = Expression.of(Operator.LESS, least, Expression.ZERO);
            return new PartialEvaluation(
                    net,
                    speed.isConstant(1)
                            ? rate
                            : Expression.of(
                                    Operator.CHOOSE, negative, least, Expression.of(Operator.MULTIPLY, rate, speed)));
        }

        /** The number of busy servers while the guard holds; 0 if no inputs enable the transition. */
        int degree(int[] state) {
            if (!arcsAllow(state, true) || !conditions.isPossible(guard.in(state)) || !arcsAllow(state, false)) {
                return 0;
            }
            boolean infinite = servers.value(state) == Double.POSITIVE_INFINITY;
            int busy = infinite ? Integer.MAX_VALUE : count(servers, state, "its number of servers");
            for (Flow flow : in) {
                int multiplicity = multiplicity(flow, state);
                if (multiplicity > 0) {
                    busy = Math.min(busy, state[flow.place] / multiplicity);
                    infinite = false;
                }
            }
            return infinite ? 1 : busy;
        }

        private boolean arcsAllow(int[] state, boolean fixed) {
            for (Flow flow : in) {
                if (flow.fixed == fixed && state[flow.place] < multiplicity(flow, state)) {
                    return false;
                }
            }
            for (Flow flow : inhibit) {
                if (flow.fixed == fixed && state[flow.place] >= multiplicity(flow, state)) {
                    return false;
                }
            }
            return true;
        }

        /** The weight, or the rate at which one of so many clocks ends a phase. */
        Expression strength(int[] state, int clocks) {
            Expression one = intensity.in(state);
            return guarded(
                    state,
                    clocks == 1 ? one : Expression.of(Operator.MULTIPLY, one, Expression.constant(clocks)),
                    Expression.ZERO);
        }

        Expression guarded(int[] state, Expression then, Expression otherwise) {
            Expression condition = guard.in(state);
            return condition.isConstant(1)
                    ? then
                    : PartialEvaluation.simplified(Expression.of(Operator.CHOOSE, condition, then, otherwise));
        }

        /** Moves the tokens, as the state before says, in the state after. */
        void fire(int[] before, int[] after) {
            in.forEach(flow -> after[flow.place] -= multiplicity(flow, before));
            for (Flow flow : out) {
                after[flow.place] += multiplicity(flow, before);
                if (after[flow.place] < 0) {
                    throw error(before, "token overflow in place '" + placeName(flow) + "'");
                }
            }
        }

        private int multiplicity(Flow flow, int[] state) {
            int count = Arithmetic.count(flow.multiplicity.value(state));
            return count >= 0
                    ? count
                    : count(flow.multiplicity, state, "the multiplicity of '" + placeName(flow) + "'");
        }

        private String placeName(Flow flow) {
            return net.places().get(flow.place).name();
        }

        private int count(PartialEvaluation number, int[] state, String what) {
            double value = number.value(state);
            if (!Range.COUNT.contains(value)) {
                throw error(state, what + " " + Range.COUNT.refusal(value));
            }
            return Arithmetic.count(value);
        }

        /** Refuses a fixed delay. */
        BadInputException unscheduled(int[] state, String reason) {
            return new BadInputException(
                    Code.UNSUPPORTED,
                    transition.location(),
                    "transition '" + transition.name() + "'",
                    "the mode 'expectation' needs a fixed delay to follow a fixed schedule, but " + reason
                            + " in the marking " + StateText.marking(net, state)
                            + "; use an Erlang delay of the same mean, or the mode 'sample'");
        }

        BadInputException error(int[] state, String message) {
            return new BadInputException(
                    Code.RUN,
                    transition.location(),
                    "transition '" + transition.name() + "'",
                    "in the marking " + StateText.marking(net, state) + ", which some inputs may reach: " + message);
        }
    }
}
