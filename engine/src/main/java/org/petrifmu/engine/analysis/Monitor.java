package org.petrifmu.engine.analysis;

import java.util.Map;
import org.petrifmu.engine.diagnostic.Diagnostic;

/** Watches a running analysis, and can end it early. It may be called from any thread. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /**
     * How far an analysis has come.
     *
     * @param estimates those so far, if there are any
     * @param secondsLeft NaN if that is not known
     */
    record Progress(String activity, Map<String, Estimate> estimates, double secondsLeft) {}

    /** Once this is true, a method returns its best result within a fraction of a second. */
    default boolean stopRequested() {
        return false;
    }

    /** Called a few times a second at most. */
    default void report(Progress progress) {}

    /** Advice that cannot wait for the result, and is no part of it. */
    default void warn(Diagnostic advice) {}

    /** The monitor for a method that is given only these of the study's measures. */
    default Monitor narrowedTo(Selection selection) {
        return this;
    }
}
