package org.petrifmu.engine.regenerative;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.petrifmu.engine.distribution.DelayDistribution;
import org.petrifmu.engine.markov.Propagator;
import org.petrifmu.engine.markov.RateMatrix;
import org.petrifmu.engine.markov.Rounding;
import org.petrifmu.engine.markov.SolverMonitor;
import org.petrifmu.engine.markov.StateVector;
import org.petrifmu.engine.markov.UniformizedSeries;
import org.petrifmu.engine.markov.Vectors;
import org.petrifmu.engine.statespace.ClockGraph;
import org.petrifmu.engine.statespace.UnsupportedDelayException;

/**
 * The Markov chain that runs from a regeneration until the next: while the clocks of one {@link Race} last. A move that
 * drops them leads to an absorbing state for the regeneration state that follows. Without clocks it has one state.
 */
final class SubordinatedChain {
    /** Below this probability of still running, the chain is taken to have ended. */
    private static final double ENDED = 1e-150;

    /**
     * What happens at one node of a quadrature rule, weighted by it.
     *
     * @param flows the probability of regenerating in each of the {@link #targets}
     * @param earned in each of the {@link RewardColumns}
     * @param waiting the time spent
     * @param beyond the probability that the next regeneration comes later; not weighted
     */
    record Sample(double time, double width, double[] flows, double[] earned, double waiting, double beyond) {}

    /** The means over one whole visit. */
    record Visit(double[] flows, double[] earned, double duration, double relativeError, double truncationError) {}

    /** Ways to regeneration states, each given by its index among the targets. */
    private record Exits(int[] targets, double[] weights, double[] earned) {
        void addTo(double[] flows, double[] rewards, double factor) {
            for (int i = 0; i < targets.length && factor > 0; i++) {
                flows[targets[i]] += factor * weights[i];
            }
            for (int c = 0; c < rewards.length; c++) {
                rewards[c] += factor * earned[c];
            }
        }
    }

    private final ClockGraph graph;
    private final SolverMonitor monitor;
    private final Race race;
    private final Numbering states = new Numbering();
    private final Numbering targets = new Numbering();

    /** For each state: its exponential exits with all that it earns per time unit, and each clock's firing. */
    private final List<Exits> exponential = new ArrayList<>();

    private final List<Exits[]> firings = new ArrayList<>();
    private final Propagator propagator;

    SubordinatedChain(ClockGraph graph, int start, SolverMonitor monitor) {
        this.graph = graph;
        this.monitor = monitor;
        race = new Race(order(start).stream().map(clock -> delay(start, clock)).toList());
        checkInstants(start);
        states.add(start);
        List<List<ClockGraph.Move>> inner = new ArrayList<>();
        for (int from = 0; from < states.size(); from++) {
            inner.add(expand(states.get(from)));
        }
        int size = states.size() + targets.size();
        RateMatrix.Builder rates = new RateMatrix.Builder();
        double[][] rewards = new double[graph.columns() + 1][size];
        for (int from = 0; from < size; from++) {
            if (from < states.size()) {
                for (ClockGraph.Move move : inner.get(from)) {
                    int to = states.add(move.target());
                    rates.add(to, to == from ? 0 : move.weight());
                }
                Exits exits = exponential.get(from);
                for (int i = 0; i < exits.targets.length; i++) {
                    rates.add(states.size() + exits.targets[i], exits.weights[i]);
                }
                for (int c = 0; c < rewards.length; c++) {
                    rewards[c][from] = c < graph.columns() ? exits.earned[c] : 1;
                }
            }
            rates.endRow();
        }
        propagator = new Propagator(rates.build(), rewards, monitor);
    }

    private DelayDistribution delay(int state, int index) {
        ClockGraph.Clock clock = graph.clocks(state).get(index);
        if (clock.speed() == 0) {
            throw new UnsupportedDelayException(
                    "the delay of " + graph.name(state, index) + " is paused in the marking " + graph.marking(state));
        }
        return clock.delay().over(clock.speed());
    }

    /** A state's clocks in an order that depends on their delays alone, since lumping renumbers the transitions. */
    private List<Integer> order(int state) {
        return IntStream.range(0, graph.clocks(state).size())
                .boxed()
                .sorted(Comparator.comparing(clock -> delay(state, clock).toString()))
                .toList();
    }

    private void checkInstants(int start) {
        List<Integer> order = order(start);
        for (int one = 0; one < order.size(); one++) {
            if (race.delays().get(one).pointMass(0) > 0) {
                throw new UnsupportedDelayException(graph.name(start, order.get(one))
                        + " can have a delay of 0 in the marking " + graph.marking(start) + "; make it immediate");
            }
            for (int other = 0; other < one; other++) {
                if (race.canTie(one, other)) {
                    throw new UnsupportedDelayException(graph.overlap(start, order.get(one), order.get(other)));
                }
            }
        }
    }

