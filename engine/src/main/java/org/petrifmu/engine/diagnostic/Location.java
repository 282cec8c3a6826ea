package org.petrifmu.engine.diagnostic;

import java.io.Serializable;

/**
 * Where something was written.
 *
 * @param source a file as the user named it, the name of an option, or empty
 * @param line counted from 1; 0 where there are no lines
 */
public record Location(String source, int line) implements Serializable {
    public static final Location NONE = new Location("", 0);

    public static Location of(String source) {
        return new Location(source, 0);
    }

    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
