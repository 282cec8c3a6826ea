package org.petrifmu.application;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Code;
import org.petrifmu.engine.diagnostic.Suggestion;
import org.petrifmu.formats.scenario.Scenarios;

/** A job cannot be done as it was asked: an option or a file is wrong, or a method does not apply. */
public final class RefusedException extends RuntimeException {
    private final List<Message> messages;

    /** Work that may fail in the ways of the modules below. */
    public interface Work<T> {
        T get() throws IOException;
    }

    public RefusedException(List<Message> messages) {
        super(messages.stream().map(Message::toString).collect(Collectors.joining("\n")));
        this.messages = List.copyOf(messages);
    }

    public static RefusedException of(Code code, String source, String text) {
        return new RefusedException(List.of(new Message(code.key(), source, 0, "", text, "")));
    }

    /** For a value that an option does not take. */
    public static RefusedException option(String flag, String text) {
        return new RefusedException(List.of(Message.option(flag, text)));
    }

    /** For an option or a name that the rest of the request rules out. */
    public static RefusedException conflict(String source, String text) {
        return of(Code.CONFLICT, source, text);
    }

    /** For a name that is none of those known. */
    public static RefusedException unknown(String what, String name, Collection<String> known) {
        return of(Code.UNKNOWN_NAME, "", "there is no " + what + " '" + name + "'" + Suggestion.hint(name, known));
    }

    /** Keeps the exceptions of the modules below from reaching a front. */
    public static <T> T translating(Work<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new RefusedException(e.errors().stream().map(Message::of).toList());
        } catch (IOException | UncheckedIOException e) {
            Throwable cause = e instanceof UncheckedIOException ? Objects.requireNonNull(e.getCause()) : e;
            throw of(
                    Code.FILE_ACCESS,
                    "",
                    Scenarios.withNames("a file could not be read or written: " + cause.getMessage()));
        }
    }

    public List<Message> messages() {
        return messages;
    }
}
