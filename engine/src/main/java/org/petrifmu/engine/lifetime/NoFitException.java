package org.petrifmu.engine.lifetime;

/** A family cannot be fitted to the data. The message says why, in plain words. */
public final class NoFitException extends RuntimeException {
    NoFitException(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
