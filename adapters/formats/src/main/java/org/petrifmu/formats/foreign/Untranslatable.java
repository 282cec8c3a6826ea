package org.petrifmu.formats.foreign;

/** An expression is malformed, or has no counterpart in ours. The message gives the cause; the catcher knows the place. */
final class Untranslatable extends RuntimeException {
    Untranslatable(String message) {
        super(message, null, false, false);
    }
}
