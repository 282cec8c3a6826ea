package org.petrifmu.adapters.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.diagnostic.Text;
import org.petrifmu.engine.expression.Parser;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Transition;
import org.petrifmu.engine.spec.NetSpec;

/**
 * The standard figures of a net. A result holds each under the name that a method here gives.
 *
 * @param until the end of the time over which they are averaged; infinity for the long run
 */
public record Figures(List<String> places, List<String> transitions, double until) {
    static final Figures NONE = new Figures(List.of(), List.of(), Double.POSITIVE_INFINITY);

    static Figures of(Net net, double until) {
        return new Figures(
                net.places().stream().map(Place::name).toList(),
                net.transitions().stream().map(Transition::name).toList(),
                until);
    }

    public static String tokens(String place) {
        return "tokens of " + place;
    }

    public static String marked(String place) {
        return "marked " + place;
    }

    public static String throughput(String transition) {
        return "throughput of " + transition;
    }

    public boolean isEmpty() {
        return places.isEmpty() && transitions.isEmpty();
    }

    /** Completes "averaged ...". */
    public String span(TimeUnit unit) {
        return isLongRun() ? "in the long run" : "over the first " + Numbers.format(until) + " " + unit.symbol();
    }

    List<Formula> formulas() {
        List<Formula> formulas = new ArrayList<>();
        for (String place : places) {
            formulas.add(formula(tokens(place), mean("#" + Parser.quote(place))));
            formulas.add(formula(marked(place), mean("#" + Parser.quote(place) + " > 0")));
        }
        transitions.forEach(transition -> formulas.add(formula(throughput(transition), frequency(transition))));
        return formulas;
    }

    /** For a net without measures. A single figure may be zero, and so would never reach a relative error. */
    Formula allTokens() {
        String sum = places.stream().map(place -> "#" + Parser.quote(place)).collect(Collectors.joining(" + "));
        return formula("all_tokens", mean(sum.isEmpty() ? "0" : sum));
    }

    Formula allFirings() {
        String sum = transitions.stream().map(this::frequency).collect(Collectors.joining(" + "));
        return formula("all_throughput", sum.isEmpty() ? "0" : sum);
    }

    /** Up to a time, only a reward can count firings. */
    List<NetSpec.Reward> counters() {
        return isLongRun()
                ? List.of()
                : transitions.stream()
                        .map(transition -> new NetSpec.Reward(
                                Text.of(counter(transition)),
                                null,
                                List.of(new NetSpec.Binding(Text.of(transition), Text.of("1"))),
                                "",
                                ""))
                        .toList();
    }

    private boolean isLongRun() {
        return until == Double.POSITIVE_INFINITY;
    }

    private String mean(String operand) {
        return isLongRun() ? "steady(" + operand + ")" : "average(" + until + ", " + operand + ")";
    }

    private String frequency(String transition) {
        return isLongRun()
                ? "throughput(" + Parser.quote(transition) + ")"
                : "total(" + until + ", " + Parser.quote(counter(transition)) + ") / " + until;
    }

    private static String counter(String transition) {
        return "firings of " + transition;
    }

    private static Formula formula(String name, String text) {
        return new Formula(name, new Text(text, Location.of("--figures")), "", "");
    }
}
