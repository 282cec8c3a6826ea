package org.petrifmu.engine.spec;

import static org.petrifmu.engine.spec.NetBuilder.net;
import static org.petrifmu.engine.spec.TransitionBuilder.delay;
import static org.petrifmu.engine.spec.TransitionBuilder.rate;
import static org.petrifmu.engine.spec.TransitionBuilder.untimed;
import static org.petrifmu.engine.spec.TransitionBuilder.weight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.petrifmu.engine.distribution.Family;
import org.petrifmu.engine.net.Net;

/**
 * Seeded random nets that use every feature. Most are sound; a few loop or overflow, which engine and FMU have
 * to agree on too. Functions that two maths libraries may round differently stay out of conditions.
 */
public final class RandomNet {
    private interface ArcKind {
        TransitionBuilder add(TransitionBuilder transition, String place, String multiplicity);
    }

    private static final TransitionBuilder SOURCE =
            rate(1).out("P0").inhibit("P0", 4).injectable();

    private static final String[] DELAYS = Stream.concat(
                    Stream.of(Family.values()).flatMap(RandomNet::delays),
                    Stream.of("bathtub(0.2, 0.3, 0.5, %s, 4, 1)"))
            .toArray(String[]::new);

    private final Random random;
    private final int places;

    private RandomNet(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        places = 2 + random.nextInt(random.nextInt(8) == 0 ? 30 : 6);
    }

    public static Net of(long seed) {
        return new RandomNet(seed).draw().build();
    }

    /** The same net with two more outputs, a continuous and a discrete one, that read its reward. */
    public static Net ageing(long seed) {
        return new RandomNet(seed)
                .draw()
                .outputs("worn", "min(P0 + reward.cost / k, 20)", "spent", "reward.cost > 2.7183")
                .build();
    }

    /** Mostly constant arcs and rates, and guards that are bounds on tokens: what the run times take short cuts for. */
    public static Net plain(long seed) {
        return new RandomNet(seed).drawPlain();
    }

    /** Every delay by itself and in a mixture, whose weights after a new stream need the survival function. */
    public static Net withEveryDelay() {
        NetBuilder net = net().parameters("k", 2).places("P", 0);
        for (int i = 0; i < DELAYS.length; i++) {
            String delay = DELAYS[i].formatted("1");
            net = net.transition("T" + i, delay(delay).out("P"))
                    .transition(
                            "M" + i,
                            delay("mixture(0.7, " + delay + ", 0.3, deterministic(2))")
                                    .out("P"));
        }
        return net.build();
    }

    private Net drawPlain() {
        NetBuilder net = net().parameters("k", 2)
                .boundedInput("load", 0.5, 0, 2)
                .limits("firings_per_instant", 300, "firings_per_step", 2000)
                .reward("cost", "P0 * load", "T0", 1);
        for (int p = 0; p < places; p++) {
            net = net.boundedPlace("P" + p, pick("0", "1", "3", "k"), pick(null, "5"));
        }
        net = net.transition("source", SOURCE);
        if (chance(4)) {
            net = net.transition("spill", weight(1).in("P1", 4));
        }
        for (int t = random.nextInt(chance(2) ? 12 : 90); t >= 0; t--) {
            net = net.transition("T" + t, plainTransition());
        }
        return net.build();
    }

