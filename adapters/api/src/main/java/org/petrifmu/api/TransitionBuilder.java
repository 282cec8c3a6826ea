package org.petrifmu.api;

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
        keys.section("in").put(place, multiplicity);
        return this;
    }

    /** Puts a token into a place. */
    public TransitionBuilder out(String place) {
        return out(place, "1");
    }

    public TransitionBuilder out(String place, String multiplicity) {
        keys.section("out").put(place, multiplicity);
        return this;
    }

    /** Waits until a place is empty. */
    public TransitionBuilder inhibit(String place) {
        return inhibit(place, "1");
    }

    public TransitionBuilder inhibit(String place, String multiplicity) {
        keys.section("inhibit").put(place, multiplicity);
        return this;
    }

    /** Exponential, in firings per time unit. */
    public TransitionBuilder rate(String expression) {
        keys.put("rate", expression);
        return this;
    }

    /** Timed, as in {@code weibull(scale=400, shape=2.3)}. */
    public TransitionBuilder delay(String distribution) {
        keys.put("delay", distribution);
        return this;
    }

    /** Immediate. */
    public TransitionBuilder weight(String expression) {
        keys.put("weight", expression);
        return this;
    }

    public TransitionBuilder guard(String condition) {
        keys.put("guard", condition);
        return this;
    }

    public TransitionBuilder priority(String expression) {
        keys.put("priority", expression);
        return this;
    }

    /** A number, or {@code infinite}. */
    public TransitionBuilder servers(String expression) {
        keys.put("servers", expression);
        return this;
    }

    /** How fast the delay is worked off. */
    public TransitionBuilder speed(String expression) {
        keys.put("speed", expression);
        return this;
    }

    /** {@code enabling}, the default, or {@code age}. */
    public TransitionBuilder memory(String policy) {
        keys.put("memory", policy);
        return this;
    }

    /** Adds the input {@code inject.<name>}, whose rising edge fires the transition. */
    public TransitionBuilder injectable() {
        keys.put("injectable", "true");
        return this;
    }
}
