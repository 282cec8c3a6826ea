package org.petrifmu.engine.markov;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The limiting distribution of any finite chain, and the mean sojourn time in each transient state. The strongly
 * connected components are solved one by one, in topological order. A transient component is made irreducible by an
 * added state z, which takes all that leaves and sends it back at rate 1 with the distribution in which the component
 * is entered. With the stationary vector p of that chain, the sojourn time in state i is P(entry) p(i) / p(z).
 */
public final class LimitingDistribution {
    private final RateMatrix matrix;
    private final StronglyConnectedComponents components;
    private final SolverMonitor monitor;
    private final double[] weights;
    private final BitSet entered = new BitSet();
    private final Set<String> solvers = new LinkedHashSet<>();
    private final double[] errors;
    private int[] local = new int[0];
    private double error;

    private LimitingDistribution(
            RateMatrix matrix, StronglyConnectedComponents components, double[] initial, SolverMonitor monitor) {
        this.matrix = matrix;
        this.components = components;
        this.monitor = monitor;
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
            RateMatrix matrix, StronglyConnectedComponents components, double[] initial, SolverMonitor monitor) {
        LimitingDistribution run = untilAbsorbed(matrix, components, initial, monitor);
        run.entered.stream().filter(components::isClosed).forEach(run::solveRecurrent);
        return run;
    }

    /** Solves for the sojourn times alone; {@link #limit} then gives the states by which closed classes are entered. */
    public static LimitingDistribution untilAbsorbed(
            RateMatrix matrix, StronglyConnectedComponents components, double[] initial, SolverMonitor monitor) {
        LimitingDistribution run = new LimitingDistribution(matrix, components, initial, monitor);
        for (int c = components.count() - 1; c >= 0; c--) {
            if (run.entered.get(c) && !components.isClosed(c)) {
                run.solveTransient(c);
            }
        }
        return run;
    }

    private void solveTransient(int component) {
        int[] members = components.members(component);
        double mass = mass(members);
        double own = Rounding.of(16);
        if (members.length == 1) {
            weights[members[0]] /= matrix.exitRate(members[0]);
        } else if (mass > 0) {
            StationaryDistribution solution = solve(subchain(component, members, mass));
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

    private void solveRecurrent(int component) {
        int[] members = components.members(component);
        if (members.length > 1) {
            double mass = mass(members);
            StationaryDistribution solution =
                    solve(components.count() == 1 ? matrix : subchain(component, members, mass));
            for (int i = 0; i < members.length; i++) {
                weights[members[i]] = mass * solution.probabilities()[i];
            }
            error = Math.max(error, errors[component] + solution.error());
        }
    }

    private StationaryDistribution solve(RateMatrix subchain) {
        StationaryDistribution solution = StationaryDistribution.of(subchain, monitor);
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

    private RateMatrix subchain(int component, int[] members, double mass) {
        local = local.length == 0 ? new int[weights.length] : local;
        for (int i = 0; i < members.length; i++) {
            local[members[i]] = i;
        }
        RateMatrix.Builder subchain = new RateMatrix.Builder();
        for (int state : members) {
            for (int e = matrix.start[state]; e < matrix.start[state + 1]; e++) {
                int target = matrix.targets[e];
                subchain.add(components.of(target) == component ? local[target] : members.length, matrix.rate(e));
            }
            subchain.endRow();
        }
        if (!components.isClosed(component)) {
            for (int i = 0; i < members.length; i++) {
                subchain.add(i, weights[members[i]] / mass);
            }
            subchain.endRow();
        }
        return subchain.build();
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

    /** Bounds the relative error of every share and time; infinite where a solver did not converge. */
    public double error() {
        return error;
    }

    /** The names of the solvers used; none for a chain without cycles. */
    public Set<String> solvers() {
        return solvers;
    }
}
