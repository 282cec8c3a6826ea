package org.petrifmu.application.validate;

import java.util.Locale;

/** What became of a case. */
public enum Verdict {
    PASS,
    /** Ours is too far from the reference, or the method failed. */
    MISS,
    /** The run did not reach its accuracy, so it proves nothing. */
    INCONCLUSIVE,
    /** The file says why the reference is not met. */
    NOT_REPRODUCED,
    /** The file says why the method is not run. */
    OUT_OF_REACH;

    /** As in JSON. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String words() {
        return key().replace('_', ' ');
    }
}
