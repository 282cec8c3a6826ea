package org.petrifmu.validation.methods;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Writes seeded random nets that both the numerical method and simulation can answer, with a measure for every query.
 * Capacities bound them. Immediate transitions pass tokens upward, but for one loop, which always has a way out.
 */
final class RandomMarkovianNet {
    private final Random random;
    private final int places;
    private int erlangs;

    private RandomMarkovianNet(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        places = 2 + random.nextInt(3);
    }

    static String yaml(long seed) {
        return new RandomMarkovianNet(seed).write();
    }

    private String write() {
        StringBuilder net = new StringBuilder("""
                time_unit: h
                inputs: {load: 0.5}
                places:
                  Loop: %s
                  Back: 0
                  Timer: 1
                  Young: %s
                  Lucky: 0
                """.formatted(pick("0", "0", "1"), pick("0", "0", "1")));
        for (int p = 0; p < places; p++) {
            net.append("  P%d: {tokens: %s, capacity: %s}\n"
                    .formatted(p, pick("0", "1", "2"), pick("2", "3", "2 + Lucky")));
        }
        // A net with a token in Young has two long-run fates. The timer makes every mean time finite.
        net.append("""
                transitions:
                  source: {out: P0, rate: 1 + Lucky}
                  sink:   {in: P%d, rate: 0.7, servers: %s}
                  expire: {in: Timer, rate: 0.3}
                  win:    {in: Young, out: Lucky, rate: "%s"}
                  lose:   {in: Young, rate: 0.5}
                  enter:  {in: %s, out: Loop, rate: "%s"}
                  onward: {in: Loop, out: Back, weight: "%s"}
                  again:  {in: Back, out: Loop, weight: 2}
                  drop:   {in: Loop, weight: 0.5}
                  leave:  {in: Back, out: %s, weight: "%s", priority: %s}
                """.formatted(
                        places - 1,
                        pick("1", "infinite"),
                        amount(),
                        place(),
                        amount(),
                        amount(),
                        place(),
                        amount(),
                        pick("1", "1", "2")));
        int transitions = places + random.nextInt(places + 1);
        for (int t = 0; t < transitions; t++) {
            net.append("  T%d: %s\n".formatted(t, transition()));
        }
        String time = pick("0.5", "2", "6");
        return net.append("""
                rewards:
                  cost: {rate: "%s", impulse: {T0: "%s", again: 0.5, source: 1 + P0}}
                measures:
                  level: steady(%s)
                  share: steady(%s)
                  flow: throughput(T%d)
                  loops: throughput(again)
                  point: at(%s, %s)
                  mean: average(%s, %s)
                  sum: total(%s, cost)
                  reached: reach(%s, %s)
                  passage: mean_time_to(Timer == 0 or %s)
                  derived: sum / (1 + mean) + level
                """.formatted(
                                amount(),
                                amount(),
                                place(),
                                condition(),
                                random.nextInt(transitions),
                                time,
                                place(),
                                time,
                                condition(),
                                time,
                                time,
                                target(),
                                target()))
                .toString();
    }

    private String transition() {
        StringJoiner keys = new StringJoiner(", ", "{", "}");
        int from = random.nextInt(places);
        keys.add("in: {P%d: \"%s\"}".formatted(from, pick("1", "1", "1", "2", "max(1, P" + from + ")")));
        if (chance(4)) {
            keys.add("inhibit: {%s: %s}".formatted(pick(place(), "Back"), pick("1", "2")));
        }
        if (chance(3)) {
            keys.add("guard: " + pick(condition(), "Loop == 0"));
        }
        if (chance(4)) {
            if (from + 1 < places) {
                keys.add("out: P" + (from + 1 + random.nextInt(places - from - 1)));
            }
            return keys.add("priority: " + pick("1", "1", "2", "0", "1 + " + place()))
                    .add("weight: \"" + amount() + "\"")
                    .toString();
        }
        keys.add("out: {%s: %s}".formatted(place(), pick("1", "1", "2")));
        // Each Erlang clock multiplies the states.
        if (erlangs < 2 && chance(2)) {
            erlangs++;
            keys.add("delay: \"erlang(%s, %s)\"".formatted(pick("2", "3"), pick("0.5", "1.5")));
        } else {
            keys.add(chance(4) ? "delay: exponential(0.8)" : "rate: \"" + amount() + "\"");
            keys.add("servers: " + pick("1", "2", "infinite"));
        }
        if (chance(3)) {
            keys.add("speed: \"" + pick(amount(), place()) + "\"");
        }
        return keys.add("memory: " + pick("age", "enabling")).toString();
    }

    private String amount() {
        return pick("1", "0.4", "2.5", "1 + load", "0.5 + " + place(), "if(" + condition() + ", 2, 0.5)");
    }

    private String condition() {
        return pick(place() + " > 0", place() + " < 2", place() + " + " + place() + " != 2");
    }

    /** Some hold in vanishing markings only. */
    private String target() {
        return pick(place() + " >= 2", place() + " == 0", "Back > 0", "Back > 0 and " + condition());
    }

    private String place() {
        return "P" + random.nextInt(places);
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
