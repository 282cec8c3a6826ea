package org.petrifmu.export.expectation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Output;
import org.petrifmu.engine.net.Range;
import org.petrifmu.engine.net.Reward;
import org.petrifmu.engine.statespace.ErlangPhases;
import org.petrifmu.engine.statespace.StateStore;
import org.petrifmu.engine.statespace.StateText;
import org.petrifmu.engine.statespace.TooLargeException;
import org.petrifmu.export.expectation.SymbolicTokenGame.Rule;

/**
 * A parametric Markov chain: every state that any inputs could lead to, vanishing ones too, with formulas of the inputs
 * on its edges. {@code chain_types.h} describes the parts. A clock that a guard may disable is reset by an immediate
 * edge of the highest priority.
 */
final class ParametricChain {
    static final int MOST_STATES = 200_000;

    /** In the generated tables; a compiler needs about 100 bytes for each. */
    static final long MOST_NUMBERS = 10_000_000;

    /** The reward is given by its index, the amount by its formula's. */
    record Impulse(int reward, int formula) {}

    /** What edges have in common. */
    record Action(Kind kind, int transition, int formula, int rank, boolean fires, List<Impulse> impulses) {}

    /** The three groups of a state's edges. */
    enum Kind {
        IMMEDIATE,
        TIMED,
        INJECTION
    }

    final StateStore states;
    final Map<Expression, Integer> formulas = new LinkedHashMap<>();
    final Map<Action, Integer> actions = new LinkedHashMap<>();

    /** For each state, where the edges of each kind start. */
    final IntStream.Builder starts = IntStream.builder();

    /** For each edge, its target and its action. */
    final IntStream.Builder edges = IntStream.builder();

    final IntStream.Builder observations = IntStream.builder();
    int edgeCount;

    /** The states that some inputs may make tangible, and those that some may make vanishing. */
    int tangible;

    int vanishing;

    private final Net net;
    private final Satisfiability conditions;
    private final List<Rule> rules;
    private final List<Rule> forgetful;
    private final List<PartialEvaluation> observed;

    ParametricChain(Net net) {
        this.net = net;
        conditions = new Satisfiability(net);
        SymbolicTokenGame game = new SymbolicTokenGame(net, conditions);
        rules = game.rules();
        forgetful = rules.stream()
                .filter(rule -> rule.phases != null && rule.phases.resetsOnDisabling())
                .toList();
        observed = Stream.concat(
                        net.outputs().stream().map(Output::value),
                        net.rewards().stream().map(Reward::rate))
                .map(expression -> new PartialEvaluation(net, expression))
                .toList();
        states = new StateStore(game.first().length);
        states.add(game.first());
        try {
            for (int number = 0; number < states.size(); number++) {
                expand(states.get(number));
                checkSize();
            }
        } catch (TooLargeException e) {
            throw new BadInputException(
                    Code.UNSUPPORTED,
                    net.location(),
                    "",
                    "the mode 'expectation' cannot hold the net: " + e.getMessage());
        }
    }

    private void checkSize() {
        long numbers = 2L * edgeCount + (long) states.size() * (3 + net.places().size() + observed.size());
        if (states.size() > MOST_STATES || numbers > MOST_NUMBERS) {
            String excess = states.size() > MOST_STATES
                    ? "more than " + MOST_STATES + " states"
                    : "so many states (over " + states.size() + ") that their tables pass " + MOST_NUMBERS + " numbers";
            throw new BadInputException(
                    Code.LIMIT,
                    net.location(),
                    "",
                    "the mode 'expectation' cannot hold the net: its inputs may lead to " + excess + "; "
                            + StateText.growth(net, states)
                            + ". Give places a capacity and inputs a min and max, or use the mode 'sample'");
        }
    }

    private void expand(int[] state) {
        int[] degrees = rules.stream().mapToInt(rule -> rule.degree(state)).toArray();
        starts.add(edgeCount);
        Expression resting = addImmediates(state, degrees);
        boolean rests = conditions.isPossible(resting);
        tangible += rests ? 1 : 0;
        starts.add(edgeCount);
        for (Rule rule : rules) {
            if (rests && degrees[rule.index] > 0 && !rule.transition.isImmediate()) {
                addTimed(state, rule, degrees[rule.index], resting);
            }
        }
        starts.add(edgeCount);
        for (Rule rule : rules) {
            if (rests && degrees[rule.index] > 0 && rule.transition.injectable()) {
                addInjection(state, rule, resting);
            }
        }
        observed.forEach(each -> observations.add(formula(rests ? each.in(state) : Expression.constant(Double.NaN))));
    }

