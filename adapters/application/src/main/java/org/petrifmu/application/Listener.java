package org.petrifmu.application;

/** Follows a job. It may be called from any thread. */
public interface Listener {
    /** A doubt about the input, as soon as it is known. */
    default void warning(Message warning) {}

    /** How far the job has come, in a line, a few times a second at most. */
    default void progress(String line) {}

    /** Once this is true, an analysis ends with its best estimates. */
    default boolean stopRequested() {
        return false;
    }

    /** Called once, as soon as there is a result. The job may still be refused, as when a report cannot be written. */
    default void result(JobResult result) {}
}
