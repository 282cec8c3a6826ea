package org.petrifmu.engine.analysis;

import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.untimed;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.Random;
import java.util.SplittableRandom;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.spec.NetBuilder;
import org.petrifmu.engine.spec.TransitionBuilder;

/**
 * Seeded random nets that both the numerical method and simulation can answer, with a measure for every query.
 * Capacities bound them. Immediate transitions pass tokens upward, but for one loop, which always has a way out.
 */
public final class RandomMarkovianNet {
    private final Random random;
    private final int places;
    private int erlangs;

    private RandomMarkovianNet(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        places = 2 + random.nextInt(3);
    }

    public static Net of(long seed) {
        return new RandomMarkovianNet(seed).draw();
    }

    private Net draw() {
        NetBuilder net = net().timeUnit("h")
                .inputs("load", 0.5)
                .places("Loop", pick("0", "0", "1"), "Back", 0, "Timer", 1, "Young", pick("0", "0", "1"), "Lucky", 0);
        for (int p = 0; p < places; p++) {
            net = net.boundedPlace("P" + p, pick("0", "1", "2"), pick("2", "3", "2 + Lucky"));
        }
        // A net with a token in Young has two long-run fates. The timer makes every mean time finite.
        net = net.transition("source", rate("1 + Lucky").out("P0"))
                .transition("sink", rate(0.7).in("P" + (places - 1)).servers(pick("1", "infinite")))
                .transition("expire", rate(0.3).in("Timer"))
                .transition("win", rate(amount()).in("Young").out("Lucky"))
                .transition("lose", rate(0.5).in("Young"))
                .transition("enter", untimed().in(place()).out("Loop").and(rate(amount())))
                .transition("onward", weight(amount()).in("Loop").out("Back"))
                .transition("again", weight(2).in("Back").out("Loop"))
                .transition("drop", weight(0.5).in("Loop"))
                .transition(
                        "leave",
                        untimed().in("Back").out(place()).and(weight(amount())).priority(pick("1", "1", "2")));
        int transitions = places + random.nextInt(places + 1);
        for (int t = 0; t < transitions; t++) {
            net = net.transition("T" + t, transition());
        }
        String time = pick("0.5", "2", "6");
        return net.reward("cost", amount(), "T0", amount(), "again", 0.5, "source", "1 + P0")
                .measures("level", "steady(" + place() + ")")
                .measures("share", "steady(" + condition() + ")")
                .measures("flow", "throughput(T" + random.nextInt(transitions) + ")")
                .measures("loops", "throughput(again)")
                .measures("point", "at(" + time + ", " + place() + ")")
                .measures("mean", "average(" + time + ", " + condition() + ")")
                .measures("sum", "total(" + time + ", cost)")
                .measures("reached", "reach(" + time + ", " + target() + ")")
                .measures("passage", "mean_time_to(Timer == 0 or " + target() + ")")
                .measures("derived", "sum / (1 + mean) + level")
                .build();
    }

    private TransitionBuilder transition() {
        int from = random.nextInt(places);
        TransitionBuilder t = untimed().in("P" + from, pick("1", "1", "1", "2", "max(1, P" + from + ")"));
        if (chance(4)) {
            t = t.inhibit(pick(place(), "Back"), pick("1", "2"));
        }
        if (chance(3)) {
            t = t.guard(pick(condition(), "Loop == 0"));
        }
        if (chance(4)) {
            if (from + 1 < places) {
                t = t.out("P" + (from + 1 + random.nextInt(places - from - 1)));
            }
            return t.priority(pick("1", "1", "2", "0", "1 + " + place())).and(weight(amount()));
        }
        t = t.out(place(), pick("1", "1", "2"));
        // Each Erlang clock multiplies the states.
        if (erlangs < 2 && chance(2)) {
            erlangs++;
            t = t.and(delay("erlang(%s, %s)".formatted(pick("2", "3"), pick("0.5", "1.5"))));
        } else {
            t = t.and(chance(4) ? delay("exponential(0.8)") : rate(amount())).servers(pick("1", "2", "infinite"));
        }
        if (chance(3)) {
            t = t.speed(pick(amount(), place()));
        }
        return t.memory(pick("age", "enabling"));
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
