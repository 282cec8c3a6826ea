package org.petrifmu.export.expectation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.expression.AffineInRewards;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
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
 * edge of the highest priority, and a scheduled one is started by such an edge too. Scheduled clocks that are due fire by immediate edges of the lowest priorities. */
final class ParametricChain {
    static final int MOST_STATES = 200_000;
    static final int NO_STATE = -1;

    private static final int MOST_PILED_TOKENS = 1024;

    /** In the generated tables; a compiler needs about 100 bytes for each. */
    static final long MOST_NUMBERS = 10_000_000;

    /** The reward is given by its index, the amount by its formula's. */
    record Impulse(int reward, int formula) {}

    /** Adds a formula times the mean of a reward to the mean of an output. */
    record RewardTerm(int output, int reward, int formula) {}

    /** What edges have in common. */
    record Action(Kind kind, int transition, int formula, int rank, boolean fires, List<Impulse> impulses) {}

    /** {@code condition} is what the inputs must meet for it to be taken; it is kept only with scheduled clocks. */
    record Edge(int target, int action, Expression condition) {}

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
    final List<Integer> starts = new ArrayList<>();

    final List<Edge> edges = new ArrayList<>();
    final List<RewardTerm> rewardTerms = new ArrayList<>();

    final IntStream.Builder observations = IntStream.builder();

    /** For each state and scheduled clock, the state in which it has become due, or {@link #NO_STATE}. */
    final List<Integer> whenDue = new ArrayList<>();

    /** For each state, the one that it becomes when its instant is over. Empty without scheduled clocks. */
    final List<Integer> afterInstant = new ArrayList<>();

    /** The transitions with a fixed delay. */
    final List<Rule> scheduled;

    /** The states that some inputs may make tangible, and those that some may make vanishing. */
    int tangible;

    int vanishing;

    private final Net net;
    private final BitSet piling;
    private final int mostTokens;
    final Satisfiability conditions;
    private final List<Rule> rules;
    private final List<Rule> forgetful;
    private final List<PartialEvaluation> observed;

    /** Thrown for a chain that does not fit. */
    private static final class OverflowException extends RuntimeException {
        final BadInputException refusal;
        final BitSet growing;

        OverflowException(BadInputException refusal, BitSet growing) {
            this.refusal = refusal;
            this.growing = growing;
        }
    }

    /**
     * Ticks are taken in any order at first, since their delays can be set. That may let tokens pile up which the schedule
     * never does, as when each test begins a short bypass. Ticks are then followed only up to some tokens in those places.
     */
    static ParametricChain of(Net net) {
        try {
            ParametricChain chain = new ParametricChain(net, new BitSet(), 0);
            ScheduleCheck.run(net, chain);
            return chain;
        } catch (OverflowException overflow) {
            boolean ticks = net.transitions().stream().anyMatch(ScheduledClock::isFixed);
            try {
                for (int tokens = 1; ticks && tokens <= MOST_PILED_TOKENS; tokens *= 4) {
                    ParametricChain chain = new ParametricChain(net, overflow.growing, tokens);
                    if (ScheduleCheck.run(net, chain)) {
                        return chain;
                    }
                }
            } catch (OverflowException again) {
                throw again.refusal;
            }
            throw overflow.refusal;
        }
    }

    /** No clock becomes due in a state with more than {@code mostTokens} in one of the {@code piling} places. */
    private ParametricChain(Net net, BitSet piling, int mostTokens) {
        this.net = net;
        this.piling = piling;
        this.mostTokens = mostTokens;
        conditions = new Satisfiability(net);
        SymbolicTokenGame game = new SymbolicTokenGame(net, conditions);
        rules = game.rules();
        forgetful = rules.stream()
                .filter(rule -> rule.phases != null && rule.phases.resetsOnDisabling())
                .toList();
        List<AffineInRewards> outputs = net.outputs().stream()
                .map(output -> AffineInRewards.of(output.value()).orElseThrow())
                .toList();
        observed = Stream.concat(
                        outputs.stream().map(AffineInRewards::rest),
                        net.rewards().stream().map(Reward::rate))
                .map(expression -> new PartialEvaluation(net, expression))
                .toList();
        scheduled = rules.stream().filter(rule -> rule.clock != null).toList();
        scheduled.forEach(rule -> formula(clockOf(rule).delay()));
        int[] first = game.first();
        for (int output = 0; output < outputs.size(); output++) {
            for (Map.Entry<Integer, Expression> term :
                    outputs.get(output).coefficients().entrySet()) {
                rewardTerms.add(new RewardTerm(
                        output, term.getKey(), formula(new PartialEvaluation(net, term.getValue()).in(first))));
            }
        }
        updateClocks(first);
        states = new StateStore(first.length);
        states.add(first);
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
        long numbers = 2L * edges.size()
                + (long) states.size()
                        * (3
                                + net.places().size()
                                + observed.size()
                                + (scheduled.isEmpty() ? 0 : 1 + 2 * scheduled.size()));
        if (states.size() > MOST_STATES || numbers > MOST_NUMBERS) {
            String excess = states.size() > MOST_STATES
                    ? "more than " + MOST_STATES + " states"
                    : "so many states (over " + states.size() + ") that their tables pass " + MOST_NUMBERS + " numbers";
            BadInputException refusal = new BadInputException(
                    Code.LIMIT,
                    net.location(),
                    "",
                    "the mode 'expectation' cannot hold the net: its inputs may lead to " + excess + "; "
                            + StateText.growth(net, states)
                            + ". Give places a capacity and inputs a min and max, or use the mode 'sample'");
            throw new OverflowException(refusal, growingPlaces());
        }
    }

