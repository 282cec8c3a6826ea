package org.petrifmu.formats.netwriter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.petrifmu.engine.compile.CompiledNet;
import org.petrifmu.engine.distribution.Distribution;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.distribution.RandomStream;
import org.petrifmu.engine.expression.Expression;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Timing;
import org.petrifmu.engine.simulation.TokenGame;

/**
 * Compares two nets along a random walk: in each marking both must offer the same successors, at the same rates or
 * probabilities. Unlike an estimate, that has no sampling error. The places of the first net lead those of the second.
 */
final class Walk {
    private final Net net;
    private final TokenGame game;
    private final int[] initial;

    /** A firing's kind and the marking that it leads to. */
    record Move(String kind, List<Integer> marking) {}

    Walk(Net net) {
        this.net = net;
        game = new TokenGame(CompiledNet.of(net));
        game.start(new RandomStream(1, 0));
        initial = game.marking().clone();
    }

    /** Returns the number of different markings that were compared. */
    static int assertAlike(Net original, Net copy, int steps) {
        Walk other = new Walk(copy);
        Walk walk = new Walk(original);
        assertThat(other.start().subList(0, original.places().size())).isEqualTo(walk.start());
        return walk.assertAlike(other::moves, steps);
    }

    int assertAlike(Function<List<Integer>, Map<Move, Double>> other, int steps) {
        SplittableRandom random = new SplittableRandom(1);
        Map<List<Integer>, List<Move>> seen = new HashMap<>();
        List<Integer> marking = start();
        for (int step = 0; step < steps; step++) {
            List<Move> next = seen.computeIfAbsent(marking, here -> {
                Map<Move, Double> expected = moves(here);
                Map<Move, Double> actual = other.apply(here);
                assertThat(actual.keySet()).as("moves from %s", here).isEqualTo(expected.keySet());
                expected.forEach((move, value) -> assertThat(actual.get(move))
                        .as("%s to %s", here, move)
                        .isCloseTo(value, withinPercentage(1e-9)));
                return List.copyOf(expected.keySet());
            });
            marking = next.isEmpty() || step % 40 == 39
                    ? start()
                    : next.get(random.nextInt(next.size())).marking();
        }
        return seen.size();
    }

    private List<Integer> start() {
        return Arrays.stream(initial).boxed().toList();
    }

    /** Of a delay that is not exponential, the number of its running clocks stands for a rate. */
    private Map<Move, Double> moves(List<Integer> marking) {
        Map<Move, Double> moves = new LinkedHashMap<>();
        double highest = Double.NEGATIVE_INFINITY;
        for (int t = 0; t < net.transitions().size(); t++) {
            lay(marking);
            if (net.transitions().get(t).isImmediate()
                    && game.degree(t) > 0
                    && game.weight(t) > 0
                    && game.priority(t) >= highest) {
                if (game.priority(t) > highest) {
                    highest = game.priority(t);
                    moves.clear();
                }
                add(moves, "immediate", game.weight(t), t, marking.size());
            }
        }
        if (!moves.isEmpty()) {
            return moves;
        }
        for (int t = 0; t < net.transitions().size(); t++) {
            lay(marking);
            Timing timing = net.transitions().get(t).timing();
            int degree = timing instanceof Timing.Immediate ? 0 : game.degree(t);
            if (degree > 0 && timing instanceof Timing.Delay delay) {
                Distribution.Component first = delay.distribution().components().get(0);
                if (delay.distribution().components().size() == 1 && first.family() == Family.EXPONENTIAL) {
                    add(
                            moves,
                            "rate",
                            degree * game.speed(t) / valueOf(first.arguments().get(0)),
                            t,
                            marking.size());
                } else {
                    add(moves, "delay", game.speed(t) > 0 ? degree : 0, t, marking.size());
                }
            } else if (degree > 0) {
                add(moves, "rate", game.rate(t, degree), t, marking.size());
            }
        }
        return moves;
    }

    private double valueOf(Expression e) {
        return e.evaluate(leaf -> switch (leaf.operator()) {
            case PARAMETER -> game.parameter(leaf.index());
            case INPUT -> game.input(leaf.index());
            default -> game.marking()[leaf.index()];
        });
    }

    private void lay(List<Integer> marking) {
        Arrays.setAll(game.marking(), place -> place < marking.size() ? marking.get(place) : initial[place]);
    }

    private void add(Map<Move, Double> moves, String kind, double value, int transition, int places) {
        if (value > 0) {
            game.fire(transition);
            assertThat(Arrays.copyOfRange(game.marking(), places, initial.length))
                    .as("added places")
                    .isEqualTo(Arrays.copyOfRange(initial, places, initial.length));
            moves.merge(
                    new Move(
                            kind,
                            Arrays.stream(game.marking(), 0, places).boxed().toList()),
                    value,
                    Double::sum);
        }
    }
}
