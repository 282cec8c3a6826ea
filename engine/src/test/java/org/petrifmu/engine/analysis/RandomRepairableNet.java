package org.petrifmu.engine.analysis;

import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;

/**
 * A small Markovian net of repairable parts with one measure, {@code m}. Its rates run from 1e-9 to 10 and its rewards from 1 to 1e10,
 * so a frequent small term often hides a rare large one.
 */
final class RandomRepairableNet {
    private final Random random;
    private final int parts;
    private final int[] units;
    private NetBuilder net = net();

    private RandomRepairableNet(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        parts = 2 + random.nextInt(3);
        units = random.ints(parts, 1, 3).toArray();
    }

    static Net of(long seed) {
        return new RandomRepairableNet(seed).build();
    }

    private Net build() {
        double time = decades(1, 3);
        for (int part = 0; part < parts; part++) {
            net = net.places("Up" + part, units[part], "Down" + part, 0, "Hit" + part, 0);
        }
        // The first part fails often, and is soon repaired.
        addPart(0, decades(-0.5, 1) / time, decades(-1, 1));
        for (int part = 1; part < parts; part++) {
            addPart(part, decades(-9, -2), decades(-5, 1));
        }
        if (random.nextInt(4) == 0) {
            net = net.transition(
                    "common",
                    rate(decades(-9, -5)).in("Up0").in("Up1").out("Down0").out("Down1"));
        }
        String condition =
                random.nextBoolean() ? cutSet() + " or " + cutSet() : "Down0 == " + units[0] + " or " + cutSet();
        String cost =
                "Down0 + " + decades(0, 10) + " * (" + cutSet() + ") + " + decades(0, 5) + " * (" + cutSet() + ")";
        net = net.reward(
                "cost",
                random.nextBoolean() ? cost : "1",
                "repair0",
                1,
                "fail" + (parts - 1),
                "if(" + cutSet() + ", " + decades(0, 10) + ", 1)");
        String rare = cutSet() + " or " + cutSet();
        List<String> measures = List.of(
                "average(" + time + ", " + condition + ")",
                "average(" + time + ", " + cost + ")",
                "1 - average(" + time + ", not (" + rare + "))",
                "total(" + time + ", cost)",
                "at(" + time + ", " + cost + ")",
                "at(" + time + ", " + rare + ")",
                "reach(" + time + ", " + rare + ")",
                "steady(" + condition + ")",
                "steady(" + cost + ")",
                "throughput(repair1)",
                "mean_time_to(" + rare + ")");
        return net.measures("m", measures.get(random.nextInt(measures.size()))).build();
    }

    private void addPart(int part, double failure, double repair) {
        String other = "Down" + random.nextInt(parts);
        String load = random.nextInt(3) == 0
                ? " * if(" + other + " > 0, " + Math.min(decades(0, 4), 1 / failure) + ", 1)"
                : "";
        boolean covered = units[part] == 2 && random.nextInt(3) == 0;
        net = net.transition(
                        "fail" + part,
                        rate(failure + " * Up" + part + (part == 0 ? "" : load))
                                .in("Up" + part)
                                .out((covered ? "Hit" : "Down") + part))
                .transition(
                        "repair" + part,
                        rate(repair)
                                .in("Down" + part)
                                .out("Up" + part)
                                .guard(part > 1 && random.nextInt(4) == 0 ? "Down1 == 0" : "true"));
        if (covered) {
            net = net.transition("covered" + part, weight(1).in("Hit" + part).out("Down" + part))
                    .transition(
                            "uncovered" + part,
                            weight(decades(-8, -1))
                                    .in("Hit" + part)
                                    .in("Up" + part)
                                    .out("Down" + part, 2));
        }
    }

    /** One to three parts other than the first, each with one or all of its units down, and now and then the first as well. */
    private String cutSet() {
        List<Integer> chosen = new ArrayList<>(IntStream.range(1, parts).boxed().toList());
        Collections.shuffle(chosen, random);
        return Stream.concat(
                        chosen.stream().limit(1 + random.nextInt(3)),
                        random.nextInt(3) == 0 ? Stream.of(0) : Stream.empty())
                .map(part -> "Down" + part + " >= " + (1 + random.nextInt(units[part])))
                .collect(Collectors.joining(" and "));
    }

    private double decades(double from, double to) {
        return Math.pow(10, from + (to - from) * random.nextDouble());
    }
}
