package org.petrifmu.reports.view;

/**
 * The part of a run to record, in the run's own time: the net's unit, or seconds in a system.
 *
 * @param until may be infinite
 * @param firings the most to record
 */
public record Window(double from, double until, int firings) {}