    /** Those whose tokens were still rising late in the search. */
    private BitSet growingPlaces() {
        int[] highest = new int[net.places().size()];
        BitSet growing = new BitSet();
        for (int number = 0; number < states.size(); number++) {
            int[] state = states.get(number);
            for (int place = 0; place < highest.length; place++) {
                if (state[place] > highest[place]) {
                    highest[place] = state[place];
                    growing.set(place, state[place] > 1 && number > states.size() / 16);
                }
            }
        }
        return growing;
    }

    private void expand(int[] state) {
        int[] degrees = rules.stream().mapToInt(rule -> rule.degree(state)).toArray();
        starts.add(edges.size());
        int before = edges.size();
        Expression resting = addImmediates(state, degrees);
        boolean rests = addHolds(state, conditions.isPossible(resting));
        vanishing += edges.size() > before ? 1 : 0;
        tangible += rests ? 1 : 0;
        starts.add(edges.size());
        for (Rule rule : rules) {
            if (rests && degrees[rule.index] > 0 && !rule.transition.isImmediate() && rule.clock == null) {
                addTimed(state, rule, degrees[rule.index], resting);
            }
        }
        starts.add(edges.size());
        for (Rule rule : rules) {
            if (rests && degrees[rule.index] > 0 && rule.transition.injectable()) {
                addInjection(state, rule, resting);
            }
        }
        observed.forEach(each -> observations.add(formula(rests ? each.in(state) : Expression.constant(Double.NaN))));
    }

    /** Returns the condition under which no immediate transition fires. */
    private Expression addImmediates(int[] state, int[] degrees) {
        int rank = 0;
        Expression waiting = Expression.ONE;
        for (Rule rule : forgetful) {
            int[] next = state.clone();
            phasesOf(rule).keep(next, 0);
            Expression lost = rule.guarded(state, Expression.ZERO, Expression.ONE);
            if (!Arrays.equals(state, next) && conditions.isPossible(both(waiting, lost))) {
                add(state, next, Kind.IMMEDIATE, rule, lost, waiting, rank++, false);
                waiting = both(waiting, Expression.of(Operator.NOT, lost));
            }
        }
        for (Rule rule : scheduled) {
            ScheduledClock clock = clockOf(rule);
            boolean held = clock.isHeld(state);
            Expression changes = held
                    ? rule.guarded(state, Expression.ZERO, Expression.ONE)
                    : rule.guarded(state, Expression.ONE, Expression.ZERO);
            if (degrees[rule.index] > 0 && conditions.isPossible(both(waiting, changes))) {
                add(
                        state,
                        clock.with(state, held ? lose(rule, state) : clock.onStart(state)),
                        Kind.IMMEDIATE,
                        rule,
                        changes,
                        waiting,
                        rank++,
                        false);
                waiting = both(waiting, Expression.of(Operator.NOT, changes));
            }
        }
        for (List<Rule> conflictSet :
                byPriority(state, rule -> degrees[rule.index] > 0 && rule.transition.isImmediate())) {
            Expression turn = waiting;
            for (Rule rule : conflictSet) {
                Expression weight = rule.strength(state, 1);
                if (conditions.isPossible(both(turn, weight))) {
                    add(state, state.clone(), Kind.IMMEDIATE, rule, weight, turn, rank, true);
                    waiting = both(waiting, Expression.of(Operator.NOT, weight));
                }
            }
            rank++;
        }
        if (conditions.isPossible(waiting)) {
            for (Rule rule :
                    byPriority(state, each -> each.clock != null && each.clock.in(state) == ScheduledClock.Status.DUE)
                            .stream()
                            .findFirst()
                            .orElse(List.of())) {
                add(
                        state,
                        clockOf(rule).with(state, ScheduledClock.Status.FIRED),
                        Kind.IMMEDIATE,
                        rule,
                        Expression.ONE,
                        waiting,
                        rank,
                        true);
            }
        }
        return waiting;
    }

