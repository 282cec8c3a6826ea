package org.petrifmu.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.petrifmu.engine.analysis.Result;
import org.petrifmu.engine.diagnostic.Suggestion;

/** What an {@link Analysis} found. Immutable. */
public final class AnalysisResult {
    private final Result result;
    private final Map<String, Estimate> estimates = new LinkedHashMap<>();
    private final List<String> warnings;

    AnalysisResult(Result result, List<String> inputWarnings) {
        this.result = result;
        result.measures().forEach((name, found) -> estimates.put(name, new Estimate(found)));
        warnings = Stream.concat(inputWarnings.stream(), result.warnings().stream())
                .toList();
    }

    /** Throws a {@link NetException} if no measure has this name. */
    public Estimate estimate(String measure) {
        Estimate estimate = estimates.get(measure);
        if (estimate == null) {
            throw new NetException(
                    "there is no measure '" + measure + "'" + Suggestion.hint(measure, estimates.keySet()));
        }
        return estimate;
    }

    /** Every measure by name, in the order of their declaration. */
    public Map<String, Estimate> estimates() {
        return Collections.unmodifiableMap(estimates);
    }

    /** Whether every estimate has. Where it is false, the command line exits with 3. */
    public boolean converged() {
        return result.converged();
    }

    /** The method that answered, by its name in {@link Analysis#method}. */
    public String method() {
        return result.method();
    }

    /** How the result came about, a sentence each. */
    public List<String> notes() {
        return List.copyOf(result.notes());
    }

    /** What a reader must not miss, such as a dead marking or an early stop. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return method() + " " + estimates;
    }
}
