package org.petrifmu.api;

import org.petrifmu.application.net.Section;

/** Declares one transition. Each method gives the key of its name in a net file, and may do so once. */
public final class TransitionBuilder {
    private final Section keys;

    TransitionBuilder(Section keys) {
        this.keys = keys;
    }

    /** Takes a token from a place. */
    public TransitionBuilder in(String place) {
        return in(place, "1");
    }

    public TransitionBuilder in(String place, String multiplicity) {
        return put(keys.section("in"), place, multiplicity);
    }

    /** Puts a token into a place. */
    public TransitionBuilder out(String place) {
        return out(place, "1");
    }

    public TransitionBuilder out(String place, String multiplicity) {
        return put(keys.section("out"), place, multiplicity);
    }

    /** Waits until a place is empty. */
    public TransitionBuilder inhibit(String place) {
        return inhibit(place, "1");
    }

    public TransitionBuilder inhibit(String place, String multiplicity) {
        return put(keys.section("inhibit"), place, multiplicity);
    }

    /** Exponential, in firings per time unit. */
    public TransitionBuilder rate(String expression) {
        return put(keys, "rate", expression);
    }

    /** Timed, as in {@code weibull(scale=400, shape=2.3)}. */
    public TransitionBuilder delay(String distribution) {
        return put(keys, "delay", distribution);
    }

    /** Immediate. */
    public TransitionBuilder weight(String expression) {
        return put(keys, "weight", expression);
    }

    public TransitionBuilder guard(String condition) {
        return put(keys, "guard", condition);
    }

    public TransitionBuilder priority(String expression) {
        return put(keys, "priority", expression);
    }

    /** A number, or {@code infinite}. */
    public TransitionBuilder servers(String expression) {
        return put(keys, "servers", expression);
    }

    /** How fast the delay is worked off. */
    public TransitionBuilder speed(String expression) {
        return put(keys, "speed", expression);
    }

    /** {@code enabling}, the default, or {@code age}. */
    public TransitionBuilder memory(String policy) {
        return put(keys, "memory", policy);
    }

    /** Adds the input {@code inject.<name>}, whose rising edge fires the transition. */
    public TransitionBuilder injectable() {
        return put(keys, "injectable", "true");
    }

    private TransitionBuilder put(Section section, String key, String value) {
        Refusals.ofInput(() -> section.put(key, value));
        return this;
    }
}
