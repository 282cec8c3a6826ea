package org.petrifmu.engine.markov;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Where a chain ends up, and how long it stays in each transient state on the way. The components are solved one by one,
 * in the direction of the flow. A transient one is made irreducible by a state that takes all that leaves and sends it
 * back in as it came; its mean sojourn times are then its stationary probabilities over that of the added state.
 */
public final class LimitingDistribution {
    private final RateMatrix matrix;
    private final StronglyConnectedComponents components;
    private final SolverMonitor effort;
    private final double[] weights;
    private final BitSet entered = new BitSet();
    private final Set<String> solvers = new LinkedHashSet<>();
    private final double[] errors;
    private int[] local = new int[0];
    private double error;

    private LimitingDistribution(
            RateMatrix matrix, StronglyConnectedComponents components, double[] initial, SolverMonitor effort) {
        this.matrix = matrix;
        this.components = components;
        this.effort = effort;
        weights = initial.clone();
        errors = new double[components.count()];
        for (int state = 0; state < weights.length; state++) {
            if (weights[state] > 0) {
                entered.set(components.of(state));
            }
        }
    }

    /** Solves for the sojourn times and the limit distribution. */
    public static LimitingDistribution of(
            RateMatrix matrix, StronglyConnectedComponents components, double[] initial, SolverMonitor effort) {
        LimitingDistribution run = untilAbsorbed(matrix, components, initial, effort);
        run.entered.stream().filter(components::isClosed).forEach(run::settle);
        return run;
    }

    /** Solves for the sojourn times alone; {@link #limit} then gives the states by which closed classes are entered. */
    public static LimitingDistribution untilAbsorbed(
            RateMatrix matrix, StronglyConnectedComponents components, double[] initial, SolverMonitor effort) {
        LimitingDistribution run = new LimitingDistribution(matrix, components, initial, effort);
        for (int c = components.count() - 1; c >= 0; c--) {
            if (run.entered.get(c) && !components.isClosed(c)) {
                run.passThrough(c);
            }
        }
        return run;
    }

    private void passThrough(int component) {
        int[] members = components.members(component);
        double mass = mass(members);
        double own = Rounding.of(16);
        if (members.length == 1) {
            weights[members[0]] /= matrix.exitRate(members[0]);
        } else if (mass > 0) {
            StationaryDistribution solution = solve(part(component, members, mass));
            double[] shares = solution.probabilities();
            own = shares[members.length] > 1e-190 ? 2 * solution.error() : Double.POSITIVE_INFINITY;
            for (int i = 0; i < members.length; i++) {
                weights[members[i]] = mass * shares[i] / shares[members.length];
            }
        }
        errors[component] += own;
        error = Math.max(error, errors[component]);
        for (int state : members) {
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                int next = components.of(matrix.targets[e]);
                if (next != component) {
                    weights[matrix.targets[e]] += weights[state] * matrix.rate(e);
                    errors[next] = Math.max(errors[next], errors[component]);
                    entered.set(next);
                }
            }
        }
    }

    private void settle(int component) {
        int[] members = components.members(component);
        if (members.length > 1) {
            double mass = mass(members);
            StationaryDistribution solution = solve(components.count() == 1 ? matrix : part(component, members, mass));
            for (int i = 0; i < members.length; i++) {
                weights[members[i]] = mass * solution.probabilities()[i];
            }
            error = Math.max(error, errors[component] + solution.error());
        }
    }

    private StationaryDistribution solve(RateMatrix part) {
        StationaryDistribution solution = StationaryDistribution.of(part, effort);
        solvers.add(solution.solver());
        return solution;
    }

    private double mass(int[] members) {
        double mass = 0;
        for (int state : members) {
            mass += weights[state];
        }
        return mass;
    }

    private RateMatrix part(int component, int[] members, double mass) {
        local = local.length == 0 ? new int[weights.length] : local;
        for (int i = 0; i < members.length; i++) {
            local[members[i]] = i;
        }
        RateMatrix.Builder part = new RateMatrix.Builder();
        for (int state : members) {
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                int target = matrix.targets[e];
                part.add(components.of(target) == component ? local[target] : members.length, matrix.rate(e));
            }
            part.endRow();
        }
        if (!components.isClosed(component)) {
            for (int i = 0; i < members.length; i++) {
                part.add(i, weights[members[i]] / mass);
            }
            part.endRow();
        }
        return part.build();
    }

    /** The long-run share of time in a state. */
    public double limit(int state) {
        return components.isClosed(components.of(state)) ? weights[state] : 0;
    }

    /** The mean time ever spent in a transient state; 0 for the others. */
    public double sojourn(int state) {
        return components.isClosed(components.of(state)) ? 0 : weights[state];
    }

    /** Whether the chain may come to visit this state again and again, however unlikely that is. */
    public boolean recurs(int state) {
        return entered.get(components.of(state)) && components.isClosed(components.of(state));
    }

    /** Bounds the relative error of every share and time; infinite where a solver cannot vouch for them. */
    public double error() {
        return error;
    }

    /** The names of the solvers used; none for a chain without cycles. */
    public Set<String> solvers() {
        return solvers;
    }
}