    /** Notes what the state does with its scheduled clocks, and returns whether time can pass in it. */
    private boolean addHolds(int[] state, boolean waits) {
        if (scheduled.isEmpty()) {
            return waits;
        }
        int[] after = state.clone();
        boolean due = false;
        boolean changed = false;
        for (Rule rule : scheduled) {
            ScheduledClock clock = clockOf(rule);
            clock.set(after, clock.afterInstant(state));
            due |= clock.in(state) == ScheduledClock.Status.DUE;
            changed |=
                    clock.in(state) == ScheduledClock.Status.STARTED || clock.in(state) == ScheduledClock.Status.FIRED;
        }
        boolean piled = piling.stream().anyMatch(place -> state[place] > mostTokens);
        for (Rule rule : scheduled) {
            ScheduledClock clock = clockOf(rule);
            boolean runs = waits && !changed && !piled && clock.in(state) == ScheduledClock.Status.RUNNING;
            whenDue.add(runs ? states.add(clock.with(state, ScheduledClock.Status.DUE)) : NO_STATE);
        }
        afterInstant.add(states.add(waits && !due ? after : state));
        return waits && !due && !changed;
    }

    /** Starts and drops the scheduled clocks as far as the marking alone decides. */
    private void updateClocks(int[] state) {
        for (Rule rule : scheduled) {
            ScheduledClock clock = clockOf(rule);
            int degree = rule.degree(state);
            if (degree > 1) {
                throw rule.unscheduled(state, "it runs " + degree + " clocks at once");
            }
            if (degree == 0 && clock.isHeld(state)) {
                clock.set(state, lose(rule, state));
            } else if (degree > 0
                    && !clock.isHeld(state)
                    && rule.guarded(state, Expression.ONE, Expression.ZERO).isConstant(1)) {
                clock.set(state, clock.onStart(state));
            }
        }
    }

    private static ScheduledClock.Status lose(Rule rule, int[] state) {
        return switch (rule.transition.memory()) {
            case ENABLING -> ScheduledClock.Status.IDLE;
            case AGE -> throw rule.unscheduled(state, "its clock is paused and keeps its age");
        };
    }

    private Collection<List<Rule>> byPriority(int[] state, Predicate<Rule> competes) {
        Map<Double, List<Rule>> ranks = new TreeMap<>(Comparator.reverseOrder());
        for (Rule rule : rules) {
            if (competes.test(rule)) {
                // Adding 0 makes one key of 0 and -0.
                double priority = rule.priority.value(state) + 0.0;
                if (!Range.FINITE.contains(priority)) {
                    throw rule.error(state, "its priority " + Range.FINITE.refusal(priority));
                }
                ranks.computeIfAbsent(priority, key -> new ArrayList<>()).add(rule);
            }
        }
        return ranks.values();
    }

    private void addTimed(int[] state, Rule rule, int degree, Expression resting) {
        ErlangPhases phases = rule.phases;
        int moves = phases == null ? 1 : phases.moves(degree);
        for (int move = 0; move < moves; move++) {
            int clocks = phases == null ? degree : phases.clocks(state, move, degree);
            Expression rate = clocks > 0 ? rule.strength(state, clocks) : Expression.ZERO;
            if (conditions.isPossible(both(resting, rate))) {
                int[] next = state.clone();
                add(state, next, Kind.TIMED, rule, rate, resting, 0, phases == null || phases.advance(next, move));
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
            if (rule.clock != null) {
                rule.clock.set(next, ScheduledClock.Status.IDLE);
            }
            add(state, next, Kind.INJECTION, rule, enabled, resting, 0, true);
        }
    }

    /** {@code next} has the clocks of the target, and gets its marking here. {@code turn} is the condition under which nothing goes before the edge. */
    private void add(
            int[] state,
            int[] next,
            Kind kind,
            Rule rule,
            Expression strength,
            Expression turn,
            int rank,
            boolean fires) {
        List<Impulse> impulses = new ArrayList<>();
        if (fires) {
            rule.fire(state, next);
            forgetful.forEach(each -> phasesOf(each).keep(next, each.degree(next)));
            updateClocks(next);
            rule.impulses.forEach(each -> impulses.add(
                    new Impulse(each.reward(), formula(each.amount().in(state)))));
        }
        Action action = new Action(kind, rule.index, formula(strength), rank, fires, impulses);
        edges.add(new Edge(
                states.add(next),
                actions.computeIfAbsent(action, key -> actions.size()),
                scheduled.isEmpty() ? Expression.ONE : both(turn, strength)));
    }

    List<Edge> edgesOf(int state, Kind kind) {
        int at = Kind.values().length * state + kind.ordinal();
        return edges.subList(starts.get(at), at + 1 < starts.size() ? starts.get(at + 1) : edges.size());
    }

    int formula(Expression expression) {
        return formulas.computeIfAbsent(expression, key -> formulas.size());
    }

    static ScheduledClock clockOf(Rule rule) {
        return Objects.requireNonNull(rule.clock);
    }

    private static ErlangPhases phasesOf(Rule rule) {
        return Objects.requireNonNull(rule.phases);
    }

    /** Is 0 just where one of the two is. */
    static Expression both(Expression one, Expression other) {
        if (one.isConstant(0) || other.isConstant(0)) {
            return Expression.ZERO;
        }
        return one.isConstant() ? other : other.isConstant() ? one : Expression.of(Operator.AND, one, other);
    }
}
