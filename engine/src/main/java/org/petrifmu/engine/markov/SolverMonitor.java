package org.petrifmu.engine.markov;

/** Receives a solver's progress, and may stop it by throwing. A unit of work is about one sparse multiply-add. */
public interface SolverMonitor {
    SolverMonitor UNLIMITED = new SolverMonitor() {};

    /** Ends a solver that is out of time. One that has a result so far may catch it and return that. */
    final class StoppedException extends RuntimeException {
        public StoppedException() {
            super("stopped");
        }
    }

    /** Announces a task and the least and the most work that it will take; the most may be infinite. */
    default void begin(String activity, double least, double most) {}

    default void begin(String activity) {
        begin(activity, 0, Double.POSITIVE_INFINITY);
    }

    default void spend(double work) {}

    /** The relative error that an iteration aims at. */
    default double goal() {
        return GaussSeidel.GOAL;
    }

    /** The bytes that the chain and its solver may take together. */
    default long memory() {
        return Runtime.getRuntime().maxMemory() / 5 * 4;
    }
}
