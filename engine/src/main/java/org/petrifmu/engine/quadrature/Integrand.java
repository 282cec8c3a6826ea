package org.petrifmu.engine.quadrature;

/** Some quantities as functions of a net's drawn parameters. */
public interface Integrand {
    /** An error this small never matters. It lies below what the numerical method counts as converged. */
    double NEGLIGIBLE = 1e-33;

    /** The quantity with this index is 1 at a point where the others have no value and are 0. Elsewhere it is 0. */
    int UNDEFINED = 0;

    int size();

    /** The result must not be changed. */
    Values at(double[] point);

    boolean isProbability(int quantity);

    /** Whether work is spent on making this quantity accurate. The others are as accurate as they then are. */
    boolean isDecisive(int quantity);
}
