package org.petrifmu.validation.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;

/**
 * The semantics exist twice, in Java and in C. On random nets with changing inputs, injections and streams, both have
 * to fire the same transitions in the same order, at times equal to 1e-9 relative, and to fail at the same point.
 */
class AgreementTest {
    private static final double TOLERANCE = 1e-9;

    /** What a run showed: all outputs after each step, and the element at fault if it stopped early. */
    private record Outcome(List<Player.Firing> firings, List<Double> readings, String fault) {}

    @Test
    void engineAndFmuAgreeOnRandomNets() {
        agree(RandomNet::yaml, 0, 8);
    }

    @Test
    @Tag("long")
    void engineAndFmuAgreeOnHundredsOfRandomNets() {
        agree(RandomNet::yaml, 8, 208);
        agree(RandomNet::plainYaml, 6, 106);
    }

    @Test
    void engineAndFmuAgreeOnPlainNets() {
        agree(RandomNet::plainYaml, 0, 6);
    }

    /** Copies share their C code and the dependents of the place that all of them read. */
    @Test
    void engineAndFmuAgreeOnANetOfManyCopies() {
        String yaml = """
                parameters: {k: 1}
                inputs: {load: 1}
                places: {Crew: k}
                subnets:
                  unit:
                    copies: 70
                    inputs: {load: load * index}
                    places: {Crew: Crew}
                    net:
                      inputs: {load: 0}
                      places: {Ok: 1, Down: 0, Shop: 0, Crew: 0}
                      transitions:
                        fail: {in: Ok, out: Down, rate: 0.001 * (load + Crew)}
                        begin: {in: [Down, Crew], out: Shop, weight: 1 + load}
                        end: {in: Shop, out: [Ok, Crew], delay: deterministic(0.25)}
                outputs: {lost: "sum(unit, load * (Down + Shop))"}
                """;
        assertThat(agree(yaml, 0)).isGreaterThan(100);
    }

    @Test
    void runIsTheSameHoweverItIsCutIntoSteps() {
        LongSummaryStatistics firings = LongStream.range(0, 100)
                .map(seed -> {
                    Net net = Nets.parse(RandomNet.yaml(seed));
                    try (Player player = new EnginePlayer(net)) {
                        return compareCuts(net, player, seed);
                    }
                })
                .summaryStatistics();
        assertThat(firings.getAverage()).isGreaterThan(30);
    }

    private static void agree(LongFunction<String> nets, int firstSeed, int endSeed) {
        LongSummaryStatistics firings = LongStream.range(firstSeed, endSeed)
                .parallel()
                .map(seed -> agree(nets.apply(seed), seed))
                .summaryStatistics();
        assertThat(firings.getAverage()).as("firings compared on each net").isGreaterThan(100);
    }

    private static long agree(String yaml, long seed) {
        Net net = Nets.parse(yaml);
        long firings = 0;
        try (Player engine = new EnginePlayer(net);
                Player fmu = new FmuPlayer(net)) {
            for (long script = 10 * seed; script < 10 * seed + 4; script++) {
                Outcome expected = play(net, engine, script, 1);
                assertAgree(play(net, fmu, script, 1), expected, "net " + seed + ", script " + script + ":\n" + yaml);
                firings += expected.firings().size();
            }
            compareCuts(net, fmu, seed);
        }
        return firings;
    }

    /** To the last bit, since the cuts fall on binary fractions and so leave the ends of the steps where they were. */
    private static long compareCuts(Net net, Player player, long script) {
        Outcome whole = play(net, player, script, 1);
        Outcome cut = play(net, player, script, 8);
        if (!whole.fault().contains("firings in one step")) {
            assertThat(cut).as("script %d", script).isEqualTo(whole);
        }
        return whole.firings().size();
    }

    private static void assertAgree(Outcome actual, Outcome expected, String where) {
        assertThat(actual.firings().stream().map(Player.Firing::transition).toList())
                .as(where)
                .isEqualTo(expected.firings().stream()
                        .map(Player.Firing::transition)
                        .toList());
        for (int i = 0; i < expected.firings().size(); i++) {
            assertClose(
                    actual.firings().get(i).seconds(), expected.firings().get(i).seconds(), 0, where);
        }
        assertThat(actual.fault()).as(where).isEqualTo(expected.fault());
        assertThat(actual.readings()).as(where).hasSameSizeAs(expected.readings());
        for (int i = 0; i < expected.readings().size(); i++) {
            assertClose(actual.readings().get(i), expected.readings().get(i), 1, where);
        }
    }

    /** A reward is a sum of terms of both signs, so its error is relative to theirs, at least {@code scale}. */
    private static void assertClose(double actual, double expected, double scale, String where) {
        if (actual != expected) {
            assertThat(actual).as(where).isCloseTo(expected, within(TOLERANCE * Math.max(scale, Math.abs(expected))));
        }
    }

    private static Outcome play(Net net, Player player, long script, int cuts) {
        Random random = new Random(script);
        List<Double> readings = new ArrayList<>();
        List<Variable> variables = net.variables();
        String fault = "";
        try {
            player.reset()
                    .set("seed", random.nextInt())
                    .set("stream", random.nextInt())
                    .set("k", 1 + random.nextInt(3));
            double time = random.nextInt(3) * 64;
            player.start(time);
            for (int step = 0; step < 40; step++) {
                changeInputs(variables, player, random);
                double size = (1 + random.nextInt(12)) / 4.0 * net.timeUnit().seconds();
                for (int cut = 1; cut <= cuts; cut++) {
                    player.runTo(time + size * cut / cuts);
                }
                time += size;
                variables.stream()
                        .filter(variable -> !variable.role().isSettable())
                        .forEach(variable -> readings.add(player.get(variable.name())));
                if (step % 7 == 0 && player instanceof FmuPlayer fmu) {
                    fmu.passThroughBytes();
                }
            }
        } catch (Player.Refusal refusal) {
            // The engine adds file and line, and gives the time in the net's unit.
            fault = refusal.getMessage()
                    .replaceFirst(".*?(transitions? ')", "$1")
                    .replaceFirst(" at time [^:]*:", "");
            assertThat(fault).containsAnyOf("endless loop", "clocks at once", "firings in one step", "token overflow");
        }
        return new Outcome(List.copyOf(player.firings), readings, fault);
    }

    private static void changeInputs(List<Variable> variables, Player player, Random random) {
        for (Variable variable : variables) {
            if (variable.role().isInput() && random.nextInt(3) == 0) {
                player.set(
                        variable.name(),
                        switch (variable.type()) {
                            case REAL -> random.nextInt(5) == 0 ? 0 : 2 * random.nextDouble();
                            case INTEGER -> random.nextInt(3);
                            case BOOLEAN -> random.nextInt(2);
                        });
            }
        }
        if (random.nextInt(8) == 0) {
            player.set("stream", random.nextInt(4));
        }
    }
}