    /** Notes a state's exits, and returns the moves that its clocks last through. */
    private List<ClockGraph.Move> expand(int state) {
        List<Integer> order = order(state);
        for (int i = 0; i < order.size(); i++) {
            if (!delay(state, order.get(i)).equals(race.delays().get(i))) {
                throw new UnsupportedDelayException("the delay of " + graph.name(state, order.get(i))
                        + " changes its speed in the marking " + graph.marking(state));
            }
        }
        ClockGraph.Moves moves = graph.exponential(state);
        Map<Boolean, List<ClockGraph.Move>> lasting =
                moves.moves().stream().collect(Collectors.partitioningBy(move -> lastsThrough(state, move)));
        List<ClockGraph.Move> inner = lasting.getOrDefault(true, List.of());
        inner.forEach(move -> states.add(move.target()));
        exponential.add(exits(lasting.getOrDefault(false, List.of()), moves.earned()));
        Exits[] own = new Exits[order.size()];
        for (int i = 0; i < own.length; i++) {
            ClockGraph.Moves firing = race.canWin(i)
                    ? graph.firing(state, order.get(i))
                    : new ClockGraph.Moves(List.of(), new double[graph.columns()]);
            for (ClockGraph.Move move : firing.moves()) {
                if (!regenerates(move)) {
                    throw new UnsupportedDelayException(graph.overlap(
                            state,
                            order.get(i),
                            IntStream.of(move.origins()).max().orElseThrow()));
                }
            }
            own[i] = exits(firing.moves(), firing.earned());
        }
        firings.add(own);
        monitor.spend(1000.0 * (1 + moves.moves().size()));
        return inner;
    }

    private static boolean regenerates(ClockGraph.Move move) {
        return IntStream.of(move.origins()).allMatch(origin -> origin == ClockGraph.NEW);
    }

    /** True if a move keeps all clocks and starts none, and false if it keeps none; any other is refused. */
    private boolean lastsThrough(int state, ClockGraph.Move move) {
        if (regenerates(move)) {
            return false;
        }
        int[] origins = move.origins();
        int kept = IntStream.range(0, origins.length)
                .filter(i -> origins[i] != ClockGraph.NEW)
                .findFirst()
                .orElseThrow();
        for (int clock = 0; clock < origins.length; clock++) {
            if (origins[clock] == ClockGraph.NEW) {
                throw new UnsupportedDelayException(graph.overlap(move.target(), kept, clock));
            }
        }
        if (origins.length < graph.clocks(state).size()) {
            throw new UnsupportedDelayException(graph.overlap(state, 0, 1));
        }
        return true;
    }

    private Exits exits(List<ClockGraph.Move> moves, double[] earned) {
        return new Exits(
                moves.stream().mapToInt(move -> targets.add(move.target())).toArray(),
                moves.stream().mapToDouble(ClockGraph.Move::weight).toArray(),
                earned);
    }

    Race race() {
        return race;
    }

    /** The shortest time in which anything is likely to happen. */
    double shortestTime() {
        return Math.min(
                1 / propagator.fastestRate(),
                race.parts().mapToDouble(part -> part.atScore(0)).min().orElse(Double.POSITIVE_INFINITY));
    }

    /** No regeneration comes sooner, but for one in the target. */
    double earliestEnd() {
        return exponential.stream()
                        .flatMapToInt(exits -> IntStream.of(exits.targets))
                        .anyMatch(next -> targets.get(next) != graph.target())
                ? 0
                : race.delays().stream()
                        .mapToDouble(DelayDistribution::origin)
                        .min()
                        .orElse(0);
    }

    /** The states of the graph that it passes through. */
    Numbering states() {
        return states;
    }

    /** The states of the graph in which the next regeneration can be. */
    Numbering targets() {
        return targets;
    }

    List<Race.Node> nodes(Race.Mesh mesh) {
        List<Race.Node> nodes = race.nodes(mesh, propagator.fastestRate());
        monitor.spend(300.0 * nodes.size() * (1 + race.parts().count()));
        return nodes;
    }

    private StateVector unit(int start) {
        return StateVector.unit(states.size() + targets.size(), states.add(start), graph.columns() + 1);
    }

    private double running(StateVector vector) {
        double sum = 0;
        for (int state = 0; state < states.size(); state++) {
            sum += vector.probabilities()[state];
        }
        return sum;
    }

