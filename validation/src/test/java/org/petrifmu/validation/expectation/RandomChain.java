package org.petrifmu.validation.expectation;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Writes seeded random Markovian nets with inputs wherever the mode allows them. Tokens are neither made nor lost, and
 * an immediate transition that leads back has a rival that leads on, so that no loop is endless.
 */
final class RandomChain {
    private static final int PLACES = 5;

    private final Random random;

    private final boolean clocks;

    private RandomChain(long seed, boolean clocks) {
        this.clocks = clocks;
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** With {@code clocks}, fixed delays move the tokens too, at instants that often coincide. */
    static String yaml(long seed, boolean clocks) {
        return new RandomChain(seed, clocks).write();
    }

    private String write() {
        StringBuilder net = new StringBuilder("""
                time_unit: s
                parameters: {k: 2, scale: 0.75}
                inputs:
                  load: {start: 0.5, min: 0, max: 2}
                  on: {type: boolean, start: true}
                  gear: {values: [low, middle, high], start: middle}
                places: {P0: k, P1: 0, P2: %s, P3: 0, P4: 0}
                transitions:
                """.formatted(pick("1", "{tokens: 1, capacity: 1 + gear}")));
        for (int from = 0; from < PLACES; from++) {
            net.append(timed("T" + from, from, (from + 1) % PLACES));
        }
        net.append(timed("U", random.nextInt(PLACES), random.nextInt(PLACES)));
        net.append(immediate("I", 1, 3, amount(), pick("1", "2", "P0")));
        net.append(immediate("J", 1, 2, amount(), "1"));
        String guard = condition();
        net.append("  back: {in: P3, out: P1, weight: 0.7, guard: \"%s\"}\n".formatted(guard));
        net.append("  onward: {in: P3, out: P4, weight: 0.2 + load, guard: \"%s\"}\n".formatted(guard));
        for (int clock = 0; clocks && clock < 2; clock++) {
            net.append(clock(clock));
        }
        return net.append("""
                rewards:
                  cost: {rate: "%s", impulse: {T0: "%s", I: 1 + load + P1, back: -1}}
                outputs:
                  level: "%s"
                  flag: "%s"
                """.formatted(amount(), amount(), amount(), condition()))
                .toString();
    }

    /** It ticks whatever the marking, and moves what tokens there are. */
    private String clock(int number) {
        String from = place();
        // The capacity of P2 would stop and start the clock at random times.
        String to = pick("P0", "P1", "P3", "P4");
        return "  C%d: {in: {%s: \"min(1, %s)\"}, out: {%s: \"min(1, %s)\"}, delay: \"deterministic(%s)\", guard: \"%s\", priority: %s, injectable: true}\n"
                .formatted(
                        number,
                        from,
                        from,
                        to,
                        from,
                        pick("0.25", "0.5", "scale"),
                        pick("true", "true", "true", "on"),
                        pick("1", "1", "1", "P0"));
    }

    private String immediate(String name, int from, int to, String weight, String priority) {
        return "  %s: {in: P%d, out: P%d, weight: \"%s\", guard: \"%s\", priority: %s, injectable: true}\n"
                .formatted(name, from, to, weight, condition(), priority);
    }

    private String timed(String name, int from, int to) {
        String multiplicity = pick("1", "1", "1", "2", "max(1, P" + from + ")");
        StringJoiner keys = new StringJoiner(", ", "  " + name + ": {", "}\n");
        keys.add("in: {P%d: \"%s\"}, out: {P%d: \"%s\"}".formatted(from, multiplicity, to, multiplicity));
        boolean rate = random.nextBoolean();
        String servers = pick("1", "1", "2", "infinite");
        keys.add(
                rate
                        ? "rate: \"" + amount() + "\""
                        : "delay: \"" + pick("erlang(2, scale)", "erlang(k, 1)", "gamma(3, 0.3)", "exponential(2)")
                                + "\"");
        keys.add("servers: " + servers).add("memory: " + pick("enabling", "enabling", "age"));
        keys.add("speed: \"" + pick("1", amount()) + "\"").add("guard: \"" + pick("true", condition()) + "\"");
        return keys.add("injectable: " + (rate || servers.equals("1"))).toString();
    }

    private String amount() {
        return pick(
                "1",
                "2.5",
                "scale",
                "load",
                "on * 2",
                "1 + " + place(),
                "abs(load - 1)",
                "if(" + condition() + ", 2, 0.5)");
    }

    private String condition() {
        return pick(
                "on",
                "gear != low",
                "load < 1.4",
                "load >= 0.3 and " + place() + " < 2",
                place() + " <= gear",
                "not on or " + place() + " > 0",
                place() + " < 2 * load");
    }

    private String place() {
        return "P" + random.nextInt(PLACES);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
