package org.petrifmu.formats.netwriter;

import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Writes seeded random nets of exponential and immediate transitions, which both GreatSPN and PIPE can hold. */
final class RandomGspn {
    private static final List<String> PLACES = List.of("A", "x", "Pump A", "Pump_A", "Kühler");

    private final SplittableRandom random;

    private RandomGspn(long seed) {
        random = new SplittableRandom(seed);
    }

    static String yaml(long seed) {
        return new RandomGspn(seed).write();
    }

    private String write() {
        StringBuilder net = new StringBuilder("""
                time_unit: h
                parameters: {k: 2, tiny: 3e-7, minus: -1.5, none: 0, scale: 0.75 * k, Min: 4, pace: 0.3}
                inputs: {load: 0.5, on: true, gear: {values: [low, middle, high], start: high}}
                tables:
                  curve: {x: [0, 0.5, 2, 5], y: [0.2, 1, 3, 0], interpolation: %s}
                places:
                """.formatted(pick("linear", "hold")));
        for (int p = 0; p < PLACES.size(); p++) {
            String capacity = pick("", "", "", "4", "2 * k + 1", "2 + gear", "9 - min(4, " + place() + ")");
            net.append("  %s: {tokens: %s, at: [%d, -50]%s}\n"
                    .formatted(
                            PLACES.get(p),
                            pick("0", "1", "3", "k", "Min / k", "0.1 * 30"),
                            90 * p,
                            capacity.isEmpty() ? "" : ", capacity: '" + capacity + "'"));
        }
        net.append("transitions:\n");
        for (int t = 0; t < 7; t++) {
            net.append("  %s:\n    at: [%d, 90]\n".formatted(t == 0 ? "A" : "t" + t, 90 * t));
            arcs(net, "in", random.nextInt(3));
            arcs(net, "out", 1 + random.nextInt(2));
            arcs(net, "inhibit", random.nextInt(4) / 3);
            if (t < 2) {
                key(net, "guard", place() + " == " + pick("1", "2", "3"));
                key(net, "weight", pick("0.4", "pace", "none", "abs(" + number(1) + ")"));
                key(net, "priority", pick("1", "2", "0.5", "minus"));
                continue;
            }
            key(net, "guard", pick("true", "true", place() + " > 0", condition(2)));
            boolean delay = random.nextInt(6) == 0;
            key(
                    net,
                    delay ? "delay" : "rate",
                    delay
                            ? "exponential(scale)"
                            : pick("2", "k", "tiny", "pace", "abs(" + number(3) + ")", "abs(" + number(2) + ")"));
            key(net, "servers", pick("1", "1", "infinite", "infinite", "2", "k", place()));
            key(net, "speed", pick("1", "1", "1", "load", "curve(" + place() + ")"));
            key(net, "memory", pick("enabling", "age"));
        }
        return net.toString();
    }

    private void arcs(StringBuilder net, String key, int count) {
        StringJoiner arcs = new StringJoiner(", ", "    " + key + ": {", "}\n");
        int first = random.nextInt(PLACES.size());
        for (int i = 0; i < count; i++) {
            String place = PLACES.get((first + i) % PLACES.size());
            String multiplicity = pick(
                    "1",
                    "1",
                    "1",
                    "1",
                    "2",
                    "k",
                    "none",
                    "min(3, `" + place + "`)",
                    place() + " > 1",
                    "min(2, ceil(" + place() + " / 2))",
                    "Min / k");
            arcs.add(place + ": '" + multiplicity + "'");
        }
        net.append(arcs);
    }

    private static void key(StringBuilder net, String key, String value) {
        net.append("    ").append(key).append(": '").append(value).append("'\n");
    }

    private String number(int depth) {
        if (depth == 0) {
            return pick(place(), place(), place(), "2", "0.5", "k", "minus", "scale", "load", "gear", "on");
        }
        String a = number(depth - 1);
        String b = number(random.nextInt(depth));
        return pick(
                "(" + a + " + " + b + ")",
                "(" + a + " - " + b + ")",
                "(-" + a + " + " + b + ")",
                "(" + a + " * " + b + ")",
                "(" + a + " / (1 + " + place() + "))",
                "if(A > 0, " + a + " / A, " + b + ")",
                "(" + a + " ^ 2)",
                "min(" + a + ", " + b + ")",
                "max(" + a + ", " + b + ")",
                "floor(" + a + " / k)",
                "curve(" + a + ")",
                "(" + condition(0) + ")");
    }

    private String condition(int depth) {
        String comparison = number(Math.min(depth, 1)) + pick(" < ", " <= ", " > ", " >= ", " == ", " != ") + number(0);
        return depth == 0
                ? comparison
                : pick(
                        comparison,
                        "not (" + condition(depth - 1) + ")",
                        "(" + condition(depth - 1) + pick(") and ", ") or ") + pick(comparison, place()));
    }

    private String place() {
        return "`" + PLACES.get(random.nextInt(PLACES.size())) + "`";
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
