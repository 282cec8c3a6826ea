package org.petrifmu.api;

import java.util.Map;
import org.petrifmu.application.JobResult;
import org.petrifmu.application.validate.ValidateResult;

/** What a {@link Validation} found. Each case is in {@link #json}. Immutable. */
public final class ValidationResult extends Result {
    private final ValidateResult result;

    ValidationResult(Finished<ValidateResult> job) {
        super(job);
        result = job.result();
    }

    /** False if a case has missed, or is inconclusive. */
    public boolean passed() {
        return result.status() == JobResult.Status.DONE;
    }

    /** How many cases have each verdict, by its name in JSON. */
    public Map<String, Long> verdicts() {
        return result.verdicts();
    }
}
