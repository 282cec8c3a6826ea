package org.petrifmu.formats.system;

/**
 * How far an FMU is kept from the rest of a run, beyond what is done unasked.
 *
 * @param ownProcess whether each of its instances runs in a process of its own
 * @param timeout the most wall time that one of its calls may take, in seconds; NaN for the default
 */
public record Isolation(boolean ownProcess, double timeout) {
    public static final Isolation DEFAULT = new Isolation(false, Double.NaN);
}
