package org.petrifmu.cosim.master;

/**
 * Sets an input to {@code gain * output + offset}, which includes any conversion of units.
 *
 * @param from the output's position in {@link CoupledSystem#signals()}
 * @param to the input's position there
 */
public record Connection(int from, int to, double gain, double offset) {}
