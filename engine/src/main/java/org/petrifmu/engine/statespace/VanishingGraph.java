package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.markov.LimitingDistribution;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StronglyConnectedComponents;
import org.petrifmu.engine.net.Net;

/**
 * On-the-fly elimination of vanishing markings. It builds the graph of the immediate firings that can follow a
 * vanishing state, and solves v = e + v P for the mean number of visits to each node, where e marks the start and P
 * holds the firing probabilities. For a tangible node, v is the probability of ending there. Loops are allowed if they
 * have an exit.
 */
final class VanishingGraph {
    private static final int MOST_BYTES = 1 << 25;
    private static final double ACCURACY = 1e-9;

    private final MarkovTokenGame tokenGame;
    private final SolverMonitor monitor;
    private final StateStore states;
    private final int[] from;
    private final int[] to;
    private final double[] weights;
    private final int[] conflictSet;
    private final @Nullable CanonicalForm lumping;
    private final int[] alike;

    /** While a firing sequence of a lumped net is sought: for each node, the state in which it was first met. */
    private final List<int[]> unsorted = new ArrayList<>();

    private boolean tracing;

    private int[] firstFiring = new int[16];
    private int[] inDegrees = new int[16];
    private int[] ready = new int[16];
    private double[] visits = new double[16];
    private int[] transitions = new int[16];
    private int[] targets = new int[16];
    private double[] probabilities = new double[16];
    private int firings;

    VanishingGraph(MarkovTokenGame tokenGame, @Nullable CanonicalForm lumping, SolverMonitor monitor) {
        this.lumping = lumping;

        alike = new int[tokenGame.fired.length];
        Arrays.fill(alike, 1);
        this.tokenGame = tokenGame;
        this.monitor = monitor;
        states = new StateStore(tokenGame.slots);
        from = new int[tokenGame.slots];
        to = new int[tokenGame.slots];
        weights = new double[tokenGame.immediates.length];
        conflictSet = new int[tokenGame.immediates.length];
    }

    /** Follows every immediate firing from a state, and adds the mean impulses times {@code frequency}. */
    void follow(int[] start, double frequency, double[] impulses) {
        states.clear();
        unsorted.clear();
        System.arraycopy(start, 0, to, 0, to.length);
        add(to);
        firings = 0;
        for (int node = 0; node < states.size(); node++) {
            branch(node);
        }
        if (!solveAcyclic()) {
            solveCyclic();
        }
        for (int node = 0; node < size(); node++) {
            for (int f = firstFiring[node]; f < firstFiring[node + 1]; f++) {
                if (tokenGame.hasImpulses(transitions[f])) {
                    get(node, from);
                    tokenGame.load(from);
                    tokenGame.addImpulses(transitions[f], frequency * visits[node] * probabilities[f], impulses);
                }
            }
        }
    }

    int size() {
        return states.size();
    }

    boolean isTangible(int node) {
        return firstFiring[node] == firstFiring[node + 1];
    }

    double visits(int node) {
        return visits[node];
    }

    void get(int node, int[] state) {
        if (unsorted.isEmpty()) {
            states.get(node, state);
        } else {
            System.arraycopy(unsorted.get(node), 0, state, 0, state.length);
        }
    }

    /** While this is on, {@link #get} gives the very state to which {@link #firingsTo} leads, in a lumped net too. */
    void setTracing(boolean on) {
        tracing = on;
    }

    /** The node of a state, which this may sort. */
    private int add(int[] state) {
        if (lumping == null) {
            return states.add(state);
        }
        int[] met = tracing ? state.clone() : state;
        lumping.sort(state);
        int node = states.add(state);
        if (tracing && node == unsorted.size()) {
            unsorted.add(met);
        }
        return node;
    }

    /** The transitions on a shortest way to a node. */
    List<Integer> firingsTo(int end) {
        int[] sources = new int[size()];
        int[] entries = new int[size()];
        for (int node = size() - 1; node >= 0; node--) {
            for (int i = firstFiring[node]; i < firstFiring[node + 1]; i++) {
                // In a lumped net only the first firing into a node leads to the state that was kept for it.
                int f = lumping == null ? i : firstFiring[node] + firstFiring[node + 1] - 1 - i;
                sources[targets[f]] = node;
                entries[targets[f]] = transitions[f];
            }
        }
        List<Integer> path = new ArrayList<>();
        for (int node = end; node > 0; node = sources[node]) {
            path.add(entries[node]);
        }
        Collections.reverse(path);
        return path;
    }

