package org.petrifmu.cosim.fmu;

/** What an FMU proposes for a run, in seconds. NaN stands for what it leaves open. */
public record DefaultExperiment(double start, double stop, double step, double tolerance) {}
