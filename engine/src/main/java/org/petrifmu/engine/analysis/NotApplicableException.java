package org.petrifmu.engine.analysis;

import java.util.List;

/** A method cannot answer a study, though the net is sound and another method may. */
public final class NotApplicableException extends RuntimeException {
    private final String method;
    private final List<String> reasons;

    public NotApplicableException(String method, List<String> reasons) {
        super("the method '" + method + "' does not apply:\n- " + String.join("\n- ", reasons));
        this.method = method;
        this.reasons = List.copyOf(reasons);
    }

    public static void throwIfAny(String method, List<String> reasons) {
        if (!reasons.isEmpty()) {
            throw new NotApplicableException(method, reasons);
        }
    }

    public String method() {
        return method;
    }

    public List<String> reasons() {
        return reasons;
    }
}
