package org.petrifmu.api;

import java.util.List;
import java.util.function.Supplier;
import org.petrifmu.engine.analysis.NotApplicableException;
import org.petrifmu.engine.diagnostic.BadInputException;
import org.petrifmu.engine.diagnostic.Diagnostic;

/** A net, a file or a value is at fault, or the net does not allow what was asked. The message has all the faults. */
public final class NetException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final List<String> faults;

    NetException(String fault) {
        this(List.of(fault));
    }

    private NetException(List<String> faults) {
        super(String.join("\n", faults));
        this.faults = faults;
    }

    /** Each names its place and its cause. They are for people, and their wording may change. */
    public List<String> faults() {
        return faults;
    }

    /** Keeps the engine's exceptions from reaching a caller. */
    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new NetException(sentences(e.errors()));
        } catch (NotApplicableException e) {
            throw new NetException(String.valueOf(e.getMessage()));
        }
    }

    static List<String> sentences(List<Diagnostic> faults) {
        return faults.stream().map(Diagnostic::toString).toList();
    }
}
