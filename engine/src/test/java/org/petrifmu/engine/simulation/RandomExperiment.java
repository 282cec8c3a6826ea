package org.petrifmu.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Variable;
import org.petrifmu.engine.spec.RandomNet;

/** Drives a {@link RandomNet} through a seeded script of steps, inputs, injections and streams. */
public final class RandomExperiment {
    /** What a run showed: all outputs after each step, and the element at fault if it stopped early. */
    public record Outcome(List<Player.Firing> firings, List<Double> readings, String error) {}

    private RandomExperiment() {}

    /** To the last bit, since the cuts fall on binary fractions and so leave the ends of the steps where they were. */
    public static long compareCuts(Net net, Player player, long script) {
        Outcome whole = play(net, player, script, 1);
        Outcome cut = play(net, player, script, 8);
        if (!whole.error().contains("firings in one step")) {
            assertThat(cut).as("script %d", script).isEqualTo(whole);
        }
        return whole.firings().size();
    }

    /** Each step is made in {@code cuts} equal parts. */
    public static Outcome play(Net net, Player player, long script, int cuts) {
        Random random = new Random(script);
        List<Double> readings = new ArrayList<>();
        List<Variable> variables = net.variables();
        String error = "";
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
                if (step % 7 == 0) {
                    player.passThroughBytes();
                }
            }
        } catch (Player.Refusal refusal) {
            // The engine adds file and line, and gives the time in the net's unit.
            error = refusal.getMessage()
                    .replaceFirst(".*?(transitions? ')", "$1")
                    .replaceFirst(" at time [^:]*:", "");
            assertThat(error).containsAnyOf("endless loop", "clocks at once", "firings in one step", "token overflow");
        }
        return new Outcome(List.copyOf(player.firings), readings, error);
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
