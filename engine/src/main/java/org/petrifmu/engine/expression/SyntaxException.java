package org.petrifmu.engine.expression;

/** Text that is not an expression. The message gives the position and the likely fix. */
public final class SyntaxException extends Exception {
    SyntaxException(String message) {
        super(message);
    }
}
