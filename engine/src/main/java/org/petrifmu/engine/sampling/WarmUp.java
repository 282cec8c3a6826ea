package org.petrifmu.engine.sampling;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.petrifmu.engine.trajectory.Streams;

/**
 * How long a net takes to forget its start, as far as one long-run query goes.
 *
 * @param objection why that may not be long enough, or empty
 * @param firings what finding it out has cost
 */
public record WarmUp(double time, String objection, long firings) {
    /** Runs the trial rounds of plain simulation, which lengthen the paths until nothing drifts. */
    public static WarmUp find(NetPlan plan, int query, BooleanSupplier stop) {
        LongRun trials = new LongRun(plan, Streams.WARM_UP_EXPERIMENT, List.of(query), new Bounds(plan), true);
        try (Runner runner = Runner.onThreads(plan.settings().threads())) {
            while (trials.isOnTrial() && !stop.getAsBoolean()) {
                runner.run(trials.nextRound(1), stop);
                trials.review(stop);
            }
        }
        return trials.warmUp();
    }
}
