package org.petrifmu.engine.compile;

/** A block of a net's functions, compiled to bytecode. Public only because generated classes implement it. */
public interface Functions {
    int BLOCK_BITS = 6;

    /** {@code function} counts through all blocks. */
    double evaluate(int function, int[] marking, double[] values, double[] tables);
}
