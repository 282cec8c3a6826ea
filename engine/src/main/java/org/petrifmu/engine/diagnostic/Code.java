package org.petrifmu.engine.diagnostic;

import java.util.Locale;

/**
 * The kind of a {@link Diagnostic}. Logic and users' programs go by it, so that a message's wording is free to change.
 * A code that has been released keeps its name and its meaning.
 */
public enum Code {
    FILE_ACCESS,
    ENCODING,
    SYNTAX,
    MISSING,
    UNKNOWN_NAME,
    DUPLICATE,
    INVALID_VALUE,
    INVALID_EXPRESSION,
    INVALID_OPTION,
    UNIT,
    AMBIGUOUS,
    DECIMAL_MARK,
    TIME_COLUMN,
    OPEN_PARAMETER,
    CONFLICT,
    UNSUPPORTED,
    LIMIT,
    UNUSED,
    NEVER_FIRES,
    IGNORED,
    ASSUMPTION,
    NO_TIME_UNIT,
    CHANGED_BEHAVIOUR,
    FIT,
    NOT_APPLICABLE,
    RUN,
    COMPONENT,
    COMPILER,
    CLUSTER,
    LONG_RUN;

    /** As in JSON and in the manual, whose page on messages says what each means. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
