package org.petrifmu.export.expectation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.expression.Operator;
import org.petrifmu.engine.net.Net;
import org.petrifmu.export.expectation.ParametricChain.Action;
import org.petrifmu.export.expectation.ParametricChain.Edge;
import org.petrifmu.export.expectation.ParametricChain.Kind;
import org.petrifmu.export.expectation.ScheduledClock.Status;
import org.petrifmu.export.expectation.SymbolicTokenGame.Rule;

/**
 * Refuses a fixed delay that follows no fixed schedule. None may start at a random time, whatever the inputs. Nor may one
 * start in some states while it runs on in others. That depends on the delays and the inputs, so the FMU checks it at each
 * instant; here the first ticks are followed at the start values, as {@code chain_clocks.h} does, to tell of it earlier.
 */
final class ScheduleCheck {
    /** The states to visit in following the ticks: a fraction of a second. */
    private static final int MOST_VISITS = 100_000;

    private static final double SAME_INSTANT = 1 + 1e-12;

    /** A state, and what the inputs meet on some way to it. */
    private record Visit(int state, Set<Expression> conditions) {}

    private final ParametricChain chain;
    private final List<Action> actions;
    private final double[] values;
    private final double[] due;
    private int visits;
    private boolean complete = true;

    private ScheduleCheck(Net net, ParametricChain chain) {
        this.chain = chain;
        actions = List.copyOf(chain.actions.keySet());
        values = chain.formulas.keySet().stream()
                .mapToDouble(formula -> formula.evaluate(leaf -> leaf.operator() == Operator.INPUT
                        ? net.inputs().get(leaf.index()).start()
                        : net.parameters().get(leaf.index()).nominal()))
                .toArray();
        due = new double[chain.scheduled.size()];
        Arrays.fill(due, Double.POSITIVE_INFINITY);
    }

    /** Returns whether the chain has all the states that the first ticks lead to. */
    static boolean run(Net net, ParametricChain chain) {
        if (chain.scheduled.isEmpty()) {
            return true;
        }
        ScheduleCheck check = new ScheduleCheck(net, chain);
        check.refuseRandomStarts();
        check.followTicks();
        return check.complete;
    }

    /** The inputs stay as they are from a timed firing through the immediate ones that follow it. */
    private void refuseRandomStarts() {
        Set<Visit> seen = new HashSet<>();
        Deque<Visit> open = new ArrayDeque<>();
        for (int state = 0; state < chain.states.size(); state++) {
            chain.edgesOf(state, Kind.TIMED)
                    .forEach(timed -> open.add(new Visit(timed.target(), Set.of(timed.condition()))));
            while (!open.isEmpty()) {
                Visit visit = open.pop();
                if (seen.add(visit)) {
                    refuseStart(chain.states.get(visit.state()));
                    chain.edgesOf(visit.state(), Kind.IMMEDIATE).forEach(edge -> follow(visit, edge, open));
                }
            }
        }
    }

    /** Only the conditions that stop and start clocks are remembered; all of them would make too many visits. */
    private void follow(Visit visit, Edge edge, Deque<Visit> open) {
        Set<Expression> conditions = new LinkedHashSet<>(visit.conditions());
        conditions.add(edge.condition());
        if (chain.conditions.isPossible(conditions.stream().reduce(Expression.ONE, ParametricChain::both))) {
            open.add(new Visit(edge.target(), actions.get(edge.action()).fires() ? visit.conditions() : conditions));
        }
    }

    private void refuseStart(int[] state) {
        for (Rule rule : chain.scheduled) {
            if (ParametricChain.clockOf(rule).in(state) == Status.STARTED) {
                throw rule.unscheduled(state, "it starts at a random time");
            }
        }
    }

    private void followTicks() {
        List<Integer> possible = List.of(0);
        double now = 0;
        while (complete && now < Double.POSITIVE_INFINITY && visits < MOST_VISITS && !possible.isEmpty()) {
            for (int clock = 0; clock < due.length; clock++) {
                if (due[clock] <= now * SAME_INSTANT) {
                    due[clock] = Double.POSITIVE_INFINITY;
                    int index = clock;
                    possible = possible.stream()
                            .map(state -> whenDue(state, index))
                            .toList();
                }
            }
            possible = tangible(possible, false);
            for (int clock = 0; complete && clock < due.length; clock++) {
                start(clock, now, possible);
            }
            possible = tangible(possible.stream().map(chain.afterInstant::get).toList(), true);
            now = Arrays.stream(due).min().orElseThrow();
        }
    }

    private int whenDue(int state, int clock) {
        int target = chain.whenDue.get(state * due.length + clock);
        complete &= target != ParametricChain.NO_STATE
                || ParametricChain.clockOf(chain.scheduled.get(clock)).in(chain.states.get(state)) != Status.RUNNING;
        return target == ParametricChain.NO_STATE ? state : target;
    }

    private void start(int index, double now, List<Integer> possible) {
        Rule rule = chain.scheduled.get(index);
        ScheduledClock clock = ParametricChain.clockOf(rule);
        Map<Status, int[]> holders = new EnumMap<>(Status.class);
        possible.stream().map(chain.states::get).forEach(state -> holders.putIfAbsent(clock.in(state), state));
        int[] started = holders.get(Status.STARTED);
        boolean runsOn = holders.containsKey(Status.RUNNING) && due[index] < Double.POSITIVE_INFINITY;
        double delay = values[chain.formula(clock.delay())];
        if (started != null && (runsOn || !(delay > 0))) {
            throw rule.unscheduled(
                    started,
                    runsOn
                            ? "at the time " + Numbers.format(now) + " it runs on in some states, and starts anew"
                            : "its delay over its speed is " + Numbers.format(delay) + " and not above 0");
        }
        if (!runsOn && (started != null || holders.containsKey(Status.RUNNING))) {
            due[index] = now + delay;
        }
    }

    /** The tangible states that these lead to at once, or also as time passes. */
    private List<Integer> tangible(List<Integer> from, boolean timed) {
        List<Integer> found = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        for (Deque<Integer> open = new ArrayDeque<>(from); !open.isEmpty(); visits++) {
            int state = open.pop();
            if (seen.add(state)) {
                List<Edge> edges = taken(state, Kind.IMMEDIATE);
                if (edges.isEmpty()) {
                    found.add(state);
                    edges = timed ? taken(state, Kind.TIMED) : edges;
                }
                edges.forEach(edge -> open.add(edge.target()));
            }
        }
        return found;
    }

    private List<Edge> taken(int state, Kind kind) {
        List<Edge> edges = chain.edgesOf(state, kind).stream()
                .filter(edge -> values[actions.get(edge.action()).formula()] > 0)
                .toList();
        return edges.stream()
                .filter(edge -> actions.get(edge.action()).rank()
                        == actions.get(edges.get(0).action()).rank())
                .toList();
    }
}
