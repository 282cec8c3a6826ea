package org.petrifmu.formats.system;

/**
 * What runs a component. Code that differs by kind uses a switch expression without a default, so that a new kind does
 * not compile until it is handled there.
 */
public enum ComponentKind {
    /** A co-simulation FMU. */
    FMU("fmu"),
    /** A net that draws one random history, in the engine. */
    NET("net"),
    /** A net in the mode {@code expectation}, which gives the probability of every state. */
    EXPECTATION("net"),
    /** Signals over time from a CSV file. */
    TABLE("table");

    private final String key;

    ComponentKind(String key) {
        this.key = key;
    }

    /** The key that names its file in a system file. Reports call the kind by it. */
    public String key() {
        return key;
    }
}
