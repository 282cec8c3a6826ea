package org.petrifmu.engine.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.markov.LimitingDistribution;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StronglyConnectedComponents;
import org.petrifmu.engine.net.Net;

/**
 * All that can happen at one instant after a vanishing state: the graph of the immediate firings, and the mean number of
 * visits to each of its states. For a tangible state that is the probability of ending there.
 */
final class VanishingGraph {
    private static final int MOST_BYTES = 1 << 25;
    private static final double ACCURACY = 1e-9;

    private final MarkovTokenGame moves;
    private final SolverMonitor effort;
    private final StateStore states;
    private final int[] from;
    private final int[] to;
    private final double[] weights;
    private final int[] rivals;
    private int[] firstFiring = new int[16];
    private int[] waitingFor = new int[16];
    private int[] ready = new int[16];
    private double[] visits = new double[16];
    private int[] transitions = new int[16];
    private int[] targets = new int[16];
    private double[] chances = new double[16];
    private int firings;

    VanishingGraph(MarkovTokenGame moves, SolverMonitor effort) {
        this.moves = moves;
        this.effort = effort;
        states = new StateStore(moves.slots);
        from = new int[moves.slots];
        to = new int[moves.slots];
        weights = new double[moves.immediates.length];
        rivals = new int[moves.immediates.length];
    }

    /** Follows every immediate firing from a state, and adds the mean impulses times {@code frequency}. */
    void follow(int[] start, double frequency, double[] impulses) {
        states.clear();
        states.add(start);
        firings = 0;
        for (int node = 0; node < states.size(); node++) {
            branch(node);
        }
        if (!flowWithoutLoops()) {
            flowThroughLoops();
        }
        for (int node = 0; node < size(); node++) {
            for (int f = firstFiring[node]; f < firstFiring[node + 1]; f++) {
                if (moves.earns(transitions[f])) {
                    states.get(node, from);
                    moves.show(from);
                    moves.addImpulses(transitions[f], frequency * visits[node] * chances[f], impulses);
                }
            }
        }
    }

    int size() {
        return states.size();
    }

    boolean isEnd(int node) {
        return firstFiring[node] == firstFiring[node + 1];
    }

    double visits(int node) {
        return visits[node];
    }

    void get(int node, int[] state) {
        states.get(node, state);
    }

    /** The transitions on a shortest way to a node. */
    List<Integer> firingsTo(int end) {
        int[] sources = new int[size()];
        int[] entries = new int[size()];
        for (int node = size() - 1; node >= 0; node--) {
            for (int f = firstFiring[node]; f < firstFiring[node + 1]; f++) {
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
        states.get(node, from);
        moves.show(from);
        int count = moves.isTarget(from) ? 0 : findRivals();
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += weights[i];
        }
        if (total == Double.POSITIVE_INFINITY) {
            throw fault(rivals[0], "its weight and its rivals' add up to infinity; scale them down");
        }
        reserve(node + 2, firings + count);
        for (int i = 0; i < count; i++) {
            System.arraycopy(from, 0, to, 0, to.length);
            moves.show(from);
            moves.fire(rivals[i], to);
            transitions[firings] = rivals[i];
            chances[firings] = weights[i] / total;
            targets[firings++] = states.add(to);
        }
        firstFiring[node + 1] = firings;
        effort.spend(10.0 * rivals.length + (count + 1) * (20 + 3.0 * to.length));
        if (node > moves.compiled.net().limits().firingsPerInstant()
                || (long) states.size() * states.bytesPerState() + 16L * firings > MOST_BYTES) {
            throw new TooLargeException(
                    "more than " + node + " vanishing markings can follow each other at one instant; "
                            + StateText.growth(moves.compiled.net(), states));
        }
    }

    /** Those of the highest priority among the immediate transitions that can fire. */
    private int findRivals() {
        int count = 0;
        for (int transition : moves.immediates) {
            weights[count] = moves.weight(transition);
            if (weights[count] > 0) {
                rivals[count++] = transition;
            }
        }
        if (count < 2) {
            return count;
        }
        int kept = 0;
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double priority = moves.game.priority(rivals[i]);
            if (priority > top) {
                top = priority;
                kept = 0;
            }
            if (priority == top) {
                weights[kept] = weights[i];
                rivals[kept++] = rivals[i];
            }
        }
        return kept;
    }

