package org.petrifmu.validation.semantics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Writes seeded random nets that use every feature. Most are sound; a few loop or overflow, which engine and FMU have
 * to agree on too. Functions that two maths libraries may round differently stay out of conditions.
 */
final class RandomNet {
    private final Random random;
    private final int places;

    private RandomNet(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        places = 2 + random.nextInt(random.nextInt(8) == 0 ? 30 : 6);
    }

    static String yaml(long seed) {
        return new RandomNet(seed).write();
    }

    /** Mostly constant arcs and rates, and guards that are bounds on tokens: what the run times take short cuts for. */
    static String plainYaml(long seed) {
        return new RandomNet(seed).writePlain();
    }

    private String writePlain() {
        StringBuilder net = new StringBuilder("""
                parameters: {k: 2}
                inputs: {load: {start: 0.5, min: 0, max: 2}}
                limits: {firings_per_instant: 300, firings_per_step: 2000}
                rewards: {cost: {rate: P0 * load, impulse: {T0: 1}}}
                places:
                """);
        for (int p = 0; p < places; p++) {
            net.append("  P%d: {tokens: %s%s}\n".formatted(p, pick("0", "1", "3", "k"), pick("", ", capacity: 5")));
        }
        net.append("transitions:\n  source: {out: P0, inhibit: {P0: 4}, rate: 1, injectable: true}\n");
        net.append(chance(4) ? "  spill: {in: {P1: 4}, weight: 1}\n" : "");
        for (int t = random.nextInt(chance(2) ? 12 : 90); t >= 0; t--) {
            StringJoiner keys = new StringJoiner(", ", "{", "}");
            keys.add("in: " + arcs(0, pick(0, 1, 1, 1, 2, 4), "1", "1", "1", "2", "0"));
            keys.add("out: " + arcs(0, pick(0, 1, 1, 2), "1", "1", "2"));
            keys.add(chance(8) ? "delay: deterministic(0.5)" : "rate: " + pick("1", "1", "0.3", "k", "k - 1", "load"));
            maybe(keys, 4, "inhibit", arcs(0, 1, "1", "3"));
            maybe(keys, 3, "guard", quoted(bound() + (chance(2) ? "" : pick(" and ", " and ", " or ") + bound())));
            maybe(keys, 8, "memory", "age");
            maybe(keys, 8, "injectable", "true");
            net.append("  T").append(t).append(": ").append(keys).append('\n');
        }
        return net.toString();
    }

    private String bound() {
        return pick(
                        "%s",
                        "%s == 2",
                        "%s == 0.5",
                        "%s != 1",
                        "%s >= 0",
                        "%s < 0",
                        "3 - %s > 0",
                        "%s * 0.1 <= 0.3",
                        "1.5 < %s / 2",
                        "-2 * (%s - 1) >= -3",
                        "2 / (%s - 1.5) > 1",
                        "%s < k",
                        "%s > load")
                .formatted(place());
    }

    private String write() {
        StringBuilder net = new StringBuilder("time_unit: " + pick("s", "s", "min", "h") + "\n");
        net.append("""
                parameters:
                  k: 2
                  scale: 0.75 * k
                  spread: {draw: "%s"}
                inputs:
                  load: {start: 0.5, min: 0, max: 2}
                  on: {type: boolean, start: true}
                  gear: {values: [low, middle, high], start: middle}
                tables:
                  curve: {x: [0, 0.5, 2, 5], y: [0.2, 1, 3, 0], interpolation: %s}
                limits: {firings_per_instant: 300, firings_per_step: 2000, clocks: 12}
                places:
                """.formatted(
                pick("uniform(0.5, 1.5)", "lognormal(0, 0.3)", "mixture(1, gamma(4, 0.25), 1, triangular(0.5, 1, 2))"),
                pick("linear", "hold")));
        for (int p = 0; p < places; p++) {
            String capacity = pick(
                    "",
                    "",
                    ", capacity: 6",
                    ", capacity: 2 * k + 1",
                    ", capacity: 2 + 2 * gear",
                    ", capacity: 9 - min(4, " + place() + ")");
            net.append("  P%d:\n    tokens: %s\n%s"
                    .formatted(
                            p,
                            pick("0", "1", "1", "3", "k"),
                            capacity.isEmpty() ? "" : "   " + capacity.substring(1) + "\n"));
        }
        int transitions = places + 1 + random.nextInt(2 * places);
        net.append("transitions:\n  source: {out: P0, inhibit: {P0: 4}, rate: 1, injectable: true}\n");
        for (int t = 0; t < transitions; t++) {
            net.append("  T").append(t).append(": ").append(transition()).append('\n');
        }
        return net.append("""
                rewards:
                  cost: {rate: "%s", impulse: {T0: "%s", source: -1}}
                outputs:
                  level: "%s"
                  flag: "%s"
                  mode: {value: "if(%s, fine, if(%s, weak, dead))", values: [fine, weak, dead]}
                """.formatted(amount(), amount(), amount(), condition(2), condition(1), condition(1)))
                .toString();
    }

