package org.petrifmu.cosim.master;

/** A component refused a call. The master adds its name and the time. */
public final class ComponentException extends RuntimeException {
    public ComponentException(String message) {
        super(message);
    }
}
