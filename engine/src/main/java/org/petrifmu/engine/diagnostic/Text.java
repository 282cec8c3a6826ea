package org.petrifmu.engine.diagnostic;

import java.io.Serializable;

/** A name, number or expression as the user wrote it, and where. */
public record Text(String value, Location location) implements Serializable {
    public static Text of(String value) {
        return new Text(value, Location.NONE);
    }
}