    /** Returns the condition under which the state is tangible. */
    private Expression addImmediates(int[] state, int[] degrees) {
        int before = edgeCount;
        int rank = 0;
        Expression waiting = Expression.ONE;
        for (Rule rule : forgetful) {
            int[] next = state.clone();
            phasesOf(rule).keep(next, 0);
            Expression lost = rule.guarded(state, Expression.ZERO, Expression.ONE);
            if (!Arrays.equals(state, next) && conditions.isPossible(both(waiting, lost))) {
                add(state, next, Kind.IMMEDIATE, rule, lost, rank++, false);
                waiting = both(waiting, Expression.of(Operator.NOT, lost));
            }
        }
        for (List<Rule> conflictSet : byPriority(state, degrees).values()) {
            Expression turn = waiting;
            for (Rule rule : conflictSet) {
                Expression weight = rule.strength(state, 1);
                if (conditions.isPossible(both(turn, weight))) {
                    add(state, state.clone(), Kind.IMMEDIATE, rule, weight, rank, true);
                    waiting = both(waiting, Expression.of(Operator.NOT, weight));
                }
            }
            rank++;
        }
        vanishing += edgeCount > before ? 1 : 0;
        return waiting;
    }

    private Map<Double, List<Rule>> byPriority(int[] state, int[] degrees) {
        Map<Double, List<Rule>> ranks = new TreeMap<>(Comparator.reverseOrder());
        for (Rule rule : rules) {
            if (degrees[rule.index] > 0 && rule.transition.isImmediate()) {
                // Adding 0 makes one key of 0 and -0.
                double priority = rule.priority.value(state) + 0.0;
                if (!Range.FINITE.contains(priority)) {
                    throw rule.error(state, "its priority " + Range.FINITE.refusal(priority));
                }
                ranks.computeIfAbsent(priority, key -> new ArrayList<>()).add(rule);
            }
        }
        return ranks;
    }

    private void addTimed(int[] state, Rule rule, int degree, Expression resting) {
        ErlangPhases phases = rule.phases;
        int moves = phases == null ? 1 : phases.moves(degree);
        for (int move = 0; move < moves; move++) {
            int clocks = phases == null ? degree : phases.clocks(state, move, degree);
            Expression rate = clocks > 0 ? rule.strength(state, clocks) : Expression.ZERO;
            if (conditions.isPossible(both(resting, rate))) {
                int[] next = state.clone();
                add(state, next, Kind.TIMED, rule, rate, 0, phases == null || phases.advance(next, move));
            }
        }
    }

    private void addInjection(int[] state, Rule rule, Expression resting) {
        Expression enabled = rule.guarded(state, Expression.ONE, Expression.ZERO);
        if (conditions.isPossible(both(resting, enabled))) {
            int[] next = state.clone();
            if (rule.phases != null) {
                rule.phases.keep(next, 0);
            }
            add(state, next, Kind.INJECTION, rule, enabled, 0, true);
        }
    }

    /** {@code next} has the clocks of the target, and gets its marking here. */
    private void add(int[] state, int[] next, Kind kind, Rule rule, Expression strength, int rank, boolean fires) {
        List<Impulse> impulses = new ArrayList<>();
        if (fires) {
            rule.fire(state, next);
            forgetful.forEach(each -> phasesOf(each).keep(next, each.degree(next)));
            rule.impulses.forEach(each -> impulses.add(
                    new Impulse(each.reward(), formula(each.amount().in(state)))));
        }
        Action action = new Action(kind, rule.index, formula(strength), rank, fires, impulses);
        edges.add(states.add(next)).add(actions.computeIfAbsent(action, key -> actions.size()));
        edgeCount++;
    }

    private int formula(Expression expression) {
        return formulas.computeIfAbsent(expression, key -> formulas.size());
    }

    private static ErlangPhases phasesOf(Rule rule) {
        return Objects.requireNonNull(rule.phases);
    }

    /** Is 0 just where one of the two is. */
    private static Expression both(Expression one, Expression other) {
        if (one.isConstant(0) || other.isConstant(0)) {
            return Expression.ZERO;
        }
        return one.isConstant() ? other : other.isConstant() ? one : Expression.of(Operator.AND, one, other);
    }
}
