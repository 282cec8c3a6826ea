package org.petrifmu.engine.statespace;

/** A net's delays lie outside the class of a solver. The message names the transition and the marking. */
public final class UnsupportedDelayException extends RuntimeException {
    public UnsupportedDelayException(String reason) {
        super(reason);
    }
}
