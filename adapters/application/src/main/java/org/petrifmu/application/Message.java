package org.petrifmu.application;

import java.io.Serializable;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Diagnostic;
import org.petrifmu.engine.diagnostic.Location;
import org.petrifmu.formats.scenario.Scenarios;

/**
 * An error or a warning about the user's input. It calls a bundled scenario's files as the user does.
 *
 * @param code one of those in the manual's page on messages
 * @param source a file, a flag, or empty
 * @param line counted from 1; 0 where there are no lines
 * @param text the cause, then the likely fix
 * @param name of the parameter, input or place that it is about, where a front can act on that; else empty
 */
public record Message(String code, String source, int line, String element, String text, String name)
        implements Serializable {

    public static final String OPEN_PARAMETER = Code.OPEN_PARAMETER.key();
    public static final String NO_TIME_UNIT = Code.NO_TIME_UNIT.key();
    public static final String LONG_RUN = Code.LONG_RUN.key();

    /** For a value that an option does not take. */
    public static Message option(String flag, String text) {
        return new Message(Code.INVALID_OPTION.key(), flag, 0, "", text, "");
    }

    public static Message of(Diagnostic found) {
        return new Message(
                found.code().key(),
                Scenarios.withNames(found.location().source()),
                found.location().line(),
                found.element(),
                Scenarios.withNames(found.message()),
                found.name());
    }

    /** For one from another process, which did not know the files that this one has unpacked. */
    Message withScenarioNames() {
        return new Message(code, Scenarios.withNames(source), line, element, Scenarios.withNames(text), name);
    }

    @Override
    public String toString() {
        return Diagnostic.sentence(new Location(source, line), element, text);
    }
}