    /** Follows a visit that begins in a state of the graph through some nodes. {@code uses} counts the like calls. */
    void sample(int start, List<Race.Node> nodes, double uses, Consumer<Sample> samples) {
        double end = nodes.get(nodes.size() - 1).time();
        double seriesWork = propagator.seriesWork(end, (1 + race.delays().size()) * (targets.size() + graph.columns()));
        UniformizedSeries series = seriesWork < propagator.work(end / nodes.size(), uses * nodes.size()) / 2
                ? propagator.series(unit(start), end, this::outflows)
                : null;
        StateVector vector = unit(start);
        double now = 0;
        for (Race.Node node : nodes) {
            if (series == null) {
                vector = propagator.advance(vector, Math.max(0, node.time() - now), uses);
            } else {
                monitor.spend(seriesWork);
            }
            now = node.time();
            double[] outflows = series == null ? outflows(vector.probabilities()) : series.at(now);
            samples.accept(weighted(node, outflows));
            if (outflows[outflows.length - 1] < ENDED) {
                return;
            }
        }
    }

    /** The flows and rewards of the exponential moves, then those of each clock's firing, then the probability of running. */
    private double[] outflows(double[] probabilities) {
        int width = targets.size() + graph.columns();
        double[] outflows = new double[(1 + race.delays().size()) * width + 1];
        for (int state = 0; state < states.size(); state++) {
            for (int cause = 0; cause <= race.delays().size() && probabilities[state] > 0; cause++) {
                Exits exits = cause == 0 ? exponential.get(state) : firings.get(state)[cause - 1];
                for (int i = 0; i < exits.targets.length; i++) {
                    outflows[cause * width + exits.targets[i]] += probabilities[state] * exits.weights[i];
                }
                for (int c = 0; c < exits.earned.length; c++) {
                    outflows[cause * width + targets.size() + c] += probabilities[state] * exits.earned[c];
                }
            }
            outflows[outflows.length - 1] += probabilities[state];
        }
        monitor.spend(
                states.size() * (10.0 + graph.columns()) * (1 + race.delays().size()));
        return outflows;
    }

    private Sample weighted(Race.Node node, double[] outflows) {
        double[] flows = new double[targets.size()];
        double[] earned = new double[graph.columns()];
        for (int cause = 0; cause <= node.firing().length; cause++) {
            double weight = cause == 0 ? node.waiting() : node.firing()[cause - 1];
            int first = cause * (flows.length + earned.length);
            for (int i = 0; i < flows.length; i++) {
                flows[i] += weight * outflows[first + i];
            }
            for (int c = 0; c < earned.length; c++) {
                earned[c] += weight * outflows[first + flows.length + c];
            }
        }
        double running = outflows[outflows.length - 1];
        return new Sample(
                node.time(), node.width(), flows, earned, running * node.waiting(), running * node.survival());
    }

    private void addFirings(StateVector vector, Race.Node node, double[] flows, double[] earned) {
        for (int state = 0; state < states.size(); state++) {
            for (int clock = 0; clock < node.firing().length; clock++) {
                firings.get(state)[clock].addTo(flows, earned, vector.probabilities()[state] * node.firing()[clock]);
            }
        }
        monitor.spend(states.size() * (10.0 + earned.length) * (1 + node.firing().length));
    }

    /** The mean, over the time at which the race ends, of what the chain has done by then. Without a clock, per time unit. */
    Visit visit(int start, List<Race.Node> nodes, double uses) {
        double[] flows = new double[targets.size()];
        double[] earned = new double[graph.columns()];
        if (race.delays().isEmpty()) {
            exponential.get(0).addTo(flows, earned, 1);
            return new Visit(flows, earned, 1, 0, 0);
        }
        StateVector vector = unit(start);
        double duration = 0;
        double now = 0;
        for (Race.Node node : nodes) {
            double weight = Vectors.sum(node.firing(), node.firing().length);
            if (weight == 0) {
                continue;
            }
            vector =
                    running(vector) < ENDED ? vector : propagator.advance(vector, Math.max(0, node.time() - now), uses);
            now = node.time();
            addFirings(vector, node, flows, earned);
            for (int target = 0; target < flows.length; target++) {
                flows[target] += weight * vector.probabilities()[states.size() + target];
            }
            Vectors.addScaled(earned, weight, vector.earned(), earned.length);
            duration += weight * vector.earned()[earned.length];
        }
        return new Visit(
                flows,
                earned,
                duration,
                vector.relativeError() + Rounding.of(256),
                vector.truncationError() + Race.TAIL);
    }
}
