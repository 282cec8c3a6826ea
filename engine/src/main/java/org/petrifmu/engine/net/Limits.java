package org.petrifmu.engine.net;

/**
 * What keeps a run bounded. Passing one is an error.
 *
 * @param firingsPerInstant firings with no time between them; more are taken for an endless loop
 * @param firingsPerStep firings in one co-simulation step
 * @param clocks clocks of one transition that has a delay
 */
public record Limits(int firingsPerInstant, int firingsPerStep, int clocks) {
    public static final Limits DEFAULT = new Limits(1_000_000, 100_000_000, 1024);
}
