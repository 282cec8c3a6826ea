package org.petrifmu.application;

import java.util.List;

/** What a job has found or made. Each job's result adds its own data. */
public interface JobResult {
    /** How far a result can be relied on. */
    enum Status {
        DONE,
        VALIDATION_FAILED,
        PARTLY_REFUSED,
        NOT_CONVERGED
    }

    /** For a terminal. They may hold a user's text, which {@link Program#printable} makes safe. */
    List<String> lines();

    String json();

    default Status status() {
        return Status.DONE;
    }

    /** What a reader must not miss, beyond the warnings that the {@link Listener} has heard. */
    default List<String> warnings() {
        return List.of();
    }

    /** Why a part of the result is missing. */
    default List<String> errors() {
        return List.of();
    }
}