    private void branch(int node) {
        get(node, from);
        tokenGame.load(from);
        int count = tokenGame.isTarget(from) ? 0 : findConflictSet();
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += weights[i];
        }
        if (total == Double.POSITIVE_INFINITY) {
            throw error(conflictSet[0], "its weight and its rivals' add up to infinity; scale them down");
        }
        reserve(node + 2, firings + count);
        for (int i = 0; i < count; i++) {
            System.arraycopy(from, 0, to, 0, to.length);
            tokenGame.load(from);
            tokenGame.fire(conflictSet[i], to);
            transitions[firings] = conflictSet[i];
            probabilities[firings] = weights[i] / total;
            targets[firings++] = add(to);
        }
        firstFiring[node + 1] = firings;
        monitor.spend(10.0 * conflictSet.length + (count + 1) * (20 + 3.0 * to.length));
        if (node > tokenGame.compiled.net().limits().firingsPerInstant()
                || (long) states.size() * states.bytesPerState() + 16L * firings > MOST_BYTES) {
            throw new TooLargeException(
                    "more than " + node + " vanishing markings can follow each other at one instant; "
                            + StateText.growth(tokenGame.compiled.net(), states));
        }
    }

    /** Those of the highest priority among the immediate transitions that can fire. */
    private int findConflictSet() {
        if (lumping != null) {
            lumping.countAlike(from, alike);
        }
        int count = 0;
        for (int transition : tokenGame.immediates) {
            weights[count] = alike[transition] == 0 ? 0 : alike[transition] * tokenGame.weight(transition);
            if (weights[count] > 0) {
                conflictSet[count++] = transition;
            }
        }
        if (count < 2) {
            return count;
        }
        int kept = 0;
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double priority = tokenGame.game.priority(conflictSet[i]);
            if (priority > top) {
                top = priority;
                kept = 0;
            }
            if (priority == top) {
                weights[kept] = weights[i];
                conflictSet[kept++] = conflictSet[i];
            }
        }
        return lumping == null ? kept : keepFirstSet(kept, lumping.independent.at(top, from));
    }

    private int keepFirstSet(int count, int[] sets) {
        int kept = 1;
        for (int i = 1; i < count; i++) {
            if (sets[conflictSet[i]] == sets[conflictSet[0]]) {
                weights[kept] = weights[i];
                conflictSet[kept++] = conflictSet[i];
            }
        }
        return kept;
    }

    private void reserve(int nodes, int edges) {
        if (nodes > firstFiring.length) {
            firstFiring = Arrays.copyOf(firstFiring, 2 * nodes);
            inDegrees = new int[2 * nodes];
            ready = new int[2 * nodes];
            visits = new double[2 * nodes];
        }
        if (edges > targets.length) {
            transitions = Arrays.copyOf(transitions, 2 * edges);
            targets = Arrays.copyOf(targets, 2 * edges);
            probabilities = Arrays.copyOf(probabilities, 2 * edges);
        }
    }

    private boolean solveAcyclic() {
        Arrays.fill(inDegrees, 0, size(), 0);
        Arrays.fill(visits, 0, size(), 0);
        for (int f = 0; f < firings; f++) {
            inDegrees[targets[f]]++;
        }
        visits[0] = 1;
        int count = inDegrees[0] == 0 ? 1 : 0;
        for (int done = 0; done < count; done++) {
            int node = ready[done];
            for (int f = firstFiring[node]; f < firstFiring[node + 1]; f++) {
                visits[targets[f]] += visits[node] * probabilities[f];
                if (--inDegrees[targets[f]] == 0) {
                    ready[count++] = targets[f];
                }
            }
        }
        return count == size();
    }

    /** With the probabilities taken as rates, a visit lasts 1 on average, so sojourn times count visits. */
    private void solveCyclic() {
        RateMatrix.Builder builder = new RateMatrix.Builder();
        for (int node = 0; node < size(); node++) {
            for (int f = firstFiring[node]; f < firstFiring[node + 1]; f++) {
                builder.add(targets[f], targets[f] == node ? 0 : probabilities[f]);
            }
            builder.endRow();
        }
        RateMatrix matrix = builder.build();
        StronglyConnectedComponents components = new StronglyConnectedComponents(matrix);
        for (int node = 0; node < size(); node++) {
            if (!isTangible(node) && components.isClosed(components.of(node))) {
                throw endlessLoop(components.members(components.of(node)));
            }
        }
        double[] initial = new double[size()];
        initial[0] = 1;
        // The solver's work counts, but is no task of its own.
        LimitingDistribution run = LimitingDistribution.untilAbsorbed(matrix, components, initial, new SolverMonitor() {
            @Override
            public void spend(double work) {
                monitor.spend(work);
            }
        });
        monitor.spend(200.0 * firings);
        if (!(run.error() <= ACCURACY)) {
            throw new TooLargeException("a loop of " + size() + " vanishing markings cannot be solved accurately");
        }
        for (int node = 0; node < size(); node++) {
            visits[node] = isTangible(node) ? run.limit(node) : run.sojourn(node);
        }
    }

    private BadInputException endlessLoop(int[] loop) {
        Net net = tokenGame.compiled.net();
        get(loop[0], from);
        BitSet members = new BitSet();
        for (int node : loop) {
            Arrays.stream(transitions, firstFiring[node], firstFiring[node + 1]).forEach(members::set);
        }
        return new BadInputException(
                Code.RUN,
                net.transitions().get(members.nextSetBit(0)).location(),
                (members.cardinality() > 1 ? "transitions " : "transition ") + StateText.transitions(net, members),
                "endless loop of firings with no time between them, in the marking " + StateText.marking(net, from)
                        + "; give the loop an exit or a delay");
    }

    private BadInputException error(int transition, String message) {
        var named = tokenGame.compiled.net().transitions().get(transition);
        return new BadInputException(Code.RUN, named.location(), "transition '" + named.name() + "'", message);
    }
}
