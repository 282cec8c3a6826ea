package org.petrifmu.api;

import java.util.List;

/** What a {@link Fit} found. Immutable. */
public final class FitResult extends Result {
    private final List<FittedDistribution> distributions;

    FitResult(Finished<org.petrifmu.application.fit.FitResult> job) {
        super(job);
        distributions =
                job.result().fits().stream().map(FittedDistribution::new).toList();
    }

    /** At least one, the best first. */
    public List<FittedDistribution> distributions() {
        return distributions;
    }
}
