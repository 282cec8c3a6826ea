package org.petrifmu.reports.analysis;

import java.util.List;
import org.petrifmu.engine.diagnostic.Numbers;
import org.petrifmu.engine.net.Net;
import org.petrifmu.engine.net.Place;
import org.petrifmu.engine.net.TimeUnit;
import org.petrifmu.engine.net.Transition;

/**
 * The standard figures of a net. A result holds each under the name that a method here gives.
 *
 * @param until the end of the time over which they are averaged; infinity for the long run
 */
public record StandardFigures(List<String> places, List<String> transitions, double until) {
    public static final StandardFigures NONE = new StandardFigures(List.of(), List.of(), Double.POSITIVE_INFINITY);

    public static StandardFigures of(Net net, double until) {
        return new StandardFigures(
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

    public boolean isLongRun() {
        return until == Double.POSITIVE_INFINITY;
    }
}