    private TransitionBuilder plainTransition() {
        TransitionBuilder t =
                arcs(untimed(), TransitionBuilder::in, 0, pick(0, 1, 1, 1, 2, 4), "1", "1", "1", "2", "0");
        t = arcs(t, TransitionBuilder::out, 0, pick(0, 1, 1, 2), "1", "1", "2");
        t = t.and(chance(8) ? delay("deterministic(0.5)") : rate(pick("1", "1", "0.3", "k", "k - 1", "load")));
        t = maybe(4, t, arcs(t, TransitionBuilder::inhibit, 0, 1, "1", "3"));
        t = maybe(3, t, t.guard(bound() + (chance(2) ? "" : pick(" and ", " and ", " or ") + bound())));
        t = maybe(8, t, t.memory("age"));
        return maybe(8, t, t.injectable());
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

    private NetBuilder draw() {
        NetBuilder net = net().timeUnit(pick("s", "s", "min", "h"))
                .parameters("k", 2, "scale", "0.75 * k")
                .drawnParameter(
                        "spread",
                        pick(
                                "uniform(0.5, 1.5)",
                                "lognormal(0, 0.3)",
                                "mixture(1, gamma(4, 0.25), 1, triangular(0.5, 1, 2))"))
                .boundedInput("load", 0.5, 0, 2)
                .inputs("on", true)
                .enumInput("gear", "middle", List.of("low", "middle", "high"))
                .table("curve", List.of(0, 0.5, 2, 5), List.of(0.2, 1, 3, 0), pick("linear", "hold"))
                .limits("firings_per_instant", 300, "firings_per_step", 2000, "clocks", 12);
        for (int p = 0; p < places; p++) {
            String capacity = pick(null, null, "6", "2 * k + 1", "2 + 2 * gear", "9 - min(4, " + place() + ")");
            net = net.boundedPlace("P" + p, pick("0", "1", "1", "3", "k"), capacity);
        }
        int transitions = places + 1 + random.nextInt(2 * places);
        net = net.transition("source", SOURCE);
        for (int t = 0; t < transitions; t++) {
            net = net.transition("T" + t, transition());
        }
        return net.reward("cost", amount(), "T0", amount(), "source", -1)
                .outputs("level", amount(), "flag", condition(2))
                .enumOutput(
                        "mode",
                        "if(%s, fine, if(%s, weak, dead))".formatted(condition(1), condition(1)),
                        List.of("fine", "weak", "dead"));
    }

    private TransitionBuilder transition() {
        int kind = random.nextInt(5);
        int from = random.nextInt(places);
        TransitionBuilder t =
                untimed().in("P" + from, pick("1", "1", "1", "2", "max(1, P" + from + ")", "1 + (gear == high)"));
        t = maybe(4, t, t.in("P" + (from + 1) % places));
        // Immediate transitions mostly pass tokens upward, so that few nets loop.
        int lowest = kind == 0 && !chance(20) ? from + 2 : 0;
        t = arcs(
                t,
                TransitionBuilder::out,
                lowest,
                pick(1, 1, 2),
                "1",
                "1",
                "1",
                "2",
                "k - 1",
                "min(2, " + place() + ")",
                "gear");
        t = maybe(4, t, arcs(t, TransitionBuilder::inhibit, 0, 1, "2", "3", "k + gear"));
        t = maybe(3, t, t.guard(condition(2)));
        t = maybe(3, t, t.priority(pick("2", "0", "gear", place())));
        t = maybe(5, t, t.injectable());
        if (kind == 0) {
            return t.and(weight(amount()));
        }
        t = t.and(kind <= 2 ? rate(amount()) : delay(distribution()));
        t = maybe(3, t, t.servers(pick("2", "3", "infinite", "k", "1 + gear")));
        t = maybe(2, t, t.memory("age"));
        return maybe(3, t, t.speed(amount()));
    }

    private TransitionBuilder arcs(
            TransitionBuilder transition, ArcKind kind, int lowest, int count, String... multiplicities) {
        List<Integer> targets =
                new ArrayList<>(IntStream.range(lowest, places).boxed().toList());
        Collections.shuffle(targets, random);
        TransitionBuilder t = transition;
        for (int p : targets.subList(0, Math.min(count, targets.size()))) {
            t = kind.add(t, "P" + p, pick(multiplicities));
        }
        return t;
    }

    private String distribution() {
        return switch (random.nextInt(6)) {
            case 0, 1 -> "deterministic(" + pick("0.5", "1", "1", "0.1", "0.3", "1 + gear") + ")";
            case 2 -> "mixture(0.3, " + elementary() + ", 0.2 + load, " + elementary() + ", 0.1, deterministic(1))";
            default -> elementary();
        };
    }

    private String elementary() {
        String size = pick("1", "scale", "spread", "0.5 + load", "1 + min(2, " + place() + ")");
        return pick(DELAYS).formatted(size);
    }

    private static Stream<String> delays(Family family) {
        return switch (family) {
            // distribution() writes these itself, with values that tie.
            case DETERMINISTIC -> Stream.empty();
            case EXPONENTIAL -> Stream.of("exponential(%s)");
            case UNIFORM -> Stream.of("uniform(0.1, 0.1 + %s)");
            case TRIANGULAR -> Stream.of("triangular(0, 0.05, 0.05 + %s)");
            case ERLANG -> Stream.of("erlang(k + 1, %s)");
            case GAMMA -> Stream.of("gamma(0.6, %s)", "gamma(2.5, %s)");
            case WEIBULL -> Stream.of("weibull(%s, 2.3)", "weibull(%s, 0.7, 0.2)");
            case NORMAL -> Stream.of("normal(%s, 0.8)", "normal(-1, 0.5 + %s)");
            case LOGNORMAL -> Stream.of("lognormal(-0.5, 0.5 * %s)");
        };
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

    private TransitionBuilder maybe(int oneIn, TransitionBuilder without, TransitionBuilder with) {
        return chance(oneIn) ? with : without;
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
