package org.petrifmu.engine.statespace;

/** A state space cannot be built within its limits. The message says why. */
public final class TooLargeException extends RuntimeException {
    public TooLargeException(String reason) {
        super(reason);
    }
}
