package org.petrifmu.api;

import java.util.List;
import java.util.stream.Collectors;
import org.petrifmu.application.Message;

/** A net, a file or a value is wrong, or the net does not allow what was asked. The message has all the errors. */
public final class NetException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final List<String> errors;
    private final List<String> codes;

    NetException(List<Message> messages) {
        super(messages.stream().map(Message::toString).collect(Collectors.joining("\n")));
        errors = messages.stream().map(Message::toString).toList();
        codes = messages.stream().map(Message::code).toList();
    }

    /** Each names its place and its cause. They are for people, and their wording may change. */
    public List<String> faults() {
        return errors;
    }

    /** For each of {@link #faults}, its code, such as {@code unknown_name}. Codes stay from release to release. */
    public List<String> codes() {
        return codes;
    }
}