    private void reserve(int nodes, int edges) {
        if (nodes > firstFiring.length) {
            firstFiring = Arrays.copyOf(firstFiring, 2 * nodes);
            waitingFor = new int[2 * nodes];
            ready = new int[2 * nodes];
            visits = new double[2 * nodes];
        }
        if (edges > targets.length) {
            transitions = Arrays.copyOf(transitions, 2 * edges);
            targets = Arrays.copyOf(targets, 2 * edges);
            chances = Arrays.copyOf(chances, 2 * edges);
        }
    }

    private boolean flowWithoutLoops() {
        Arrays.fill(waitingFor, 0, size(), 0);
        Arrays.fill(visits, 0, size(), 0);
        for (int f = 0; f < firings; f++) {
            waitingFor[targets[f]]++;
        }
        visits[0] = 1;
        int count = waitingFor[0] == 0 ? 1 : 0;
        for (int done = 0; done < count; done++) {
            int node = ready[done];
            for (int f = firstFiring[node]; f < firstFiring[node + 1]; f++) {
                visits[targets[f]] += visits[node] * chances[f];
                if (--waitingFor[targets[f]] == 0) {
                    ready[count++] = targets[f];
                }
            }
        }
        return count == size();
    }

    /** With the chances taken for rates, a visit lasts 1 on average, so sojourn times count visits. */
    private void flowThroughLoops() {
        RateMatrix.Builder builder = new RateMatrix.Builder();
        for (int node = 0; node < size(); node++) {
            for (int f = firstFiring[node]; f < firstFiring[node + 1]; f++) {
                builder.add(targets[f], targets[f] == node ? 0 : chances[f]);
            }
            builder.endRow();
        }
        RateMatrix matrix = builder.build();
        StronglyConnectedComponents components = new StronglyConnectedComponents(matrix);
        for (int node = 0; node < size(); node++) {
            if (!isEnd(node) && components.isClosed(components.of(node))) {
                throw endlessLoop(components.members(components.of(node)));
            }
        }
        double[] initial = new double[size()];
        initial[0] = 1;
        // The solver's work counts, but is no task of its own.
        LimitingDistribution run = LimitingDistribution.untilAbsorbed(matrix, components, initial, new SolverMonitor() {
            @Override
            public void spend(double work) {
                effort.spend(work);
            }
        });
        effort.spend(200.0 * firings);
        if (!(run.error() <= ACCURACY)) {
            throw new TooLargeException("a loop of " + size() + " vanishing markings cannot be solved accurately");
        }
        for (int node = 0; node < size(); node++) {
            visits[node] = isEnd(node) ? run.limit(node) : run.sojourn(node);
        }
    }

    private BadInputException endlessLoop(int[] loop) {
        Net net = moves.compiled.net();
        BitSet members = new BitSet();
        for (int node : loop) {
            Arrays.stream(transitions, firstFiring[node], firstFiring[node + 1]).forEach(members::set);
        }
        return new BadInputException(
                Code.RUN,
                net.transitions().get(members.nextSetBit(0)).location(),
                (members.cardinality() > 1 ? "transitions " : "transition ") + StateText.transitions(net, members),
                "endless loop of firings with no time between them, in the marking "
                        + StateText.marking(net, states.get(loop[0])) + "; give the loop an exit or a delay");
    }

    private BadInputException fault(int transition, String message) {
        var named = moves.compiled.net().transitions().get(transition);
        return new BadInputException(Code.RUN, named.location(), "transition '" + named.name() + "'", message);
    }
}
