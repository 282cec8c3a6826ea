package org.petrifmu.cosim.master;

/** Watches a run, row by row. */
@FunctionalInterface
public interface Observer {
    /**
     * Called at every communication point, the start included. An event at which a component ends a step early makes
     * a point too, so times need not be evenly spaced, and two rows can have the same time.
     *
     * @param values in the order of {@link CoupledSystem#signals()}: the outputs at this time and the inputs that act
     *     from it on. The array is reused, and must not be changed.
     */
    void row(double time, double[] values);

    default Observer andThen(Observer next) {
        return (time, values) -> {
            row(time, values);
            next.row(time, values);
        };
    }
}
