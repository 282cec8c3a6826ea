package org.petrifmu.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.petrifmu.application.Value;

/** A measure's or a fitted parameter's value, with its confidence interval or, from a numerical solution, its error bounds. Immutable. */
public final class Estimate {
    private final Value found;

    Estimate(Value found) {
        this.found = found;
    }

    static <K> Map<K, Estimate> ofAll(Map<K, Value> values) {
        Map<K, Estimate> estimates = new LinkedHashMap<>();
        values.forEach((key, value) -> estimates.put(key, new Estimate(value)));
        return Collections.unmodifiableMap(estimates);
    }

    /** NaN where there is none; infinite for a mean time to something that may never happen. */
    public double value() {
        return found.value();
    }

    /** Negative infinity where nothing bounds the value. */
    public double low() {
        return found.low();
    }

    /** Infinity where nothing bounds the value. */
    public double high() {
        return found.high();
    }

    /** Whether the accuracy that was asked for is reached. If it is not, the method does not vouch for the value. */
    public boolean converged() {
        return found.converged();
    }

    /** What a reader has to know about this number, or empty. */
    public String remark() {
        return found.remark();
    }

    /** The method of analysis that gave this number, such as {@code numerical}; empty for a fitted value. */
    public String method() {
        return found.method();
    }

    @Override
    public String toString() {
        return value() + " [" + low() + ", " + high() + "]" + (converged() ? "" : ", not converged")
                + (remark().isEmpty() ? "" : "; " + remark());
    }
}