    private String transition() {
        StringJoiner keys = new StringJoiner(", ", "{", "}");
        int kind = random.nextInt(5);
        int from = random.nextInt(places);
        keys.add("in: {P" + from + ": \"" + pick("1", "1", "1", "2", "max(1, P" + from + ")", "1 + (gear == high)")
                + "\"" + (chance(4) ? ", P" + (from + 1) % places + ": 1" : "") + "}");
        // Immediate transitions mostly pass tokens upward, so that few nets loop.
        int lowest = kind == 0 && !chance(20) ? from + 2 : 0;
        keys.add("out: " + arcs(lowest, pick(1, 1, 2), "1", "1", "1", "2", "k - 1", "min(2, " + place() + ")", "gear"));
        maybe(keys, 4, "inhibit", arcs(0, 1, "2", "3", "k + gear"));
        maybe(keys, 3, "guard", quoted(condition(2)));
        maybe(keys, 3, "priority", quoted(pick("2", "0", "gear", place())));
        maybe(keys, 5, "injectable", "true");
        if (kind == 0) {
            return keys.add("weight: " + quoted(amount())).toString();
        }
        keys.add(kind <= 2 ? "rate: " + quoted(amount()) : "delay: " + quoted(delay()));
        maybe(keys, 3, "servers", pick("2", "3", "infinite", "k", "1 + gear"));
        maybe(keys, 2, "memory", "age");
        maybe(keys, 3, "speed", quoted(amount()));
        return keys.toString();
    }

    private String arcs(int lowest, int count, String... multiplicities) {
        List<Integer> targets =
                new ArrayList<>(IntStream.range(lowest, places).boxed().toList());
        Collections.shuffle(targets, random);
        StringJoiner arcs = new StringJoiner(", ", "{", "}");
        targets.stream().limit(count).forEach(p -> arcs.add("P" + p + ": " + quoted(pick(multiplicities))));
        return arcs.toString();
    }

    private String delay() {
        return switch (random.nextInt(6)) {
            case 0, 1 -> "deterministic(" + pick("0.5", "1", "1", "0.1", "0.3", "1 + gear") + ")";
            case 2 -> "mixture(0.3, " + elementary() + ", 0.2 + load, " + elementary() + ", 0.1, deterministic(1))";
            default -> elementary();
        };
    }

    private String elementary() {
        String size = pick("1", "scale", "spread", "0.5 + load", "1 + min(2, " + place() + ")");
        return pick(
                        "exponential(%s)",
                        "uniform(0.1, 0.1 + %s)",
                        "triangular(0, 0.05, 0.05 + %s)",
                        "erlang(k + 1, %s)",
                        "gamma(0.6, %s)",
                        "gamma(2.5, %s)",
                        "weibull(%s, 2.3)",
                        "weibull(%s, 0.7, 0.2)",
                        "normal(%s, 0.8)",
                        "normal(-1, 0.5 + %s)",
                        "lognormal(-0.5, 0.5 * %s)",
                        "bathtub(0.2, 0.3, 0.5, %s, 4, 1)")
                .formatted(size);
    }

    /** Not negative, and sometimes 0. */
    private String amount() {
        return pick(
                "1",
                "0.4",
                "2.5",
                "scale",
                "spread",
                "load",
                "1 / scale + load^2",
                "on * 2",
                "curve(load + " + place() + ")",
                "exp(-load) + log(1 + " + place() + ")",
                "sqrt(" + place() + " + 1)",
                "(1 + load)^1.5",
                "abs(load - 1)",
                "if(" + condition(1) + ", 2, 0.5)",
                "max(0.3, ceil(load) - floor(spread))");
    }

    private String condition(int depth) {
        if (depth > 1 && chance(2)) {
            return "(" + condition(depth - 1) + pick(") and (", ") or (", ") or not (") + condition(depth - 1) + ")";
        }
        return pick(
                "on",
                "gear != low",
                "load < 1.4",
                "load >= 0.3",
                place() + " <= 3",
                place() + " > 0",
                place() + " + " + place() + " != k");
    }

    private void maybe(StringJoiner keys, int oneIn, String key, String value) {
        if (chance(oneIn)) {
            keys.add(key + ": " + value);
        }
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }

    private String place() {
        return "P" + random.nextInt(places);
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
