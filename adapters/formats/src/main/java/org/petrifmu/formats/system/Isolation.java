package org.petrifmu.formats.system;

/**
 * How the rest of a run is guarded against an FMU, where that differs from what is done unasked.
 *
 * @param ownProcess whether each of its instances runs in a process of its own
 * @param timeout the most wall time that one of its calls may take, in seconds; NaN for the default
 * @param allowsNan whether the run goes on when one of its outputs turns NaN
 */
public record Isolation(boolean ownProcess, double timeout, boolean allowsNan) {
    public static final Isolation DEFAULT = new Isolation(false, Double.NaN, false);
}
