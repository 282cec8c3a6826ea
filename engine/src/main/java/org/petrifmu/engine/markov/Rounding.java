package org.petrifmu.engine.markov;

/** The allowance for rounding in sums and products of numbers that are not negative. */
public final class Rounding {
    private static final double UNIT = 0x1p-53;

    private Rounding() {}

    /** The relative error after this many operations in a row, if all round the same way. */
    public static double of(double operations) {
        return operations * UNIT;
    }
}
