package org.petrifmu.engine.regenerative;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.EquivalentChain;
import org.petrifmu.engine.markov.GaussLegendre;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.statespace.ClockGraph;

/**
 * A net as a Markov regenerative process. It regenerates whenever it enters a state in which no general clock has an
 * age: the future then depends on that state alone. Between regenerations a {@link SubordinatedChain} runs. That holds
 * if general clocks start only when no other is running, end together, and keep their speed.
 */
public final class RegenerativeProcess {
    /** Bounds the probability that is cut off the tails of the delays and the series, in all visits up to a time. */
    public static final double TRUNCATION = 1e-38;

    /** The subordinated chains overlap, and together may have this many times the states that the net may have. */
    private static final int CHAINS_PER_LIMIT = 2;

    private final ClockGraph graph;
    private final SolverMonitor monitor;
    private final Numbering states = new Numbering();
    private final List<SubordinatedChain> chains = new ArrayList<>();

    /** For each chain, the regeneration states that begin in it, and the numbers of its targets. */
    private final Map<SubordinatedChain, List<Integer>> starts = new LinkedHashMap<>();

    private final Map<SubordinatedChain, int[]> targets = new HashMap<>();

    /** Throws an {@link UnsupportedDelayException} with the transition and the marking that rule the net out. */
    public RegenerativeProcess(ClockGraph graph, SolverMonitor monitor) {
        this.graph = graph;
        this.monitor = monitor;
        graph.start().moves().forEach(move -> states.add(move.target()));
        Map<Integer, SubordinatedChain> containing = new HashMap<>();
        long chainStates = 0;
        for (int state = 0; state < states.size(); state++) {
            SubordinatedChain chain = containing.get(states.get(state));
            if (chain == null) {
                SubordinatedChain built = new SubordinatedChain(graph, states.get(state), monitor);
                IntStream.range(0, built.states().size())
                        .forEach(i -> containing.putIfAbsent(built.states().get(i), built));
                targets.put(
                        built,
                        IntStream.range(0, built.targets().size())
                                .map(i -> states.add(built.targets().get(i)))
                                .toArray());
                chain = built;
                chainStates += built.states().size();
                graph.limit(chainStates / CHAINS_PER_LIMIT);
            }
            chains.add(chain);
            starts.computeIfAbsent(chain, unused -> new ArrayList<>()).add(state);
        }
    }

    /** The number of regeneration states. */
    public int size() {
        return states.size();
    }

    /** Whether {@link #longRun} needs no quadrature. */
    public boolean isDiscrete() {
        return starts.keySet().stream().allMatch(chain -> chain.race().isDiscrete());
    }

    /** The chain embedded at the regenerations, with each panel of the quadrature cut into so many. */
    public EquivalentChain longRun(int splits) {
        monitor.begin("following the net from one regeneration to the next");
        SubordinatedChain.Visit[] visits = new SubordinatedChain.Visit[size()];
        Race.Mesh mesh = new Race.Mesh(new double[0], GaussLegendre.EIGHT, splits, 0, Double.POSITIVE_INFINITY);
        starts.forEach((chain, own) -> {
            List<Race.Node> nodes = chain.race().delays().isEmpty() ? List.of() : chain.nodes(mesh);
            own.forEach(state -> visits[state] = chain.visit(states.get(state), nodes, own.size()));
        });
        RateMatrix.Builder rates = new RateMatrix.Builder();
        double[][] rewards = new double[graph.columns()][size()];
        double relativeError = 0;
        double truncationRate = 0;
        for (int state = 0; state < size(); state++) {
            SubordinatedChain.Visit visit = visits[state];
            int[] next = targets(state);
            for (int i = 0; i < next.length; i++) {
                rates.add(next[i], next[i] == state ? 0 : visit.flows()[i] / visit.duration());
            }
            rates.endRow();
            for (int c = 0; c < rewards.length; c++) {
                rewards[c][state] = visit.earned()[c] / visit.duration();
            }
            relativeError = Math.max(relativeError, visit.relativeError());
            truncationRate = Math.max(truncationRate, visit.truncationError() / visit.duration());
        }
        return new EquivalentChain(rates.build(), rewards, initial(), target(), relativeError, truncationRate);
    }

    /** Over the regeneration states, with the impulses before time begins. */
    StateVector initial() {
        double[] probabilities = new double[size()];
        graph.start().moves().forEach(move -> probabilities[states.find(move.target())] += move.weight());
        return new StateVector(probabilities, graph.start().earned());
    }

    /** -1 if it cannot be reached. */
    public int target() {
        return states.find(graph.target());
    }

    /** The regeneration states that can follow one, in the order of a sample's flows. */
    int[] targets(int state) {
        return Objects.requireNonNull(targets.get(chains.get(state)));
    }

    Race race(int state) {
        return chains.get(state).race();
    }

    /** No regeneration follows one in this state sooner, but for one in the target. */
    double earliestEnd(int state) {
        return chains.get(state).earliestEnd();
    }

    /** Whether a delay with such a part runs from time 0. */
    boolean startsWith(Predicate<DelayDistribution.Part> kind) {
        return graph.start().moves().stream()
                .flatMap(move -> race(states.find(move.target())).parts())
                .anyMatch(kind);
    }

    double shortestTime() {
        return starts.keySet().stream()
                .mapToDouble(SubordinatedChain::shortestTime)
                .min()
                .orElseThrow();
    }

    /** The entries of the kernel: the pairs of regeneration states that can follow each other. */
    long entries() {
        return IntStream.range(0, size())
                .mapToLong(state -> targets(state).length)
                .sum();
    }

    /** Samples the kernel of each regeneration state, in the order of time. */
    void sample(Function<Race, Race.Mesh> meshes, IntFunction<Consumer<SubordinatedChain.Sample>> rows) {
        starts.forEach((chain, own) -> {
            List<Race.Node> nodes = chain.nodes(meshes.apply(chain.race()));
            own.forEach(state -> chain.sample(states.get(state), nodes, own.size(), rows.apply(state)));
        });
    }
}
